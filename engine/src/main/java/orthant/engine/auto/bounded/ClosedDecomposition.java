package orthant.engine.auto.bounded;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.auto.calibration.CorrectionName;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.Limits;
import orthant.engine.auto.calibration.NetworkKind;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.calibration.Predictors;
import orthant.engine.auto.calibration.RawFigure;
import orthant.engine.auto.rows.Decomposition;
import orthant.engine.auto.rows.Means;
import orthant.engine.auto.rows.RouteVariance;
import orthant.engine.auto.rows.SojournShape;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.model.Branch;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.parametric.ClosedLoop;
import orthant.engine.parametric.ClosedLoop.Site;
import orthant.engine.queueing.Distribution;

/** A network with one closed class. Its throughput is corrected, and its stations' waits are then scaled to fit it. */
public final class ClosedDecomposition implements Decomposition {
    private static final double FLOW_FLOOR = 0.005;

    private final Network network;
    private final ClosedLoop loop;
    private final List<Site> sites;
    private final List<double[]> traits;
    private final CustomerClass closed;

    public ClosedDecomposition(Network network) {
        this.network = network;
        loop = ClosedLoop.solve(network);
        sites = loop.sites();
        closed = network.classes().stream()
                .filter(CustomerClass::isClosed)
                .findFirst()
                .orElseThrow();
        traits = sites.stream().map(this::traits).toList();
    }

    public static boolean takes(Network network) {
        return Feature.within(network, ClosedLoop.FEATURES) && ClosedLoop.takes(network);
    }

    @Override
    public String way() {
        return "a product-form network with its waits scaled by variability";
    }

    @Override
    public Domain domain() {
        Limits limits = new Limits()
                .stations(network, 20, 16)
                .atMost(network.steps().size(), 40, () -> "the number of steps")
                .atMost(network.sources().size(), 1, () -> "the number of open streams")
                .services(network, 4, 4)
                .require(
                        () -> network.sources().stream()
                                .allMatch(source -> Distribution.isExponential(
                                        source.arrivals().gap())),
                        () -> "arrivals that are not Poisson beside a population")
                .require(
                        () -> network.steps().stream()
                                .anyMatch(step -> step.service().scv() >= 0.05),
                        () -> "hardly any randomness in any service");
        for (Site site : sites) {
            DoubleSummaryStatistics means = Arrays.stream(network.stepsAt(site.station))
                    .mapToDouble(s -> network.steps().get(s).service().mean())
                    .summaryStatistics();
            limits.atMost(site.openLoad, 0.7, () -> "the open classes' load" + Limits.place(station(site)))
                    .atMost(
                            site.free ? 1 : means.getMax() / means.getMin(),
                            5,
                            () -> "the ratio between the steps' mean times" + Limits.place(station(site)));
        }
        return new Domain(network.sources().isEmpty() ? NetworkKind.CLOSED : NetworkKind.MIXED, limits.departure());
    }

    private Station station(Site site) {
        return network.stations().get(site.station);
    }

    private double floor(Site site) {
        return 0.1
                * Arrays.stream(network.stepsAt(site.station))
                        .mapToDouble(s -> network.steps().get(s).service().mean())
                        .average()
                        .orElseThrow()
                / site.servers;
    }

    private double[] traits(Site site) {
        double present = loop.throughput() * site.visits / loop.population();
        return new double[] {
            site.free ? 1 : 0,
            site.load,
            site.openLoad,
            site.free ? 0 : Math.log(site.servers),
            Predictors.logScv(site.scv),
            Predictors.logScv(site.arrivalScv),
            Math.min(1, present * site.meanWait),
            present * site.service.mean(),
            site.free ? 0 : Math.log1p(site.meanWait / floor(site)),
            site.free ? 0 : Math.log((site.markovWait + floor(site)) / (site.meanWait + floor(site))),
            Math.log(site.visits + 0.2),
            Predictors.repairShare(station(site), site.service),
            Predictors.shape(
                    network.steps().get(network.stepsAt(site.station)[0]).service())[2],
            Math.log(network.stepsAt(site.station).length)
        };
    }

    /** Returns the flow from one station to another, in a unit of time. */
    private double link(Site from, Site to) {
        double link = 0;
        for (int s : network.stepsAt(from.station)) {
            for (Branch branch : network.steps().get(s).branches()) {
                if (!branch.exits() && network.steps().get(branch.target()).station() == to.station) {
                    link += flow(s, loop.throughput()) * branch.share();
                }
            }
        }
        return link;
    }

    private boolean isClosed(int step) {
        return network.classes().get(network.steps().get(step).customerClass()).isClosed();
    }

    private double flow(int step, double cycles) {
        return isClosed(step)
                ? cycles * network.traffic().visits(step)
                : network.traffic().flow(step);
    }

    private double shortfall() {
        return Math.max(0, 1 - loop.throughput() / loop.ceiling());
    }

