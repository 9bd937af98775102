package orthant.engine.rbm.montecarlo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.rbm.process.Functional;
import orthant.engine.rbm.process.Srbm;

/**
 * An {@link EulerChain} in every lane, with the sums along each path. A coordinate is kept in a unit of about its own size,
 * which single precision then resolves.
 */
final class PathBundle {
    /** The slack, in the chain's own. It can be wider, as every lane must be within it and nearly all are far within. */
    private static final double SLACK = 50;

    private static final int EXACT_SWEEPS = 60;
    private static final int MOST_SWEEPS = 20_000;

    final double step;

    /** By coordinate and lane: the position less its offset. */
    final float[][] state;

    private final Srbm process;
    private final EulerChain rule;
    private final double[] units;
    private final List<Functional> readings;

    /** For each face, how its push moves the other coordinates. */
    private final Lanes.Mix[] effects;

    /** The part of each push that every step makes, and each coordinate's drift in a step with those. */
    private final double[] surePushes;

    private final double[] moves;
    private final boolean monotone;
    private final boolean keepsPushes;
    private final float[][] pushed;
    private final float[] amount = new float[Lanes.COUNT];

    /** Whether a face may need another push. */
    private final boolean[] disturbed;

    private final float[][] sums;
    private final double[][] readingSums;
    private int looks;
    private int fullLooks;
    private long passes;
    private boolean broken;

    PathBundle(Srbm process, EulerChain rule, double[] units, List<Functional> readings) {
        int d = process.dimension();
        this.process = process;
        this.rule = rule;
        this.units = units;
        this.readings = readings;
        step = rule.step;
        state = Lanes.zeros(d);
        pushed = Lanes.zeros(d);
        sums = Lanes.zeros(d);
        readingSums = new double[readings.size()][Lanes.COUNT];
        disturbed = new boolean[d];
        monotone = process.pushesOnlyDown();
        keepsPushes = !monotone || !readings.isEmpty();
        surePushes = new double[d];
        moves = rule.moves.clone();
        foldSurePushes();
        effects = new Lanes.Mix[d];
        Arrays.setAll(
                effects,
                j -> Lanes.Mix.of(
                        IntStream.range(0, d)
                                .mapToDouble(i -> i == j
                                        ? 0
                                        : process.reflection[i][j] / process.reflection[j][j] * units[j] / units[i])
                                .toArray(),
                        0));
    }

    /** A nearly idle station's drift and push almost cancel further on, which takes double precision. */
    private void foldSurePushes() {
        boolean again = true;
        for (int sweep = 0; again && sweep < MOST_SWEEPS; sweep++) {
            again = false;
            for (int j = 0; j < moves.length; j++) {
                double margin = 8 * Math.sqrt(process.covariance[j][j] * step) + 100 * units[j];
                double push = -moves[j] - margin;
                if (push > margin && (monotone || sweep == 0)) {
                    surePushes[j] += push;
                    for (int i = 0; i < moves.length; i++) {
                        moves[i] += process.reflection[i][j] / process.reflection[j][j] * push;
                    }
                    again = true;
                }
            }
        }
    }

    /** Starts every lane at one position. */
    void moveTo(double[] position) {
        for (int k = 0; k < state.length; k++) {
            Arrays.fill(state[k], (float) (Math.max(0, position[k] - rule.offsets[k]) / units[k]));
        }
    }

    /** Starts each lane where another bundle's is. */
    void moveTo(PathBundle other) {
        for (int k = 0; k < state.length; k++) {
            for (int i = 0; i < Lanes.COUNT; i++) {
                state[k][i] = (float) Math.max(0, other.state[k][i] + other.offset(k) - offset(k));
            }
        }
    }

    /** Returns what is added to a coordinate's state to give its position, in its unit. */
    double offset(int k) {
        return rule.offsets[k] / units[k];
    }

    void advance(float[][] noise) {
        for (int k = 0; k < state.length; k++) {
            move(state[k], (float) (moves[k] / units[k]), noise[k]);
            if (keepsPushes) {
                Arrays.fill(pushed[k], (float) (surePushes[k] / units[k]));
            }
        }
        passes += state.length;
        broken = broken || !push();
        for (int k = 0; k < state.length; k++) {
            if (process.pull[k] > 0) {
                Lanes.add(state[k], (float) (rule.decays[k] - 1), state[k]);
            }
        }
    }

