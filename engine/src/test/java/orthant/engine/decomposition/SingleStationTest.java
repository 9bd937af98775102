package orthant.engine.decomposition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static orthant.engine.decomposition.Published.alone;
import static orthant.engine.decomposition.Published.solve;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import orthant.engine.exact.Exact;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/** Every decomposition must give the closed form at one station with Poisson arrivals. */
class SingleStationTest {
    private static final List<Function<Options, Method>> METHODS = List.of(Qna::of, Rqna::of, Sbd::of);

    private static void assertExact(Network network) {
        double sojourn = solve(Exact::of, network).value(Metric.MEAN_WAIT, Scope.NETWORK);
        for (Function<Options, Method> method : METHODS) {
            assertThat(solve(method, network).value(Metric.MEAN_WAIT, Scope.NETWORK))
                    .isCloseTo(sojourn, withinPercentage(1e-5));
        }
    }

    @Test
    void oneServerWithBatchesAndBreakdowns() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 40; trial++) {
            double unit = Math.pow(10, random.nextInt(-6, 7));
            Station station =
                    Station.of("s1", 1).withBreakdowns(Law.of(9 * unit, 1), Law.of(unit, random.nextDouble(3)));
            Arrivals.Batch batch = new Arrivals.Batch(List.of(1, random.nextInt(1, 9)), List.of(0.7, 0.3));
            double gap = unit * batch.mean() / 0.9 / random.nextDouble(0.001, 0.999);
            assertExact(alone(station, Law.of(unit, random.nextDouble(8)), new Arrivals(Law.of(gap, 1), batch, null)));
        }
    }

    @Test
    void aPoolBehindADelay() {
        assertExact(Network.builder()
                .station("s1", Station.UNLIMITED, Law.of(30, 0))
                .station("s2", 7, Law.of(6, 1))
                .station("unused", 1, Law.of(1, 1))
                .customers()
                .arrivals("s1", Arrivals.of(1, 1))
                .routing("s1", "s2", 1)
                .build());
        assertExact(alone(Station.of("s1", Station.UNLIMITED), Law.of(1, 2), Arrivals.of(1, 3)));
    }
}
