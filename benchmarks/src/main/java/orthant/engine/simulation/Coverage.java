package orthant.engine.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/**
 * Prints how often the 95% intervals hold a known value. Each model's first estimate is the one that stops the run. The
 * arguments are the seeds and the precision.
 */
public final class Coverage {
    private record Truth(Metric metric, @Nullable Double point, double value) {
        /** A row that was left out counts as a miss. */
        boolean isHeldBy(Outcome outcome) {
            return outcome.find(metric, Scope.NETWORK, point)
                    .filter(figure -> Intervals.lower(figure) <= value && value <= Intervals.upper(figure))
                    .isPresent();
        }

        String label() {
            return "`" + metric.name() + "`" + (metric.name().endsWith("_quantile") ? " " + point : "");
        }
    }

    private record Case(String name, Network network, List<Truth> truths) {}

    private Coverage() {}

    public static void main(String[] args) {
        int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 200;
        double precision = args.length > 1 ? Double.parseDouble(args[1]) : 0.1;
        System.out.println("| Model | Estimates | With controls, % | Without, % |\n|---|---|---|---|");
        for (Case model : cases()) {
            System.out.printf(
                    "| %s | %s | %s | %s |%n",
                    model.name(),
                    model.truths().stream().map(Truth::label).collect(Collectors.joining(", ")),
                    measure(model, true, seeds, precision),
                    measure(model, false, seeds, precision));
        }
    }

    private static String measure(Case model, boolean controls, int seeds, double precision) {
        List<Target> targets = model.truths().stream()
                .map(truth -> new Target(truth.metric(), Scope.NETWORK, truth.point()))
                .toList();
        Outputs outputs = Outputs.NONE;
        for (Target target : targets) {
            outputs = target.within(outputs);
        }
        int[] held = new int[targets.size()];
        for (int seed = 1; seed <= seeds; seed++) {
            Settings settings = new Settings(
                    precision, targets.get(0), seed, controls, Long.MAX_VALUE, Double.POSITIVE_INFINITY, null);
            Outcome outcome = new Run(model.network(), outputs, settings).finish();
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
                cycle());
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
