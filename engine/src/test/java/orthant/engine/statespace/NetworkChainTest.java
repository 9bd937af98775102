package orthant.engine.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import orthant.engine.Methods;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Station.Discipline;

class NetworkChainTest {
    private static final Method EXACT = Methods.named("exact");
    private static final Law UNIT = Law.of(1, 1);

    private static final Law LOOPING =
            new Law.PhaseType(List.of(0.3, 0.7), List.of(0.5, 2.0), List.of(List.of(0.2, 0.5), List.of(0.4, 0.0)));

    private static WorkBudget budget() {
        return new WorkBudget(NetworkChain.USUAL_STATES, WorkBudget.DEFAULT_WORK);
    }

    private static ChainMeans chain(Network network, List<Double> levels) {
        return new ChainMeans(NetworkChain.solve(network, new ChainConditions(network).provenCut(), budget()), levels);
    }

    private static Network single(Station station, Law service, Patience patience, double rate) {
        return Network.builder()
                .station(station, service, patience)
                .customers()
                .arrivals("s", Arrivals.of(rate, 1))
                .build();
    }

    private static Network ring(int stations, int population, double first) {
        NetworkBuilder builder = Network.builder();
        List<String> names = IntStream.range(0, stations).mapToObj(j -> "s" + j).toList();
        names.forEach(name -> builder.station(name, 1, name.equals("s0") ? Law.of(first, 1) : UNIT));
        return builder.customers().population(population, "s0").route(names).build();
    }

    /** Erlang A with a proven cut, Erlang B, sharing, an overloaded M/M/1/K, and Gordon and Newell's rings. */
    private static List<Network> withClosedForms() {
        return List.of(
                single(Station.of("s", 5), UNIT, new Patience(Law.of(2, 1), false), 6),
                single(Station.of("s", 4).withCapacity(4, false), Law.of(1, 0.25), null, 3),
                single(
                        Station.of("s", 2).withDiscipline(Discipline.SHARING).withCapacity(7, false),
                        Law.of(1, 3),
                        null,
                        1.5),
                single(Station.of("s", 1).withCapacity(3_000, false), UNIT, null, 2),
                single(Station.of("s", 3).withCapacity(3, false), LOOPING, null, 1),
                ring(3, 12, 1e-7),
                ring(5, 16, 0.2));
    }

    @Test
    void agreesWithClosedFormsToNineDigits() {
        Outputs outputs = new Outputs(List.of(), List.of(), List.of(3.0));
        for (Network network : withClosedForms()) {
            Outcome formulas = EXACT.solve(network, outputs);
            assertThat(formulas.notes()).noneMatch(note -> note.contains("Markov chain"));
            int compared = 0;
            for (Estimate row : chain(network, outputs.levels()).rows()) {
                Optional<Figure> known = formulas.find(row.metric(), row.scope(), row.point());
                if (known.isPresent()) {
                    compared++;
                    double truth = known.get().value();
                    assertThat(row.value()).as(row.toString()).isCloseTo(truth, within(1e-9 * truth + 1e-14));
                }
            }
            assertThat(compared).isGreaterThan(10);
        }
    }

    @Test
    void curvesHoldTheClosedFormsOfErlangA() {
        Network network = withClosedForms().get(0);
        Outputs outputs = new Outputs(List.of(0.0, 0.3, 2.0), List.of(0.9), List.of());
        Outcome formulas = EXACT.solve(network, outputs);
        List<Metric> compared = new ArrayList<>();
        for (Curve curve : ChainCurves.of(chain(network, List.of()), 1e-7, outputs, budget())
                .curves()) {
            assertThat(curve.widest(1e-7, outputs)).isLessThan(1e-7);
            for (Estimate row : curve.rows(outputs)) {
                formulas.find(row.metric(), row.scope(), row.point()).ifPresent(known -> {
                    compared.add(row.metric());
                    assertThat(known.value())
                            .as(row.toString())
                            .isBetween(row.figure().lower() - 1e-9, row.figure().upper() + 1e-9);
                });
            }
        }
        assertThat(compared).contains(Metric.WAIT_CDF, Metric.WAIT_QUANTILE, Metric.SERVICE_LEVEL, Metric.SOJOURN_CDF);
    }

    /** Nothing downstream affects the first station, an M/M/1/K that loses (1 - r) r^K / (1 - r^(K + 1)). */
    @Test
    void iterationKeepsTheDigitsOfARareLoss() {
        NetworkBuilder builder = Network.builder();
        List<String> names = List.of("a", "b", "c", "d");
        names.forEach(name ->
                builder.station(Station.of(name, 1).withCapacity(name.equals("a") ? 15 : 8, false), UNIT, null));
        Network line = builder.customers()
                .arrivals("a", Arrivals.of(0.1, 1))
                .route(names)
                .build();
        ChainMeans means = chain(line, List.of());
        assertThat(means.chain().law.error()).as("iterated").isPositive();
        assertThat(Outcome.solved(means.rows(), List.of()).value(Metric.LOSS_PROBABILITY, Scope.ofStation("a")))
                .isCloseTo(0.9e-15, withinPercentage(1e-7));
    }

    @Test
    void theCountIsTheNumberOfStates() {
        Network room =
                single(Station.of("s", 3).withCapacity(9, false).withBreakdowns(UNIT, UNIT), Law.of(1, 0.5), null, 1);
        for (Network network : List.of(room, ring(4, 9, 1))) {
            assertThat(new StateCount(network, j -> 0, 1e6).states())
                    .isCloseTo(chain(network, List.of()).chain().states(), within(1e-6));
        }
    }

    @Test
    void aChainThatIsInfiniteOrTooLargeIsRefusedByScreening() {
        Law erlang = Law.of(1, 0.125);
        assertThat(EXACT.screen(single(Station.of("s", 3), erlang, null, 1))
                        .orElseThrow()
                        .message())
                .contains("infinite", "'s'", "markov");
        assertThat(EXACT.screen(single(Station.of("s", 50).withCapacity(60, false), erlang, null, 1))
                        .orElseThrow()
                        .message())
                .contains("1,250,000 states", "'s'");
    }

    @Test
    void aLoopOfFullStationsDeadlocks() {
        Network loop = Network.builder()
                .station(Station.of("a", 1).withCapacity(2, true), UNIT, null)
                .station(Station.of("b", 1).withCapacity(2, true), UNIT, null)
                .customers()
                .arrivals("a", Arrivals.of(0.01, 1))
                .routing("a", "b", 1)
                .routing("b", "a", 0.01)
                .build();
        Outcome outcome = EXACT.solve(loop, Outputs.NONE);
        assertThat(outcome.status()).isEqualTo(Status.UNSTABLE);
        assertThat(outcome.message()).contains("deadlock", "'a'", "'b'");
    }

    @Test
    void aClassThatIsNeverServedGetsNoFigures() {
        NetworkBuilder builder =
                Network.builder().station(Station.of("s", 1).withDiscipline(Discipline.PRIORITY), UNIT, null);
        builder.customers("first").priority(1).population(2, "s").route(List.of("s"));
        builder.customers("last").priority(2).population(1, "s").route(List.of("s"));
        Outcome outcome = EXACT.solve(builder.build(), Outputs.NONE);
        assertThat(outcome.status()).isEqualTo(Status.UNSTABLE);
        assertThat(outcome.message()).contains("for ever", "'s'");
    }
}
