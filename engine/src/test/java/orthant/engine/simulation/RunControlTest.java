package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static orthant.engine.simulation.Simulated.agrees;
import static orthant.engine.simulation.Simulated.exp;
import static orthant.engine.simulation.Simulated.line;
import static orthant.engine.simulation.Simulated.queue;
import static orthant.engine.simulation.Simulated.run;
import static orthant.engine.simulation.Simulated.solved;
import static orthant.engine.simulation.Simulated.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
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
import orthant.engine.simulation.experiment.RunController;
import orthant.engine.simulation.experiment.SimulationOptions;
import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.statistics.BatchLayout;
import orthant.engine.simulation.statistics.RunStatistics;
import orthant.engine.simulation.time.Horizon;

/** How a run starts, stops and fails, and what its intervals are worth. */
class RunControlTest {
    private static final Network BUSY = line(Arrivals.of(1, 2), Law.of(0.7, 0.5), Law.of(0.85, 2), exp(0.6));

    private static double precision(Figure figure) {
        return (figure.upper() - figure.lower()) / 2 / figure.value();
    }

    private static long events(Network network, Map<String, ?> options) {
        RunController run = new RunController(network, Outputs.NONE, SimulationOptions.read(Options.of(options)));
        assertThat(run.finish().status()).isEqualTo(Status.SOLVED);
        return run.events();
    }

    @Test
    void controlsSaveMostOfTheEvents() {
        assertThat(8 * events(BUSY, Map.of())).isLessThan(events(BUSY, Map.of("controls", false)));
    }

    /** With a constant time the clock runs in ticks, and the work ahead must be counted in them too. */
    @Test
    void controlsSaveAsMuchInAnyUnit() {
        long inMinutes = events(line(Arrivals.of(1, 1), Law.of(0.5, 0), exp(0.9)), Map.of());
        long inSeconds = events(line(Arrivals.of(1.0 / 60, 1), Law.of(30, 0), exp(54)), Map.of());
        assertThat(inSeconds).isEqualTo(inMinutes);
    }

