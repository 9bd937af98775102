package orthant.jobs.fit.estimation;

import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import orthant.jobs.fit.visits.UnservedCounts;

/**
 * Finds a station's capacity from how many were present when customers left at once. A coarse clock hides the order of
 * events within a tick, but the number present between two ticks is exact.
 */
final class CapacityFit {
    private static final int ENOUGH = 10;
    private static final double NEARLY_ALL = 0.95;

    private int before;
    private int fullest;
    private long atOnce;
    private long blurred;

    /** Those who left at once, by the most that they can have found. Numbers below the fullest are forgotten. */
    private final NavigableMap<Integer, Long> mayHaveFound = new TreeMap<>();

    // The rest are of the fullest so far, and start again when it grows.
    private long foundFull;
    private long fullSpells;
    private long cameAfterFull;

    /** Takes one reading of the clock: how many came, how many of those left at once, and how many were then present. */
    void add(int came, int left, int present) {
        if (before == fullest) {
            cameAfterFull += came;
            fullSpells += came > 0 ? 1 : 0;
        }
        if (present > fullest) {
            fullest = present;
            foundFull = 0;
            fullSpells = 0;
            cameAfterFull = 0;
            mayHaveFound.headMap(fullest).clear();
        }
        if (left > 0) {
            atOnce += left;
            foundFull += present == fullest ? left : 0;
            blurred += present < before + came - left ? left : 0;
            int most = before + came - 1;
            if (most >= fullest) {
                mayHaveFound.merge(most, (long) left, Long::sum);
            }
        }
        before = present;
    }

    /** Returns the most ever present, if that is why customers left at once. Takes the unserved of the station's steps. */
    OptionalInt capacity(List<UnservedCounts> steps) {
        boolean seen = atOnce >= ENOUGH && foundFull >= NEARLY_ALL * atOnce;
        return fullest > 0 && (seen || isInferred(steps)) ? OptionalInt.of(fullest) : OptionalInt.empty();
    }

    /**
     * More must have left at once than patience explains, and nearly all of that excess must have been able to find the
     * station full. A long tick allows that of anyone, so it must also have been full often enough to turn them away:
     * random arrivals find it full as often as they come just after a tick at which it was.
     */
    private boolean isInferred(List<UnservedCounts> steps) {
        long excess = excess(steps);
        return UnservedCounts.exceedPatience(steps)
                && mayHaveBeenFull(excess)
                && fullSpells >= ENOUGH
                && 2 * cameAfterFull >= excess;
    }

    /** Tells whether the station may have been full for those who left at once, but others left in the same tick. */
    boolean isBlurred(List<UnservedCounts> steps) {
        return blurred > (1 - NEARLY_ALL) * atOnce && mayHaveBeenFull(excess(steps));
    }

    private boolean mayHaveBeenFull(long customers) {
        return mayHaveFound.values().stream().mapToLong(Long::longValue).sum() >= NEARLY_ALL * customers;
    }

    private static long excess(List<UnservedCounts> steps) {
        return steps.stream().mapToLong(UnservedCounts::excess).sum();
    }
}
