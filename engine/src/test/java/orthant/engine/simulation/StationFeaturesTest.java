package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.simulation.Simulated.agrees;
import static orthant.engine.simulation.Simulated.birthDeath;
import static orthant.engine.simulation.Simulated.exp;
import static orthant.engine.simulation.Simulated.expect;
import static orthant.engine.simulation.Simulated.queue;
import static orthant.engine.simulation.Simulated.solved;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/** Each feature of a station against a closed form or a Markov chain. */
class StationFeaturesTest {
    private static final Scope S = Scope.ofStation("s");

    /** Loads 0.3 and 0.5, so the mean residual work is 0.3 x 1 + 0.25 x 4 = 1.3. */
    private static Outcome twoClasses(Station station) {
        NetworkBuilder builder = Network.builder().station(station, null, null);
        builder.customers("urgent").priority(1).step("s", "s", exp(1), null).arrivals("s", Arrivals.of(0.3, 1));
        builder.customers("routine").priority(2).step("s", "s", exp(2), null).arrivals("s", Arrivals.of(0.25, 1));
        return solved(builder.build(), Outputs.NONE, Map.of());
    }

    static Stream<Arguments> disciplines() {
        return Stream.of(
                Arguments.of(Station.Discipline.FIFO, 1 + 1.3 / 0.2, 2 + 1.3 / 0.2),
                Arguments.of(Station.Discipline.PRIORITY, 1 + 1.3 / 0.7, 2 + 1.3 / (0.7 * 0.2)),
                Arguments.of(Station.Discipline.PREEMPTIVE, 1 / 0.7, 2 / 0.7 + 1.3 / (0.7 * 0.2)),
                Arguments.of(Station.Discipline.SHARING, 1 / 0.2, 2 / 0.2));
    }

    @ParameterizedTest
    @MethodSource("disciplines")
    void disciplinesMatchTheirClosedForms(Station.Discipline discipline, double urgent, double routine) {
        Outcome outcome = twoClasses(Station.of("s", 1).withDiscipline(discipline));
        agrees(outcome, Metric.MEAN_SOJOURN, Scope.ofClass("urgent"), urgent);
        agrees(outcome, Metric.MEAN_SOJOURN, new Scope("s", "routine", null), routine);
        agrees(outcome, Metric.MEAN_WAIT, Scope.ofClass("routine"), routine - 2);
        agrees(outcome, Metric.UTILIZATION, new Scope("s", "urgent", null), 0.3);
    }