    /** The first station passes its Poisson arrivals on at once, so the second is M/M/1. */
    @Test
    void aServiceOfNoTimeLeavesTheLeastRunAsItIs() {
        Network network = line(Arrivals.of(1, 1), new Law.Constant(0), exp(0.5));
        assertThat(events(network, Map.of("precision", 0.1))).isBetween(60_000L, 200_000L);
        agrees(solved(network), Metric.MEAN_SOJOURN, Scope.NETWORK, 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void intervalsHoldTheTruth(boolean controls) {
        Network network = queue(Station.of("s", 1), exp(0.8), 1);
        Outputs outputs = new Outputs(List.of(4.0), List.of(0.9), List.of());
        List<Outcome> runs = IntStream.rangeClosed(1, 200)
                .mapToObj(
                        seed -> solved(network, outputs, Map.of("precision", 0.1, "seed", seed, "controls", controls)))
                .toList();
        // The sojourn is exponential with mean 4. Sound intervals hold fewer than 180 times in 200 once in 800 tries.
        assertThat(held(runs, Metric.MEAN_SOJOURN, null, 4)).isGreaterThanOrEqualTo(180);
        assertThat(held(runs, Metric.SOJOURN_CDF, 4.0, 1 - Math.exp(-1))).isGreaterThanOrEqualTo(180);
        assertThat(held(runs, Metric.SOJOURN_QUANTILE, 0.9, 4 * Math.log(10))).isGreaterThanOrEqualTo(180);
    }

    /** M/M/1 at 0.9 has a relaxation time of about 400 events, and its top thousandth needs 12,000 such times. */
    @Test
    void aRunTooShortForAHighQuantileSaysSo() {
        Network network = queue(Station.of("s", 1), exp(1), 0.9);
        Map<String, ?> options = Map.of("precision", 0.1, "events", 250_000);

        assertThat(run(network, Outputs.NONE, options).status()).isEqualTo(Status.SOLVED);
        Outcome outcome = run(network, new Outputs(List.of(), List.of(0.999), List.of()), options);
        assertThat(outcome.status()).isEqualTo(Status.EXHAUSTED);
        assertThat(outcome.message()).contains("may be too narrow");
    }

    @Test
    void aStationThatAHandfulVisitedHasNoMeanTime() {
        Network network = Network.builder()
                .station("s", 1, exp(0.5))
                .station("rare", 1, exp(10))
                .customers()
                .arrivals("s", Arrivals.of(1, 1))
                .routing("s", "rare", 1e-5)
                .build();
        Scope rare = new Scope("rare", null, null);

        for (int seed = 1; seed <= 10; seed++) {
            Outcome outcome = solved(network, times(5.0), Map.of("precision", 0.1, "seed", seed));
            assertThat(outcome.find(Metric.MEAN_SOJOURN, rare, null)).isEmpty();
            assertThat(outcome.find(Metric.THROUGHPUT, rare, null)).isPresent();
            assertThat(outcome.find(Metric.SOJOURN_CDF, rare, 5.0)).isEmpty();
            assertThat(outcome.notes()).anyMatch(note -> note.contains("saw too little"));
        }
    }

    private static long held(List<Outcome> runs, Metric metric, Double point, double truth) {
        return runs.stream()
                .map(run -> run.find(metric, Scope.NETWORK, point).orElseThrow())
                .filter(figure -> figure.lower() <= truth && truth <= figure.upper())
                .count();
    }

    @Test
    void precisionCanBeAskedOfATailThatOutputsLeaveOut() {
        Map<String, ?> target = Map.of("metric", "number_tail", "station", "s3", "point", 10);
        Outcome outcome = solved(BUSY, Outputs.NONE, Map.of("precision", 0.03, "precision_of", target));
        assertThat(precision(outcome.find(Metric.NUMBER_TAIL, Scope.ofStation("s3"), 10.0)
                        .orElseThrow()))
                .isBetween(0.005, 0.03);
    }

    @Test
    void aTargetThatTheModelLacksIsInvalid() {
        assertThat(run(BUSY, Outputs.NONE, Map.of("precision_of", Map.of("station", "s9")))
                        .message())
                .contains("unknown station 's9'");
        assertThat(run(BUSY, Outputs.NONE, Map.of("precision_of", "wait_cdf")).message())
                .contains("give its point");
        assertThat(run(BUSY, Outputs.NONE, Map.of("precision_of", "loss_probability"))
                        .status())
                .isEqualTo(Status.INVALID);
        assertThatThrownBy(() -> run(BUSY, Outputs.NONE, Map.of("precision_of", "mean_wiat")))
                .hasMessageContaining("did you mean 'mean_wait'");
    }

    @Test
    void aSpentBudgetKeepsTheEstimates() {
        Outcome outcome =
                run(queue(Station.of("s", 2), exp(1), 0.5), Outputs.NONE, Map.of("precision", 1e-5, "events", 300_000));
        assertThat(outcome.status()).isEqualTo(Status.EXHAUSTED);
        assertThat(outcome.message()).contains("300,000 events", "mean_sojourn known to");
        agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, 16.0 / 15);
    }

    @Test
    void whatWasNeverSeenIsNotCalledImpossible() {
        Outcome outcome = solved(
                queue(Station.of("s", 40).withCapacity(50, false), exp(1), 5),
                new Outputs(List.of(), List.of(1 - 1e-9), List.of()),
                Map.of());
        for (Metric metric : List.of(Metric.LOSS_PROBABILITY, Metric.WAIT_PROBABILITY, Metric.MEAN_WAIT)) {
            assertThat(outcome.value(metric, Scope.NETWORK)).isZero();
            assertThat(outcome.find(metric, Scope.NETWORK, null).orElseThrow().upper())
                    .isBetween(1e-6, 1e-2);
        }
        assertThat(outcome.find(Metric.SOJOURN_QUANTILE, Scope.NETWORK, 1 - 1e-9))
                .isEmpty();
        assertThat(outcome.notes()).anyMatch(note -> note.contains("saw too little"));
    }

    private static void isUnstable(Network network, String words) {
        Outcome outcome = run(network, Outputs.NONE, Map.of());
        assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.UNSTABLE);
        assertThat(outcome.message()).contains(words);
        assertThat(outcome.estimates()).isEmpty();
    }

    @Test
    void blockingCanOverloadAStationOfLoadBelowOne() {
        // Two exponential servers with no room between them pass at most 2/3.
        isUnstable(
                Network.builder()
                        .station("s", 1, exp(1))
                        .station(Station.of("t", 1).withCapacity(1, true), exp(1), null)
                        .customers()
                        .arrivals("s", Arrivals.of(0.7, 1))
                        .routing("s", "t", 1)
                        .build(),
                "station 's' keeps growing");
    }

    @Test
    void aThinnedFlowCanStillOverload() {
        isUnstable(
                Network.builder()
                        .station(Station.of("s", 1), exp(1), new Patience(exp(5), false))
                        .station("t", 1, exp(1.2))
                        .customers()
                        .arrivals("s", Arrivals.of(2, 1))
                        .routing("s", "t", 1)
                        .build(),
                "station 't' keeps growing");
    }

