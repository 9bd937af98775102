package orthant.engine.markov;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import orthant.engine.numerics.TimeLaw;

/** The time that a Markov chain takes to leave a few phases. It is built phase by phase, and then only read. */
public final class PhaseType implements TimeLaw {
    /** Reading the law costs the cube of the number of phases. */
    public static final int MOST_PHASES = 40;

    private static final int TAYLOR_TERMS = 16;

    private final double[] start;
    private final double[] rates;
    private final DMatrixRMaj moves;
    private boolean loops;

    public PhaseType(int phases) {
        start = new double[phases];
        rates = new double[phases];
        moves = new DMatrixRMaj(phases, phases);
    }

    public void setRate(int phase, double rate) {
        rates[phase] = rate;
    }

    public void addStart(int phase, double chance) {
        start[phase] += chance;
    }

    /** Sends a share of those who end one phase to another, from which they cannot come back. */
    public void addMove(int from, int to, double chance) {
        moves.add(from, to, chance);
    }

    /** As {@link #addMove}, for a move that closes a loop. */
    public void addReturn(int from, int to, double chance) {
        addMove(from, to, chance);
        loops = true;
    }

    /**
     * Takes the matrix exponential by scaling and squaring. No term is negative, so equal or nearly equal rates cause
     * no cancellation. Without loops the diagonal is known, and putting it back after each squaring keeps rates that
     * are far apart accurate (Al-Mohy and Higham 2009).
     */
    @Override
    public double survival(double time) {
        double fastest = Arrays.stream(rates).max().orElseThrow();
        int squarings = Math.max(0, Math.getExponent(fastest * time) + 2);
        double span = Math.scalb(time, -squarings);
        DMatrixRMaj staying = shortStep(fastest, span);
        DMatrixRMaj square = staying.createLike();
        for (int k = 0; k < squarings; k++) {
            CommonOps_DDRM.mult(staying, staying, square);
            staying.setTo(square);
            span *= 2;
            for (int i = 0; i < rates.length && !loops; i++) {
                staying.set(i, i, Math.exp(-rates[i] * span));
            }
        }
        double total = 0;
        for (int i = 0; i < rates.length; i++) {
            for (int j = 0; j < rates.length; j++) {
                total += start[i] * staying.get(i, j);
            }
        }
        return Math.min(1, total);
    }

    private DMatrixRMaj shortStep(double fastest, double span) {
        int n = rates.length;
        DMatrixRMaj jump = new DMatrixRMaj(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                jump.set(i, j, span * (rates[i] * moves.get(i, j) + (i == j ? fastest - rates[i] : 0)));
            }
        }
        DMatrixRMaj sum = CommonOps_DDRM.identity(n);
        DMatrixRMaj product = sum.createLike();
        for (int k = TAYLOR_TERMS; k >= 1; k--) {
            CommonOps_DDRM.mult(1.0 / k, jump, sum, product);
            CommonOps_DDRM.setIdentity(sum);
            CommonOps_DDRM.addEquals(sum, product);
        }
        CommonOps_DDRM.scale(Math.exp(-fastest * span), sum);
        return sum;
    }
}
