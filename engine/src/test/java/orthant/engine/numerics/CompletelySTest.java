package orthant.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletelySTest {
    /** In two dimensions the condition fails just when both pushes point outwards and the determinant is not positive. */
    @ParameterizedTest
    @CsvSource({"-1,-1,false", "-2,-.6,false", "-2,-.4,true", "2,2,true", "-5,3,true", "-1e9,-9e-10,true", "0,-7,true"})
    void matchesTheRuleInTwoDimensions(double upper, double lower, boolean holds) {
        CompletelyS test = CompletelyS.test(new double[][] {{1, upper}, {lower, 1}});
        assertThat(test.proven()).isTrue();
        assertThat(test.trap()).isEqualTo(holds ? List.of() : List.of(0, 1));
    }

    @Test
    void namesAFaceThatDoesNotPushInwards() {
        assertThat(CompletelyS.test(new double[][] {{1, 1}, {1, 0}}).trap()).containsExactly(1);
    }

    /** The definition, searched on a grid: some mix of pushes must raise every coordinate of each corner. */
    @Test
    void agreesWithTheDefinitionOnRandomMatrices() {
        Random random = new Random(3);
        int failing = 0;
        for (int trial = 0; trial < 300; trial++) {
            double[][] matrix = new double[3][3];
            for (int i = 0; i < 9; i++) {
                matrix[i / 3][i % 3] = i % 4 == 0 ? 1 : 2.4 * random.nextDouble() - 1.8;
            }
            double margin = Stream.of(List.of(0, 1), List.of(0, 2), List.of(1, 2), List.of(0, 1, 2))
                    .mapToDouble(corner -> bestPush(matrix, corner))
                    .min()
                    .orElseThrow();
            if (Math.abs(margin) > 0.05) {
                assertThat(CompletelyS.test(matrix).trap().isEmpty()).isEqualTo(margin > 0);
                failing += margin < 0 ? 1 : 0;
            }
        }
        assertThat(failing).isBetween(50, 250);
    }

    private static double bestPush(double[][] matrix, List<Integer> corner) {
        double best = Double.NEGATIVE_INFINITY;
        for (int a = 0; a <= 80; a++) {
            for (int b = corner.size() == 2 ? 80 - a : 0; a + b <= 80; b++) {
                double[] mix = {a / 80.0, b / 80.0, (80 - a - b) / 80.0};
                double least = Double.POSITIVE_INFINITY;
                for (int i : corner) {
                    double rise = 0;
                    for (int j = 0; j < corner.size(); j++) {
                        rise += matrix[i][corner.get(j)] * mix[j];
                    }
                    least = Math.min(least, rise);
                }
                best = Math.max(best, least);
            }
        }
        return best;
    }

    @Test
    void saysWhenALargeMatrixStaysOpen() {
        double[][] matrix = new double[20][20];
        for (int i = 0; i < 20; i++) {
            Arrays.fill(matrix[i], 3);
            matrix[i][i] = 1;
            matrix[i][(i + 1) % 20] = -1.5;
        }
        assertThat(CompletelyS.test(matrix)).isEqualTo(new CompletelyS(List.of(), false));
    }
}