    @Test
    void bramsonsLineIsUnstableThoughItsLoadsAreNot() {
        // Bramson (1994): a slow visit, many quick ones at the same station, and a slow visit back at the first.
        List<String> route = new ArrayList<>(List.of("a", "slow b"));
        route.addAll(Collections.nCopies(12, "b"));
        route.add("slow a");
        isUnstable(
                Network.builder()
                        .station("a", 1, exp(0.001))
                        .station("b", 1, exp(0.001))
                        .customers()
                        .step("slow a", "a", exp(0.9), null)
                        .step("slow b", "b", exp(0.9), null)
                        .arrivals("a", Arrivals.of(1, 1))
                        .route(route)
                        .build(),
                "growing");
    }

    /** Two closed customers of the first priority keep the server nearly always busy. The budgets give unequal groups. */
    @ParameterizedTest
    @ValueSource(ints = {12_000, 90_000, 300_000, 700_000})
    void aStarvedClassLeavesNoLongRunFigures(int events) {
        NetworkBuilder builder = Network.builder()
                .station(Station.of("s", 1).withDiscipline(Station.Discipline.PREEMPTIVE), exp(1), null)
                .station("think", Station.UNLIMITED, exp(0.2));
        builder.customers("first").priority(1).population(2, "think").route(List.of("think", "s"));
        builder.customers("last").priority(2).arrivals("s", Arrivals.of(0.05, 1));
        Outcome outcome = run(builder.build(), Outputs.NONE, Map.of("events", events, "precision", 0.002));
        assertThat(outcome.estimates()).isEmpty();
        assertThat(outcome.message()).contains("station 's'", "growing");
    }

    @Test
    void aDeadlockNamesItsStations() {
        isUnstable(
                Network.builder()
                        .station(Station.of("s", 1).withCapacity(2, true), exp(1), null)
                        .station(Station.of("t", 2).withCapacity(2, true), exp(1), null)
                        .station("apart", 1, exp(1))
                        .customers()
                        .arrivals("s", Arrivals.of(0.4, 1))
                        .arrivals("apart", Arrivals.of(0.4, 1))
                        .routing("s", "t", 1)
                        .routing("t", "s", 0.5)
                        .build(),
                "deadlock: stations 's', 't' are full");
    }

    @Test
    void scenariosShareRandomNumbers() {
        List<List<Double>> arrivals = new ArrayList<>();
        List<List<Double>> services = new ArrayList<>();
        for (int servers = 1; servers <= 2; servers++) {
            NetworkBuilder builder = Network.builder();
            if (servers == 2) {
                builder.station("extra", 1, exp(1)).customers().arrivals("extra", Arrivals.of(0.01, 1));
            }
            builder.station("s", servers, Law.of(0.4 * servers, 0.5))
                    .customers()
                    .arrivals("s", Arrivals.of(1, 1));
            List<EventLog.Entry> log = new ArrayList<>();
            EventLog.run(builder.build(), 300, 7, log::add);
            List<EventLog.Entry> first = log.stream()
                    .filter(entry -> entry.station().equals("s"))
                    .sorted(Comparator.comparingDouble(EventLog.Entry::arrival))
                    .limit(200)
                    .toList();
            double mean = 0.4 * servers;
            arrivals.add(first.stream().map(EventLog.Entry::arrival).toList());
            services.add(first.stream()
                    .map(entry -> Math.rint(1e6 * (entry.end() - entry.start()) / mean))
                    .toList());
        }
        assertThat(arrivals.get(0)).hasSize(200).isEqualTo(arrivals.get(1));
        assertThat(services.get(0)).isEqualTo(services.get(1));
    }

    @Test
    void theSeedAloneChangesTheNumbers() {
        Outcome first = solved(BUSY, times(20.0), Map.of("precision", 0.1));
        assertThat(solved(BUSY, times(20.0), Map.of("precision", 0.1))).isEqualTo(first);
        assertThat(solved(BUSY, times(20.0), Map.of("precision", 0.1, "seed", 2)))
                .isNotEqualTo(first);
    }

    @Test
    void anEventAllocatesNothing() {
        Network network = RandomNetworks.withEverything(new SplittableRandom(3));
        Outputs outputs = new Outputs(List.of(1.0), List.of(0.9), List.of(2.0));
        Simulator simulator = new Simulator(
                network, new RunStatistics(network, BatchLayout.of(network, outputs, 1)), 1, Horizon.NONE, null);
        simulator.restart(0);
        simulator.run(1_000_000);
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        simulator.run(2_000_000);
        // Only a queue or a histogram that sets a new record may grow.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2_000_000);
    }
}
