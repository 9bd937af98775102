package orthant.engine.markov;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class KnownMeanCdfTest {
    /** A tenth of the mass is lost, and may have ended at once. It really takes an exponential or a constant time of some mean. */
    private static final CdfBounds TRUNCATED = new CdfBounds() {
        @Override
        public double lower(double time) {
            return 0.9 * (1 - Math.exp(-time));
        }

        @Override
        public double upper(double time) {
            return lower(time) + 0.1;
        }
    };

    @Test
    void holdsTheLawWhateverTheLostMassDoes() {
        for (double lost : new double[] {0.01, 1, 5, 300}) {
            CdfBounds bounds = new KnownMeanCdf(TRUNCATED, 0.9 + 0.1 * lost);
            for (double time = 0.01; time < 1e4; time *= 1.1) {
                assertThat(bounds.lower(time))
                        .isLessThanOrEqualTo(TRUNCATED.lower(time) + 0.1 * (1 - Math.exp(-time / lost)));
                assertThat(bounds.lower(time)).isLessThanOrEqualTo(TRUNCATED.lower(time) + (time < lost ? 0 : 0.1));
            }
        }
    }

    /** The spare area is 0.1, so a survival of 0.05 cannot last much past 5, where Markov's inequality gives 20. */
    @Test
    void boundsAQuantileThatTheLowerCurveNeverReaches() {
        assertThat(TRUNCATED.latest(0.95)).isInfinite();
        assertThat(new KnownMeanCdf(TRUNCATED, 1).latest(0.95)).isBetween(Math.log(20), 6.5);
    }
}
