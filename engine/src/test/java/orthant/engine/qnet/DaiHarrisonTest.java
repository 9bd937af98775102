package orthant.engine.qnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;

/** The tables of Dai and Harrison 1992. */
class DaiHarrisonTest {
    private static double mean(Diffusion model, int degree, String coordinate) {
        return Models.at(Models.solve(model, Map.of("degree", degree, "reference", "paper")), Metric.MEAN, coordinate);
    }

    /** The paper prints .75681 at degree 8 and blames round-off; exact arithmetic gives .75248. */
    @ParameterizedTest
    @CsvSource({"1,.5", "2,.83333", "3,.75", "4,.75873", "5,.75133", "6,.75334", "7,.75225", "8,.75248"})
    void table1(int degree, double second) {
        assertThat(mean(Models.harrison(-1), degree, "1")).isCloseTo(0.5, within(1e-9));
        assertThat(mean(Models.harrison(-1), degree, "2")).isCloseTo(second, within(1e-5));
        assertThat(mean(Models.harrison(-1e-6), degree, "2")).isCloseTo(1e6 * second, within(10.0));
    }

    private static Diffusion symmetric(int dimension, double feedback, double correlation) {
        double[] drift = new double[dimension];
        Arrays.fill(drift, -1);
        return Models.diffusion(
                drift, Models.matrix(dimension, 1, correlation), Models.matrix(dimension, 1, -feedback));
    }

    @ParameterizedTest
    @CsvSource({
        ".2, .341667 .375000 .416667 .458333 .491667",
        ".4, .228571 .285714 .357143 .428571 .485714",
        ".6, .143750 .218750 .312500 .406250 .481250",
        ".8, .077778 .166667 .277778 .388889 .477778",
        ".9, .050000 .144737 .263158 .381579 .476316",
        ".95, .037179 .134615 .256410 .378205 .475641"
    })
    void table2(double feedback, String row) {
        double[] correlations = {-0.9, -0.5, 0, 0.5, 0.9};
        for (int i = 0; i < correlations.length; i++) {
            assertThat(mean(symmetric(2, feedback, correlations[i]), 3, "1")).isCloseTo(numbers(row)[i], within(1e-6));
        }
    }

    /** Tables 3 to 5 give the errors against formula (35); the largest is 4.6e-10. */
    @ParameterizedTest
    @CsvSource({
        "2, .2 .4 .6 .8 .9 .95, -.9 -.5 0 .5 .9",
        "3, .1 .3 .4 .45, -.4 -.2 0 .8 .9",
        "4, .1 .2 .3 .33, -.3 -.15 0 .8 .9"
    })
    void tables3To5(int d, String feedbacks, String correlations) {
        for (double r : numbers(feedbacks)) {
            for (double rho : numbers(correlations)) {
                double exact = (1 - (d - 2) * r + (d - 1) * r * rho) / (2 * (1 + r));
                assertThat(mean(symmetric(d, r, rho), 3, "1") / exact).isCloseTo(1, within(4.6e-10));
            }
        }
    }

    /** Each row is a case of Table 6 (mean and SCV, by class and then station) and its QNET figures in Table 7. */
    @ParameterizedTest
    @CsvSource({
        ".5 1 .5 2 1 0 1 1, 3.83, .50",
        ".5 .2 .5 2 1 0 1 1, 3.40, .49",
        ".5 1 1 1 .5 1 1 1, 1.90, 1.29",
        ".5 3 .5 2 .5 0 1 1, 2.48, .54",
        ".5 3 .5 1 .5 0 1 .2, 2.41, .48"
    })
    void table7(String laws, double cpu, double disk) {
        double[] law = numbers(laws);
        NetworkBuilder builder =
                Network.builder().station(Station.of("cpu", 1), null, null).station(Station.of("disk", 1), null, null);
        for (int c = 0; c < 2; c++) {
            builder.customers("class" + c)
                    .step("cpu", "cpu", Law.of(law[4 * c], law[4 * c + 1]), null)
                    .step("disk", "disk", Law.of(law[4 * c + 2], law[4 * c + 3]), null)
                    .arrivals("cpu", Arrivals.of(c == 0 ? 0.5 : 0.25, 1))
                    .routing("cpu", "disk", c == 0 ? 0.5 : 0.2)
                    .routing("disk", "cpu", 1);
        }
        Outcome outcome = Models.solve(builder.build());
        assertThat(Models.at(outcome, Metric.MEAN_NUMBER, "cpu")).isCloseTo(cpu, withinPercentage(1.5));
        assertThat(Models.at(outcome, Metric.MEAN_NUMBER, "disk")).isCloseTo(disk, withinPercentage(1.5));
    }

    private static double[] numbers(String text) {
        return Pattern.compile(" ")
                .splitAsStream(text)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
