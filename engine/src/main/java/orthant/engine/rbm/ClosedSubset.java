package orthant.engine.rbm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import orthant.engine.numerics.Influence;
import orthant.engine.rbm.process.Functional;
import orthant.engine.rbm.process.Srbm;

/** Some coordinates that no other acts on, so that they are a diffusion of their own, and what is wanted of them. */
public final class ClosedSubset {
    public final BitSet coordinates;

    /** The coordinates whose means are this part's to find. */
    final BitSet own = new BitSet();

    final List<Functional> readings = new ArrayList<>();

    ClosedSubset(BitSet coordinates) {
        this.coordinates = coordinates;
    }

    /** Gives each mean and reading to the smallest part that can answer it, and lists the parts from the smallest. */
    public static List<ClosedSubset> split(Srbm process, Collection<Functional> readings) {
        int d = process.dimension();
        Influence influence = new Influence(process.reflection);
        Map<BitSet, ClosedSubset> parts = new LinkedHashMap<>();
        for (int k = 0; k < d; k++) {
            parts.computeIfAbsent(influence.upstream(k), ClosedSubset::new).own.set(k);
        }
        for (Functional reading : readings) {
            BitSet needed = new BitSet();
            reading.axes(d).forEach(axis -> needed.or(influence.upstream(axis)));
            if (!parts.containsKey(needed)) {
                // A part for each pair of branches would be far more work than the whole.
                needed.set(0, d);
            }
            parts.computeIfAbsent(needed, ClosedSubset::new).readings.add(reading);
        }
        return parts.values().stream()
                .sorted(Comparator.comparingInt(part -> part.coordinates.cardinality()))
                .toList();
    }

    /** Returns one part that is asked everything. */
    static ClosedSubset whole(int dimension, Collection<Functional> readings) {
        ClosedSubset part = new ClosedSubset(new BitSet());
        part.coordinates.set(0, dimension);
        part.own.set(0, dimension);
        part.readings.addAll(readings);
        return part;
    }

    /** Joins the parts that overlap. */
    static List<ClosedSubset> merge(List<ClosedSubset> parts) {
        List<ClosedSubset> merged = new ArrayList<>();
        for (ClosedSubset part : parts) {
            ClosedSubset joined = new ClosedSubset(new BitSet());
            joined.absorb(part);
            merged.stream()
                    .filter(other -> other.coordinates.intersects(part.coordinates))
                    .forEach(joined::absorb);
            merged.removeIf(other -> other.coordinates.intersects(part.coordinates));
            merged.add(joined);
        }
        return merged;
    }

    private void absorb(ClosedSubset other) {
        coordinates.or(other.coordinates);
        own.or(other.own);
        readings.addAll(other.readings);
    }

    boolean contains(ClosedSubset other) {
        return other.coordinates.stream().allMatch(coordinates::get);
    }

    int[] members() {
        return coordinates.stream().toArray();
    }

    /** Returns each coordinate's number within the part, or -1 if it is outside. */
    public static int[] numbers(int[] members, int dimension) {
        int[] numbers = new int[dimension];
        Arrays.fill(numbers, -1);
        for (int i = 0; i < members.length; i++) {
            numbers[members[i]] = i;
        }
        return numbers;
    }

    /** Returns the numbers, within the part, of its own coordinates. */
    int[] wanted() {
        int[] members = members();
        return IntStream.range(0, members.length)
                .filter(i -> own.get(members[i]))
                .toArray();
    }
}
