package orthant.engine.bounds.tagged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import orthant.engine.model.Branch;
import orthant.engine.productform.JacksonNetwork;

/**
 * Works out, from the routes alone, who can still affect a tagged customer. The condition for a path without
 * overtaking is Walrand and Varaiya's: whatever leaves one of its stations reaches the later ones only through the next.
 */
public final class TaggedInfluence {
    private final JacksonNetwork jackson;

    /** For each step, the queues that a customer may join after it. Delays do not count: nobody is held up there. */
    private final BitSet[] later;

    /** The steps at queues from which nobody who leaves after the tagged customer can affect it. */
    private final BitSet clean = new BitSet();

    public TaggedInfluence(JacksonNetwork jackson) {
        this.jackson = jackson;
        later = new BitSet[jackson.network().steps().size()];
        Arrays.setAll(later, s -> new BitSet());
        boolean grew = true;
        while (grew) {
            grew = false;
            for (int s = later.length - 1; s >= 0; s--) {
                grew |= extend(s);
            }
        }
        IntStream.range(0, later.length)
                .boxed()
                .sorted(Comparator.comparingInt(s -> later[s].cardinality()))
                .forEachOrdered(s -> clean.set(s, leavesCleanly(s)));
    }

    private boolean extend(int step) {
        int before = later[step].cardinality();
        for (int next : next(step)) {
            later[step].or(later[next]);
            if (isQueue(next)) {
                later[step].set(jackson.station(next));
            }
        }
        return later[step].cardinality() > before;
    }

    private boolean leavesCleanly(int step) {
        int station = jackson.station(step);
        BitSet here = new BitSet();
        here.set(station);
        return isQueue(step)
                && !later[step].get(station)
                && Arrays.stream(next(step))
                        .allMatch(next -> later[next].isEmpty()
                                || (isSealed(next)
                                        && !jackson.downstream(here, jackson.station(next))
                                                .intersects(later[next])));
    }

    /** Tells whether nobody who joins the step's queue after the tagged customer can affect it. */
    private boolean isSealed(int step) {
        return clean.get(step) && jackson.servers(jackson.station(step)) == 1;
    }

    private boolean isQueue(int step) {
        return !jackson.isDelay(jackson.station(step));
    }

    private int[] next(int step) {
        return jackson.step(step).branches().stream()
                .filter(branch -> !jackson.ends(branch))
                .mapToInt(Branch::target)
                .toArray();
    }

    /** Returns the steps that a customer may take from an entry on, the entry first. */
    public List<Integer> steps(int entry) {
        return search(entry, step -> true);
    }

    private List<Integer> search(int entry, IntPredicate goesOn) {
        List<Integer> found = new ArrayList<>(List.of(entry));
        Set<Integer> seen = new HashSet<>(found);
        for (int i = 0; i < found.size(); i++) {
            if (goesOn.test(found.get(i))) {
                Arrays.stream(next(found.get(i))).filter(seen::add).forEach(found::add);
            }
        }
        return found;
    }

    /** Tells whether no path from the entry allows overtaking, between its first queue and its last. */
    public boolean isOvertakeFree(int entry) {
        return search(entry, step -> !isQueue(step)).stream().allMatch(step -> !isQueue(step) || clean.get(step));
    }

    /**
     * Returns the stations that a customer from this entry can disturb. In an open network the others send independent
     * Poisson streams into these, whatever the customer does, and so need no place in the state.
     */
    BitSet disturbed(int entry) {
        BitSet queues = (BitSet) later[entry].clone();
        if (isQueue(entry) || jackson.isClosed()) {
            queues.set(jackson.station(entry));
        }
        return jackson.downstream(queues, -1);
    }

    /** Returns those of the disturbed stations whose counts can still matter to a customer at this step. */
    BitSet tracked(int step, BitSet disturbed) {
        BitSet tracked = jackson.upstream(later[step], isSealed(step) ? jackson.station(step) : -1);
        tracked.and(disturbed);
        return tracked;
    }
}
