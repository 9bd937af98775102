package orthant.engine.rbm.montecarlo;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.numerics.DenseMatrices;

/**
 * One term of the multilevel sum, from independent paths. The first is the diffusion at a long step. Each later one is
 * what a step four times shorter changes: two chains share their noise, so their gap varies far less than either.
 */
final class MonteCarloLevel {
    static final int REFINEMENT = 4;

    /** The long steps in one sample, and in one stretch of the controls. */
    private static final int LENGTH = 128;

    private static final int HELD = 4;

    private final PathBundle coarse;
    private final @Nullable PathBundle fine;
    private final LaneNoise noise;
    private final MartingaleControls controls;
    private final float[][] increments;
    private final float[][] whole;
    private final float[][] held;
    private final float[][] gaps;

    /** By figure and lane, the sum of the samples. */
    private double[][] totals = new double[0][];

    private SampleMoments moments = new SampleMoments(0);
    private int samples;
    private long steps;
    private long stretches;

    MonteCarloLevel(PathBundle coarse, @Nullable PathBundle fine, LaneNoise noise, MartingaleControls controls) {
        this.coarse = coarse;
        this.fine = fine;
        this.noise = noise;
        this.controls = controls;
        increments = Lanes.zeros(coarse.state.length);
        whole = Lanes.zeros(coarse.state.length);
        held = Lanes.zeros(coarse.state.length);
        gaps = Lanes.zeros(coarse.state.length);
    }

    /** Returns the paths with the shortest step. */
    PathBundle finest() {
        return fine == null ? coarse : fine;
    }

    /** Takes long steps and measures nothing. */
    void settle(int count) {
        for (int i = 0; i < count; i++) {
            advance();
        }
    }

    private void advance() {
        if (fine == null) {
            noise.draw(coarse.step, whole);
        } else {
            Arrays.stream(whole).forEach(row -> Arrays.fill(row, 0));
            for (int part = 0; part < REFINEMENT; part++) {
                noise.draw(fine.step, increments);
                fine.advance(increments);
                IntStream.range(0, whole.length).forEach(k -> Lanes.add(whole[k], increments[k]));
            }
        }
        coarse.advance(whole);
        steps++;
    }

    /** Fits the controls on a stretch that counts for nothing else. */
    void pilot() {
        controls.fit(run(3 * LENGTH), 3 * LENGTH * coarse.step);
    }

    private double[][] run(int length) {
        for (int stretch = 0; stretch < length / HELD; stretch++) {
            controls.open(fine == null ? coarse.state : gaps(fine));
            Arrays.stream(held).forEach(row -> Arrays.fill(row, 0));
            for (int i = 0; i < HELD; i++) {
                advance();
                IntStream.range(0, held.length).forEach(k -> Lanes.add(held[k], whole[k]));
                coarse.look();
                if (fine != null) {
                    fine.look();
                }
            }
            controls.close(held);
            stretches++;
        }
        if (fine == null) {
            return coarse.takeAverages();
        }
        double[][] averages = fine.takeAverages();
        double[][] rough = coarse.takeAverages();
        IntStream.range(0, averages.length).forEach(k -> DenseMatrices.subtract(averages[k], 1, rough[k]));
        return averages;
    }

    private float[][] gaps(PathBundle finer) {
        for (int k = 0; k < gaps.length; k++) {
            Arrays.fill(gaps[k], (float) (finer.offset(k) - coarse.offset(k)));
            Lanes.add(gaps[k], finer.state[k]);
            Lanes.add(gaps[k], -1, coarse.state[k]);
        }
        return gaps;
    }

    /** Carries every path on. The lanes are the independent samples, so the variance needs no batches. */
    void sample(int count) {
        for (int n = 0; n < count; n++) {
            double[][] averages = run(LENGTH);
            controls.subtract(averages, LENGTH * coarse.step, fine != null);
            for (int k = 0; k < totals.length; k++) {
                DenseMatrices.subtract(averages[k], -1, totals[k]);
            }
            totals = averages;
        }
        samples += count;
        moments = new SampleMoments(totals.length);
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            int own = lane;
            moments.add(
                    Arrays.stream(totals).mapToDouble(row -> row[own] / samples).toArray());
        }
    }

    SampleMoments moments() {
        return moments;
    }

    int samples() {
        return samples;
    }

    /** Returns the steps of all paths so far. */
    double steps() {
        return (double) steps * Lanes.COUNT * (fine == null ? 1 : REFINEMENT + 1);
    }

    /** Returns the passes over the lanes so far. */
    double passes() {
        return (double) steps * (fine == null ? 1 : REFINEMENT) * (noise.passes() + whole.length)
                + (double) stretches * controls.passes()
                + coarse.passes()
                + (fine == null ? 0 : fine.passes());
    }

    /** Returns the passes that one more sample will take. */
    double samplePasses() {
        return passes() / steps * LENGTH;
    }

    boolean isBroken() {
        return coarse.isBroken() || finest().isBroken();
    }
}
