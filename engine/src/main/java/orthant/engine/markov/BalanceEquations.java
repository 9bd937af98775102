package orthant.engine.markov;

import java.util.Arrays;
import java.util.BitSet;

/** The global balance equations of a chain without sinks: for each state, the transitions into it. */
public final class BalanceEquations {
    /** A state with a smaller chance than this is held to the balance of one that has it. */
    static final double FLOOR = 1e-30;

    final int size;
    /** The transitions into state i are those from {@code first[i]} up to {@code first[i + 1]}. */
    final int[] first;

    final int[] sources;
    /** Each transition's rate, over the rate out of the state that it enters. */
    final double[] weights;

    final double[] outflows;

    public BalanceEquations(SparseChain chain) {
        size = chain.states();
        first = new int[size + 1];
        sources = new int[chain.arcs()];
        weights = new double[chain.arcs()];
        outflows = new double[size];
        for (int arc = 0; arc < chain.arcs(); arc++) {
            first[chain.target(arc)]++;
            outflows[chain.source(arc)] += chain.rate(arc);
        }
        for (int i = 0; i < size; i++) {
            first[i + 1] += first[i];
        }
        for (int arc = chain.arcs() - 1; arc >= 0; arc--) {
            int place = --first[chain.target(arc)];
            sources[place] = chain.source(arc);
            weights[place] = chain.rate(arc) / outflows[chain.target(arc)];
        }
    }

    int arcs() {
        return sources.length;
    }

    double fastest() {
        return Arrays.stream(outflows).max().orElseThrow();
    }

    /** Returns a recurrent state, which is 0 if every state leads to 0: the root of the last of the searches backwards. */
    public int recurrentState() {
        BitSet seen = new BitSet(size);
        int[] open = new int[size];
        int last = 0;
        for (int root = 0; root < size; root = seen.nextClearBit(root)) {
            last = root;
            markAncestors(root, seen, open);
        }
        return last;
    }

    public boolean allLeadTo(int state) {
        BitSet seen = new BitSet(size);
        markAncestors(state, seen, new int[size]);
        return seen.cardinality() == size;
    }

    private void markAncestors(int root, BitSet seen, int[] open) {
        seen.set(root);
        open[0] = root;
        for (int count = 1; count > 0; ) {
            int state = open[--count];
            for (int arc = first[state]; arc < first[state + 1]; arc++) {
                if (!seen.get(sources[arc])) {
                    seen.set(sources[arc]);
                    open[count++] = sources[arc];
                }
            }
        }
    }

    /** Returns the chance that would balance the flow into a state. */
    double balancing(int state, double[] chances) {
        double sum = 0;
        for (int arc = first[state]; arc < first[state + 1]; arc++) {
            sum += weights[arc] * chances[sources[arc]];
        }
        return sum;
    }

    /** Returns the largest relative imbalance of any state. */
    double residual(double[] chances) {
        double worst = 0;
        for (int i = 0; i < size && size > 1; i++) {
            worst = Math.max(worst, Math.abs(balancing(i, chances) - chances[i]) / (chances[i] + FLOOR));
        }
        return worst;
    }

    static void normalize(double[] chances) {
        double total = Arrays.stream(chances).sum();
        for (int i = 0; i < chances.length; i++) {
            chances[i] /= total;
        }
    }
}
