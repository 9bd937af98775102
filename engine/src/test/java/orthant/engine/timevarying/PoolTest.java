package orthant.engine.timevarying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.timevarying.Days.DESK;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.engine.Methods;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

class PoolTest {
    private static final Law UNIT = new Law.Exponential(1);
    private static final Outputs CURVES = new Outputs(List.of(0.3, 4.0), List.of(0.9), List.of(3.0));
    private static final Patience PATIENCE = new Patience(new Law.Exponential(2), false);

    /** The method exact has these from the birth-and-death law and from closed forms of the waits. */
    @ParameterizedTest
    @MethodSource
    void aFlatProfileGivesTheSteadyState(Station desk, double rate, Patience patience) {
        Outcome steady = Methods.named("exact").solve(Days.pool(desk, UNIT, patience, Arrivals.of(rate, 1)), CURVES);
        Outcome flat = Days.solved(Days.pool(desk, UNIT, patience, Days.arrivals(rate, rate)), CURVES, Map.of());
        assertThat(steady.estimates()).hasSizeGreaterThan(20);
        for (Estimate row : steady.estimates()) {
            Figure figure = flat.find(row.metric(), row.scope(), row.point()).orElseThrow();
            assertThat(figure.kind()).isEqualTo(Kind.EXACT);
            assertThat(figure.value()).as(row.toString()).isCloseTo(row.value(), within(1e-7 * (1 + row.value())));
        }
    }

    static Stream<Arguments> aFlatProfileGivesTheSteadyState() {
        return Stream.of(
                Arguments.of(Station.of("desk", 1), 0.8, null),
                Arguments.of(Station.of("desk", 300), 310, PATIENCE),
                Arguments.of(Station.of("desk", 3).withCapacity(6, false), 4, PATIENCE));
    }

    /** With unlimited servers the mean obeys m' = rate - m, so from 20 at rate 5 it is 5 + 15 exp(-t). */
    @Test
    void aDelayForgetsItsInitialCustomersExponentially() {
        Network delay = Days.pool(Station.of("desk", Station.UNLIMITED).withInitial(20), UNIT, null, Arrivals.of(5, 1));
        Outcome outcome = Days.solved(delay, Outputs.NONE, Map.of("horizon", 2));
        assertThat(outcome.value(Metric.MEAN_NUMBER, DESK)).isCloseTo(5 + 7.5 * (1 - Math.exp(-2)), within(1e-10));
        assertThat(outcome.value(new Metric("still_inside"), DESK)).isCloseTo(5 + 15 * Math.exp(-2), within(1e-10));
        assertThat(outcome.value(Metric.MEAN_SOJOURN, DESK)).isCloseTo(1, within(1e-10));
    }

    /** Arrivals in the 6 hours of closure all start at the opening, so their waits are uniform from 0 to 6. */
    @Test
    void thoseWhoComeDuringAClosureWaitForTheOpening() {
        Network early = Days.pool(Days.rostered("desk", 0, 60), new Law.Exponential(0.1), null, Days.arrivals(1, 0));
        Outcome outcome = Days.solved(early, CURVES, Map.of());
        assertThat(outcome.value(Metric.MEAN_WAIT, DESK)).isCloseTo(3, within(1e-9));
        assertThat(outcome.find(Metric.SERVICE_LEVEL, DESK, 4.0).orElseThrow().value())
                .isCloseTo(4.0 / 6, within(1e-9));
        assertThat(outcome.find(Metric.WAIT_QUANTILE, DESK, 0.9).orElseThrow().value())
                .isCloseTo(5.4, within(1e-6));
    }

    /** The simulator is the independent method. Each of its rows must be there, and within five standard errors. */
    @ParameterizedTest(name = "{0}")
    @MethodSource
    void everyRowAgreesWithSimulation(String name, Network network, Map<String, ?> options) {
        Outcome outcome = Days.solved(network, CURVES, options);
        SoftAssertions softly = new SoftAssertions();
        for (Estimate row : Days.simulated(network, CURVES, options, 600_000).estimates()) {
            if (row.metric().equals(Metric.NUMBER_TAIL) && name.startsWith("finish")) {
                continue;
            }
            Figure seen = row.figure();
            Figure figure = outcome.find(row.metric(), row.scope(), row.point())
                    .orElseThrow(() -> new AssertionError("missing: " + row));
            double slack = 1.25 * (seen.upper() - seen.lower()) + 1e-9;
            softly.assertThat(seen.value())
                    .as(row.toString())
                    .isBetween(figure.lower() - slack, figure.upper() + slack);
        }
        softly.assertAll();
    }

