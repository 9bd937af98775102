package orthant.engine.rbm.montecarlo;

import java.util.Arrays;
import orthant.engine.rbm.process.SkorokhodMap;
import orthant.engine.rbm.process.Srbm;

/** The diffusion observed at equal steps, and pushed back into the orthant after each. */
public final class EulerChain {
    /**
     * A walk that is pushed only at its steps behaves like a diffusion whose face lies this many standard deviations of
     * a step further out: -zeta(1/2) / sqrt(2 pi). Adding it back leaves a bias in proportion to the step.
     */
    private static final double OVERSHOOT = 0.5825971579390107;

    public final double step;

    private final SkorokhodMap skorokhod;
    private final double[] state;
    final double[] offsets;
    final double[] moves;
    final double[] decays;
    final double[] slack;
    private final double[] pushed;
    private boolean broken;

    /** Takes each coordinate's size, which caps the correction where a step is too long to resolve the coordinate. */
    public EulerChain(Srbm process, SkorokhodMap skorokhod, double step, double[] sizes) {
        int d = process.dimension();

        this.skorokhod = skorokhod;
        this.step = step;
        state = new double[d];
        offsets = new double[d];
        moves = new double[d];
        decays = new double[d];
        slack = new double[d];
        pushed = new double[d];
        for (int k = 0; k < d; k++) {
            double deviation = Math.sqrt(process.covariance[k][k] * step);
            offsets[k] = Math.min(OVERSHOOT * deviation, sizes[k]);
            moves[k] = (process.drift[k] - process.pull[k] * offsets[k]) * step;
            decays[k] = 1 / (1 + process.pull[k] * step);
            slack[k] = 1e-3 * (deviation > 0 ? Math.min(deviation, 10 * sizes[k]) : 0.1 * sizes[k]);
        }
    }

    /** Starts again from a position of the diffusion. */
    public void moveTo(double[] position) {
        Arrays.setAll(state, k -> Math.max(0, position[k] - offsets[k]));
    }

    /** Takes a step with this noise. The pull acts on the step's end, which is stable for any step. */
    public void advance(double[] noise) {
        for (int k = 0; k < state.length; k++) {
            state[k] += moves[k] + noise[k];
        }
        broken = broken || !skorokhod.push(state, slack, pushed);
        for (int k = 0; k < state.length; k++) {
            state[k] *= decays[k];
        }
    }

    public void position(double[] out) {
        for (int k = 0; k < state.length; k++) {
            out[k] = state[k] + offsets[k];
        }
    }

    /** Tells whether some step could not be pushed back, which makes every figure since then worthless. */
    public boolean isBroken() {
        return broken;
    }
}
