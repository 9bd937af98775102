package orthant.engine.markov;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import orthant.engine.numerics.PoissonWeights;
import orthant.engine.text.Words;

/**
 * Bounds on a first passage time from a run of jumps: Melamed and Yadin (1984), sections 3 and 4. The upper bound is
 * sharper than their (4.9): lost mass counts only from the jump at which it was lost, and no faster than it can leave.
 */
public final class PassageBounds implements CdfBounds {
    private final double rate;
    private final int terms;
    private final long states;
    private final double release;
    private final boolean releasesAtOnce;
    private double[] arrived = new double[64];
    private double[] underWay = new double[64];
    private double[] released = new double[64];
    private int jumps = -1;
    private double stranded;
    private double lost;
    private double initialLoss;

    private PassageBounds(JumpChain chain) {
        rate = chain.rate();
        terms = chain.terms();
        states = chain.states();
        releasesAtOnce = chain.lostExitRate() > rate;
        release = Math.min(1, chain.lostExitRate() / rate);
        append(chain);
    }

    /** Jumps until what is still under way cannot matter to the goal, or the budget ends. */
    public static PassageBounds run(JumpChain chain, GapTarget goal, WorkBudget budget) {
        return run(chain, goal, goal::remainder, budget);
    }

    /** Jumps until no more than the remainder is under way, which is rule (4.7), or the budget ends. */
    public static PassageBounds runOut(JumpChain chain, double remainder, WorkBudget budget) {
        return run(chain, GapTarget.everywhere(remainder), loss -> remainder, budget);
    }

    private static PassageBounds run(
            JumpChain chain, GapTarget goal, DoubleUnaryOperator remainderAt, WorkBudget budget) {
        PassageBounds passage = new PassageBounds(chain);
        double remainder = remainderAt.applyAsDouble(0);
        double work = chain.work();
        int nextCheck = 4;
        while (chain.underWay() > remainder && budget.work() >= work && 3L * passage.jumps < budget.room()) {
            chain.jump();
            budget.spend(work);
            passage.append(chain);
            if (passage.jumps >= nextCheck) {
                remainder = remainderAt.applyAsDouble(passage.released[passage.jumps]);
                if (passage.unfinishedAt(goal.horizon(passage)) <= remainder / 2) {
                    break;
                }
                nextCheck = passage.jumps + 4 + passage.jumps / 32;
            }
        }
        return passage;
    }

    private void append(JumpChain chain) {
        if (++jumps == arrived.length) {
            int length = jumps + jumps / 2;
            arrived = Arrays.copyOf(arrived, length);
            underWay = Arrays.copyOf(underWay, length);
            released = Arrays.copyOf(released, length);
        }
        double before = jumps == 0 ? 0 : released[jumps - 1];
        double lostBefore = lost;
        arrived[jumps] = chain.arrived();
        underWay[jumps] = chain.underWay();
        stranded = chain.stranded();
        lost = Math.max(lost, 1 - arrived[jumps] - underWay[jumps] - stranded);
        released[jumps] = releasesAtOnce ? lost : before + release * (lostBefore - before);
        if (jumps == 0) {
            initialLoss = lost;
        }
    }

    @Override
    public double lower(double time) {
        return Math.max(0, arrivedBy(time) - rounding());
    }

    @Override
    public double upper(double time) {
        return Math.min(1, average(time, n -> n > jumps ? 1 - stranded : arrived[n] + released[n]) + rounding());
    }

    /** Returns (4.8), with no allowance for rounding. */
    public double arrivedBy(double time) {
        return average(time, n -> arrived[Math.min(n, jumps)]);
    }

    /** Returns the mass that is still under way inside the truncation at a time. */
    public double underWayAt(double time) {
        return average(time, n -> underWay[Math.min(n, jumps)]);
    }

    private double unfinishedAt(double time) {
        return average(time, n -> n > jumps ? underWay[jumps] : 0);
    }

    private double average(double time, IntToDoubleFunction byJumps) {
        double mean = rate * time;
        return mean > PoissonWeights.LARGEST_MEAN || PoissonWeights.leastCount(mean) > jumps
                ? byJumps.applyAsDouble(jumps + 1)
                : new PoissonWeights(mean).average(byJumps);
    }

    /**
     * Bounds the rounding. Every sum has terms of one sign and the masses add up to at most 1, so each jump adds a few
     * units of the last place for each term, and each total one for each state. The constant covers the inputs.
     */
    public double rounding() {
        return 1e-12 + Math.ulp(1.0) * ((double) jumps * (terms + 8) + 2.0 * states);
    }

    /** Returns the law itself, for a run that lost nothing and left nothing under way. */
    ExactCdf asExact() {
        return new ExactCdf() {
            @Override
            public double lower(double time) {
                double tail = tail(time);
                return tail < 0.5 ? 1 - tail : arrivedBy(time);
            }

            @Override
            public double tail(double time) {
                return stranded > 0 ? 1 - arrivedBy(time) : underWayAt(time);
            }
        };
    }

    public double rate() {
        return rate;
    }

    public int jumps() {
        return jumps;
    }

    long states() {
        return states;
    }

    /** Returns how many numbers this curve holds. */
    public long size() {
        return 3L * arrived.length;
    }

    /** Returns D(0) of (4.4). */
    public double initialLoss() {
        return initialLoss;
    }

    /** Returns D of (4.4) at the last jump. */
    public double terminalLoss() {
        return lost;
    }

    /** Returns the mass still under way at the last jump. */
    public double remainder() {
        return underWay[jumps];
    }

    public String summary() {
        return Words.count(states, "state") + ", " + Words.count(jumps, "jump") + ", initial loss "
                + Words.number(initialLoss < rounding() ? 0 : initialLoss, 3) + ", terminal loss "
                + Words.number(lost < rounding() ? 0 : lost, 3);
    }
}
