package orthant.engine.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The passage law of a small chain that loses nothing, from its transition matrices over a step that doubles. The work
 * grows with the logarithm of the ratio of the rates, where randomization's grows with the ratio. Each diagonal is
 * reset to what its row leaves over, so that slow rates survive beside fast ones.
 */
final class MatrixExponential implements ExactCdf {
    private static final int MOST_STATES = 300;

    /** Terms of the series for a step of at most one mean jump: the rest is below 10^-32. */
    private static final int TERMS = 30;

    private final SparseChain chain;
    private final double[] outflows;
    private final double rate;
    private final List<DMatrixRMaj> powers = new ArrayList<>();

    private MatrixExponential(SparseChain chain) {
        this.chain = chain;
        outflows = chain.outflows();
        rate = Math.max(Double.MIN_NORMAL, Arrays.stream(outflows).max().orElseThrow());
    }

    /** Returns the law, if the chain is small enough and the budget allows. */
    static Optional<CdfBounds> of(SparseChain chain, WorkBudget budget) {
        int order = SparseChain.SINKS + chain.states();
        if (chain.states() > MOST_STATES) {
            return Optional.empty();
        }
        MatrixExponential law = new MatrixExponential(chain);
        DMatrixRMaj power = law.firstPower(order);
        long size = (long) order * order;
        while (law.powers.size() < 1000 && size * (law.powers.size() + 1) <= budget.room() && budget.work() > 0) {
            law.powers.add(balanced(power));
            if (isSpent(power)) {
                budget.keep(size * law.powers.size());
                return Optional.of(law);
            }
            power = CommonOps_DDRM.mult(power, power, null);
            budget.spend((double) size * order);
        }
        return Optional.empty();
    }

    private DMatrixRMaj firstPower(int order) {
        double[][] rows = new double[order][];
        for (int i = 0; i < order; i++) {
            double[] unit = new double[order];
            unit[i] = 1;
            rows[i] = advance(unit, 1);
        }
        return new DMatrixRMaj(rows);
    }

    private static DMatrixRMaj balanced(DMatrixRMaj power) {
        for (int i = 0; i < power.numRows; i++) {
            double others = 0;
            for (int j = 0; j < power.numCols; j++) {
                others += j == i ? 0 : power.get(i, j);
            }
            if (others < 0.5) {
                power.set(i, i, 1 - others);
                continue;
            }
            double total = others + power.get(i, i);
            for (int j = 0; j < power.numCols; j++) {
                power.set(i, j, power.get(i, j) < JumpChain.NEGLIGIBLE ? 0 : power.get(i, j) / total);
            }
        }
        return power;
    }

    private static boolean isSpent(DMatrixRMaj power) {
        for (int i = SparseChain.SINKS; i < power.numRows; i++) {
            for (int j = SparseChain.SINKS; j < power.numCols; j++) {
                if (power.get(i, j) > 1e-40) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Randomizes over a time of at most one mean jump. */
    private double[] advance(double[] mass, double meanJumps) {
        double[] sum = new double[mass.length];
        double[] term = mass;
        double weight = Math.exp(-meanJumps);
        for (int n = 1; n <= TERMS && weight > 0; n++) {
            double[] next = new double[mass.length];
            for (int i = 0; i < mass.length; i++) {
                sum[i] += weight * term[i];
                next[i] = term[i] * (1 - outflows[i] / rate);
            }
            for (int arc = 0; arc < chain.arcs(); arc++) {
                next[SparseChain.SINKS + chain.target(arc)] +=
                        term[SparseChain.SINKS + chain.source(arc)] * chain.rate(arc) / rate;
            }
            term = next;
            weight *= meanJumps / n;
        }
        return sum;
    }

    private double[] at(double time) {
        double steps = Math.min(time * rate, Math.scalb(1.0, powers.size() - 1));
        DMatrixRMaj mass = DMatrixRMaj.wrap(1, outflows.length, chain.start());
        for (int k = powers.size() - 1; k >= 0; k--) {
            if (steps >= Math.scalb(1.0, k)) {
                steps -= Math.scalb(1.0, k);
                mass = CommonOps_DDRM.mult(mass, powers.get(k), null);
            }
        }
        return advance(mass.data, steps);
    }

    @Override
    public double lower(double time) {
        return Math.min(1, at(time)[SparseChain.SINKS + SparseChain.TARGET]);
    }

    @Override
    public double tail(double time) {
        double[] mass = at(time);
        mass[SparseChain.SINKS + SparseChain.TARGET] = 0;
        return Arrays.stream(mass).sum();
    }
}
