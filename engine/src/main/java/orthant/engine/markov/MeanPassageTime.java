package orthant.engine.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The mean time to the target, by eliminating states one by one. Nothing is subtracted, so stiff rates do no harm. */
final class MeanPassageTime {
    /** The most entries that elimination may hold at once, and that it may update in all. */
    private static final int MOST_ENTRIES = 1_000_000;

    private static final int MOST_UPDATES = 30_000_000;

    private final List<Map<Integer, Double>> rows = new ArrayList<>();
    private final List<Set<Integer>> feeders = new ArrayList<>();

    /** The time in a state and in those eliminated behind it, times the state's rate out. */
    private final double[] costs;

    private int entries;

    private MeanPassageTime(SparseChain chain) {
        int origin = chain.states();
        for (int i = 0; i <= origin; i++) {
            rows.add(new TreeMap<>());
            feeders.add(new TreeSet<>());
        }
        costs = new double[origin + 1];
        Arrays.fill(costs, 0, origin, 1);
        for (int arc = 0; arc < chain.arcs(); arc++) {
            add(chain.source(arc), chain.target(arc), chain.rate(arc));
        }
        double[] start = chain.start();
        for (int i = 0; i < origin; i++) {
            add(origin, i, start[SparseChain.SINKS + i]);
        }
    }

    /** Returns the mean for a chain that surely reaches its target, unless elimination would fill in too much. */
    static OptionalDouble of(SparseChain chain) {
        if (chain.arcs() + chain.states() > MOST_ENTRIES) {
            return OptionalDouble.empty();
        }
        MeanPassageTime passage = new MeanPassageTime(chain);
        long updates = 0;
        for (int state = chain.states() - 1; state >= 0; state--) {
            long fill = (long) passage.rows.get(state).size()
                    * passage.feeders.get(state).size();
            updates += fill;
            if (updates > MOST_UPDATES || passage.entries + fill > MOST_ENTRIES) {
                return OptionalDouble.empty();
            }
            passage.eliminate(state);
        }
        double mean = passage.costs[chain.states()];
        return Double.isFinite(mean) ? OptionalDouble.of(mean) : OptionalDouble.empty();
    }

    private void add(int from, int to, double rate) {
        if (from != to && rate > 0) {
            rows.get(from).merge(to, rate, Double::sum);
            if (to >= 0 && feeders.get(to).add(from)) {
                entries++;
            }
        }
    }

    private void eliminate(int state) {
        Map<Integer, Double> row = rows.get(state);
        double outflow = row.values().stream().mapToDouble(rate -> rate).sum();
        for (int feeder : feeders.get(state)) {
            double share = Objects.requireNonNull(rows.get(feeder).remove(state)) / outflow;
            costs[feeder] += share * costs[state];
            row.forEach((to, rate) -> add(feeder, to, share * rate));
        }
        row.keySet().stream()
                .filter(to -> to >= 0)
                .forEach(to -> feeders.get(to).remove(state));
        entries -= row.size() + feeders.get(state).size();
        row.clear();
        feeders.get(state).clear();
    }
}
