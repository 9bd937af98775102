package orthant.engine.auto.bounded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.auto.calibration.CorrectionName;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.Limits;
import orthant.engine.auto.calibration.NetworkKind;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.calibration.Predictors;
import orthant.engine.auto.calibration.RawFigure;
import orthant.engine.auto.rows.Claim;
import orthant.engine.auto.rows.Decomposition;
import orthant.engine.auto.rows.Means;
import orthant.engine.auto.rows.RouteVariance;
import orthant.engine.auto.rows.SojournShape;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.parametric.BlockingNetwork;
import orthant.engine.parametric.BlockingNetwork.Site;

/** A network with blocking. The throughput is corrected first, then each station's blocking and wait, and last their sum. */
public final class LineDecomposition implements Decomposition {
    /** Shortfalls of throughput and shares of time below these matter little. */
    private static final double FLOW_FLOOR = 0.01;

    private static final double SHARE_FLOOR = 0.01;

    private final Network network;
    private final Arrivals arrivals;
    private final BlockingNetwork line;
    private final BlockingNetwork markov;
    private final List<Site> sites;
    private final List<double[]> traits;

    public LineDecomposition(Network network) {
        this.network = network;
        arrivals = network.sources().get(0).arrivals();
        line = BlockingNetwork.solve(network, false);
        markov = BlockingNetwork.solve(network, true);
        sites = line.sites();
        traits = IntStream.range(0, sites.size()).mapToObj(this::traits).toList();
    }

    /** Takes a network that blocks, or whose first station is never starved and has nothing to keep. */
    public static boolean takes(Network network) {
        return Feature.within(network, BlockingNetwork.FEATURES)
                && Feature.of(network).containsKey(Feature.BLOCKING)
                && BlockingNetwork.objection(network).isEmpty();
    }

    @Override
    public String way() {
        return "a decomposition into single buffers";
    }

    @Override
    public Optional<String> fault() {
        return line.strained()
                .map(site ->
                        "with the blocking after it, station '" + station(site).name() + "' may not keep up");
    }

    @Override
    public Domain domain() {
        Limits limits = new Limits()
                .stations(network, 15, 12)
                .services(network, 3, 3)
                .gaps(network, 3, 0)
                .require(
                        () -> network.steps().size() == sites.size()
                                && network.steps().stream()
                                        .allMatch(step -> step.branches().size() == 1),
                        () -> "blocking in a network that is not a line")
                .require(
                        () -> network.steps().stream()
                                .anyMatch(step -> step.service().scv() >= 0.05),
                        () -> "hardly any randomness in any service");
        sites.stream()
                .skip(arrivals.saturated() || line.isLossless() ? 1 : 0)
                .forEach(site -> limits.atMost(
                        site.places, 30, () -> "the number of waiting places" + Limits.place(station(site))));
        if (line.isLossless()) {
            limits.atMost(
                    load(sites.get(0)), 0.9, () -> "with its blocking, the load" + Limits.place(station(sites.get(0))));
        }
        return new Domain(NetworkKind.BUFFERS, limits.departure());
    }

    private Station station(Site site) {
        return network.stations().get(site.station);
    }

    private double load(Site site) {
        return line.throughput() / site.capacity() * site.holding.mean() / site.service.mean();
    }

    /** Returns a visit's time in line and blocked. */
    private static double waitAt(BlockingNetwork solved, int k) {
        Site site = solved.sites().get(k);
        return site.pool.waiting() / (solved.throughput() * site.visits) + site.holding.mean() - site.service.mean();
    }

    private double floor(Site site) {
        return 0.1 * site.service.mean() / site.servers;
    }

    private double[] traits(int k) {
        Site site = sites.get(k);
        double working = line.throughput() / site.capacity();
        return new double[] {
            Math.log(site.servers),
            Math.log1p(Math.min(60, site.places)),
            Predictors.logScv(site.service.scv()),
            working,
            Math.min(1, load(site)) - working,
            site.pool.full(),
            site.pool.delayed(),
            site.pool.waiting() / (Math.min(60, site.places) + 0.5),
            Math.tanh(Math.log(site.pressure)),
            Math.log(site.variability),
            Predictors.repairShare(station(site), site.service),
            Predictors.shape(
                    network.steps().get(network.stepsAt(site.station)[0]).service())[2],
            Math.log((waitAt(markov, k) + floor(site)) / (waitAt(line, k) + floor(site)))
        };
    }

