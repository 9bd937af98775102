package orthant.jobs.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.jobs.io.BadInput;

class ParameterLawTest {
    private static double[] draws(String law) {
        Sample sample = Sample.of(
                        Study.parse("laws.yaml", """
                parameters: {x: 0.5}
                stations: {desk: {service: {mean: 1}}}
                arrivals: {desk: {rate: x}}
                sample: {count: 2000, ranges: {x: {%s}}}
                """.formatted(law)).designs().get(0))
                .orElseThrow();
        return IntStream.range(0, sample.size())
                .mapToDouble(i -> sample.row(i)[0])
                .toArray();
    }

    /** The half-normal law has mean sqrt(2 / pi) and variance 1 - 2 / pi. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "distribution: normal, mean: 3, sd: 0.5 | 3 | 0.5",
                "distribution: lognormal, mean: 3, sd: 0.5 | 3 | 0.5",
                "distribution: gamma, mean: 3, sd: 0.5 | 3 | 0.5",
                "distribution: beta, mean: 0.3, sd: 0.1 | 0.3 | 0.1",
                "distribution: uniform, min: 0, max: 6 | 3 | 1.732",
                "distribution: triangular, min: 0, mode: 0, max: 3 | 1 | 0.707",
                "distribution: normal, mean: 0, sd: 1, min: 0 | 0.798 | 0.603"
            })
    void drawsHaveTheLawsMoments(String law, double mean, double sd) {
        double[] draws = draws(law);
        assertThat(StatUtils.mean(draws)).isCloseTo(mean, within(0.003));
        assertThat(Math.sqrt(StatUtils.variance(draws))).isCloseTo(sd, within(0.005));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mean: 3, sd: 1 | 'distribution' is missing",
                "distribution: normal, mean: 3, sd: 0 | sd must be above 0",
                "distribution: gamma, mean: -3, sd: 1 | must be above 0",
                "distribution: beta, mean: 30, sd: 1 | is for a share",
                "distribution: uniform, min: 1, max: 2, sd: 1 | unknown key 'sd'",
                "distribution: triangular, min: 1, mode: 3, max: 2 | mode must lie",
                "distribution: normal, mean: 0, sd: 1, min: 9 | almost none"
            })
    void aFaultIsNamed(String law, String words) {
        assertThatThrownBy(() -> draws(law)).isInstanceOf(BadInput.class).hasMessageContaining(words);
    }
}
