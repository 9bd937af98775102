package orthant.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonWeightsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.3, 1, 25, 745.5, 1e4, 3e6, 1e9})
    void matchesTheIncompleteGammaFunction(double mean) {
        PoissonWeights weights = new PoissonWeights(mean);
        for (int deviations = -4; deviations <= 4; deviations++) {
            int count = (int) (mean + deviations * Math.sqrt(mean));
            assertThat(weights.average(n -> n <= count ? 1 : 0))
                    .isCloseTo(PoissonDistribution.of(mean).cumulativeProbability(count), within(1e-11));
        }
    }

    @Test
    void putsAllOfMeanZeroOnZero() {
        assertThat(new PoissonWeights(0).average(n -> n + 7)).isEqualTo(7);
    }
}
