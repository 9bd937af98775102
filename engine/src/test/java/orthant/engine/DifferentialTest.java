package orthant.engine;

import static org.assertj.core.api.SoftAssertions.assertSoftly;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Network;

/**
 * Compares {@code simulation} with each method that states a range, on random models. The two sides solve each model in
 * different units of time, so a result that depends on the unit shows as a disagreement.
 */
@Tag("slow")
class DifferentialTest {
    private static final int MODELS = 200;
    private static final List<Double> UNITS = List.of(1.0, 1.0 / 60, 3600.0, 1.0 / 7, 0.001);
    /** Bounds hold at any budget. */
    private static final Map<String, ?> QUICK_BOUNDS = Map.of("gap", 0.003, "max_work", 5e7, "max_states", 100_000);
    /** The chance that sound methods fail one count. */
    private static final double FALSE_ALARM = 0.001;
    /** An interval stretched so many times reaches about 8 standard errors, which no row may miss a proof by. */
    private static final double GROSS = 4;

    /** One row of two methods, both in the first unit. */
    private record Pair(String what, Figure simulated, Figure other) {
        boolean overlaps(double stretch) {
            double value = simulated.value();
            double rounding = 1e-7 * Math.abs(value) + 1e-12;
            return other.lower() <= value + stretch * (simulated.upper() - value) + rounding
                    && other.upper() >= value - stretch * (value - simulated.lower()) - rounding;
        }
    }

    /** One method's comparisons. The rows of a model are dependent, so one of each model, drawn at random, is counted. */
    private static final class Tally {
        final String method;
        final double missChance;
        final List<Pair> counted = new ArrayList<>();
        final List<Pair> gross = new ArrayList<>();

        Tally(String method, double missChance) {
            this.method = method;
            this.missChance = missChance;
        }

        void add(List<Pair> pairs, SplittableRandom random) {
            pairs.stream()
                    .filter(pair -> pair.other.kind() != Kind.CALIBRATED && !pair.overlaps(GROSS))
                    .forEach(gross::add);
            List<Pair> ofItsOwn = pairs.stream()
                    .filter(pair -> !method.equals("auto") || pair.other.kind() == Kind.CALIBRATED)
                    .toList();
            if (!ofItsOwn.isEmpty()) {
                counted.add(ofItsOwn.get(random.nextInt(ofItsOwn.size())));
            }
        }

        void check(SoftAssertions softly) {
            softly.assertThat(counted.size()).as("models of " + method).isGreaterThanOrEqualTo(MODELS / 10);
            softly.assertThat(gross).as("gross misses of " + method).isEmpty();
            int most = BinomialDistribution.of(counted.size(), missChance).inverseSurvivalProbability(FALSE_ALARM);
            softly.assertThat(counted.stream().filter(pair -> !pair.overlaps(1)))
                    .as("misses of %s in %d models", method, counted.size())
                    .hasSizeLessThanOrEqualTo(most);
        }
    }

    @Test
    void simulationAgreesWithEveryStatedRange() {
        // A calibrated range may miss as well as the simulator's interval.
        List<Tally> tallies = List.of(new Tally("exact", 0.05), new Tally("bounds", 0.05), new Tally("auto", 0.1));
        SplittableRandom random = new SplittableRandom(1);
        assertSoftly(softly -> {
            for (int seed = 0; seed < MODELS; seed++) {
                int place = random.nextInt(UNITS.size());
                double own = UNITS.get(place);
                double others = UNITS.get((place + 1) % UNITS.size());
                Outcome simulated = solve("simulation", Map.of("precision", 0.04, "seed", seed), seed, own);
                softly.assertThat(simulated.status())
                        .as("model %d: %s", seed, simulated.message())
                        .isEqualTo(Status.SOLVED);
                for (Tally tally : tallies) {
                    Outcome outcome =
                            solve(tally.method, tally.method.equals("bounds") ? QUICK_BOUNDS : Map.of(), seed, others);
                    softly.assertThat(outcome.status())
                            .as("model %d by %s: %s", seed, tally.method, outcome.message())
                            .isIn(Status.SOLVED, Status.EXHAUSTED, Status.REFUSED);
                    tally.add(pairs("model " + seed, simulated, outcome), random);
                }
            }
            tallies.forEach(tally -> tally.check(softly));
        });
    }

    /** Solves a model in one unit, and gives the outcome in the first. */
    private static Outcome solve(String method, Map<String, ?> options, int seed, double unit) {
        Network network = RandomModels.network(seed, unit);
        Outputs outputs = RandomModels.outputs(unit);
        Outcome outcome = Methods.named(method, Options.of(options)).solve(network, outputs);
        List<Estimate> estimates = outcome.estimates().stream()
                .filter(estimate -> estimate.figure().kind() != Kind.APPROXIMATION)
                .map(estimate -> converted(estimate, outputs, unit))
                .toList();
        return new Outcome(outcome.status(), outcome.message(), outcome.notes(), estimates);
    }

    private static Estimate converted(Estimate estimate, Outputs outputs, double unit) {
        double factor = switch (estimate.metric().name()) {
            case "mean_wait", "mean_sojourn", "wait_quantile", "sojourn_quantile" -> 1 / unit;
            case "throughput" -> unit;
            default -> 1;
        };
        Double point = estimate.point();
        if (estimate.metric().isReadAtTimes()) {
            point = RandomModels.outputs(1).times().get(outputs.times().indexOf(point));
        }
        Figure figure = estimate.figure();
        return new Estimate(
                estimate.metric(),
                estimate.scope(),
                point,
                new Figure(factor * figure.value(), factor * figure.lower(), factor * figure.upper(), figure.kind()));
    }

    private static List<Pair> pairs(String model, Outcome simulated, Outcome other) {
        return other.estimates().stream()
                .flatMap(row -> simulated
                        .find(row.metric(), row.scope(), row.point())
                        .map(figure -> new Pair(
                                model + ", " + row.metric().name() + " at " + row.point() + " of " + row.scope(),
                                figure,
                                row.figure()))
                        .stream())
                .toList();
    }
}
