package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static orthant.engine.simulation.Simulated.queue;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/** Each rule for simultaneous events, worked by hand in minutes, holds for thousands of days in any unit of time. */
class TieRulesTest {
    /** Gives a test the length of a minute in minutes, hours, days, weeks, tenths of an hour, and a unit with no name. */
    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(doubles = {1, 1 / 60.0, 1 / 1440.0, 1 / 10080.0, 1 / 6.0, Math.PI / 100})
    private @interface InEveryUnit {}

    private static Law fixed(double time) {
        return new Law.Constant(time);
    }

    private static Arrivals batches(Law gap, int size) {
        return new Arrivals(gap, new Arrivals.Batch(List.of(size), List.of(1.0)), null);
    }

    private static List<EventLog.Entry> visits(Network network) {
        List<EventLog.Entry> visits = new ArrayList<>();
        EventLog.run(network, 24_000, 1, visits::add);
        return visits;
    }

    /** Returns the distinct values of a time over all visits, in whole minutes; -1 stands for one that has none. */
    private static List<Long> minutes(Network network, double minute, ToDoubleFunction<EventLog.Entry> time) {
        return visits(network).stream()
                .mapToDouble(time)
                .mapToObj(value -> Double.isNaN(value) ? -1 : Math.round(value / minute))
                .distinct()
                .sorted()
                .toList();
    }

    private static List<Long> sojourns(Network network, double minute) {
        return minutes(network, minute, visit -> visit.end() - visit.arrival());
    }

    private static List<Long> delays(Network network, double minute) {
        return minutes(network, minute, visit -> visit.start() - visit.arrival());
    }

    private static Station dayShift(double minute) {
        return Station.of("s", 1).withShifts(new Station.Shifts(180 * minute, List.of(0, 1, 0)));
    }

    @InEveryUnit
    void aJobThatEndsWithItsShiftIsNotHeldOvernight(double minute) {
        Network network = queue(dayShift(minute), fixed(20 * minute), null, batches(fixed(180 * minute), 3));
        assertThat(sojourns(network, minute)).containsExactly(80L, 100L, 120L);
    }

    @InEveryUnit
    void norAreJobsThatShareAServerToTheEndOfItsShift(double minute) {
        Station shared = dayShift(minute).withDiscipline(Station.Discipline.SHARING);
        Network network = queue(shared, fixed(20 * minute), null, batches(fixed(180 * minute), 3));
        assertThat(sojourns(network, minute)).containsExactly(120L);
    }

    @InEveryUnit
    void nobodyStartsAtTheMomentThatTheShiftEnds(double minute) {
        Network network = queue(dayShift(minute), fixed(20 * minute), null, batches(fixed(360 * minute), 4));
        assertThat(delays(network, minute)).containsExactly(60L, 80L, 100L, 240L);
    }

    @InEveryUnit
    void aShiftThatStartsAsPatienceEndsIsInTime(double minute) {
        Patience anHour = new Patience(fixed(60 * minute), false);
        Network network = queue(dayShift(minute), fixed(20 * minute), anHour, batches(fixed(180 * minute), 2));
        assertThat(delays(network, minute)).containsExactly(-1L, 60L);
    }

    @InEveryUnit
    void aDepartureMakesRoomForAnArrivalAtTheSameTime(double minute) {
        Station three = Station.of("s", 3).withCapacity(3, false);
        Network network = queue(three, fixed(21 * minute), null, batches(fixed(7 * minute), 1));
        assertThat(delays(network, minute)).containsExactly(0L);
    }

    @InEveryUnit
    void aLaterStationMakesRoomBeforeAnEarlierOneNeedsIt(double minute) {
        Network line = Network.builder()
                .station("first", 1, fixed(7 * minute))
                .station(Station.of("s", 3).withCapacity(3, false), fixed(21 * minute), null)
                .customers()
                .arrivals("first", batches(fixed(70 * minute), 8))
                .routing("first", "s", 1)
                .build();
        assertThat(delays(line, minute)).doesNotContain(-1L);
    }

    /** The batches come at random times, so these ties lie on no grid that starts at time 0. */
    @InEveryUnit
    void aServerThatFreesAsPatienceEndsIsInTime(double minute) {
        Patience patience = new Patience(fixed(21 * minute), false);
        Law gap = new Law.Uniform(100 * minute, 200 * minute);
        Network network = queue(Station.of("s", 1), fixed(7 * minute), patience, batches(gap, 5));
        assertThat(delays(network, minute)).containsExactly(-1L, 0L, 7L, 14L, 21L);
        assertThat(visits(network))
                .filteredOn(visit -> Double.isNaN(visit.start()))
                .hasSize(24_000 / 5);
    }

    @InEveryUnit
    void aServiceThatEndsWithItsTimeoutIsComplete(double minute) {
        Network network = Network.builder()
                .station(Station.of("s", 1), fixed(7 * minute), new Patience(fixed(21 * minute), true))
                .station("next", Station.UNLIMITED, fixed(minute))
                .customers()
                .arrivals("s", batches(fixed(100 * minute), 3))
                .routing("s", "next", 1)
                .build();
        assertThat(visits(network))
                .filteredOn(visit -> visit.station().equals("next"))
                .hasSize(24_000);
    }

    @InEveryUnit
    void aServiceThatEndsAsItsServerFailsIsComplete(double minute) {
        Station tool = Station.of("s", 1).withBreakdowns(fixed(21 * minute), fixed(5 * minute));
        Network network = queue(tool, fixed(7 * minute), null, batches(fixed(100 * minute), 3));
        // The first batch meets no repair. Each later one meets it before its first service.
        assertThat(sojourns(network, minute)).containsExactly(7L, 12L, 14L, 19L, 21L, 26L);
    }

    @InEveryUnit
    void aServiceThatEndsAsABetterRankComesBackIsNotPreempted(double minute) {
        NetworkBuilder builder = Network.builder()
                .station(Station.of("s", 1).withDiscipline(Station.Discipline.PREEMPTIVE), fixed(7 * minute), null)
                .station("away", Station.UNLIMITED, fixed(7 * minute));
        builder.customers("urgent")
                .priority(1)
                .arrivals("s", batches(fixed(70 * minute), 1))
                .route(List.of("s", "away", "s"));
        builder.customers("other").priority(2).arrivals("s", batches(fixed(70 * minute), 1));
        assertThat(sojourns(builder.build(), minute)).containsExactly(7L, 14L);
    }
}
