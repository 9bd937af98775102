package orthant.engine.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;
import orthant.engine.queueing.Distribution;
import orthant.engine.queueing.HoldingTime;
import orthant.engine.simulation.experiment.RunController;
import orthant.engine.simulation.experiment.SimulationOptions;
import orthant.engine.simulation.output.PrecisionTarget;
import orthant.engine.simulation.statistics.ConfidenceIntervals;
import orthant.engine.simulation.time.Horizon;

/**
 * Prints how often the 95% intervals hold a known value. Each model's first estimate is the one that stops the run. The
 * arguments are the seeds, the precision, and a regular expression that picks rows by their names.
 */
public final class Coverage {
    private static final long HARD_BUDGET = 1_000_000;

    private record Truth(Metric metric, @Nullable Double point, double value) {
        /** A row that was left out counts as a miss. */
        boolean isHeldBy(Outcome outcome) {
            return outcome.find(metric, Scope.NETWORK, point)
                    .filter(figure ->
                            ConfidenceIntervals.lower(figure) <= value && value <= ConfidenceIntervals.upper(figure))
                    .isPresent();
        }

        String label() {
            return "`" + metric.name() + "`" + (metric.name().endsWith("_quantile") ? " " + point : "");
        }
    }

    /** The budget is for models in which the precision is out of reach, whose runs then end exhausted, with numbers. */
    private record Case(String name, Network network, List<Truth> truths, long events) {
        Case(String name, Network network, List<Truth> truths) {
            this(name, network, truths, Long.MAX_VALUE);
        }
    }

    private Coverage() {}

    public static void main(String[] args) {
        int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 100;
        double precision = args.length > 1 ? Double.parseDouble(args[1]) : 0.1;
        Pattern wanted = Pattern.compile(args.length > 2 ? args[2] : "");
        System.out.println("| Model | Estimates | With controls, % | Without, % |\n|---|---|---|---|");
        for (Case model : cases()) {
            if (!wanted.matcher(model.name()).find()) {
                continue;
            }
            System.out.printf(
                    "| %s | %s | %s | %s |%n",
                    model.name(),
                    model.truths().stream().map(Truth::label).collect(Collectors.joining(", ")),
                    measure(model, true, seeds, precision),
                    measure(model, false, seeds, precision));
        }
    }

    private static String measure(Case model, boolean controls, int seeds, double precision) {
        List<PrecisionTarget> targets = model.truths().stream()
                .map(truth -> new PrecisionTarget(truth.metric(), Scope.NETWORK, truth.point()))
                .toList();
        Outputs outputs = Outputs.NONE;
        for (PrecisionTarget target : targets) {
            outputs = target.within(outputs);
        }
        int[] held = new int[targets.size()];
        for (int seed = 1; seed <= seeds; seed++) {
            SimulationOptions settings = new SimulationOptions(
                    precision, targets.get(0), seed, controls, model.events(), Horizon.NONE, null);
            Outcome outcome = new RunController(model.network(), outputs, settings).finish();
            for (int i = 0; i < held.length; i++) {
                held[i] += model.truths().get(i).isHeldBy(outcome) ? 1 : 0;
            }
        }
        return Arrays.stream(held)
                .mapToObj(count -> String.format(Locale.ROOT, "%.1f", 100.0 * count / seeds))
                .collect(Collectors.joining(", "));
    }

    private static List<Case> cases() {
        return List.of(
                line(1, 0.5),
                line(1, 0.8),
                stoppedBySecond(line(1, 0.8)),
                line(1, 0.95),
                line(3, 0.9),
                general("M/H2/1, SCV 4", Law.of(0.8, 4)),
                general("M/lognormal/1, SCV 2", new Law.Lognormal(0.7, 2)),
                pool(10, 0.9),
                smallRoom(10, 0.9),
                cycle(),
                heavy("lognormal, SCV 10", new Law.Lognormal(0.5, 10)),
                heavy("lognormal, SCV 70", new Law.Lognormal(0.5, 70)),
                heavy("Weibull, SCV 20", new Law.Weibull(0.5, 20)),
                heavyShared(),
                rareBreakdown(),
                rareClass(),
                rareBatch(),
                closedRareBreakdown());
    }

