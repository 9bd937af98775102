package orthant.engine.rbm.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MartingaleControlsTest {
    private static final double[] FIRST = {1, -1, 2, -2};

    @Test
    void recoversTheMultiplesOfTwoControls() {
        double[] second = {3, 1, -1, -3};
        double[] observed = IntStream.range(0, 4)
                .mapToDouble(i -> 7 + 2 * FIRST[i] - 0.5 * second[i])
                .toArray();
        assertThat(MartingaleControls.regress(FIRST, second, observed))
                .containsExactly(new double[] {2, -0.5}, within(1e-12));
    }

    /** Plain least squares would give multiples of about a billion here. */
    @Test
    void dropsAControlThatOnlyRoundingSetsApart() {
        double[] second = {0.3 + 1e-9, -0.3 + 1e-9, 0.6 - 1e-9, -0.6 - 1e-9};
        double[] observed = {3, -1, 3, -5};
        assertThat(MartingaleControls.regress(FIRST, second, observed))
                .containsExactly(new double[] {2, 0}, within(1e-12));
    }
}
