package orthant.engine.bounds.tagged;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An itinerary on which the customer knows whether it will loop back again: Doob's h-transform. On its last pass those
 * behind it no longer matter, so that pass needs few states and loses little. Those who never loop may need none at all.
 *
 * <p>The itinerary has two stops for each step: the step's own number for the last pass, and a second for those before it.
 */
public final class ReworkSplit {
    private final Itinerary plain;
    private final int entry;
    private final int steps;

    /** For each step, the chance of never looping back from there, and of doing so. Neither comes from a subtraction. */
    private final double[] never;

    private final double[] again;

    /** The steps in the order that a depth-first search leaves them. A leg loops back unless it goes to an earlier one. */
    private final Map<Integer, Integer> finished = new HashMap<>();

    public ReworkSplit(Itinerary plain, int entry) {
        this.plain = plain;
        this.entry = entry;
        steps = plain.stops().size();
        never = new double[steps];
        again = new double[steps];
        search(entry, new BitSet());
    }

    private void search(int step, BitSet seen) {
        seen.set(step);
        never[step] = plain.stop(step).exit();
        for (Itinerary.Leg leg : plain.stop(step).legs()) {
            if (!seen.get(leg.stop())) {
                search(leg.stop(), seen);
            }
            boolean onward = finished.containsKey(leg.stop());
            never[step] += onward ? leg.share() * never[leg.stop()] : 0;
            again[step] += leg.share() * (onward ? again[leg.stop()] : 1);
        }
        finished.put(step, finished.size());
    }

    /** Returns the share of customers who never loop back. */
    public double straight() {
        return never[entry];
    }

    /** Returns the share of those who do. */
    public double looping() {
        return again[entry];
    }

    /** Returns the first stop of those who loop back. That of the others is the entry. */
    public int loopingEntry() {
        return steps + entry;
    }

    /** Returns the stops at which a last pass can begin. */
    public IntStream lastPasses(Itinerary split) {
        return IntStream.concat(
                IntStream.of(entry),
                split.stops().stream()
                        .skip(steps)
                        .flatMap(stop -> stop.legs().stream())
                        .mapToInt(Itinerary.Leg::stop)
                        .filter(stop -> stop < steps));
    }

    public Itinerary itinerary() {
        return new Itinerary(Stream.concat(
                        IntStream.range(0, steps).mapToObj(this::lastPass),
                        IntStream.range(0, steps).mapToObj(this::earlierPass))
                .toList());
    }

    private Itinerary.Stop lastPass(int step) {
        if (never[step] == 0) {
            return new Itinerary.Stop(step, 1, List.of());
        }
        return new Itinerary.Stop(
                step,
                plain.stop(step).exit() / never[step],
                plain.stop(step).legs().stream()
                        .filter(leg -> !loopsBack(step, leg) && never[leg.stop()] > 0)
                        .map(leg -> new Itinerary.Leg(leg.stop(), leg.share() * never[leg.stop()] / never[step]))
                        .toList());
    }

    private Itinerary.Stop earlierPass(int step) {
        if (again[step] == 0) {
            return new Itinerary.Stop(step, 1, List.of());
        }
        List<Itinerary.Leg> legs = new ArrayList<>();
        for (Itinerary.Leg leg : plain.stop(step).legs()) {
            legs.add(new Itinerary.Leg(steps + leg.stop(), leg.share() * again[leg.stop()] / again[step]));
            if (loopsBack(step, leg)) {
                legs.add(new Itinerary.Leg(leg.stop(), leg.share() * never[leg.stop()] / again[step]));
            }
        }
        return new Itinerary.Stop(
                step, 0, legs.stream().filter(leg -> leg.share() > 0).toList());
    }

    private boolean loopsBack(int step, Itinerary.Leg leg) {
        return Objects.requireNonNull(finished.get(leg.stop())) >= Objects.requireNonNull(finished.get(step));
    }
}
