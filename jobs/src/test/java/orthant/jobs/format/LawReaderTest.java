package orthant.jobs.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.engine.Methods;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Law;

class LawReaderTest {
    private static String file(String law) {
        return "time_unit: min\nstations:\n  s:\n    service: " + law + "\narrivals: {s: {rate: 0.08}}";
    }

    private static Law law(String text) {
        return Models.network(file(text)).steps().get(0).service();
    }

    static Stream<Arguments> laws() {
        return Stream.of(
                Arguments.of("{mean: 2}", new Law.Exponential(2)),
                Arguments.of("{mean: 2, scv: 0}", new Law.Constant(2)),
                Arguments.of("{mean: 2, sd: 1}", new Law.Gamma(2, 0.25)),
                Arguments.of("{mean: 2, sd: 120 s}", new Law.Exponential(2)),
                Arguments.of("{mean: 2, scv: 4}", new Law.Hyperexponential(2, 4)),
                Arguments.of("{distribution: constant, mean: 1 h}", new Law.Constant(60)),
                Arguments.of("{distribution: Exponential, mean: 2}", new Law.Exponential(2)),
                Arguments.of("{distribution: gamma, mean: 2, scv: 4}", new Law.Gamma(2, 4)),
                Arguments.of("{distribution: erlang, mean: 2, scv: 0.333}", new Law.Gamma(2, 1.0 / 3)),
                Arguments.of("{distribution: hyperexponential, mean: 2, scv: 3}", new Law.Hyperexponential(2, 3)),
                Arguments.of("{distribution: lognormal, mean: 10, sd: 5}", new Law.Lognormal(10, 0.25)),
                Arguments.of("{distribution: lognormal, mean: 10}", new Law.Lognormal(10, 1)),
                Arguments.of("{distribution: weibull, mean: 2, scv: 0.5}", new Law.Weibull(2, 0.5)),
                Arguments.of(
                        "{distribution: pareto, shape: 4, mean: 2}", new Law.Pareto(4, 1.5, Double.POSITIVE_INFINITY)),
                Arguments.of("{distribution: pareto, shape: 1.5, min: 1, max: 1 h}", new Law.Pareto(1.5, 1, 60)),
                Arguments.of(
                        "{distribution: hyperexponential, shares: [0.75, 0.25], means: [1, 5]}",
                        new Law.PhaseType(
                                List.of(0.75, 0.25), List.of(1.0, 5.0), List.of(List.of(0.0, 0.0), List.of(0.0, 0.0)))),
                Arguments.of(
                        "{distribution: coxian, means: [1, 5], continues: [0.3]}",
                        new Law.PhaseType(
                                List.of(1.0, 0.0), List.of(1.0, 5.0), List.of(List.of(0.0, 0.3), List.of(0.0, 0.0)))),
                Arguments.of(
                        "{distribution: phase_type, shares: [0, 1], means: [1, 5], next: [[0, 0.5], [0.1, 0]]}",
                        new Law.PhaseType(
                                List.of(0.0, 1.0), List.of(1.0, 5.0), List.of(List.of(0.0, 0.5), List.of(0.1, 0.0)))),
                Arguments.of("{mean: 0}", new Law.Constant(0)),
                Arguments.of("{distribution: lognormal, mean: 0, sd: 0}", new Law.Constant(0)),
                Arguments.of("{distribution: erlang, mean: 0, scv: 0.5}", new Law.Constant(0)),
                Arguments.of("{distribution: uniform, min: 0, max: 0}", new Law.Constant(0)),
                Arguments.of("{distribution: triangular, min: 0, mode: 0, max: 0}", new Law.Constant(0)),
                Arguments.of("{distribution: uniform, min: 0, max: 3}", new Law.Uniform(0, 3)),
                Arguments.of("{distribution: triangular, min: 5, mode: 7, max: 10}", new Law.Triangular(5, 7, 10)),
                Arguments.of(
                        "{distribution: empirical, values: [1, 30 s, 4]}", new Law.Empirical(List.of(1.0, 0.5, 4.0))));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void readsEveryLaw(String text, Law expected) {
        assertThat(law(text)).isEqualTo(expected);
    }

    /** Pollaczek-Khinchine: 0.08 x 125 / (2 x 0.2) = 25. */
    @Test
    void aLognormalsMomentsAreThoseOfTheTime() {
        Outcome outcome = Methods.named("exact")
                .solve(Models.network(file("{distribution: lognormal, mean: 10, sd: 5}")), Outputs.NONE);
        assertThat(outcome.value(Metric.MEAN_WAIT, Scope.NETWORK)).isCloseTo(25, within(1e-9));
    }

    /** The percentiles and the moments come from Commons Math. */
    @Test
    void percentilesGiveBackTheLawTheyCameFrom() {
        for (var source : List.of(new LogNormalDistribution(2, 0.7), new WeibullDistribution(1.7, 5))) {
            boolean weibull = source instanceof WeibullDistribution;
            Law law = law("{" + (weibull ? "distribution: weibull, " : "") + "median: "
                    + source.inverseCumulativeProbability(0.5) + ", p95: " + source.inverseCumulativeProbability(0.95)
                    + "}");
            assertThat(law).isInstanceOf(weibull ? Law.Weibull.class : Law.Lognormal.class);
            assertThat(law.mean()).isCloseTo(source.getNumericalMean(), within(1e-6));
            assertThat(law.scv() * law.mean() * law.mean()).isCloseTo(source.getNumericalVariance(), within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            7                                  | : a time needs a law, such as {mean: 7}
            ``                                 | : a time needs a law
            {scv: 1}                           | : 'mean' is missing
            {mean: -1}                         | .mean: mean must be above 0, but is -1
            {mean: 0, sd: 1}                   | .sd: a time with mean 0 has sd 0, but this gives 1
            {mean: 2/h}                        | .mean: must be a time, but '2/h' is a rate
            {mean: 1, scv: 2 min}              | .scv: must be a plain number
            {mean: 1, scv: -1}                 | .scv: scv must be from 0
            {mean: 1, sd: -1}                  | .sd: sd must be 0 or more, but is -1
            {mean: 1, sd: 1, scv: 1}           | .sd: give either sd or scv
            {mean: 1, cv: 0.5}                 | .cv: unknown key 'cv'; give scv, which is the square
            {rate: 2}                          | .rate: unknown key 'rate'; give the mean time
            {mu: 2, sigma: 1}                  | .mu: unknown key 'mu'; give the mean and sd of the time itself
            {maen: 1}                          | .maen: unknown key 'maen'; did you mean 'mean'?
            {min: 1, max: 2}                   | .min: a law with no distribution named takes
            {distribution: lognorm, mean: 1}   | .distribution: unknown value 'lognorm'; did you mean 'lognormal'?
            {distribution: constant, mean: 1, sd: 1}      | .sd: the constant distribution has SCV 0
            {distribution: exponential, mean: 1, scv: 2}  | .scv: the exponential distribution has SCV 1, but this gives 2
            {distribution: erlang, mean: 1, scv: 0.4}     | .scv: the erlang distribution has SCV 1, 1/2
            {distribution: hyperexponential, mean: 1, scv: 0.5} | .scv: the hyperexponential distribution has SCV 1 or more
            {distribution: uniform, min: 2, max: 1}       | .max: max must be above min (2), but is 1
            {distribution: uniform, mean: 2}              | .mean: a uniform law takes min, max, but not mean
            {distribution: triangular, min: 1, mode: 4, max: 3} | .mode: mode must be from 1 to 3, but is 4
            {distribution: empirical, values: []}         | .values: values must hold at least one
            {distribution: pareto, shape: 2, mean: 1}     | .shape: a Pareto law of shape 2 has no finite variance
            {distribution: pareto, shape: 3, mean: 1, max: 9} | .max: a Pareto law given by its mean takes
            {distribution: pareto, shape: 1, min: 1, max: 1e20} | .shape: this Pareto law has an SCV above
            {distribution: hyperexponential, shares: [0.5, 0.4], means: [1, 2]} | .shares: shares must add up to 1
            {distribution: hyperexponential, shares: [1], means: [1, 2]} | .shares: shares must hold 2 numbers
            {distribution: coxian, means: [1, 2], continues: [1, 1]} | .continues: continues must hold 1 number
            {distribution: coxian, means: [], continues: []} | : the number of means must be from 1 to 20
            {distribution: phase_type, shares: [1, 0], means: [1, 2], next: [[0, 1], [1, 0]]} | .next: next must let the time end
            {distribution: phase_type, shares: [1, 0], means: [1, 2], next: [[0.6, 0.6], [0, 0]]} | .next: a row of next must add up to 1 or less
            {median: 5, p95: 4}                           | : the median must be above 0 and below p95
            {median: 5, p95: 9, mean: 6}                  | .mean: a law given by percentiles takes
            {distribution: gamma, median: 5, p95: 9}      | .distribution: median and p95 can set a lognormal or a weibull
            """)
    void refuses(String law, String message) {
        assertThat(Models.refusal(file(law))).startsWith("m.yaml:4: stations.s.service" + message);
    }
}
