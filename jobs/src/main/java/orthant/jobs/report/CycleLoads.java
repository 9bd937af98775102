package orthant.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Traffic;
import orthant.engine.simulation.time.Periods;
import orthant.jobs.forecast.CycleClock;

/**
 * Demand and staff in each period of a network's cycle. A period's work is what its arrivals would bring to each
 * station if they went on at that rate: the pointwise stationary load, which ignores the delay on the way there.
 */
final class CycleLoads {
    private final Network network;
    private final Periods periods;
    private final double[] arrivals;
    private final double[][] offered;
    private final double[][] servers;

    private CycleLoads(Network network, Periods periods) {
        this.network = network;
        this.periods = periods;
        arrivals = new double[periods.parts()];
        offered = new double[network.stations().size()][periods.parts()];
        servers = network.stations().stream().map(this::onDuty).toArray(double[][]::new);
        for (Source source : network.sources()) {
            if (source.arrivals().saturated()) {
                continue;
            }
            double[] factors = factors(source.arrivals());
            double rate = source.entries().stream().mapToDouble(source::rate).sum();
            double[] work = work(source);
            for (int p = 0; p < factors.length; p++) {
                arrivals[p] += rate * factors[p];
                for (int j = 0; j < work.length; j++) {
                    offered[j][p] += work[j] * factors[p];
                }
            }
        }
    }

    static Optional<CycleLoads> of(Network network) {
        Periods periods = Periods.of(network);
        return periods.parts() == 0 ? Optional.empty() : Optional.of(new CycleLoads(network, periods));
    }

    /** Returns a stream's rate in each period, as a multiple of its mean. */
    private double[] factors(Arrivals stream) {
        Arrivals.Profile profile = stream.profile();
        if (profile == null) {
            return each(p -> 1);
        }
        double mean = profile.meanFactor();
        return each(p -> meanIn(p, profile.period(), profile.factors()) / mean);
    }

    private double[] onDuty(Station station) {
        Station.Shifts shifts = station.shifts();
        return each(p -> shifts == null
                ? station.meanServers()
                : station.replicas() * meanIn(p, shifts.period(), shifts.servers()));
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, periods.parts()).mapToDouble(value).toArray();
    }

    /** Returns the mean, over one period, of levels that repeat with a length of their own. */
    private double meanIn(int period, double length, List<? extends Number> levels) {
        double span = periods.partLength() * levels.size() / length;
        double from = snapped(period * span);
        double to = snapped((period + 1) * span);
        double area = 0;
        for (long i = (long) from; i < to; i++) {
            area += levels.get((int) (i % levels.size())).doubleValue()
                    * (Math.min(to, i + 1.0) - Math.max(from, (double) i));
        }
        return area / (to - from);
    }

    private static double snapped(double value) {
        return Math.abs(value - Math.rint(value)) < 1e-9 ? Math.rint(value) : value;
    }

    /** Returns the servers that a stream keeps busy at each station. Work is linear in rates, so doubling it adds that much. */
    private double[] work(Source source) {
        IntStream stations = IntStream.range(0, offered.length);
        if (network.sources().size() == 1) {
            return stations.mapToDouble(network.traffic()::offered).toArray();
        }
        NetworkBuilder builder = network.toBuilder();
        String name = network.classes().get(source.customerClass()).name();
        (name == null ? builder.customers() : builder.customers(name))
                .arrivalRate(source.name(), 2 / source.arrivals().gap().mean());
        Traffic doubled = builder.build().traffic();
        return stations.mapToDouble(j -> doubled.offered(j) - network.traffic().offered(j))
                .toArray();
    }

    List<Double> peaks() {
        return IntStream.range(0, offered.length)
                .mapToObj(j ->
                        Rows.rounded(Arrays.stream(each(p -> servers[j][p] > 0 ? offered[j][p] / servers[j][p] : 0))
                                .max()
                                .orElseThrow()))
                .toList();
    }

    ReportData.Cycle cycle(CycleClock clock) {
        BitSet unknown = StationLinks.withoutKnownLoad(network);
        List<ReportData.Staffing> staffing = new ArrayList<>();
        for (int j = 0; j < offered.length; j++) {
            Station station = network.stations().get(j);
            if (!station.isDelay()) {
                staffing.add(new ReportData.Staffing(
                        station.name(), unknown.get(j) ? List.of() : rounded(offered[j]), rounded(servers[j])));
            }
        }
        return new ReportData.Cycle(
                periods.partLength(),
                IntStream.rangeClosed(1, periods.parts())
                        .mapToObj(clock::label)
                        .flatMap(Optional::stream)
                        .toList(),
                rounded(arrivals),
                staffing);
    }

    private static List<Double> rounded(double[] values) {
        return Arrays.stream(values).mapToObj(Rows::rounded).toList();
    }
}
