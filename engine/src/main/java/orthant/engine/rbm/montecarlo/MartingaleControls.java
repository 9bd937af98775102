package orthant.engine.rbm.montecarlo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.rbm.process.Srbm;

/**
 * Two control variates for each coordinate: the noise in the work that is on its way there, and that noise weighted by
 * the work itself. The second is the martingale of the work's square, which nearly solves the mean's Poisson equation.
 * Work counts as on its way as far as the coordinates in between pass it on within this one's relaxation time.
 */
final class MartingaleControls {
    /** A coordinate that brings less noise than this, beside the one that brings most, is left out. */
    private static final double LEAST_SHARE = 0.1;

    private static final double LEAST_APART = 0.02;

    private final List<Lanes.Mix> directions = new ArrayList<>();
    private final double[] relaxations;
    private final double[][] multiples;
    private final float[][] plain;
    private final float[][] weighted;
    private final float[][] work;
    private final float[] noise = new float[Lanes.COUNT];

    MartingaleControls(Srbm process, double[] relaxations, double[] units) {
        this.relaxations = relaxations;
        int d = units.length;
        Map<Integer, double[][]> responses = new HashMap<>();
        for (int k = 0; k < d; k++) {
            double[] row = process.pull[k] > 0
                    ? DenseMatrices.identity(d)[k]
                    : responses
                            .computeIfAbsent(
                                    Math.getExponent(relaxations[k] / relaxations[0] * 1.414),
                                    power -> response(process, relaxations, Math.scalb(relaxations[0], power)))[k];
            double[] brought = IntStream.range(0, d)
                    .mapToDouble(j -> Math.abs(row[j]) * Math.sqrt(process.covariance[j][j]))
                    .toArray();
            double most = Arrays.stream(brought).max().orElseThrow();
            int own = k;
            directions.add(Lanes.Mix.of(
                    IntStream.range(0, d)
                            .mapToDouble(j -> j == own || brought[j] > LEAST_SHARE * most
                                    ? row[j] * units[j] / (row[own] * units[own])
                                    : 0)
                            .toArray(),
                    0));
        }
        multiples = new double[d][2];
        plain = Lanes.zeros(d);
        weighted = Lanes.zeros(d);
        work = Lanes.zeros(d);
    }

    /** Over a window, each face is taken to push in proportion to its coordinate, the harder the faster that relaxes. */
    private static double[][] response(Srbm process, double[] relaxations, double window) {
        int d = relaxations.length;
        double[][] system = DenseMatrices.identity(d);
        for (int j = 0; j < d; j++) {
            for (int i = 0; i < d; i++) {
                system[i][j] +=
                        process.reflection[i][j] / process.reflection[j][j] * Math.min(1e4, window / relaxations[j]);
            }
        }
        return DenseMatrices.inverse(system).orElseGet(() -> DenseMatrices.identity(d));
    }

    /** Returns the passes over the lanes that one stretch takes. */
    int passes() {
        return directions.stream()
                .mapToInt(direction -> 6 + direction.rows().length)
                .sum();
    }

    /** Notes the work at the start of a stretch, from the coordinates or from the gaps between two paths. */
    void open(float[][] coordinates) {
        IntStream.range(0, work.length).forEach(k -> directions.get(k).apply(coordinates, 1, work[k]));
    }

    /** Takes the noise of the stretch. */
    void close(float[][] increments) {
        for (int k = 0; k < work.length; k++) {
            directions.get(k).apply(increments, 1, noise);
            Lanes.add(plain[k], noise);
            addProduct(weighted[k], work[k], noise);
        }
    }

    private static void addProduct(float[] sum, float[] one, float[] other) {
        for (int i = 0; i < Lanes.COUNT; i++) {
            sum[i] += one[i] * other[i];
        }
    }

    /** Fits the multiples to averages over a time, which must then be dropped, so that the fit cannot bias the estimate. */
    void fit(double[][] averages, double time) {
        for (int k = 0; k < work.length; k++) {
            multiples[k] = regress(take(plain[k], time), take(weighted[k], time), averages[k]);
        }
    }

    /** Takes the controls from averages over a time. The plain noise is the same on two paths, and so has no part in their gap. */
    void subtract(double[][] averages, double time, boolean gaps) {
        for (int k = 0; k < work.length; k++) {
            DenseMatrices.subtract(averages[k], gaps ? 0 : multiples[k][0], take(plain[k], time));
            // Over much less than its relaxation time, the noise that a control takes out has not yet come in.
            DenseMatrices.subtract(
                    averages[k], gaps && relaxations[k] > 4 * time ? 0 : multiples[k][1], take(weighted[k], time));
        }
    }

    private static double[] take(float[] sums, double time) {
        double[] rates =
                IntStream.range(0, sums.length).mapToDouble(i -> sums[i] / time).toArray();
        Arrays.fill(sums, 0);
        return rates;
    }

    /**
     * Returns the least-squares multiples of two controls with mean zero. If they moved together, as they do at a
     * coordinate that the pilot never saw leave its face, only the first is used: the huge multiples that would cancel
     * in the pilot would wreck the estimate on the first batch in which it does.
     */
    static double[] regress(double[] first, double[] second, double[] observed) {
        double mean = Arrays.stream(observed).average().orElse(0);
        double[] centred = Arrays.stream(observed).map(value -> value - mean).toArray();
        double firstSquare = DenseMatrices.dot(first, first);
        if (!(firstSquare > 0)) {
            return new double[2];
        }
        double overlap = DenseMatrices.dot(first, second) / firstSquare;
        double[] apart = second.clone();
        DenseMatrices.subtract(apart, overlap, first);
        double apartSquare = DenseMatrices.dot(apart, apart);
        double multiple = apartSquare > LEAST_APART * DenseMatrices.dot(second, second)
                ? DenseMatrices.dot(apart, centred) / apartSquare
                : 0;
        return new double[] {DenseMatrices.dot(first, centred) / firstSquare - overlap * multiple, multiple};
    }
}
