package orthant.engine.timevarying;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import orthant.benchmarks.timing.CpuTime;
import orthant.engine.Methods;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/**
 * Times {@code transient} in CPU seconds of one warm thread: against {@code simulation} on generated daily networks, and
 * on a contact centre's week. The argument is the number of networks; with 0, only the week is timed.
 */
public final class TransientSpeed {
    private static final int FIRST_SEED = 2000;
    private static final int PILOT_EVENTS = 2_000_000;
    private static final Method TRANSIENT = Methods.named("transient");

    private TransientSpeed() {}

    public static void main(String[] args) {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 16;
        if (count > 0) {
            compare(IntStream.range(FIRST_SEED, FIRST_SEED + count)
                    .mapToObj(DailyNetworks::of)
                    .toList());
        }
        Outputs serviceLevel = new Outputs(List.of(1.0 / 3), List.of(), List.of());
        for (boolean impatient : new boolean[] {true, false}) {
            Network week = week(impatient);
            System.out.printf(
                    Locale.ROOT,
                    "a week for 400 agents, %s patience, with the service level: %.2f s%n",
                    impatient ? "with" : "without",
                    best(() -> solved(week, serviceLevel)));
        }
    }

    private static void compare(List<Network> networks) {
        networks.forEach(network -> solved(network, Outputs.NONE));
        simulation(networks.get(0));
        double[] ratios = new double[networks.size()];
        double[] times = new double[networks.size()];
        for (int i = 0; i < ratios.length; i++) {
            Network network = networks.get(i);
            times[i] = best(() -> solved(network, Outputs.NONE));
            double simulating = simulation(network);
            ratios[i] = simulating / times[i];
            System.out.printf(
                    Locale.ROOT,
                    "%-8s transient %6.1f ms, simulation %6.2f s, ratio %.0f%n",
                    DailyNetworks.family(FIRST_SEED + i),
                    1000 * times[i],
                    simulating,
                    ratios[i]);
        }
        System.out.printf(Locale.ROOT, "median: %.1f ms, ratio %.0f%n", 1000 * median(times), median(ratios));
    }

    /**
     * Returns the time that the simulator takes for 1% on a typical hour's mean number. A pilot run finds the station and
     * hour whose interval is of the median relative width, and the run that is timed has that row as its target.
     */
    private static double simulation(Network network) {
        List<Estimate> hours = Methods.named(
                        "simulation", Options.of(Map.of("precision", 0.001, "events", PILOT_EVENTS)))
                .solve(network, Outputs.NONE)
                .estimates()
                .stream()
                .filter(row -> row.metric().equals(Metric.MEAN_NUMBER))
                .filter(row -> row.scope().station() != null && row.scope().detail() != null)
                .sorted(Comparator.comparingDouble(row -> width(row.figure())))
                .toList();
        Scope typical = hours.get(hours.size() / 2).scope();
        Map<String, String> target = Map.of(
                "metric", "mean_number",
                "station", String.valueOf(typical.station()),
                "detail", String.valueOf(typical.detail()));
        Method method = Methods.named("simulation", Options.of(Map.of("precision", 0.01, "precision_of", target)));
        return CpuTime.of(() -> checked(method.solve(network, Outputs.NONE)));
    }

    private static double width(Figure figure) {
        Double upper = figure.upper();
        return upper == null ? Double.NaN : upper / figure.value();
    }

    /** Returns 336 half hours with 5-minute calls, at load 0.95 on 40 agents at night and 400 at the peak. */
    private static Network week(boolean impatient) {
        List<Integer> agents = IntStream.range(0, 336)
                .map(i -> 40
                        + (int) Math.round(360
                                * Math.pow(Math.sin(Math.PI * (i % 48) / 48), 2)
                                * (1 - 0.03 * Math.floor(i / 48.0))))
                .boxed()
                .toList();
        List<Double> rates = agents.stream().map(count -> 0.95 * count / 5).toList();
        return Network.builder()
                .station(
                        Station.of("agents", 1).withShifts(new Station.Shifts(10_080, agents)),
                        new Law.Exponential(5),
                        impatient ? new Patience(new Law.Exponential(3), false) : null)
                .customers()
                .arrivals(
                        "agents",
                        new Arrivals(
                                new Law.Exponential(1), Arrivals.Batch.SINGLE, new Arrivals.Profile(10_080, rates)))
                .build();
    }

    private static void solved(Network network, Outputs outputs) {
        checked(TRANSIENT.solve(network, outputs));
    }

    private static void checked(Outcome outcome) {
        if (outcome.status() != Status.SOLVED) {
            throw new IllegalStateException(outcome.message());
        }
    }

    private static double best(Runnable work) {
        return IntStream.range(0, 3).mapToDouble(run -> CpuTime.of(work)).min().orElseThrow();
    }

    private static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
