package orthant.engine.bounds.tagged;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import orthant.engine.markov.WorkBudget;

/**
 * What a truncated chain would take, found by counting and before anything is allocated.
 *
 * @param rows the count vectors of each stage
 * @param work the multiplications of one jump
 */
public record ChainSize(List<Integer> rows, long states, double bytes, double work) {
    /** The most cells that an array can index. */
    private static final long MOST_CELLS = 2_000_000_000L;

    /** Counts the chain, or gives up as soon as it is known not to fit the budget's states and memory. */
    public static Optional<ChainSize> of(TaggedRoute route, Truncation truncation, WorkBudget budget) {
        List<Integer> rows = new ArrayList<>();
        long states = 0;
        double bytes = 0;
        double work = 200;
        for (StagePlan plan : route.stages()) {
            TruncatedRegion region = new TruncatedRegion(route, plan, truncation);
            Tally tally = new Tally();
            int rowBytes = TaggedStage.rowBytes(
                    plan, 1 + route.stops().get(rows.size()).legs().size());
            double mostBytes = budget.mostBytes() - bytes;
            long mostStates = budget.mostStates() - states;
            boolean fits = region.walk(
                    (long) Math.min(mostBytes / 24, 1000 + budget.work() / 400),
                    (depth, least, most) -> tally.prefixes++,
                    counts -> {
                        tally.rows++;
                        tally.states += region.length(counts);
                        return tally.states <= mostStates && tally.bytes(rowBytes) <= mostBytes;
                    });
            budget.spend(20.0 * (tally.rows + tally.prefixes));
            rows.add((int) tally.rows);
            states += tally.states;
            bytes += tally.bytes(rowBytes)
                    + 16.0 * (plan.turns(region.mostFound()) + 3)
                    + Math.min((double) tally.rows, patterns(route, plan, truncation)) * TaggedStage.patternBytes(plan);
            work += TaggedStage.work(plan, tally.rows, tally.states);
            if (!fits || bytes > budget.mostBytes() || bytes / 16 > MOST_CELLS) {
                return Optional.empty();
            }
        }
        return Optional.of(new ChainSize(rows, states, bytes, work));
    }

    /** Bounds the number of different sets of rates: they depend on a count only until all servers are busy. */
    private static double patterns(TaggedRoute route, StagePlan plan, Truncation truncation) {
        double patterns = 1;
        for (int j : plan.stations()) {
            int most = Math.min(
                    truncation.most(j, truncation.allowance(), false),
                    route.jackson().servers(j));
            patterns *= 1 + Math.max(0, most - truncation.least(j, truncation.allowance()));
        }
        return patterns;
    }

    private static final class Tally {
        long prefixes;
        long rows;
        long states;

        /** Two doubles a state, the tables of the rows, and the trie while it grows. */
        double bytes(int rowBytes) {
            return 16.0 * states + (double) rowBytes * rows + 24.0 * prefixes;
        }
    }
}
