package orthant.engine.decomposition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static orthant.engine.decomposition.Published.assertWaits;
import static orthant.engine.decomposition.Published.fiveStations;
import static orthant.engine.decomposition.Published.nineStations;
import static orthant.engine.decomposition.Published.solve;
import static orthant.engine.decomposition.Published.threeStations;
import static orthant.engine.decomposition.Published.waitAt;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;

class SbdTest {
    private static Outcome grouped(List<List<String>> groups) {
        return Sbd.of(Options.of(Map.of("groups", groups))).solve(threeStations(0, 2.25), Outputs.NONE);
    }

    /** Dai, Nguyen and Reiman 1994, tables III, VI and VII, and their nine stations in series. */
    @Test
    void publishedFiguresWithTheDefaultGroups() {
        Outcome three = solve(Sbd::of, threeStations(0, 2.25));
        assertWaits(three, 0.05, 1.471, 10.406, 1.585);
        assertThat(three.notes().get(0)).endsWith("[s1, s3], [s2]");
        assertThat(solve(Sbd::of, fiveStations()).value(Metric.MEAN_SOJOURN, Scope.NETWORK))
                .isCloseTo(6.95, within(1e-9));
        Outcome nine = solve(Sbd::of, nineStations(0));
        assertThat(waitAt(nine, 9)).isCloseTo(4.05, within(1e-9));
        assertThat(nine.value(Metric.MEAN_WAIT, Scope.NETWORK)).isCloseTo(10.06, withinPercentage(1));
    }

    @Test
    void jacksonNetworksAreExactInAnyGroups() {
        for (List<List<String>> groups :
                List.of(List.of(List.of("s1", "s2", "s3")), List.of(List.of("s2"), List.of("s3"), List.of("s1")))) {
            Outcome outcome = Sbd.of(Options.of(Map.of("groups", groups))).solve(threeStations(1, 1), Outputs.NONE);
            assertWaits(outcome, 1e-7, 0.675 / 0.325, 9, 0.45 / 0.55);
        }
    }

    @Test
    void groupsMustNameEachStationOnce() {
        assertThat(grouped(List.of(List.of("s1", "s3"))).message()).contains("leaves out station 's2'");
        assertThat(grouped(List.of(List.of("s1", "s3"), List.of("s2", "s1"))).message())
                .contains("'s1' twice");
        assertThat(grouped(List.of(List.of("s1", "s3"), List.of("s22"))).message())
                .contains("did you mean 's2'");
    }
}