    @Test
    void theFirstClassOfAPreemptivePoolSeesNoOther() {
        NetworkBuilder builder = Network.builder()
                .station(Station.of("s", 2).withDiscipline(Station.Discipline.PREEMPTIVE), exp(1), null);
        builder.customers("first").priority(1).arrivals("s", Arrivals.of(1, 1));
        builder.customers("rest").arrivals("s", Arrivals.of(0.5, 1));
        Outcome outcome = solved(builder.build());
        // M/M/2 has sojourn 1 / (1 - load²).
        agrees(outcome, Metric.MEAN_SOJOURN, Scope.ofClass("first"), 1 / (1 - 0.25));
        agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, 1 / (1 - 0.75 * 0.75));
    }

    @Test
    void sharedServersAreInsensitiveToTheLaw() {
        Station shared = Station.of("s", 2).withDiscipline(Station.Discipline.SHARING);
        agrees(solved(queue(shared, new Law.Constant(1), 1.5)), Metric.MEAN_SOJOURN, S, 1 / (1 - 0.75 * 0.75));
    }

    @Test
    void aDelayHoldsAPoissonNumberAndNobodyWaits() {
        Outputs outputs = new Outputs(List.of(3.0), List.of(0.5), List.of(0.0, 2.0, 2.5));
        Outcome outcome =
                solved(queue(Station.of("s", Station.UNLIMITED), new Law.Constant(3), 0.5), outputs, Map.of());
        agrees(outcome, Metric.NUMBER_TAIL, S, 0.0, 1 - Math.exp(-1.5));
        agrees(outcome, Metric.NUMBER_TAIL, Scope.NETWORK, 2.5, 1 - Math.exp(-1.5) * (1 + 1.5 + 1.125));
        agrees(outcome, Metric.WAIT_PROBABILITY, S, 0);
        agrees(outcome, Metric.SOJOURN_CDF, S, 3.0, 1);
        assertThat(outcome.find(Metric.SOJOURN_QUANTILE, S, 0.5).orElseThrow().value())
                .isEqualTo(3);
        assertThat(outcome.find(Metric.UTILIZATION, S, null)).isEmpty();
    }

    @Test
    void waitsAtAPoolFollowErlangC() {
        Outputs outputs = new Outputs(List.of(0.0, 1.0), List.of(0.3, 0.9), List.of(3.0));
        Outcome outcome = solved(queue(Station.of("s", 2), exp(1), 1.5), outputs, Map.of("precision", 0.003));
        double delay = 2 * 0.75 * 0.75 / 1.75;
        agrees(outcome, Metric.WAIT_PROBABILITY, S, delay);
        agrees(outcome, Metric.WAIT_CDF, S, 0.0, 1 - delay);
        agrees(outcome, Metric.WAIT_CDF, Scope.NETWORK, 1.0, 1 - delay * Math.exp(-0.5));
        agrees(outcome, Metric.WAIT_QUANTILE, S, 0.9, 2 * Math.log(delay / 0.1));
        agrees(outcome, Metric.NUMBER_TAIL, S, 3.0, delay * 0.75 * 0.75);
        assertThat(outcome.find(Metric.WAIT_QUANTILE, S, 0.3).orElseThrow().value())
                .isZero();
    }

    @Test
    void aFloodedRoomFillsBeforeItIsMeasured() {
        Outcome outcome = solved(queue(Station.of("s", 1).withCapacity(30_000, false), exp(1), 2));
        agrees(outcome, Metric.MEAN_NUMBER, S, 29_999);
        agrees(outcome, Metric.LOSS_PROBABILITY, S, 0.5);
    }

    @Test
    void aFullStationInsideTheNetworkEndsTheTrip() {
        Outcome outcome = solved(Network.builder()
                .station("s", 1, exp(0.5))
                .station(Station.of("t", 1).withCapacity(1, false), exp(1), null)
                .customers()
                .arrivals("s", Arrivals.of(1, 1))
                .routing("s", "t", 1)
                .build());
        // The first station's output is Poisson, so Erlang's loss formula gives a half.
        agrees(outcome, Metric.LOSS_PROBABILITY, Scope.NETWORK, 0.5);
        agrees(outcome, Metric.THROUGHPUT, Scope.NETWORK, 0.5);
        agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, 1 + 0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"FIFO", "SHARING"})
    void aBlockedCustomerHoldsItsServer(String discipline) {
        Outcome outcome = solved(Network.builder()
                .station(Station.of("s", 1).withDiscipline(Station.Discipline.valueOf(discipline)), exp(1), null)
                .station(Station.of("t", 1).withCapacity(1, true), exp(1), null)
                .customers()
                .population(5, "s")
                .route(List.of("s", "t"))
                .build());
        // The first server never starves, so the chain has three equally likely states: t idle, both work, s blocked.
        agrees(outcome, Metric.THROUGHPUT, Scope.NETWORK, 2.0 / 3);
        agrees(outcome, Metric.UTILIZATION, S, 1);
        agrees(outcome, Metric.MEAN_QUEUE, S, 5 - 2.0 / 3 - 2.0 / 3);
    }

    @Test
    void repairsCountAsWaitingAndAsTimeInUse() {
        Outcome outcome = solved(queue(Station.of("s", 1).withBreakdowns(exp(10), new Law.Constant(5)), exp(1), 0.5));
        // Pollaczek and Khinchine for service with its repairs: mean 1.5, second moment 2 x 1.5² + 25 / 10.
        double wait = 0.5 * (4.5 + 2.5) / (2 * 0.25);
        agrees(outcome, Metric.MEAN_SOJOURN, S, wait + 1.5);
        agrees(outcome, Metric.MEAN_WAIT, S, wait + 0.5);
        agrees(outcome, Metric.UTILIZATION, S, 0.75);
    }

    @Test
    void aRepairGoesOnWhenItsCustomerGivesUp() {
        Station frail = Station.of("s", 1).withCapacity(1, false).withBreakdowns(exp(1), exp(1));
        Outcome outcome = solved(queue(frail, exp(1), new Patience(exp(1), true), Arrivals.of(1, 1)));
        // With all rates 1 the balance equations give these weights, beside 1 for a working server.
        double downWith = 2.0 / 3;
        double downAlone = downWith / 2;
        double idle = 2 + downAlone;
        double total = idle + 1 + downWith + downAlone;
        agrees(outcome, Metric.THROUGHPUT, S, 1 / total);
        agrees(outcome, Metric.UTILIZATION, S, 1 - idle / total);
        agrees(outcome, Metric.MEAN_NUMBER, S, (1 + downWith) / total);
    }

    @ParameterizedTest
    @CsvSource({"FIFO, true", "FIFO, false", "SHARING, true", "SHARING, false"})
    void patienceMatchesTheBirthAndDeathChain(Station.Discipline discipline, boolean inService) {
        IntToDoubleFunction leaving = n -> 0.5 * (inService ? n : Math.max(0, n - 2));
        double[] law = birthDeath(80, n -> 2.5, n -> Math.min(n, 2) + leaving.applyAsDouble(n));
        Station station = Station.of("s", 2).withDiscipline(discipline);
        Outcome outcome = solved(queue(station, exp(1), new Patience(exp(2), inService), Arrivals.of(2.5, 1)));
        agrees(outcome, Metric.MEAN_NUMBER, S, expect(law, n -> n));
        agrees(outcome, Metric.MEAN_WAIT, S, expect(law, n -> Math.max(0, n - 2)) / 2.5);
        agrees(outcome, Metric.ABANDON_PROBABILITY, S, expect(law, leaving) / 2.5);
    }

    @Test
    void constantPatienceMatchesBarrer() {
        Outcome outcome = solved(
                queue(Station.of("s", 1), exp(1), new Patience(new Law.Constant(2), false), Arrivals.of(0.8, 1)));
        double tail = 0.8 * Math.exp(-2 * 0.2);
        agrees(outcome, Metric.ABANDON_PROBABILITY, S, 0.2 * tail / (1 - 0.8 * tail));
    }

    @ParameterizedTest
    @ValueSource(strings = {"FIFO", "SHARING"})
    void workStopsWithTheShiftAndResumes(String discipline) {
        // One arrival a day at 24:00 needs 10 hours, and a server is there from 06:00 to 12:00 and from 18:00 to 24:00.
        Station station = Station.of("s", 1)
                .withDiscipline(Station.Discipline.valueOf(discipline))
                .withShifts(new Station.Shifts(24, List.of(0, 1, 0, 1)));
        Outcome outcome =
                solved(queue(station, new Law.Constant(10), null, Arrivals.of(1 / 24.0, 0)), Outputs.NONE, Map.of());
        assertThat(outcome.value(Metric.MEAN_SOJOURN, S)).isCloseTo(22, within(1e-6));
        assertThat(outcome.value(Metric.UTILIZATION, S)).isCloseTo(10 / 12.0, within(1e-6));
        assertThat(outcome.value(Metric.UTILIZATION, S.withDetail("period=4"))).isCloseTo(4 / 6.0, within(1e-6));
        assertThat(outcome.value(Metric.MEAN_QUEUE, S.withDetail("period=3"))).isCloseTo(1, within(1e-6));
        assertThat(outcome.value(Metric.MEAN_WAIT, S.withDetail("period=1"))).isCloseTo(12, within(1e-6));
    }
}