    private Predictors whole() {
        double capacity = sites.stream().mapToDouble(Site::capacity).min().orElseThrow();
        double[] loads = sites.stream().mapToDouble(site -> -site.load).sorted().toArray();
        return new Predictors()
                .add(
                        Math.log(loop.population()),
                        Math.log(sites.size()),
                        Math.tanh(Math.log(loop.population() / (loop.rawTime() * capacity)) / 2),
                        Math.log(shortfall() + FLOW_FLOOR),
                        loads[0],
                        loads[Math.min(1, loads.length - 1)],
                        Math.log(1
                                + sites.stream()
                                        .mapToDouble(site -> Math.pow(site.load / Math.max(1e-9, -loads[0]), 8))
                                        .sum()))
                .addMean(traits, k -> Math.pow(sites.get(k).load, 12));
    }

    @Override
    public Means solve(Corrector corrector) {
        Scope scope = new Scope(null, closed.name(), null);
        double[] whole = whole().toArray();
        Prediction shortfall = sites.stream().allMatch(site -> site.free)
                ? Prediction.ZERO
                : corrector.apply(new RawFigure(
                        CorrectionName.CLOSED_FLOW,
                        RawFigure.Row.shortfall(scope, loop.ceiling()),
                        shortfall(),
                        FLOW_FLOOR,
                        new Predictors()
                                .add(whole)
                                .addMean(
                                        traits,
                                        k -> sites.get(k).visits
                                                * sites.get(k).service.mean())
                                .addMean(traits, k -> sites.get(k).visits * sites.get(k).meanWait)
                                .toArray()));
        double kept = Math.max(0.01, 1 - shortfall.value());
        double cycles = loop.ceiling() * kept;
        Prediction[] waits = new Prediction[network.steps().size()];
        sites.forEach(site -> solveStation(site, whole, cycles, corrector, waits));
        Prediction sum = Prediction.ZERO;
        for (int s = 0; s < waits.length; s++) {
            sum = isClosed(s) ? sum.plus(waits[s].times(network.traffic().visits(s))) : sum;
        }
        double cycle = loop.population() / cycles;
        Prediction total = Prediction.withError(
                Math.max(0, cycle - loop.rawTime()), sum.floor(), cycle * shortfall.error() / kept);
        double scale = sum.value() > 0 ? total.value() / sum.value() : 1;
        return new Means(
                network,
                IntStream.range(0, waits.length)
                        .mapToObj(s -> Means.Visits.of(
                                network,
                                network.steps().get(s),
                                s == closed.start() ? cycles : network.traffic().outside(s),
                                flow(s, cycles),
                                waits[s].times(isClosed(s) ? scale : 1)))
                        .toList(),
                OptionalDouble.of(shortfall.error() / kept),
                network.sources().isEmpty() && closed.name() != null
                        ? Map.of(scope, total, Scope.NETWORK, total)
                        : Map.of(scope, total),
                List.of(),
                Stream.of(scope, network.sources().isEmpty() ? Scope.NETWORK : scope)
                        .map(all -> new Estimate(Metric.MEAN_NUMBER, all, Figure.exact(loop.population())))
                        .toList());
    }

    /** Sets the wait of every step at a station, class by class. */
    private void solveStation(Site site, double[] whole, double cycles, Corrector corrector, Prediction[] waits) {
        double[] around = new Predictors()
                .add(whole)
                .add(traits.get(sites.indexOf(site)))
                .addMean(traits, k -> link(sites.get(k), site))
                .addMean(traits, k -> link(site, sites.get(k)))
                .add(Math.log(cycles / loop.throughput()))
                .toArray();
        Arrays.stream(network.stepsAt(site.station))
                .boxed()
                .collect(Collectors.groupingBy(s -> network.steps().get(s).customerClass()))
                .forEach((r, steps) -> {
                    double service = steps.stream()
                            .mapToDouble(s -> network.steps().get(s).service().mean())
                            .average()
                            .orElseThrow();
                    Station station = station(site);
                    Prediction wait = site.free || floor(site) == 0
                            ? Prediction.ZERO
                            : corrector.apply(new RawFigure(
                                    CorrectionName.CLOSED_WAITS,
                                    RawFigure.Row.waitBeyond(
                                            new Scope(
                                                    station.name(),
                                                    network.classes().get(r).name(),
                                                    null),
                                            service * (1 / station.availability() - 1)),
                                    site.meanWait,
                                    floor(site),
                                    new Predictors()
                                            .add(around)
                                            .add(isClosed(steps.get(0)))
                                            .add(Math.log(service / site.servers / floor(site) + 0.1))
                                            .toArray()));
                    steps.forEach(s -> waits[s] = wait);
                });
    }

    @Override
    public Map<Scope, SojournShape> shapes(Means means) {
        List<Integer> order = sites.stream().map(site -> site.station).toList();
        return RouteVariance.shapes(
                CorrectionName.CLOSED_QUANTILES,
                means,
                s -> {
                    int k = order.indexOf(network.steps().get(s).station());
                    Site site = sites.get(k);
                    double delayed = Math.max(0.02, Math.pow(Math.min(1, site.load), Math.sqrt(site.servers)));
                    // The more of the population waits here, the less its number can vary.
                    double given = Math.pow(1 - traits.get(k)[6], 2)
                            + site.scv / (1 + site.meanWait / Math.max(1e-300, 10 * floor(site)));
                    return new RouteVariance.Wait(site.free ? 0 : delayed, (1 + given) / delayed - 1, traits.get(k));
                },
                section -> whole().add(
                                section.steps().stream().filter(this::isClosed).count()
                                        / (double) section.steps().size())
                        .toArray());
    }
}
