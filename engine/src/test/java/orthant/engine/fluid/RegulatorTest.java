package orthant.engine.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegulatorTest {
    private static final int SIZE = 3;
    private static final int POINTS = 4000;

    /** Checks the definition itself on a zigzag path, with the integral of (C1) by the trapezoid rule. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void meetsItsDefiningConditionsWithAFullPull(int seed) {
        Random random = new Random(seed * 7919L);
        double[][] reflection = new double[SIZE][SIZE];
        double[][] pull = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                reflection[i][j] = i == j ? 1 + random.nextDouble() : -0.45 * random.nextDouble();
                pull[i][j] = (i == j ? 1 : 0) + random.nextDouble() - 0.5;
            }
        }
        double step = 0.001;
        double[] times =
                IntStream.rangeClosed(0, POINTS).mapToDouble(k -> k * step).toArray();
        double[][] path = new double[POINTS + 1][SIZE];
        path[0] = new double[] {0.5, 0, 0.2};
        double[] slope = new double[SIZE];
        for (int k = 1; k <= POINTS; k++) {
            for (int i = 0; i < SIZE; i++) {
                slope[i] = k % 200 == 1 ? 2 * random.nextGaussian() - 0.5 : slope[i];
                path[k][i] = path[k - 1][i] + step * slope[i];
            }
        }
        List<Regulator.Point> points = new Regulator(reflection, pull).map(times, path);
        assertThat(points.get(0).pushing()).containsOnly(0.0);
        assertThat(points.get(POINTS).pushing()).allMatch(pushed -> pushed > 0);
        double[] area = new double[SIZE];
        for (int k = 1; k <= POINTS; k++) {
            Regulator.Point before = points.get(k - 1);
            Regulator.Point now = points.get(k);
            Arrays.setAll(
                    area,
                    i -> area[i] + step * (before.level().get(i) + now.level().get(i)) / 2);
            for (int i = 0; i < SIZE; i++) {
                double residual = now.level().get(i) - path[k][i];
                for (int j = 0; j < SIZE; j++) {
                    residual += pull[i][j] * area[j]
                            - reflection[i][j] * now.pushing().get(j);
                }
                assertThat(Math.abs(residual)).as("(C1)").isLessThan(1e-5);
                assertThat(now.level().get(i)).isNotNegative();
                double pushed = now.pushing().get(i) - before.pushing().get(i);
                assertThat(pushed).isNotNegative();
                assertThat(pushed * Math.min(before.level().get(i), now.level().get(i)))
                        .as("(C2)")
                        .isLessThan(1e-12);
            }
        }
    }

    /** Without pull, in one dimension, l is the running maximum of -x (Skorokhod). */
    @Test
    void withoutPullIsTheRunningMaximumEvenOverJumps() {
        List<Regulator.Point> points = new Regulator(new double[][] {{1}}, new double[][] {{0}})
                .map(new double[] {0, 1, 2, 2, 3}, new double[][] {{1}, {-2}, {0}, {-5}, {-1}});
        double[] levels = {1, 0, 2, 0, 4};
        double[] pushing = {0, 2, 2, 5, 5};
        for (int k = 0; k < levels.length; k++) {
            assertThat(points.get(k).level().get(0)).isCloseTo(levels[k], within(1e-12));
            assertThat(points.get(k).pushing().get(0)).isCloseTo(pushing[k], within(1e-12));
        }
    }

    /** A skew pull turns the point about the origin until it meets a face, where it then stays. */
    @Test
    void followsARotationOverOneLongPiece() {
        List<Regulator.Point> points = new Regulator(new double[][] {{1, 0}, {0, 1}}, new double[][] {{0, 1}, {-1, 0}})
                .map(new double[] {0, 1, 5}, new double[][] {{1, 0}, {1, 0}, {1, 0}});
        assertThat(points.get(1).level().get(0)).isCloseTo(Math.cos(1), within(1e-6));
        assertThat(points.get(2).level().get(1)).isCloseTo(1, within(1e-6));
        assertThat(points.get(2).pushing().get(0)).isCloseTo(5 - Math.PI / 2, within(1e-5));
    }

    @Test
    void rejectsWhatPropositionTwoDoesNotCover() {
        double[][] none = new double[2][2];
        assertThatThrownBy(() -> new Regulator(new double[][] {{1, 0.5}, {0, 1}}, none))
                .hasMessageContaining("reflection");
        assertThatThrownBy(() -> new Regulator(new double[][] {{1, -1}, {-1, 1}}, none))
                .hasMessageContaining("reflection");
        Regulator regulator = new Regulator(new double[][] {{1, 0}, {-1, 1}}, none);
        assertThatThrownBy(() -> regulator.map(new double[] {0}, new double[][] {{-1, 0}}))
                .hasMessageContaining("start");
        assertThatThrownBy(() -> regulator.map(new double[] {1, 0}, none)).hasMessageContaining("times");
    }
}
