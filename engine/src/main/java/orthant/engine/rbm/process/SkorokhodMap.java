package orthant.engine.rbm.process;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Pushes a state back into the orthant along the faces' directions, by as little as will do. */
public final class SkorokhodMap {
    /** Gauss-Seidel need not settle on a matrix with positive entries, so after these sweeps no push is taken back. */
    private static final int EXACT_SWEEPS = 60;

    private static final int MOST_SWEEPS = 100_000;

    private final int[][] moved;
    private final double[][] shares;
    private final boolean monotone;
    private long work;

    public SkorokhodMap(Srbm process) {
        int d = process.dimension();
        double[][] reflection = process.reflection;
        moved = new int[d][];
        shares = new double[d][];
        Arrays.setAll(
                moved,
                j -> IntStream.range(0, d)
                        .filter(i -> i != j && reflection[i][j] != 0)
                        .toArray());
        Arrays.setAll(
                shares,
                j -> Arrays.stream(moved[j])
                        .mapToDouble(i -> reflection[i][j] / reflection[j][j])
                        .toArray());
        monotone = process.pushesOnlyDown();
    }

    /** Returns the entries read so far. */
    public long work() {
        return work;
    }

    /**
     * Pushes until no coordinate is below zero by more than its slack, and writes how far each face raised its own
     * coordinate. What the slack leaves stays in the state, so nothing is lost. Returns false if the pushes never end.
     */
    public boolean push(double[] state, double[] slack, double[] pushed) {
        Arrays.fill(pushed, 0);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            boolean retract = !monotone && sweep < EXACT_SWEEPS;
            boolean again = false;
            for (int j = 0; j < state.length; j++) {
                if (state[j] < -slack[j] || (retract && pushed[j] > 0 && state[j] > slack[j])) {
                    double amount = Math.max(-state[j], -pushed[j]);
                    state[j] += amount;
                    pushed[j] += amount;
                    int[] others = moved[j];
                    double[] parts = shares[j];
                    for (int m = 0; m < others.length; m++) {
                        state[others[m]] += parts[m] * amount;
                    }
                    again |= others.length > 0 && others[0] < j;
                    work += others.length;
                }
            }
            work += state.length;
            if (!again) {
                return true;
            }
        }
        return false;
    }
}
