package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.simulation.Simulated.agrees;
import static orthant.engine.simulation.Simulated.exp;
import static orthant.engine.simulation.Simulated.queue;
import static orthant.engine.simulation.Simulated.run;
import static orthant.engine.simulation.Simulated.times;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Batching;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Setups;
import orthant.engine.model.Station;
import orthant.engine.model.StepRules;

/** The rules of kept servers, forks, batches, setups and retries, against closed forms and cases worked by hand. */
class ServersAndStepsTest {
    private static final Scope S = Scope.ofStation("s");
    private static final Arrivals EVERY_100 = Arrivals.of(0.01, 0);

    private static Outcome solved(Network network) {
        return Simulated.solved(network, Outputs.NONE, Map.of("precision", 0.02));
    }

    private static Law fixed(double time) {
        return new Law.Constant(time);
    }

    private static void is(Outcome outcome, Metric metric, Scope scope, double truth) {
        assertThat(outcome.value(metric, scope))
                .as(metric.name() + " " + scope)
                .isCloseTo(truth, within(1e-3 * truth + 1e-9));
    }

    private static Scope state(String station, String state) {
        return Scope.ofStation(station).withDetail("state=" + state);
    }

    @Test
    void theWaitAcrossAForkIsThatOfTheCriticalPath() {
        // Two tasks of 3 at one server end at 6, after a wait of 3. The task of 5 ends sooner.
        Outcome outcome = solved(Network.builder()
                .station("s", 1, fixed(3))
                .station("other", 1, fixed(5))
                .customers()
                .arrivals("split", EVERY_100)
                .step("split")
                .fork(new TreeMap<>(Map.of("s", 2.0, "other", 1.0)), StepRules.Fork.ALL, false)
                .customers()
                .build());
        is(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, 6);
        is(outcome, Metric.MEAN_WAIT, Scope.NETWORK, 3);
        is(outcome, Metric.MEAN_NUMBER, Scope.NETWORK, 0.06);
        is(outcome, Metric.MEAN_SOJOURN, Scope.ofStation("split"), 6);
    }

