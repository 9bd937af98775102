package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static orthant.engine.simulation.Simulated.exp;
import static orthant.engine.simulation.Simulated.queue;
import static orthant.engine.simulation.Simulated.run;
import static orthant.engine.simulation.Simulated.solved;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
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
import orthant.engine.model.Station;
import orthant.engine.simulation.experiment.RunController;
import orthant.engine.simulation.experiment.SimulationOptions;
import orthant.engine.simulation.rare.LawComponent;

/** A run must not vouch for a value that leaves out what the model says will happen. */
class RareEventsTest {
    private static final Map<String, ?> SHORT = Map.of("events", 400_000);

    /** A model, the words that name its rare event, and its true mean sojourn. */
    private record Case(String words, Network network, double sojourn) {
        @Override
        public String toString() {
            return words;
        }
    }

    /** Pollaczek and Khinchine's mean sojourn at arrival rate 1. */
    private static double singleServer(double mean, double secondMoment) {
        return mean + secondMoment / (2 * (1 - mean));
    }

    private static Station failing(double up, double repair) {
        return Station.of("s", 1).withBreakdowns(exp(up), exp(repair));
    }

    private static Network withRareClass(Station station, double rate, double service) {
        NetworkBuilder builder = Network.builder().station(station, exp(0.5), null);
        builder.customers("usual").priority(1).arrivals("s", Arrivals.of(1 - rate, 1));
        builder.customers("rare").priority(2).service("s", exp(service)).arrivals("s", Arrivals.of(rate, 1));
        return builder.build();
    }

    private static Network withRareBranch(int servers, double service, double again) {
        return Network.builder()
                .station("s", 1, exp(0.5))
                .station("far", servers, exp(service))
                .customers()
                .arrivals("s", Arrivals.of(1, 1))
                .routing("s", "far", 1e-8)
                .routing("far", "far", again)
                .build();
    }

    private static Stream<Case> cases() {
        Arrivals.Batch batch = new Arrivals.Batch(List.of(1, 10_000), List.of(1 - 1e-8, 1e-8));
        List<Double> values = new ArrayList<>(Collections.nCopies(999_999, 0.5));
        values.add(500.0);
        Law listed = new Law.Empirical(values);
        return Stream.of(
                new Case(
                        "breakdowns of station 's'",
                        queue(failing(5e7, 5e3), exp(0.5), 1),
                        singleServer(0.50005, 2 * 0.50005 * 0.50005 + 0.5)),
                new Case(
                        "services of class 'rare'",
                        withRareClass(Station.of("s", 1), 1e-8, 5e3),
                        singleServer(0.50005, 1)),
                new Case("services at station 'far'", withRareBranch(Station.UNLIMITED, 1e8, 0), 2),
                new Case("long routes that start at station 'far'", withRareBranch(Station.UNLIMITED, 1, 1 - 1e-8), 2),
                new Case(
                        "batches of 10000",
                        queue(Station.of("s", 1), exp(0.5), null, new Arrivals(exp(1), batch, null)),
                        (batch.variance() / batch.mean() + batch.mean() + 1) / 4 / (1 - batch.mean() / 2)),
                new Case(
                        "the longest services",
                        queue(Station.of("s", 1), listed, 1),
                        singleServer(listed.mean(), listed.secondMoment())),
                // A lone customer never queues: its cycle is its service, and a tenth as much again in repairs.
                new Case(
                        "breakdowns",
                        Network.builder()
                                .station(failing(1e8, 1e7), exp(1), null)
                                .customers()
                                .population(1, "s")
                                .route(List.of("s"))
                                .build(),
                        1.1));
    }

    private static void holds(Outcome outcome, Metric metric, Scope scope, double truth) {
        Figure figure = outcome.find(metric, scope, null).orElseThrow();
        assertThat(truth).isBetween(figure.lower(), figure.upper());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void anEventTooRareForTheBudgetIsNamedAndAllowedFor(Case model) {
        Outcome outcome = run(model.network, Outputs.NONE, SHORT);
        assertThat(outcome.status()).isEqualTo(Status.EXHAUSTED);
        if (!outcome.estimates().isEmpty()) {
            holds(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, model.sojourn);
        }
        assertThat(outcome.message()).contains(model.words, "too rare");
    }

    /** Jackson's product form: the first station is M/M/1 at load 0.8, whatever its customers do afterwards. */
    @Test
    void aRareLongRouteBurdensEachStationOnlyWithItsOwnWork() {
        NetworkBuilder builder =
                Network.builder().station("s", 1, exp(0.8)).station("away", Station.UNLIMITED, exp(5e3));
        builder.customers("usual").arrivals("s", Arrivals.of(1 - 1e-6, 1));
        builder.customers("rare")
                .arrivals("s", Arrivals.of(1e-6, 1))
                .route(Stream.concat(Stream.of("s"), Collections.nCopies(20, "away").stream())
                        .toList());
        Outcome outcome = run(builder.build(), Outputs.NONE, SHORT);
        Figure wait = outcome.find(Metric.MEAN_WAIT, Scope.ofStation("s"), null).orElseThrow();
        holds(outcome, Metric.MEAN_WAIT, Scope.ofStation("s"), 3.2);
        assertThat(wait.upper() - wait.lower()).isLessThan(0.32);
    }

    @Test
    void aRunGoesOnUntilItHasSampledARareEvent() {
        Outcome outcome = solved(queue(failing(1e4, 30), exp(0.5), 1), Outputs.NONE, Map.of("precision", 0.02));
        Simulated.agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, singleServer(0.5015, 2 * 0.5015 * 0.5015 + 0.09));
    }

