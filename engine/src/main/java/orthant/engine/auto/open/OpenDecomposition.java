package orthant.engine.auto.open;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import orthant.engine.auto.calibration.CorrectionName;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.calibration.Predictors;
import orthant.engine.auto.calibration.RawFigure;
import orthant.engine.auto.rows.Decomposition;
import orthant.engine.auto.rows.Means;
import orthant.engine.auto.rows.RouteVariance;
import orthant.engine.auto.rows.SojournShape;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.method.Figure;
import orthant.engine.method.Scope;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Traffic;
import orthant.engine.parametric.PriorityWaits;
import orthant.engine.stability.FifoStability;
import orthant.engine.text.Words;
import orthant.engine.timescale.VarianceTimeCurve;
import orthant.engine.timescale.WorkloadModel;

/** The decomposition over time scales, for an open network that loses nobody. */
public final class OpenDecomposition implements Decomposition {
    public static final Set<Feature> FEATURES = Set.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.BATCH,
            Feature.BREAKDOWNS,
            Feature.PRIORITY,
            Feature.PREEMPTIVE,
            Feature.STEP_PRIORITY);

    /** The work grows as the cube of the stations, and the memory as stations times steps. */
    public static final int MOST_STATIONS = 150;

    /** Bounds further apart than this share of the wait get a note. */
    private static final double NARROW = 0.002;

    /** The length of {@link #traits}. */
    private static final int TRAITS = 14;

    private final Network network;
    private final boolean ranked;
    private final WorkloadModel work;
    private final List<VarianceTimeCurve> curves;
    private final ShapePredictors shapes;
    private final List<double[]> inputs;
    private final Map<Integer, Figure> proven;

    public OpenDecomposition(Network network) {
        this.network = network;
        ranked = hasRanks(network);
        work = new WorkloadModel(network);
        curves = VarianceTimeCurve.of(work);
        shapes = new ShapePredictors(work, curves);
        List<double[]> moments = WaitPredictors.of(work, curves);
        inputs = IntStream.range(0, curves.size())
                .mapToObj(i ->
                        new Predictors().add(moments.get(i)).add(shapes.of(i)).toArray())
                .toList();
        proven = FrontStations.waits(network, work.queues);
    }

    public static boolean takes(Network network) {
        return Feature.within(network, FEATURES)
                && IntStream.range(0, network.stations().size())
                                .filter(j -> network.traffic().stationFlow(j) > 0)
                                .count()
                        <= MOST_STATIONS;
    }

    /** Tells whether any station serves some of its steps before others. */
    public static boolean hasRanks(Network network) {
        return ClassWaits.hasRanks(network);
    }

    @Override
    public String way() {
        return "a decomposition over time scales";
    }

    @Override
    public Domain domain() {
        return OpenDomain.of(work, curves);
    }

    @Override
    public double percentileWidening() {
        return OpenDomain.percentileWidening(work.network);
    }

    @Override
    public Means solve(Corrector corrector) {
        List<Prediction> waits = new ClassWaits(
                        work,
                        IntStream.range(0, curves.size())
                                .mapToObj(i -> corrector.apply(stationWait(i)))
                                .toList())
                .atSteps(corrector, inputs);
        Traffic traffic = network.traffic();
        return new Means(
                network,
                IntStream.range(0, waits.size())
                        .mapToObj(s -> Means.Visits.of(
                                        network,
                                        network.steps().get(s),
                                        traffic.outside(s),
                                        traffic.flow(s),
                                        waits.get(s))
                                .withProof(proven.get(work.placeOf(s))))
                        .toList(),
                OptionalDouble.empty(),
                Map.of(),
                List.of(),
                List.of());
    }

    /** Under priorities no row shows the wait that first come, first served would give, so it stands for none. */
    private RawFigure stationWait(int at) {
        MergedStation queue = work.queues.get(at);
        Station station = network.stations().get(queue.station());
        Scope scope = Scope.ofStation(station.name());
        return new RawFigure(
                CorrectionName.WAITS,
                RawFigure.Row.waitBeyond(
                        ranked ? scope.withDetail("discipline=fifo") : scope,
                        queue.mean() * (1 - station.availability())),
                curves.get(at).meanWait(),
                queue.negligibleWait(),
                inputs.get(at));
    }

    @Override
    public Map<Scope, SojournShape> shapes(Means means) {
        ClassWaits classes = new ClassWaits(work, List.of());
        List<double[]> traits =
                IntStream.range(0, curves.size()).mapToObj(this::traits).toList();
        return RouteVariance.shapes(
                CorrectionName.OPEN_QUANTILES,
                means,
                s -> {
                    int at = work.placeOf(s);
                    if (at < 0) {
                        return new RouteVariance.Wait(0, 0, new double[TRAITS + 3]);
                    }
                    PriorityWaits.Standing standing = classes.standing(s);
                    boolean preempts = PriorityWaits.preempts(
                            network.stationOf(network.steps().get(s)));
                    double delayed =
                            curves.get(at).poolFactor() * curves.get(at).queue.load();
                    return RouteVariance.Wait.exponential(
                            preempts
                                    ? Math.pow(
                                                    standing.upTo()
                                                            / curves.get(at)
                                                                    .queue
                                                                    .load(),
                                                    Math.sqrt(
                                                            curves.get(at).queue.servers()))
                                            * delayed
                                    : delayed,
                            new Predictors()
                                    .add(traits.get(at))
                                    .add(standing.above(), curves.get(at).queue.load() - standing.upTo())
                                    .add(preempts)
                                    .toArray());
                },
                section -> new double[] {
                    ranked ? 1 : 0,
                    Math.log((double) section.steps().stream()
                            .map(s -> network.steps().get(s).customerClass())
                            .distinct()
                            .count())
                });
    }

    private double[] traits(int at) {
        VarianceTimeCurve curve = curves.get(at);
        MergedStation queue = curve.queue;
        return new Predictors()
                .add(
                        queue.load(),
                        Math.log(queue.servers()),
                        Predictors.logScv(queue.scv()),
                        Math.log(curve.relativeLevel(1.0 / 16)),
                        Math.log(curve.relativeLevel(8)),
                        Math.log(curve.stretchAt(curve.horizon())),
                        Math.log(curve.stretchAt(Double.POSITIVE_INFINITY)),
                        Math.tanh(curve.fastWait()
                                * (1 - queue.load())
                                / (queue.load() * queue.pace() * (1 + queue.scv()))))
                .add(shapes.tails(at))
                .toArray();
    }

    /** Names the stations whose waits are proven, any whose bounds are wider than usual, and what stability rests on. */
    @Override
    public List<String> notes() {
        List<String> names = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        proven.forEach((at, wait) -> {
            MergedStation queue = work.queues.get(at);
            String name = "'" + network.stations().get(queue.station()).name() + "'";
            names.add(name);
            double width = FrontStations.width(wait, queue);
            if (width > NARROW && curves.size() == 1) {
                notes.add("the bounds on the wait at " + name + " are " + Words.number(100 * width, 2)
                        + "% apart, as the laws span more time scales than auto's lattice holds");
            }
        });
        if (!names.isEmpty()) {
            notes.add(
                    0,
                    "auto solved " + (names.size() > 3 ? names.size() + " stations" : String.join(", ", names))
                            + " from the full laws of the gaps and services, as only one stream from outside comes there");
        }
        if (ranked && Feature.of(network).containsKey(Feature.STEP_PRIORITY) && FifoStability.hasUnevenLoop(network)) {
            notes.add(
                    "priorities by step, on routes that come back, can make a network unstable with every load below 1; only simulation tests that");
        }
        return notes;
    }
}