    static Stream<Arguments> everyRowAgreesWithSimulation() {
        Station closing = Days.rostered("desk", 6, 3, 0, 4);
        Arrivals peaked = Days.arrivals(7, 2, 0.5);
        Patience restless = new Patience(new Law.Exponential(3), true);
        return Stream.of(
                Arguments.of(
                        "overload and closure", Days.pool(closing, UNIT, null, Days.arrivals(4, 2, 0.5)), Map.of()),
                Arguments.of("finish", Days.pool(Days.finishing("desk", 6, 3, 0, 4), UNIT, PATIENCE, peaked), Map.of()),
                Arguments.of(
                        "finish, from now",
                        Days.pool(Days.finishing("desk", 6, 3, 0, 4).withInitial(7), UNIT, null, peaked),
                        Map.of("horizon", 8, "start", 10.5)),
                Arguments.of("patience", Days.pool(closing, UNIT, PATIENCE, peaked), Map.of()),
                Arguments.of("capacity", Days.pool(closing.withCapacity(8, false), UNIT, restless, peaked), Map.of()),
                Arguments.of(
                        "a horizon", Days.pool(closing.withInitial(9), UNIT, PATIENCE, peaked), Map.of("horizon", 5)),
                Arguments.of(
                        "staff who stay",
                        Days.pool(closing.withInitial(2), UNIT, null, peaked),
                        Map.of("horizon", 17, "after_horizon", "keep_staff")));
    }

    /** In a periodic steady state the waits of a cycle's arrivals add up to the area under its queue (Little). */
    @Test
    void waitsAddUpToTheQueue() {
        Network network = Days.pool(Days.rostered("desk", 90, 40, 0, 70), UNIT, PATIENCE, Days.arrivals(100, 50, 3));
        Outcome outcome = Days.solved(network, Outputs.NONE, Map.of());
        assertThat(51 * outcome.value(Metric.MEAN_WAIT, DESK))
                .isCloseTo(outcome.value(Metric.MEAN_QUEUE, DESK), within(1e-7));
        assertThat(51 * (1 - outcome.value(Metric.ABANDON_PROBABILITY, DESK)))
                .isCloseTo(outcome.value(Metric.THROUGHPUT, DESK), within(1e-7));
    }

    @Test
    void aCycleThatNeverCatchesUpIsUnstableButItsFirstDayIsSolved() {
        Network network = Days.pool(Days.rostered("desk", 4, 0), UNIT, null, Days.arrivals(3, 1.5));
        Outcome outcome = Days.attempt(network, Outputs.NONE, Map.of());
        assertThat(outcome.status()).isEqualTo(Status.UNSTABLE);
        assertThat(outcome.message()).contains("'desk'");
        assertThat(Days.solved(network, Outputs.NONE, Map.of("horizon", 12)).value(new Metric("arrivals"), DESK))
                .isCloseTo(27, within(1e-9));
    }

    /** Two servers do 12 services in their 6 hours and finish two more, so 13 arrivals a day are stable, and 15 are not. */
    @Test
    void overtimeAddsToWhatACycleCanServe() {
        Station desk = Days.finishing("desk", 2, 0);
        assertThat(Days.solved(Days.pool(desk, UNIT, null, Arrivals.of(13 / 12.0, 1)), Outputs.NONE, Map.of())
                        .value(Metric.THROUGHPUT, DESK))
                .isCloseTo(13 / 12.0, within(1e-8));
        assertThat(Days.attempt(Days.pool(desk, UNIT, null, Arrivals.of(15 / 12.0, 1)), Outputs.NONE, Map.of())
                        .status())
                .isEqualTo(Status.UNSTABLE);
    }

    @Test
    void bothMethodsSayWhenAClosingHoldsCustomers() {
        Network held = Days.pool(Days.rostered("desk", 9, 0), UNIT, null, Days.arrivals(1, 0));
        Network finished = Days.pool(Days.finishing("desk", 9, 0), UNIT, null, Days.arrivals(1, 0));
        assertThat(Days.solved(held, Outputs.NONE, Map.of()).notes()).anyMatch(note -> note.contains("are held"));
        assertThat(Days.simulated(held, Outputs.NONE, Map.of(), 100_000).notes())
                .anyMatch(note -> note.contains("are held"));
        assertThat(Days.solved(finished, Outputs.NONE, Map.of()).notes()).noneMatch(note -> note.contains("are held"));
    }

    @Test
    void theBudgetAndTheMonitorEndTheWork() {
        Network network = Days.pool(Days.rostered("desk", 90, 40), UNIT, PATIENCE, Days.arrivals(100, 50));
        Outcome poor = Days.attempt(network, Outputs.NONE, Map.of("work", 1e4));
        assertThat(poor.status()).isEqualTo(Status.EXHAUSTED);
        assertThat(poor.message()).contains("raise work");
        Monitor cancelling = new Monitor() {
            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        assertThat(Methods.named("transient")
                        .solve(network, Outputs.NONE, cancelling)
                        .message())
                .contains("cancelled");
    }
}
