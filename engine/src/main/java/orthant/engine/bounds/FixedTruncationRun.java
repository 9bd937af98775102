package orthant.engine.bounds;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import orthant.engine.bounds.tagged.ChainSize;
import orthant.engine.bounds.tagged.TaggedChain;
import orthant.engine.bounds.tagged.TaggedRoute;
import orthant.engine.bounds.tagged.Truncation;
import orthant.engine.markov.CdfBounds;
import orthant.engine.markov.JumpChain;
import orthant.engine.markov.PassageBounds;
import orthant.engine.markov.WorkBudget;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.productform.ProductFormLaw;

/**
 * Melamed and Yadin's (1984) own procedure: a box of caps, the bounds (4.8) and (4.9), and the three improvements of
 * their section 6, which give up the guarantee.
 */
record FixedTruncationRun(PassageBounds passage, Improvement improvement) implements CdfBounds {
    /** What is made of a run. */
    enum Improvement {
        /** Section 6.1: the strict bounds. */
        NONE,
        /** Section 6.2: the start is conditioned on lying inside the caps. */
        CONDITIONAL,
        /** Section 6.3: what is lost on the way counts as having arrived, by (4.5). */
        RECLAIMED,
        /** Section 6.4: the bounds are blended, with the lower one as the weight. */
        WEIGHTED,
        /** Section 6.4: the bounds are blended, with a weight that grows linearly in time. */
        LINEAR;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Runs the box, unless it does not fit the budget. */
    static Optional<FixedTruncationRun> of(
            TaggedRoute route, BoundsOptions.Box box, double remainder, WorkBudget budget) {
        Truncation caps = new Truncation.Caps(IntStream.range(0, route.jackson().size())
                .mapToObj(station -> cap(route, box, station))
                .toList());
        return ChainSize.of(route, caps, budget).map(chainSize -> {
            JumpChain chain = new TaggedChain(route, caps, chainSize);
            double scale = box.improvement() == Improvement.CONDITIONAL ? chain.underWay() : 1;
            return new FixedTruncationRun(PassageBounds.runOut(chain, remainder * scale, budget), box.improvement());
        });
    }

    /** A cap not given is the least that the first state exceeds with a chance of at most its share of the loss: (5.8). */
    private static int cap(TaggedRoute route, BoundsOptions.Box box, int station) {
        JacksonNetwork jackson = route.jackson();
        Integer given = box.caps().get(jackson.name(station));
        if (given != null) {
            return given;
        }
        ProductFormLaw stationary = route.stationary();
        int others = 0;
        int last = Math.min(stationary.others(), stationary.marginal(station).last());
        for (double beyond = 1; others < last; others++) {
            beyond -= jackson.isClosed()
                    ? stationary.chance(station, others, stationary.others())
                    : stationary.marginal(station).chance(others);
            if (beyond <= box.initialLoss() / jackson.size()) {
                break;
            }
        }
        return Math.max(1, others + (station == route.first().station() ? 1 : 0));
    }

    @Override
    public double lower(double time) {
        double kept = 1 - passage.initialLoss();
        double lower = passage.lower(time);
        return switch (improvement) {
            case NONE -> lower;
            case CONDITIONAL -> kept > 0 ? lower / kept : 0;
            case RECLAIMED -> Math.max(0, kept - passage.underWayAt(time));
            case WEIGHTED -> lower + lower * (1 - arrived());
            case LINEAR -> lower + Math.min(1, arrived() * time / lastTime()) * (1 - arrived());
        };
    }

    @Override
    public double upper(double time) {
        return switch (improvement) {
            case NONE -> Math.min(1, passage.arrivedBy(time) + 1 - arrived() + passage.rounding());
            case CONDITIONAL, RECLAIMED -> lower(time) + 1 - lower(Double.POSITIVE_INFINITY);
            case WEIGHTED, LINEAR -> lower(time);
        };
    }

    private double arrived() {
        return passage.lower(Double.POSITIVE_INFINITY);
    }

    /** Returns the paper's t max: four standard deviations past the mean time of the last jump. */
    private double lastTime() {
        int jumps = Math.max(1, passage.jumps());
        return (jumps + 4 * Math.sqrt(jumps)) / passage.rate();
    }

    /** Returns the loss at the start, as in the paper's Table I. */
    double initialLoss() {
        return improvement == Improvement.CONDITIONAL ? 0 : passage.initialLoss();
    }

    /** Returns the loss at the last jump, as in the paper's Table I. */
    double terminalLoss() {
        double kept = 1 - passage.initialLoss();
        return switch (improvement) {
            case CONDITIONAL -> kept > 0 ? (passage.terminalLoss() - passage.initialLoss()) / kept : 1;
            case RECLAIMED -> passage.initialLoss();
            case NONE, WEIGHTED, LINEAR -> passage.terminalLoss();
        };
    }
}
