package orthant.engine.markov;

import org.jspecify.annotations.Nullable;
import orthant.engine.numerics.TimeLaw;

/** The time that a small chain takes to reach its target, which it is certain to do. */
public final class PhaseType implements TimeLaw {
    /** Reading the law costs the cube of the number of phases. */
    public static final int MOST_PHASES = 40;

    private final SparseChain chain;
    private @Nullable CdfBounds law;

    /** Takes a finished chain. No work is done until the law is read. */
    public PhaseType(SparseChain chain) {
        this.chain = chain;
    }

    @Override
    public double survival(double time) {
        if (law == null) {
            law = MatrixExponential.of(chain, new WorkBudget(MOST_PHASES, Double.MAX_VALUE))
                    .orElseThrow();
        }
        return Math.min(1, law.tail(time));
    }
}
