package orthant.engine.truncation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import orthant.engine.Methods;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;
import orthant.engine.model.Station.Discipline;

class MarkovTest {
    private static final Outputs OUTPUTS = new Outputs(List.of(1.0, 5.0), List.of(0.9), List.of(3.0));

    private static Method markov(Map<String, ?> options) {
        return Methods.named("markov", Options.of(options));
    }

    /** M/G/1 with priorities and breakdowns, a line that ends in M/G/1 or a delay, GI/M/c, or a Jackson loop. */
    private static Network withClosedForm(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double load = random.nextDouble(0.2, 0.8);
        double scv = List.of(0.25, 0.5, 2.0, 6.0).get(random.nextInt(4));
        NetworkBuilder builder = Network.builder();
        ClassBuilder customers = builder.customers("c").priority(1);
        switch (seed % 4) {
            case 0 -> {
                builder.station(
                        Station.of("a", 1)
                                .withDiscipline(Discipline.PRIORITY)
                                .withBreakdowns(Law.of(9, 1), Law.of(1, 1)),
                        Law.of(load, scv),
                        null);
                customers.arrivals("a", Arrivals.of(0.4, 1));
                builder.customers("d").priority(2).arrivals("a", Arrivals.of(0.4, 1));
            }
            case 1 -> {
                builder.station("a", 2, Law.of(1, 1))
                        .station("b", seed % 8 == 1 ? 1 : Station.UNLIMITED, Law.of(load, scv));
                customers.arrivals("a", Arrivals.of(1, 1)).routing("a", "b", 1);
            }
            case 2 -> {
                builder.station("a", 3, Law.of(3 * load, 1));
                customers.arrivals("a", Arrivals.of(1, scv));
            }
            default -> {
                builder.station("a", 1, Law.of(0.7 * load, 1)).station("b", 2, Law.of(0.8, 1));
                customers.arrivals("a", Arrivals.of(1, 1)).routing("a", "b", 1).routing("b", "a", 0.3);
            }
        }
        return builder.build();
    }

    @Test
    void rangesHoldTheClosedForms() {
        for (int seed = 0; seed < 8; seed++) {
            Network network = withClosedForm(seed);
            Outcome formulas = Methods.named("exact").solve(network, OUTPUTS);
            Outcome cut = markov(Map.of("tolerance", 0.02)).solve(network, OUTPUTS);
            assertThat(formulas.status()).isEqualTo(Status.SOLVED);
            assertThat(cut.status()).as("seed %d: %s", seed, cut.message()).isEqualTo(Status.SOLVED);
            for (Estimate row : cut.estimates()) {
                assertThat(row.figure().kind()).isEqualTo(Kind.APPROXIMATION);
                String label = "seed " + seed + ": " + row;
                formulas.find(row.metric(), row.scope(), row.point())
                        .ifPresent(known -> assertThat(known.value())
                                .as(label)
                                .isBetween(
                                        row.figure().lower() - 1e-12,
                                        row.figure().upper() + 1e-12));
            }
        }
    }

    @Test
    void aSmallChainGoesOnToNineDigits() {
        Network network = withClosedForm(2);
        double truth = Methods.named("exact").solve(network, Outputs.NONE).value(Metric.MEAN_NUMBER, Scope.NETWORK);
        assertThat(markov(Map.of()).solve(network, Outputs.NONE).value(Metric.MEAN_NUMBER, Scope.NETWORK) / truth)
                .isBetween(1 - 1e-9, 1 + 1e-9);
    }

    /** Two unit servers with no room between them pass at most 2/3 in a unit of time, by their chain of three states. */
    @Test
    void aLineThatBlockingMakesUnstableGetsNoNumbers() {
        Network line = Network.builder()
                .station("a", 1, Law.of(1, 1))
                .station(Station.of("b", 1).withCapacity(1, true), Law.of(1, 1), null)
                .customers()
                .arrivals("a", Arrivals.of(0.67, 1))
                .routing("a", "b", 1)
                .build();
        Outcome outcome = markov(Map.of("max_states", 50_000)).solve(line, Outputs.NONE);
        assertThat(outcome.status()).isEqualTo(Status.EXHAUSTED);
        assertThat(outcome.estimates()).isEmpty();
        assertThat(outcome.message()).contains("no steady state");
    }

    @Test
    void aLimitOnStatesLeavesWiderRangesThatStillHold() {
        Network network = withClosedForm(3);
        Outcome outcome = markov(Map.of("max_states", 500, "tolerance", 1e-9)).solve(network, Outputs.NONE);
        assertThat(outcome.status()).isEqualTo(Status.EXHAUSTED);
        Figure number = outcome.find(Metric.MEAN_NUMBER, Scope.NETWORK, null).orElseThrow();
        assertThat(Methods.named("exact").solve(network, Outputs.NONE).value(Metric.MEAN_NUMBER, Scope.NETWORK))
                .isBetween(number.lower(), number.upper());
    }
}