    private static void move(float[] state, float drift, float[] noise) {
        for (int i = 0; i < Lanes.COUNT; i++) {
            state[i] += drift + noise[i];
        }
    }

    /** Sweeps as {@link SkorokhodMap} does, until no lane is further out than the slack. */
    private boolean push() {
        Arrays.fill(disturbed, true);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            boolean retracts = !monotone && sweep < EXACT_SWEEPS;
            boolean again = false;
            for (int j = 0; j < state.length; j++) {
                if (disturbed[j] && (sweep == 0 || isOut(j, retracts))) {
                    again |= pushFace(j, retracts);
                }
                disturbed[j] = false;
            }
            if (!again) {
                return true;
            }
        }
        return false;
    }

    private boolean isOut(int j, boolean retracts) {
        float slack = (float) (SLACK * rule.slack[j] / units[j]);
        float[] lanes = state[j];
        for (int i = 0; i < Lanes.COUNT; i++) {
            if (lanes[i] < -slack || (retracts && lanes[i] > slack && pushed[j][i] > slack)) {
                passes += 1 + i / 64;
                return true;
            }
        }
        passes += 4;
        return false;
    }

    /** Returns whether the push has moved a coordinate that this sweep has passed. */
    private boolean pushFace(int j, boolean retracts) {
        if (retracts) {
            raiseOrRetract(state[j], pushed[j], amount);
        } else {
            raise(state[j], amount);
        }
        if (keepsPushes) {
            Lanes.add(pushed[j], amount);
        }
        int[] others = effects[j].rows();
        for (int m = 0; m < others.length; m++) {
            Lanes.add(state[others[m]], effects[j].weights()[m], amount);
            disturbed[others[m]] = true;
        }
        passes += others.length + (keepsPushes ? 3 : 1);
        return others.length > 0 && others[0] < j;
    }

    private static void raise(float[] state, float[] amount) {
        for (int i = 0; i < Lanes.COUNT; i++) {
            float lack = 0.5f * (Math.abs(state[i]) - state[i]);
            amount[i] = lack;
            state[i] += lack;
        }
    }

    private static void raiseOrRetract(float[] state, float[] pushed, float[] amount) {
        for (int i = 0; i < Lanes.COUNT; i++) {
            float lack = -Math.min(state[i], pushed[i]);
            amount[i] = lack;
            state[i] += lack;
        }
    }

    /** Adds the present positions to the sums. Other readings cost more than a step, so they are taken less often. */
    void look() {
        for (int k = 0; k < state.length; k++) {
            Lanes.add(sums[k], state[k]);
        }
        passes += state.length;
        if (looks++ % (2 + 2 * readings.size() / state.length) == 0 && !readings.isEmpty()) {
            read();
        }
    }

    private void read() {
        double[] position = new double[state.length];
        double[] pushing = new double[state.length];
        for (int i = 0; i < Lanes.COUNT; i++) {
            for (int k = 0; k < state.length; k++) {
                position[k] = state[k][i] * units[k] + rule.offsets[k];
                pushing[k] = pushed[k][i] * units[k] / (step * process.reflection[k][k]);
            }
            for (int r = 0; r < readingSums.length; r++) {
                readingSums[r][i] += readings.get(r).at(position, pushing);
            }
        }
        passes += 10L * (state.length + readingSums.length);
        fullLooks++;
    }

    /** Returns each lane's averages since the last call, of the coordinates and then of the other readings. */
    double[][] takeAverages() {
        double[][] averages = new double[state.length + readingSums.length][Lanes.COUNT];
        for (int k = 0; k < averages.length; k++) {
            for (int i = 0; i < Lanes.COUNT; i++) {
                averages[k][i] = k < state.length
                        ? sums[k][i] * units[k] / looks + rule.offsets[k]
                        : readingSums[k - state.length][i] / fullLooks;
            }
        }
        Arrays.stream(sums).forEach(row -> Arrays.fill(row, 0));
        Arrays.stream(readingSums).forEach(row -> Arrays.fill(row, 0));
        looks = 0;
        fullLooks = 0;
        return averages;
    }

    /** Returns the passes over the lanes so far. */
    long passes() {
        return passes;
    }

    /** Tells whether some step could not be pushed back, which makes every figure since then worthless. */
    boolean isBroken() {
        return broken;
    }
}