    /** An M/G/1 queue, whose wait is a geometric sum of residual services (Pollaczek and Khinchine). */
    private static Case heavy(String name, Law service) {
        double load = service.mean();
        double mean = service.secondMoment() / (2 * (1 - load));
        double step = mean / 400;
        double[] cdf = waitCdf(service, step, 4000);
        int above = IntStream.range(0, cdf.length)
                .filter(i -> cdf[i] >= 0.95)
                .findFirst()
                .orElseThrow();
        double quantile = step * (above + 0.5 - (cdf[above] - 0.95) / (cdf[above] - cdf[above - 1]));
        return new Case(
                "Heavy tail: M/G/1 at " + load + ", " + name,
                queue(Station.of("s", 1), service),
                List.of(
                        new Truth(Metric.WAIT_QUANTILE, 0.95, quantile),
                        new Truth(Metric.WAIT_CDF, 400.5 * step, cdf[400]),
                        new Truth(Metric.MEAN_WAIT, null, mean)),
                HARD_BUDGET);
    }

    /** Panjer's recursion, with each residual service rounded to a multiple of the step. Arrivals have rate 1. */
    private static double[] waitCdf(Law service, double step, int count) {
        Distribution law = Distribution.of(service);
        double[] residual = new double[count];
        Arrays.setAll(residual, i -> law.excess(Math.max(0, i - 0.5) * step) - law.excess((i + 0.5) * step));
        double[] chances = new double[count];
        for (int n = 0; n < count; n++) {
            double sum = n == 0 ? 1 - service.mean() : 0;
            for (int k = 1; k <= n; k++) {
                sum += residual[k] * chances[n - k];
            }
            chances[n] = sum / (1 - residual[0]);
        }
        Arrays.parallelPrefix(chances, Double::sum);
        return chances;
    }

    /** Under processor sharing the number present is geometric, whatever the law. */
    private static Case heavyShared() {
        return new Case(
                "Heavy tail: M/G/1 `sharing` at 0.5, lognormal, SCV 70",
                queue(Station.of("s", 1).withDiscipline(Station.Discipline.SHARING), new Law.Lognormal(0.5, 70)),
                List.of(new Truth(Metric.MEAN_SOJOURN, null, 1), new Truth(Metric.NUMBER_TAIL, 2.0, 0.125)),
                HARD_BUDGET);
    }

    /** Pollaczek and Khinchine's formula, on the time for which a service holds the server. */
    private static Case rareBreakdown() {
        Law service = new Law.Exponential(0.5);
        Station station = Station.of("s", 1).withBreakdowns(new Law.Exponential(20_000), new Law.Exponential(60));
        double load = HoldingTime.mean(service, station);
        return rare(
                "a breakdown in 40,000 services",
                queue(station, service),
                HoldingTime.secondMoment(service, station) / (2 * (1 - load)) + load);
    }

    /** Pollaczek and Khinchine's formula, on the mixture of the classes' services. */
    private static Case rareClass() {
        double rate = 2e-5;
        NetworkBuilder builder = Network.builder().station("s", 1, new Law.Exponential(0.5));
        builder.customers("usual").arrivals("s", Arrivals.of(1, 1));
        builder.customers("rare").step("s", "s", new Law.Exponential(60), null).arrivals("s", Arrivals.of(rate, 1));
        double load = 0.5 + 60 * rate;
        return rare(
                "a slow class, one customer in 50,000",
                builder.build(),
                (0.25 + 3600 * rate) / (1 - load) + load / (1 + rate));
    }

    /** With batches B, an exponential server's mean sojourn is (E[B²] + E[B]) / 2E[B] services over 1 − load. */
    private static Case rareBatch() {
        Arrivals.Batch batch = new Arrivals.Batch(List.of(1, 200), List.of(1 - 1e-5, 1e-5));
        double mean = batch.mean();
        return rare(
                "a batch of 200, one arrival in 100,000",
                Network.builder()
                        .station("s", 1, new Law.Exponential(0.5))
                        .customers()
                        .arrivals("s", new Arrivals(new Law.Exponential(1), batch, null))
                        .build(),
                (batch.variance() / mean + mean + 1) / 2 * 0.5 / (1 - 0.5 * mean));
    }

