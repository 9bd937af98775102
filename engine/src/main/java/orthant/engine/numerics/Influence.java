package orthant.engine.numerics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Which coordinates act on which, directly or through others, where j acts on i if entry (i, j) of a matrix is not 0. */
public final class Influence {
    private final BitSet[] upstream;

    public Influence(double[][] matrix) {
        upstream = new BitSet[matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            upstream[i] = new BitSet();
            for (int j = 0; j < matrix.length; j++) {
                upstream[i].set(j, i == j || matrix[i][j] != 0);
            }
        }
        for (int through = 0; through < matrix.length; through++) {
            for (BitSet set : upstream) {
                if (set.get(through)) {
                    set.or(upstream[through]);
                }
            }
        }
    }

    /** Returns the coordinate and all that act on it. */
    public BitSet upstream(int coordinate) {
        return (BitSet) upstream[coordinate].clone();
    }

    /** Returns the groups whose members all act on each other. A group comes after all that act on it. */
    public List<int[]> blocks() {
        Map<BitSet, List<Integer>> groups = new LinkedHashMap<>();
        IntStream.range(0, upstream.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> upstream[i].cardinality()))
                .forEach(i -> groups.computeIfAbsent(upstream[i], key -> new ArrayList<>())
                        .add(i));
        return groups.values().stream()
                .map(group -> group.stream().mapToInt(i -> i).toArray())
                .toList();
    }
}
