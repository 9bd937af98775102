package orthant.engine.auto.bounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.auto.calibration.CorrectionName;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.Limits;
import orthant.engine.auto.calibration.NetworkKind;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.calibration.Predictors;
import orthant.engine.auto.calibration.RawFigure;
import orthant.engine.auto.open.TrafficMix;
import orthant.engine.auto.rows.Decomposition;
import orthant.engine.auto.rows.Means;
import orthant.engine.auto.rows.SojournShape;
import orthant.engine.auto.rows.Spike;
import orthant.engine.layered.LayeredNetwork;
import orthant.engine.layered.StationModel;
import orthant.engine.layered.StepState;
import orthant.engine.layered.TimesToGo;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Branch;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.parametric.Delay;
import orthant.engine.parametric.Moments;
import orthant.engine.simulation.Unsupported;

/**
 * A network solved in layers. Where it only loses customers, to patience or for lack of room, each station's shares and
 * wait are corrected, and the flows found again.
 */
public final class LayeredDecomposition implements Decomposition {
    private static final Set<Feature> CALIBRATED = Set.of(Feature.NETWORK, Feature.PATIENCE, Feature.CAPACITY);
    private static final double SHARE_FLOOR = 0.003;

    private final Network network;
    private final LayeredNetwork layered;
    private final List<StepState> steps;
    private final List<Delay> uncorrected;
    private final Optional<String> unlike;

    /** By step, where the network is of the calibrated kind: its station's own traits, and all that its corrections are told. */
    private final List<double[]> traits;

    private final List<double[]> inputs;

    public LayeredDecomposition(Network network) {
        this.network = network;
        layered = LayeredNetwork.solve(network);
        steps = layered.steps();
        uncorrected = steps.stream().map(state -> state.delay).toList();
        unlike = new Limits()
                .within(network, CALIBRATED)
                .require(
                        () -> layered.stations().size() == steps.size()
                                && network.classes().size() == 1,
                        () -> "several classes, or several steps at a station, among customers who are lost")
                .require(
                        () -> steps.stream()
                                .allMatch(state -> state.step.service().mean() > 0 && state.arriving > 0),
                        () -> "a step that takes no time or is never reached")
                .require(
                        () -> steps.stream()
                                .map(state -> state.step.patience())
                                .noneMatch(patience -> patience != null && patience.inService()),
                        () -> "patience in service")
                .departure();
        traits = unlike.isPresent() || layered.fault().isPresent()
                ? List.of()
                : layered.stations().stream()
                        .sorted(Comparator.comparingInt(model -> model.steps.get(0).index))
                        .map(this::traits)
                        .toList();
        inputs = IntStream.range(0, traits.size()).mapToObj(this::inputs).toList();
    }

    /** What has no meaning for the simulator has none here. */
    public static boolean takes(Network network) {
        return Feature.within(network, LayeredNetwork.FEATURES)
                && LayeredNetwork.objection(network).isEmpty()
                && Unsupported.objection(network, false).isEmpty();
    }

    @Override
    public String way() {
        return "a decomposition into stations, layer by layer";
    }

    @Override
    public Optional<String> fault() {
        return layered.fault();
    }

    @Override
    public Domain domain() {
        Limits limits = new Limits()
                .require(unlike::isEmpty, unlike::orElseThrow)
                .stations(network, 6, 300)
                .services(network, 3, 3)
                .gaps(network, 3, 0);
        for (StationModel model : layered.stations()) {
            Step step = model.steps.get(0).step;
            Patience patience = step.patience();
            if (patience != null) {
                limits.law(patience.law(), 3, 3, () -> "the patience at '" + step.name() + "'");
            }
            boolean loses = patience != null || model.station.capacity() != Station.UNLIMITED;
            limits.atMost(model.load, loses ? 1.5 : 0.87, () -> "the load" + Limits.place(model.station));
        }
        return new Domain(
                NetworkKind.LOSSES,
                limits.require(
                                () -> TrafficMix.lockstep(network).isEmpty(),
                                () -> TrafficMix.lockstep(network).orElseThrow())
                        .departure());
    }

