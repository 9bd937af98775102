package orthant.engine.diffusion;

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

/** Some coordinates that no other acts on, so that they are a diffusion of their own, and what is wanted of them. */
final class Part {
    final BitSet coordinates;

    /** The coordinates whose means are this part's to find. */
    final BitSet own = new BitSet();

    final List<Reading> readings = new ArrayList<>();

    Part(BitSet coordinates) {
        this.coordinates = coordinates;
    }

    /** Gives each mean and reading to the smallest part that can answer it, and lists the parts from the smallest. */
    static List<Part> split(Srbm process, Collection<Reading> readings) {
        int d = process.dimension();
        Influence influence = new Influence(process.reflection);
        Map<BitSet, Part> parts = new LinkedHashMap<>();
        for (int k = 0; k < d; k++) {
            parts.computeIfAbsent(influence.upstream(k), Part::new).own.set(k);
        }
        for (Reading reading : readings) {
            BitSet needed = new BitSet();
            reading.axes(d).forEach(axis -> needed.or(influence.upstream(axis)));
            if (!parts.containsKey(needed)) {
                // A part for each pair of branches would be far more work than the whole.
                needed.set(0, d);
            }
            parts.computeIfAbsent(needed, Part::new).readings.add(reading);
        }
        return parts.values().stream()
                .sorted(Comparator.comparingInt(part -> part.coordinates.cardinality()))
                .toList();
    }

    /** Returns one part that is asked everything. */
    static Part whole(int dimension, Collection<Reading> readings) {
        Part part = new Part(new BitSet());
        part.coordinates.set(0, dimension);
        part.own.set(0, dimension);
        part.readings.addAll(readings);
        return part;
    }

    /** Joins the parts that overlap. */
    static List<Part> merge(List<Part> parts) {
        List<Part> merged = new ArrayList<>();
        for (Part part : parts) {
            Part joined = new Part(new BitSet());
            joined.absorb(part);
            merged.stream()
                    .filter(other -> other.coordinates.intersects(part.coordinates))
                    .forEach(joined::absorb);
            merged.removeIf(other -> other.coordinates.intersects(part.coordinates));
            merged.add(joined);
        }
        return merged;
    }

    private void absorb(Part other) {
        coordinates.or(other.coordinates);
        own.or(other.own);
        readings.addAll(other.readings);
    }

    boolean contains(Part other) {
        return other.coordinates.stream().allMatch(coordinates::get);
    }

    int[] members() {
        return coordinates.stream().toArray();
    }

    /** Returns each coordinate's number within the part, or -1 if it is outside. */
    static int[] numbers(int[] members, int dimension) {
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