    private static long events(Network network, Map<String, ?> options) {
        RunController run = new RunController(network, Outputs.NONE, SimulationOptions.read(Options.of(options)));
        assertThat(run.finish().status()).isEqualTo(Status.SOLVED);
        return run.events();
    }

    /** Meeting either event would take a thousand times the ordinary run, whose length varies with its random numbers. */
    @Test
    void aRareEventThatHoldsNoShareForcesNoLongRun() {
        long ordinary = events(queue(Station.of("s", 1), exp(0.5), 1), Map.of());
        assertThat(events(queue(failing(1e8, 10), exp(0.5), 1), Map.of())).isLessThan(2 * ordinary);
        assertThat(events(withRareClass(Station.of("s", 1), 1e-8, 10), Map.of()))
                .isLessThan(2 * ordinary);
    }

    @Test
    void aClassThatPreemptsARareOneNeedNotWaitForIt() {
        Network network = withRareClass(Station.of("s", 1).withDiscipline(Station.Discipline.PREEMPTIVE), 1e-8, 5e3);
        Outcome outcome = solved(network, Outputs.NONE, Map.of("precision_of", Map.of("customer_class", "usual")));
        Simulated.agrees(outcome, Metric.MEAN_SOJOURN, Scope.ofClass("usual"), 1);
    }

    @Test
    void aRowOtherThanTheTargetIsWidenedAndNoted() {
        Network network = Network.builder()
                .station(failing(5e7, 5e3), exp(0.5), null)
                .station("apart", 1, exp(0.5))
                .customers()
                .arrivals("s", Arrivals.of(1, 1))
                .arrivals("apart", Arrivals.of(1, 1))
                .build();
        Outcome outcome = solved(network, Outputs.NONE, Map.of("precision_of", Map.of("station", "apart")));
        holds(outcome, Metric.MEAN_SOJOURN, Scope.ofStation("s"), singleServer(0.5, 1));
        assertThat(outcome.notes()).anyMatch(note -> note.contains("widened") && note.contains("breakdowns"));
    }

    @Test
    void aLimitThatOnlyTheUnseenEventCrossesIsNotClear() {
        Outcome outcome = run(
                queue(failing(5e7, 5e3), exp(0.5), 1),
                Outputs.NONE,
                Map.of("events", 400_000, "until_clear", Map.of("of", 1.25)));
        assertThat(outcome.message()).contains("not yet clear", "breakdowns");
    }

    /** At a delay the mean sojourn is the mean time for which a service holds its server. */
    @Test
    void replicationsAllowForWhatCanHappenWithinTheHorizon() {
        Map<String, ?> day = Map.of("horizon", 100, "events", 400_000);
        Station delay = Station.of("s", Station.UNLIMITED);
        Outcome outcome = run(queue(delay.withBreakdowns(exp(1e8), exp(1e8)), exp(1), 1), Outputs.NONE, day);
        assertThat(outcome.message()).contains("breakdowns");
        holds(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, 2);

        solved(queue(delay.withBreakdowns(new Law.Constant(1e8), exp(1e8)), exp(1), 1), Outputs.NONE, day);
    }

    @Test
    void aClassThatCannotComeWithinTheHorizonIsNoRareEvent() {
        NetworkBuilder builder = Network.builder().station("s", Station.UNLIMITED, exp(1));
        builder.customers("usual").arrivals("s", Arrivals.of(1, 1));
        builder.customers("late").service("s", exp(1e8)).arrivals("s", Arrivals.of(1e-8, 0));
        Outcome outcome = solved(builder.build(), Outputs.NONE, Map.of("horizon", 100, "events", 400_000));
        Simulated.agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, 1);
    }

    /**
     * Under processor sharing the number present is geometric whatever the law. It does not grow with the square of a
     * service, as the controls would have it. Sound intervals miss more than 4 times in 20 once in 400 tries.
     */
    @Test
    void controlsDoNotBiasAShareUnderHeavyTails() {
        Network network =
                queue(Station.of("s", 1).withDiscipline(Station.Discipline.SHARING), new Law.Lognormal(0.5, 20), 1);
        Outputs outputs = new Outputs(List.of(), List.of(), List.of(2.0));
        assertThat(IntStream.rangeClosed(1, 20)
                        .mapToObj(seed -> run(network, outputs, Map.of("events", 200_000, "seed", seed))
                                .find(Metric.NUMBER_TAIL, Scope.NETWORK, 2.0)
                                .orElseThrow())
                        .filter(figure -> figure.lower() > 0.125 || figure.upper() < 0.125))
                .hasSizeLessThanOrEqualTo(4);
    }

    @Test
    void componentsKeepALawsSecondMoment() {
        for (Law law : List.of(
                new Law.Lognormal(2, 70),
                new Law.Weibull(2, 20),
                new Law.Gamma(2, 9),
                new Law.Pareto(2.05, 1, Double.POSITIVE_INFINITY),
                new Law.Pareto(0.8, 1, 1e4),
                Law.PhaseType.parallel(List.of(0.9, 0.099, 0.001), List.of(1.0, 5.0, 300.0)),
                Law.of(2, 50),
                new Law.Empirical(List.of(0.0, 1.0, 2.0, 3.0, 50.0)))) {
            assertThat(LawComponent.of(law).stream()
                            .mapToDouble(part -> part.chance() * part.mean() * part.sizeBiasedMean())
                            .sum())
                    .as(law.toString())
                    .isCloseTo(law.secondMoment(), withinPercentage(5));
        }
    }
}
