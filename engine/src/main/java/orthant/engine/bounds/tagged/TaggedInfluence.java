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
import orthant.engine.productform.JacksonNetwork;

/**
 * Works out, from the routes alone, who can still affect a tagged customer. The condition for a path without
 * overtaking is Walrand and Varaiya's: whatever leaves one of its stations reaches the later ones only through the next.
 */
public final class TaggedInfluence {
    private final JacksonNetwork jackson;
    private final Itinerary itinerary;

    /** For each stop, the queues that a customer may join after it. Delays do not count: nobody is held up there. */
    private final BitSet[] later;

    /** The stops at queues from which nobody who leaves after the tagged customer can affect it. */
    private final BitSet clean = new BitSet();

    public TaggedInfluence(JacksonNetwork jackson) {
        this(jackson, Itinerary.of(jackson));
    }

    public TaggedInfluence(JacksonNetwork jackson, Itinerary itinerary) {
        this.jackson = jackson;
        this.itinerary = itinerary;
        later = new BitSet[itinerary.stops().size()];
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

    private boolean extend(int stop) {
        int before = later[stop].cardinality();
        for (int next : next(stop)) {
            later[stop].or(later[next]);
            if (isQueue(next)) {
                later[stop].set(station(next));
            }
        }
        return later[stop].cardinality() > before;
    }

    private boolean leavesCleanly(int stop) {
        int station = station(stop);
        BitSet here = new BitSet();
        here.set(station);
        return isQueue(stop)
                && !later[stop].get(station)
                && Arrays.stream(next(stop))
                        .allMatch(next -> later[next].isEmpty()
                                || (isSealed(next)
                                        && !jackson.downstream(here, station(next))
                                                .intersects(later[next])));
    }

    /** Tells whether nobody who joins the stop's queue after the tagged customer can affect it. */
    private boolean isSealed(int stop) {
        return clean.get(stop) && jackson.servers(station(stop)) == 1;
    }

    private boolean isQueue(int stop) {
        return !jackson.isDelay(station(stop));
    }

    private int[] next(int stop) {
        return itinerary.stop(stop).legs().stream()
                .mapToInt(Itinerary.Leg::stop)
                .toArray();
    }

    private int station(int stop) {
        return jackson.station(itinerary.stop(stop).step());
    }

    public Itinerary itinerary() {
        return itinerary;
    }

    /** Returns the stops that a customer may take from an entry on, the entry first. */
    public List<Integer> stops(int entry) {
        return search(entry, stop -> true);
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
        return search(entry, stop -> !isQueue(stop)).stream().allMatch(stop -> !isQueue(stop) || clean.get(stop));
    }

    /**
     * Returns the stations that a customer from this entry can disturb. In an open network the others send independent
     * Poisson streams into these, whatever the customer does, and so need no place in the state.
     */
    BitSet disturbed(int entry) {
        BitSet queues = (BitSet) later[entry].clone();
        if (isQueue(entry) || jackson.isClosed()) {
            queues.set(station(entry));
        }
        return jackson.downstream(queues, -1);
    }

    /** Returns those of the disturbed stations whose counts can still matter to a customer at this stop. */
    BitSet tracked(int stop, BitSet disturbed) {
        BitSet tracked = jackson.upstream(later[stop], isSealed(stop) ? station(stop) : -1);
        tracked.and(disturbed);
        return tracked;
    }
}