    /** A lone customer never queues, so its cycle is the sum of the times for which it holds the servers. */
    private static Case closedRareBreakdown() {
        Law unit = new Law.Exponential(1);
        Station station = Station.of("s", 1).withBreakdowns(new Law.Exponential(50_000), new Law.Exponential(10_000));
        return rare(
                "closed, a long breakdown in 50,000 cycles",
                Network.builder()
                        .station(station, unit, null)
                        .station("think", Station.UNLIMITED, unit)
                        .customers()
                        .population(1, "think")
                        .route(List.of("think", "s"))
                        .build(),
                2.2);
    }

    private static Case rare(String name, Network network, double sojourn) {
        return new Case("Rare: " + name, network, List.of(new Truth(Metric.MEAN_SOJOURN, null, sojourn)), HARD_BUDGET);
    }

    private static Case stoppedBySecond(Case model) {
        return new Case(
                model.name(),
                model.network(),
                model.truths().subList(1, model.truths().size()));
    }

    /** The sojourn in a line of M/M/1 stations is Erlang. */
    private static Case line(int stations, double load) {
        GammaDistribution sojourn = GammaDistribution.of(stations, load / (1 - load));
        return new Case(
                (stations == 1 ? "M/M/1" : stations + " M/M/1 in line") + " at " + load,
                Models.line(stations, 1, load),
                List.of(
                        new Truth(Metric.MEAN_SOJOURN, null, sojourn.getMean()),
                        new Truth(Metric.SOJOURN_QUANTILE, 0.95, sojourn.inverseCumulativeProbability(0.95)),
                        new Truth(Metric.SOJOURN_CDF, sojourn.inverseCumulativeProbability(0.8), 0.8)));
    }

    /** Pollaczek and Khinchine's formula. */
    private static Case general(String name, Law service) {
        double load = service.mean();
        return new Case(
                name + ", at " + load,
                queue(Station.of("s", 1), service),
                List.of(
                        new Truth(Metric.MEAN_WAIT, null, service.secondMoment() / (2 * (1 - load))),
                        new Truth(Metric.NUMBER_TAIL, 0.0, load)));
    }

    /** Erlang's delay formula; those who wait do so for an exponential time. */
    private static Case pool(int servers, double load) {
        double loss = 1;
        for (int n = 1; n <= servers; n++) {
            loss = load * servers * loss / (n + load * servers * loss);
        }
        double delay = loss / (1 - load * (1 - loss));
        double wait = load / (1 - load);
        return new Case(
                "M/M/" + servers + " at " + load,
                Models.line(1, servers, load),
                List.of(
                        new Truth(Metric.MEAN_WAIT, null, delay * wait),
                        new Truth(Metric.WAIT_QUANTILE, 0.99, wait * Math.log(delay / 0.01)),
                        new Truth(Metric.WAIT_PROBABILITY, null, delay)));
    }

    /** The truncated geometric law. */
    private static Case smallRoom(int capacity, double load) {
        return new Case(
                "M/M/1/" + capacity + " at " + load,
                queue(Station.of("s", 1).withCapacity(capacity, false), new Law.Exponential(load)),
                List.of(new Truth(
                        Metric.LOSS_PROBABILITY,
                        null,
                        (1 - load) * Math.pow(load, capacity) / (1 - Math.pow(load, capacity + 1)))));
    }

    /** The mean is from Kolmogorov's forward equations, stepped through many periods as in {@code RhythmTest}. */
    private static Case cycle() {
        Arrivals.Profile profile = new Arrivals.Profile(100, List.of(1.0, 1.5, 1.0, 0.5));
        return new Case(
                "M/M/3 at 0.75, with a `profile` that overloads it at its peak",
                Network.builder()
                        .station(Station.of("s", 3), new Law.Exponential(1), null)
                        .customers()
                        .arrivals("s", new Arrivals(new Law.Exponential(1 / 2.25), Arrivals.Batch.SINGLE, profile))
                        .build(),
                List.of(new Truth(Metric.MEAN_NUMBER, null, 7.117)));
    }

    private static Network queue(Station station, Law service) {
        return Network.builder()
                .station(station, service, null)
                .customers()
                .arrivals("s", Arrivals.of(1, 1))
                .build();
    }
}
