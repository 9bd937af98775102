package orthant.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import orthant.engine.model.Stability.Verdict;

class StabilityTest {
    private static Network desk(Station station, double rate, Patience patience) {
        return Network.builder()
                .station(station, Law.of(1, 1), patience)
                .customers()
                .arrivals("desk", Arrivals.of(rate, 1))
                .build();
    }

    private static ClassBuilder twoStations(Station second) {
        return Network.builder()
                .station("a", 1, Law.of(1, 1))
                .station(second, Law.of(1, 1), null)
                .customers()
                .arrivals("a", Arrivals.of(0.2, 1));
    }

    private static Verdict verdict(Network network) {
        return Stability.of(network).verdict();
    }

    @Test
    void theLoadDecidesAtOneStationUnlessCustomersGiveUp() {
        Station desk = Station.of("desk", 1);
        assertThat(verdict(desk(desk, 0.9, null))).isEqualTo(Verdict.STABLE);
        assertThat(verdict(desk(desk, 1, null))).isEqualTo(Verdict.UNSTABLE);
        assertThat(verdict(desk(desk, 2, new Patience(Law.of(1, 1), false)))).isEqualTo(Verdict.UNKNOWN);
    }

    @Test
    void lowLoadsProveNothingOnAReentrantRouteOrUnderBlocking() {
        Station b = Station.of("b", 1);
        assertThat(verdict(twoStations(b)
                        .routing("a", "b", 1)
                        .routing("b", "a", 0.5)
                        .build()))
                .isEqualTo(Verdict.STABLE);
        assertThat(verdict(twoStations(b).route(List.of("a", "a", "b")).build()))
                .isEqualTo(Verdict.STABLE);
        assertThat(verdict(twoStations(b).route(List.of("a", "b", "a")).build()))
                .isEqualTo(Verdict.UNKNOWN);
        assertThat(Stability.of(twoStations(b.withCapacity(1, true))
                                .routing("a", "b", 1)
                                .build())
                        .reason())
                .contains("when_full: block");
    }

    /** The server works 7 of its 8 hours and is repaired overnight: 7 a day, where nominal availability allows 2.4. */
    @Test
    void repairsOffDutyAreNotChargedToTheShift() {
        Station desk = Station.of("desk", 1)
                .withShifts(new Station.Shifts(24, List.of(1, 0, 0)))
                .withBreakdowns(Law.of(7, 0), Law.of(16, 0));
        assertThat(verdict(desk(desk, 3.0 / 24, null))).isEqualTo(Verdict.UNKNOWN);
        assertThat(verdict(desk(desk, 9.0 / 24, null))).isEqualTo(Verdict.UNSTABLE);
    }
}
