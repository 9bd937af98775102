package orthant.engine.bounds.tagged;

import java.util.function.Consumer;

/**
 * The count vectors that a truncation keeps at one stage, in lexicographic order. Each is a row of states, one for
 * each place that the tagged customer may have in its queue.
 */
final class TruncatedRegion {
    /** Sees a vector, in an array that is reused, and says whether to go on. */
    @FunctionalInterface
    interface Visitor {
        boolean visit(int[] counts);
    }

    /** Sees the range of the next count after each prefix, in the order of the walk. */
    @FunctionalInterface
    interface Ranges {
        void range(int depth, int least, int most);
    }

    private final StagePlan plan;
    private final Truncation truncation;
    private final int[] stations;
    private final int others;
    private final boolean fixedTotal;
    private final boolean tracksOwn;
    private final int mostFound;
    private long visits;

    TruncatedRegion(TaggedRoute route, StagePlan plan, Truncation truncation) {
        this.plan = plan;
        this.truncation = truncation;
        stations = plan.stations().stream().mapToInt(j -> j).toArray();
        others = route.stationary().others();
        fixedTotal = route.tracksAll(plan);
        tracksOwn = plan.tracksOwn();
        mostFound = plan.alone() ? 0 : Math.min(others, truncation.most(plan.station(), truncation.allowance(), true));
    }

    StagePlan plan() {
        return plan;
    }

    /** Returns the most others that the tagged customer may find at its station. */
    int mostFound() {
        return mostFound;
    }

    /** Returns the states in a row. */
    int length(int[] counts) {
        return 1 + plan.turns(tracksOwn ? counts[0] : mostFound);
    }

    /** Walks the vectors. Returns false if the visitor stopped, or the walk passed more prefixes than the limit. */
    boolean walk(long limit, Ranges ranges, Visitor visitor) {
        visits = limit;
        return descend(new int[stations.length], 0, truncation.allowance(), others, ranges, visitor);
    }

    void forEach(Consumer<int[]> action) {
        walk(Long.MAX_VALUE, (depth, least, most) -> {}, counts -> {
            action.accept(counts);
            return true;
        });
    }

    private boolean descend(int[] counts, int depth, double allowance, int unplaced, Ranges ranges, Visitor visitor) {
        if (depth == stations.length) {
            return visitor.visit(counts);
        }
        int station = stations[depth];
        int least = truncation.least(station, allowance);
        int most = Math.min(unplaced, truncation.most(station, allowance, station == plan.station()));
        if (fixedTotal && depth == stations.length - 1) {
            least = Math.max(least, unplaced);
        }
        ranges.range(depth, least, most);
        for (int count = least; count <= most; count++) {
            counts[depth] = count;
            double left = allowance - truncation.cost(station, count);
            if (!descend(counts, depth + 1, left, unplaced - count, ranges, visitor)) {
                return false;
            }
        }
        return --visits >= 0;
    }
}