    private Predictors whole() {
        return new Predictors()
                .add(arrivals.saturated())
                .add(line.isLossless())
                .add(
                        arrivals.saturated()
                                ? 0
                                : Math.log(arrivals.eventRate()
                                        / sites.stream()
                                                .mapToDouble(Site::capacity)
                                                .min()
                                                .orElseThrow()),
                        Predictors.logScv(arrivals.gap().scv()),
                        Math.log(sites.size()),
                        Math.log(shortfall() + FLOW_FLOOR),
                        Math.log(markov.throughput() / line.throughput()));
    }

    private double shortfall() {
        return Math.max(0, 1 - line.throughput() / line.ceiling());
    }

    /** A buffer costs throughput where it is at times full and at times empty, and its neighbours are busy. */
    private double[] summary() {
        IntToDoubleFunction tight = k -> (sites.get(k).pool.full() + 1e-6)
                * (1.000001 - sites.get(k).pool.delayed());
        return whole().add(traits.get(0))
                .addMean(traits, tight)
                .addMean(traits, k -> k + 1 < sites.size() ? tight.applyAsDouble(k + 1) : 0)
                .addMean(traits, k -> Math.pow(line.throughput() / sites.get(k).capacity(), 16))
                .addMean(traits, k -> waitAt(line, k))
                .add(Math.log(
                        IntStream.range(0, sites.size()).mapToDouble(tight).sum()))
                .toArray();
    }

    private double[] around(int k, double flow) {
        double before =
                sites.stream().limit(k).mapToDouble(Site::capacity).min().orElse(Double.POSITIVE_INFINITY);
        double after =
                sites.stream().skip(k + 1L).mapToDouble(Site::capacity).min().orElse(Double.POSITIVE_INFINITY);
        return whole().add(traits.get(k))
                .addMean(traits, j -> j == k - 1 ? 1 : 0)
                .addMean(traits, j -> j == k + 1 ? 1 : 0)
                .addMean(traits, j -> j < k - 1 ? Math.pow(0.6, k - j) : 0)
                .addMean(traits, j -> j > k + 1 ? Math.pow(0.6, j - k) : 0)
                .add(
                        flow / before,
                        flow / after,
                        Math.tanh(k / 3.0),
                        Math.tanh((sites.size() - 1 - k) / 3.0),
                        Math.log(flow / line.throughput()))
                .toArray();
    }

    @Override
    public Means solve(Corrector corrector) {
        double[] summary = summary();
        Prediction shortfall = line.isLossless()
                ? Prediction.ZERO
                : corrector.apply(new RawFigure(
                        CorrectionName.LINE_FLOW,
                        RawFigure.Row.shortfall(Scope.NETWORK, line.ceiling()),
                        shortfall(),
                        FLOW_FLOOR,
                        summary));
        double kept = Math.max(0.01, 1 - shortfall.value());
        double flow = line.isLossless() ? line.throughput() : line.ceiling() * kept;
        Prediction throughput = new Prediction(flow, 0, shortfall.error() / kept);
        List<Prediction> waits = new ArrayList<>();
        List<Claim> shares = new ArrayList<>();
        for (int k = 0; k < sites.size(); k++) {
            waits.add(solveStation(k, throughput, corrector, shares));
        }
        Prediction sum = IntStream.range(0, sites.size())
                .mapToObj(k -> waits.get(k).times(sites.get(k).visits))
                .reduce(Prediction.ZERO, Prediction::plus);
        double base = IntStream.range(0, sites.size())
                .mapToDouble(k -> sites.get(k).visits * waitAt(line, k))
                .sum();
        Prediction total = corrector.apply(new RawFigure(
                CorrectionName.LINE_TOTAL,
                RawFigure.Row.waitBeyond(
                        Scope.NETWORK,
                        sites.stream()
                                .mapToDouble(site -> site.visits * repairs(site))
                                .sum()),
                sum.value(),
                sum.floor(),
                new Predictors()
                        .add(summary)
                        .add(
                                Math.log((sum.value() + sum.floor()) / (base + sum.floor())),
                                sum.spread(),
                                Math.log(flow / line.throughput()))
                        .toArray()));
        return means(
                throughput,
                waits.stream()
                        .map(wait -> wait.times(sum.value() > 0 ? total.value() / sum.value() : 1))
                        .toList(),
                total,
                shares);
    }

    private double repairs(Site site) {
        return site.service.mean() * (1 - station(site).availability());
    }