    @Test
    void aQuorumGoesOnAndTheOtherTasksRunOn() {
        Outcome outcome = solved(Network.builder()
                .station("s", Station.UNLIMITED, exp(2))
                .customers()
                .arrivals("split", Arrivals.of(1, 1))
                .step("split")
                .fork(Map.of("s", 8.0), 3, false)
                .customers()
                .build());
        // The third of eight exponential times, and Little's law for all eight.
        agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, 2 * (1 / 8.0 + 1 / 7.0 + 1 / 6.0));
        agrees(outcome, Metric.MEAN_NUMBER, S, 16);
    }

    @Test
    void aCallThatTimesOutIsTriedAgainSoManyTimesWhileItsWorkRunsOn() {
        Network network = Network.builder()
                .station("s", Station.UNLIMITED, exp(1))
                .customers()
                .arrivals("call", Arrivals.of(1, 1))
                .step("call")
                .fork(Map.of("s", 1.0), StepRules.Fork.ALL, false)
                .patience(new Patience(fixed(1), true))
                .ifGivesUp(Map.of("call", 1.0))
                .maxTries(3)
                .customers()
                .build();
        Outcome outcome = Simulated.solved(network, times(9.0), Map.of());
        double late = Math.exp(-1);
        double tries = 1 + late + late * late;
        agrees(outcome, Metric.ABANDON_PROBABILITY, Scope.NETWORK, Math.pow(late, 3));
        agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, tries * (1 - late));
        agrees(outcome, Metric.MEAN_NUMBER, S, tries);
        agrees(outcome, Metric.SERVICE_LEVEL, Scope.NETWORK, 9.0, 1 - late);
    }

    /**
     * Worked by hand. A server's first stop follows its job number T, uniform on 1 to 100. Of the first 50 units it is down
     * for min(10, 50 - T), which is 4.45 on average. Servers that all started new would never be down.
     */
    @Test
    void aPoolDoesNotStartInStepWithItsMaintenance() {
        Station tools = Station.of("s", 50)
                .withCapacity(100, false)
                .withBreakdowns(new Station.Breakdowns(fixed(100), fixed(10), false, true));
        Outcome outcome =
                Simulated.solved(queue(tools, fixed(1), 500), Outputs.NONE, Map.of("horizon", 50, "precision", 0.02));
        agrees(outcome, Metric.TIME_SHARE, state("s", "down"), 4.45 / 50);
    }

    @Test
    void timeSharesShowWhatUtilizationHides() {
        Station press = Station.of("s", 1)
                .withSetups(Setups.NONE.withTime(fixed(2)))
                .withBreakdowns(new Station.Breakdowns(fixed(5), fixed(3), false, true));
        Outcome outcome = solved(Network.builder()
                .station(press, fixed(5), null)
                .station("next", 1, fixed(7))
                .customers()
                .step("again", "s", null, null)
                .arrivals("s", EVERY_100)
                .route(List.of("s", "next", "again"))
                .step("s")
                .keepUntil("next")
                .customers()
                .build());
        Map.of("working", 0.10, "setup", 0.04, "kept", 0.07, "down", 0.06, "idle", 0.73)
                .forEach((name, share) -> is(outcome, Metric.TIME_SHARE, state("s", name), share));
        is(outcome, Metric.UTILIZATION, S, 0.27);
        assertThat(outcome.estimates().stream()
                        .filter(row -> row.metric().equals(Metric.TIME_SHARE)
                                && "s".equals(row.scope().station()))
                        .mapToDouble(Estimate::value)
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aServerFailsByTheCalendarWhileItIsIdleOrOffDuty() {
        Station tools = Station.of("s", 3)
                .withShifts(new Station.Shifts(10, List.of(3, 1)))
                .withBreakdowns(new Station.Breakdowns(exp(4), exp(1), true, false));
        Outcome outcome =
                Simulated.solved(queue(tools, fixed(1e-3), 1), Outputs.NONE, Map.of("precision_of", "throughput"));
        // Each is down a fifth of the time, whatever it does; those that are down at a shift's end add a little.
        assertThat(outcome.value(Metric.TIME_SHARE, state("s", "down"))).isBetween(0.195, 0.22);
    }

    @Test
    void aBatchStartsWhenItsOldestHasWaitedLongEnough() {
        Station oven = Station.of("s", 1).withBatching(new Batching(5, 9, 25));
        // Arrivals every 10 go in threes, after waits of 25, 15 and 5.
        Outcome outcome = solved(queue(oven, fixed(6), null, Arrivals.of(0.1, 0)));
        is(outcome, Metric.MEAN_WAIT, S, 15);
        is(outcome, Metric.UTILIZATION, S, 0.2);
    }

    @Test
    void preferringAFamilySavesSetups() {
        for (boolean prefers : List.of(false, true)) {
            Station press =
                    Station.of("s", 1).withSetups(Setups.NONE.withTime(fixed(4)).withPreference(prefers));
            NetworkBuilder builder = Network.builder().station(press, fixed(1), null);
            for (String name : List.of("red", "blue", "red again", "blue again")) {
                builder.customers(name).arrivals("s", EVERY_100).step("s").family(name.replace(" again", ""));
            }
            is(solved(builder.build()), Metric.TIME_SHARE, state("s", "setup"), prefers ? 0.08 : 0.16);
        }
    }

    /** By hand: over two gaps, red waits 2 and 0. Blue waits 103, for the second red and a setup, and then 4. */
    @Test
    void aServerThatWaitsForItsRunLetsOtherFamiliesWait() {
        Setups setups = Setups.NONE.withTime(fixed(2)).withLeastRun(2).withWaitingForRun(true);
        NetworkBuilder builder = Network.builder().station(Station.of("s", 1).withSetups(setups), fixed(1), null);
        List.of("red", "blue").forEach(name -> builder.customers(name).arrivals("s", EVERY_100));
        Outcome outcome = solved(builder.build());
        is(outcome, Metric.TIME_SHARE, state("s", "setup"), 4.0 / 200);
        is(outcome, Metric.MEAN_WAIT, S, (2 + 0 + 103 + 4) / 4.0);
    }

    @Test
    void calendarsThatNeverDriftApartAreNamed() {
        for (Law up : List.of(fixed(50), new Law.Exponential(50))) {
            Station pool = Station.of("s", 3).withBreakdowns(new Station.Breakdowns(up, fixed(5), true, true));
            assertThat(Simulated.solved(Simulated.queue(pool, fixed(1), 1)).notes())
                    .filteredOn(note -> note.contains("at station 's', the servers' regular stops hardly drift"))
                    .hasSize(up.scv() == 0 ? 1 : 0);
        }
    }

    @Test
    void aServerThatFinishesAfterItsShiftIsNotAmongThoseOnDuty() {
        Station desk = Station.of("s", 2).withShifts(new Station.Shifts(100, List.of(2, 1), true));
        NetworkBuilder builder =
                Network.builder().station(desk, fixed(20), null).station("walk", Station.UNLIMITED, fixed(40));
        builder.customers("first")
                .arrivals("walk", EVERY_100)
                .routing("walk", "s", 1)
                .service("s", fixed(15));
        builder.customers("late")
                .arrivals("walk", EVERY_100)
                .routing("walk", "s", 1)
                .service("walk", fixed(45));
        builder.customers("queued")
                .arrivals("walk", EVERY_100)
                .routing("walk", "s", 1)
                .service("walk", fixed(46));
        Outcome outcome = solved(builder.build());
        is(outcome, Metric.MEAN_WAIT, Scope.ofClass("late"), 0);
        is(outcome, Metric.MEAN_WAIT, Scope.ofClass("queued"), 9);
    }

    @Test
    void aRunCanStartWithinTheCycle() {
        Station desk = Station.of("s", 1)
                .withShifts(new Station.Shifts(30, List.of(1, 0, 1)))
                .withInitial(1);
        Network backlog =
                Network.builder().station(desk, fixed(4), null).customers().build();
        Outcome outcome = Simulated.solved(backlog, Outputs.NONE, Map.of("start", 13, "horizon", 15));
        is(outcome, Metric.MEAN_WAIT, S, 7);
        is(outcome, Metric.MEAN_NUMBER, S.withDetail("period=3"), 0.5);
        assertThat(outcome.find(Metric.MEAN_NUMBER, S.withDetail("period=1"), null))
                .isEmpty();
    }

    @Test
    void serversKeptInOppositeOrdersDeadlock() {
        NetworkBuilder builder = Network.builder().station("a", 1, exp(1)).station("b", 1, exp(1));
        builder.customers("down")
                .arrivals("a", Arrivals.of(0.1, 1))
                .routing("a", "b", 1)
                .step("a")
                .keepUntil("b");
        builder.customers("up")
                .arrivals("b", Arrivals.of(0.1, 1))
                .routing("b", "a", 1)
                .step("b")
                .keepUntil("a");
        Outcome outcome = run(builder.build(), Outputs.NONE, Map.of());
        assertThat(outcome.status()).isEqualTo(Status.UNSTABLE);
        assertThat(outcome.message()).contains("deadlock", "'a', 'b'");
    }

    @Test
    void tooFewBedsAreUnstableThoughEveryLoadIsBelow1() {
        // Two beds over two equal queues pass two thirds of their rate.
        Network ward = Network.builder()
                .station(Station.of("bed", 2), null, null)
                .station("doctor", 1, exp(1))
                .station("lab", 1, exp(1))
                .customers()
                .arrivals("bed", Arrivals.of(0.75, 1))
                .route(List.of("bed", "doctor", "lab"))
                .step("bed")
                .keepUntil(ClassBuilder.EXIT)
                .customers()
                .build();
        Outcome outcome = run(ward, Outputs.NONE, Map.of());
        assertThat(outcome.status()).isEqualTo(Status.UNSTABLE);
        assertThat(outcome.message()).contains("'bed'");
    }

    @Test
    void aRetryStormIsUnstableBelowLoad1() {
        // Each timeout leaves its work behind and sends more, until every try times out.
        Network network = Network.builder()
                .station(Station.of("s", 1), exp(1), new Patience(fixed(5), true))
                .customers()
                .arrivals("s", Arrivals.of(0.7, 1))
                .step("s")
                .ifGivesUp(Map.of("s", 1.0))
                .maxTries(3)
                .workGoesOn(true)
                .customers()
                .build();
        assertThat(run(network, Outputs.NONE, Map.of()).status()).isEqualTo(Status.UNSTABLE);
    }

    @Test
    void soAreRedialsThatTheServersCannotKeepUpWith() {
        Network network = Network.builder()
                .station(Station.of("s", 1).withCapacity(1, false), exp(1), null)
                .station("later", Station.UNLIMITED, exp(500))
                .customers()
                .arrivals("s", Arrivals.of(1.5, 1))
                .routing("later", "s", 1)
                .step("s")
                .ifFull(Map.of("later", 1.0))
                .customers()
                .build();
        Outcome outcome = run(network, Outputs.NONE, Map.of("events", 2e7));
        assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.UNSTABLE);
    }

    @Test
    void keysWithNoMeaningTogetherAreRefusedByName() {
        Station shared = Station.of("s", 1).withDiscipline(Station.Discipline.SHARING);
        assertThatThrownBy(() -> queue(shared.withBatching(new Batching(2, 2, 1)), exp(1), 0.1))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("batch cannot go with discipline: sharing");
        ClassBuilder customers = Network.builder()
                .station("s", 1, exp(1))
                .station("t", 1, exp(1))
                .customers()
                .arrivals("s", EVERY_100);
        assertThatThrownBy(() -> customers.step("s").keepUntil("t").customers().build())
                .hasMessageContaining("nobody comes to 't' after 's'");
        assertThatThrownBy(() -> customers
                        .step("s")
                        .keepUntil("exit")
                        .fork(Map.of("s", 2.0), 1, false)
                        .customers()
                        .build())
                .hasMessageContaining("grow without end");
    }

    /** Processor sharing passes Poisson arrivals on. An oven that never fills then starts 1 after its first comer, whom 0.5 more join. */
    @Test
    void aBatchAfterASharingStationKeepsItsOwnTimer() {
        Network network = Network.builder()
                .station(Station.of("cpu", 1).withDiscipline(Station.Discipline.SHARING), Law.of(1, 1), null)
                .station(Station.of("oven", 50).withBatching(new Batching(40, 40, 1)), Law.of(0.1, 0), null)
                .customers()
                .arrivals("cpu", Arrivals.of(0.5, 1))
                .routing("cpu", "oven", 1)
                .build();
        Simulated.agrees(Simulated.solved(network), Metric.MEAN_WAIT, Scope.ofStation("oven"), (1 + 0.5 * 0.5) / 1.5);
    }
}
