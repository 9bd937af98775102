package orthant.engine.timevarying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static orthant.engine.timevarying.Days.DESK;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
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

class ApproximationTest {
    private static final Outputs CURVES = new Outputs(List.of(0.5), List.of(0.9), List.of());

    @Test
    void prioritiesWithUnequalServicesGetAWarning() {
        assertThat(Days.solved(triage(), Outputs.NONE, Map.of()).notes())
                .anyMatch(note -> note.contains("'desk' the priorities differ"));
    }

    private static Network triage() {
        NetworkBuilder triage = Network.builder()
                .station(Days.rostered("desk", 6, 4).withDiscipline(Station.Discipline.PRIORITY), null, null);
        triage.customers("urgent").priority(1).service("desk", Law.of(0.4, 0.5)).arrivals("desk", Days.arrivals(5, 3));
        triage.customers("routine").priority(2).service("desk", Law.of(0.3, 1)).arrivals("desk", Days.arrivals(14, 4));
        return triage.build();
    }

    /** Pollaczek and Khinchine: the mean wait is 0.7 (1 + SCV) / 0.6 services. */
    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.7, 3})
    void oneServerIsExact(double scv) {
        Network network = Days.pool(Station.of("desk", 1), Law.of(1, scv), null, Arrivals.of(0.7, 1));
        assertThat(Days.solved(network, Outputs.NONE, Map.of()).value(Metric.MEAN_WAIT, DESK))
                .isCloseTo(0.7 * (1 + scv) / 0.6, withinPercentage(1e-6));
    }

    /** Cobham: with residual work 0.3 x 1.5 / 2 + 0.4 x 4 / 2, the waits are that over 0.7, and over 0.7 x 0.3. */
    @Test
    void prioritiesAtOneServerFollowCobham() {
        NetworkBuilder builder = Network.builder()
                .station(Station.of("desk", 1).withDiscipline(Station.Discipline.PRIORITY), null, null);
        builder.customers("urgent").priority(1).service("desk", Law.of(1, 0.5)).arrivals("desk", Arrivals.of(0.3, 1));
        builder.customers("routine").priority(2).service("desk", Law.of(1, 3)).arrivals("desk", Arrivals.of(0.4, 1));
        Outcome outcome = Days.solved(builder.build(), Outputs.NONE, Map.of());
        assertThat(outcome.value(Metric.MEAN_WAIT, new Scope("desk", "urgent", null)))
                .isCloseTo(1.025 / 0.7, withinPercentage(1e-4));
        assertThat(outcome.value(Metric.MEAN_WAIT, new Scope("desk", "routine", null)))
                .isCloseTo(1.025 / 0.21, withinPercentage(1e-4));
    }

    /** Each of the simulator's rows must be there, and near it: a share within 0.06, a queue below 1 within 30%, the rest 15%. */
    @ParameterizedTest(name = "{0}")
    @MethodSource
    void everyRowIsNearSimulation(String name, Network network, Map<String, ?> options) {
        Outcome outcome = Days.solved(network, CURVES, options);
        SoftAssertions softly = new SoftAssertions();
        for (Estimate row : Days.simulated(network, CURVES, options, 1_000_000).estimates()) {
            Figure figure = outcome.find(row.metric(), row.scope(), row.point())
                    .orElseThrow(() -> new AssertionError("missing: " + row));
            boolean share = row.metric().isReadAtTimes() || row.metric().name().endsWith("probability");
            boolean shortQueue = row.metric().equals(Metric.MEAN_QUEUE) && row.value() < 1;
            double slack = share ? 0.06 : (shortQueue ? 0.3 : 0.15) * row.value() + 0.03;
            softly.assertThat(figure.kind()).isEqualTo(Kind.APPROXIMATION);
            softly.assertThat(figure.value())
                    .as(row.metric().name() + " " + row.scope())
                    .isBetween(row.figure().lower() - slack, row.figure().upper() + slack);
        }
        softly.assertAll();
    }

    static Stream<Arguments> everyRowIsNearSimulation() {
        Patience patience = new Patience(new Law.Exponential(1), false);
        Network rework = Network.builder()
                .station(Days.rostered("desk", 4, 2, 3).withInitial(6), Law.of(0.3, 0.5), null)
                .station(Station.of("lab", 3).withCapacity(8, false), new Law.Lognormal(0.4, 0.5), patience)
                .customers()
                .arrivals("desk", Days.arrivals(9, 5, 2))
                .routing("desk", "lab", 0.6)
                .routing("lab", "desk", 0.4)
                .build();
        Network closing = Days.pool(Days.rostered("desk", 12, 12, 0), Law.of(0.3, 0.5), null, Days.arrivals(20, 25, 2));
        return Stream.of(
                Arguments.of("rework", rework, Map.of()),
                Arguments.of("rework to a horizon", rework, Map.of("horizon", 7)),
                Arguments.of("priorities", triage(), Map.of()),
                Arguments.of("a closure", closing, Map.of()),
                Arguments.of(
                        "overtime",
                        closing.withStation("desk", desk -> Days.finishing("desk", 12, 9, 0)),
                        Map.of("horizon", 14, "start", 3)));
    }

    /** The desk lets about 2.6 an hour through, which the loads cannot tell; the lab manages 2. */
    @Test
    void aQueueThatGrowsBehindALossIsUnstable() {
        Network network = Network.builder()
                .station(Station.of("desk", 3).withCapacity(5, false), Law.of(1, 1), null)
                .station("lab", 1, Law.of(0.5, 1))
                .customers()
                .arrivals("desk", Days.arrivals(5, 3))
                .routing("desk", "lab", 1)
                .build();
        Outcome outcome = Days.attempt(network, Outputs.NONE, Map.of());
        assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.UNSTABLE);
        assertThat(outcome.message()).contains("'lab' never catches up");
    }

    @Test
    void otherLawsOfGapsAndPatienceAreRefusedByName() {
        Station desk = Days.rostered("desk", 4, 2);
        Network regular = Days.pool(desk, Law.of(1, 1), null, Arrivals.of(1, 0.5));
        Network punctual = Days.pool(desk, Law.of(1, 1), new Patience(Law.of(1, 0), false), Arrivals.of(1, 1));
        assertThat(Days.attempt(regular, Outputs.NONE, Map.of()).message()).contains("Poisson arrivals", "'desk'");
        assertThat(Days.attempt(punctual, Outputs.NONE, Map.of()).message()).contains("exponential patience", "'desk'");
    }
}