    /** Adds how the station's time divides, and returns its wait. */
    private Prediction solveStation(int k, Prediction throughput, Corrector corrector, List<Claim> shares) {
        Site site = sites.get(k);
        Scope scope = Scope.ofStation(station(site).name());
        double[] inputs = around(k, throughput.value());
        Prediction working = throughput.times(1 / site.capacity());
        double free = Math.max(0, 1 - working.value());
        boolean fed = k == 0 && arrivals.saturated();
        Prediction blocked = fed ? Prediction.withError(free, SHARE_FLOOR, working.error()) : Prediction.ZERO;
        if (!fed && site.holding.mean() > site.service.mean()) {
            Prediction found = corrector.apply(new RawFigure(
                    CorrectionName.LINE_BLOCKING,
                    new RawFigure.Row(Metric.TIME_SHARE, scope.withDetail("state=blocked")),
                    traits.get(k)[4],
                    SHARE_FLOOR,
                    inputs));
            blocked = new Prediction(Math.min(free, found.value()), SHARE_FLOOR, found.spread());
        }
        Prediction used = fed ? new Prediction(1, 0, 0) : working.plus(blocked);
        double available = station(site).availability();
        shares.add(Claim.share(Metric.UTILIZATION, scope, used));
        shares.add(Claim.share(Metric.TIME_SHARE, scope.withDetail("state=working"), working.times(available)));
        shares.add(Claim.share(Metric.TIME_SHARE, scope.withDetail("state=blocked"), blocked));
        if (available < 1) {
            shares.add(Claim.share(Metric.TIME_SHARE, scope.withDetail("state=down"), working.times(1 - available)));
        }
        shares.add(Claim.share(
                Metric.TIME_SHARE,
                scope.withDetail("state=idle"),
                Prediction.withError(Math.max(0, 1 - used.value()), SHARE_FLOOR, used.error())));
        if (fed) {
            return blocked.times(site.service.mean() / working.value());
        }
        return waitAt(line, k) == 0
                ? Prediction.ZERO
                : corrector.apply(new RawFigure(
                        CorrectionName.LINE_WAITS,
                        RawFigure.Row.waitBeyond(scope, repairs(site)),
                        waitAt(line, k),
                        floor(site),
                        inputs));
    }

    private Means means(Prediction throughput, List<Prediction> waits, Prediction total, List<Claim> ofStations) {
        List<Integer> order = sites.stream().map(site -> site.station).toList();
        int entry = network.sources().get(0).entries().get(0).step();
        List<Means.Visits> visits = IntStream.range(0, network.steps().size())
                .mapToObj(s -> Means.Visits.of(
                        network,
                        network.steps().get(s),
                        s == entry ? throughput.value() : 0,
                        throughput.value() * network.traffic().visits(s),
                        waits.get(order.indexOf(network.steps().get(s).station()))))
                .toList();
        List<Claim> shares = new ArrayList<>(ofStations);
        Map<Scope, Prediction> wholes = new HashMap<>();
        Prediction let = throughput.times(1 / arrivals.eventRate());
        for (Section section : Section.of(network)) {
            if (section.isEndToEnd()) {
                wholes.put(section.scope(), total);
            } else if (section.scope().customerClass() != null
                    && section.scope().detail() == null) {
                ofStations.stream()
                        .filter(claim -> claim.metric().equals(Metric.UTILIZATION)
                                && Objects.equals(
                                        claim.scope().station(), section.scope().station()))
                        .forEach(claim ->
                                shares.add(Claim.share(Metric.UTILIZATION, section.scope(), claim.prediction())));
            }
            if (!arrivals.saturated() && !line.isLossless() && section.steps().contains(entry)) {
                shares.add(Claim.share(
                        Metric.LOSS_PROBABILITY,
                        section.scope(),
                        Prediction.withError(Math.max(0, 1 - let.value()), FLOW_FLOOR, let.error())));
            }
        }
        return new Means(
                network,
                visits,
                line.isLossless() ? OptionalDouble.empty() : OptionalDouble.of(throughput.spread()),
                wholes,
                shares,
                List.of());
    }

    @Override
    public Map<Scope, SojournShape> shapes(Means means) {
        List<Integer> order = sites.stream().map(site -> site.station).toList();
        double present = means.visits().stream()
                .mapToDouble(step -> step.entering() * (step.meanWait() + step.received()))
                .sum();
        return RouteVariance.shapes(
                CorrectionName.LINE_QUANTILES,
                means,
                s -> {
                    int k = order.indexOf(network.steps().get(s).station());
                    Site site = sites.get(k);
                    double delayed = Math.max(0.02, Math.min(1, site.pool.delayed() + traits.get(k)[4]));
                    // A wait for many completions varies little.
                    double given = Double.isInfinite(site.places)
                            ? 1
                            : (1 + site.variability) / (2 + site.pool.waiting() * site.pool.full() * 4);
                    return new RouteVariance.Wait(delayed, (1 + given) / delayed - 1, traits.get(k));
                },
                section -> whole().add(Math.log(present))
                        .addMean(
                                traits,
                                k -> Math.pow(line.throughput() / sites.get(k).capacity(), 8))
                        .toArray());
    }
}