    private double floor(StepState state) {
        return 0.1 * state.step.service().mean() / network.stationOf(state.step).meanServers();
    }

    private double[] traits(StationModel model) {
        StepState state = model.steps.get(0);
        Station station = model.station;
        Optional<Law> patience = Optional.ofNullable(state.step.patience()).map(Patience::law);
        boolean limited = station.capacity() != Station.UNLIMITED;
        return new Predictors()
                .add(patience.isPresent())
                .add(limited)
                .add(
                        Math.log(station.servers()),
                        model.load,
                        Math.tanh((model.load - 1) * Math.sqrt(station.servers()) / 2),
                        Predictors.logScv(model.scv),
                        Predictors.logScv(model.arrivalScv),
                        limited ? Math.log1p(station.capacity() - station.servers()) : 0,
                        patience.map(law -> Math.log(
                                        law.mean() / state.step.service().mean()))
                                .orElse(0.0),
                        patience.map(law -> Predictors.logScv(law.scv())).orElse(0.0),
                        Math.log(state.delay.abandoning() + SHARE_FLOOR),
                        Math.log(state.delay.lost() + SHARE_FLOOR),
                        state.delay.delayed(),
                        Math.log((state.delay.meanWait() + floor(state))
                                / state.step.service().mean()),
                        Math.log1p(state.delay.meanWait() / floor(state)))
                .add(Arrays.copyOf(Predictors.shape(state.step.service()), 3))
                .toArray();
    }

    private double link(int from, int to) {
        StepState state = steps.get(from);
        return state.arriving
                * state.completing()
                * state.step.branches().stream()
                        .filter(branch -> branch.target() == to)
                        .mapToDouble(Branch::share)
                        .sum();
    }

    private double[] inputs(int s) {
        double arriving = steps.get(s).arriving;
        return new Predictors()
                .add(traits.get(s))
                .addMean(traits, from -> link(from, s))
                .add(
                        layered.outside(s) / arriving,
                        link(s, s) / arriving,
                        IntStream.range(0, steps.size())
                                .mapToDouble(
                                        from -> link(from, s) / arriving * link(from, s) / steps.get(from).arriving)
                                .sum(),
                        IntStream.range(s + 1, steps.size())
                                .mapToDouble(from -> link(from, s) / arriving)
                                .sum(),
                        IntStream.range(0, s)
                                .mapToDouble(to -> link(s, to) / arriving)
                                .sum(),
                        Predictors.logScv(
                                network.sources().get(0).arrivals().gap().scv()))
                .toArray();
    }

    @Override
    public Means solve(Corrector corrector) {
        List<LayeredRows.Errors> errors = new ArrayList<>();
        List<Delay> delays = new ArrayList<>();
        for (StepState state : steps) {
            Delay delay = uncorrected.get(state.index);
            LayeredRows.Errors found = inputs.isEmpty()
                    ? new LayeredRows.Errors(
                            new Prediction(delay.lost(), 0, 0),
                            new Prediction(delay.abandoning(), 0, 0),
                            new Prediction(delay.meanWait(), floor(state), 0))
                    : corrected(state, delay, corrector);
            double ratio = delay.meanWait() > 0 ? found.waiting().value() / delay.meanWait() : 1;
            errors.add(found);
            delays.add(new Delay(
                    found.lost().value(),
                    found.abandoning().value(),
                    Math.min(
                            1 - found.lost().value(),
                            Math.max(delay.delayed(), found.abandoning().value())),
                    found.waiting().value(),
                    delay.served().times(ratio)));
        }
        layered.impose(delays);
        return new LayeredRows(network, layered).means(errors, inputs.isEmpty());
    }

    private LayeredRows.Errors corrected(StepState state, Delay delay, Corrector corrector) {
        Scope scope = Scope.ofStation(network.stationOf(state.step).name());
        double[] own = inputs.get(state.index);
        return new LayeredRows.Errors(
                share(new RawFigure.Row(Metric.LOSS_PROBABILITY, scope), delay.lost(), own, corrector),
                share(new RawFigure.Row(Metric.ABANDON_PROBABILITY, scope), delay.abandoning(), own, corrector),
                network.stationOf(state.step).capacity()
                                == network.stationOf(state.step).servers()
                        ? Prediction.ZERO
                        : corrector.apply(new RawFigure(
                                CorrectionName.LOSS_WAITS,
                                new RawFigure.Row(Metric.MEAN_WAIT, scope),
                                delay.meanWait(),
                                floor(state),
                                own)));
    }

    /** The correction fades for a very rare share, which it would swamp, so that this still falls as servers are added. */
    private static Prediction share(RawFigure.Row row, double share, double[] inputs, Corrector corrector) {
        if (share == 0) {
            return Prediction.ZERO;
        }
        Prediction found = corrector.apply(new RawFigure(
                CorrectionName.LOSS_SHARES,
                row,
                share,
                SHARE_FLOOR,
                new Predictors()
                        .add(inputs)
                        .add(row.metric().equals(Metric.LOSS_PROBABILITY))
                        .add(Math.log(share + SHARE_FLOOR))
                        .toArray()));
        double value = share
                + (Math.max(share / 20, Math.min(0.999, found.value())) - share)
                        * Math.min(1, share / (0.1 * SHARE_FLOOR));
        return Prediction.withError(value, SHARE_FLOOR, found.error() + Math.abs(found.value() - value));
    }

    @Override
    public Map<Scope, SojournShape> shapes(Means means) {
        TimesToGo toGo = layered.toExit();
        LayeredRows rows = new LayeredRows(network, layered);
        Map<Scope, SojournShape> shapes = new LinkedHashMap<>();
        for (Section section : Section.of(network)) {
            Moments time = section.isEndToEnd() ? rows.sojourn(section, toGo) : Moments.ZERO;
            if (time.mean() > 0) {
                double[] told = inputs.isEmpty()
                        ? new double[0]
                        : new Predictors()
                                .addMean(
                                        traits,
                                        s -> steps.get(s).arriving
                                                * Math.pow(steps.get(s).delay.meanWait() + floor(steps.get(s)), 2))
                                .addMean(
                                        traits,
                                        s -> steps.get(s).arriving
                                                * steps.get(s).completing()
                                                * Math.pow(
                                                        steps.get(s)
                                                                .step
                                                                .service()
                                                                .mean(),
                                                        2))
                                .add(
                                        means.meanWait(section).value() / time.mean(),
                                        Math.log(steps.stream()
                                                        .mapToDouble(state -> state.arriving)
                                                        .sum()
                                                / means.entrants(section)),
                                        steps.stream()
                                                        .mapToDouble(state -> state.arriving * state.delay.abandoning())
                                                        .sum()
                                                / means.entrants(section),
                                        Math.log(steps.size()))
                                .toArray();
                shapes.put(
                        section.scope(),
                        new SojournShape(
                                CorrectionName.LOSS_QUANTILES,
                                time.mean(),
                                Math.sqrt(time.scv() + 1e-6),
                                0,
                                Spike.NONE,
                                unlike,
                                told));
            }
        }
        return shapes;
    }

    @Override
    public boolean isCorrected() {
        return unlike.isEmpty();
    }

    @Override
    public List<Estimate> others(Outputs outputs) {
        return new LayeredRows(network, layered).approximations(outputs.times());
    }

    @Override
    public List<String> notes() {
        return Stream.of(Feature.KEPT_SERVER, Feature.ALSO_NEEDS, Feature.FORK, Feature.RETRY, Feature.SETUP)
                        .anyMatch(Feature.of(network)::containsKey)
                ? List.of(
                        "this approximation cannot see a deadlock, or a backlog that feeds itself; only simulation tests for those")
                : List.of();
    }
}
