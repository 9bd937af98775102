package orthant.engine.simulation.policy;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import orthant.engine.simulation.random.RandomStream;

/** Decides who turns away at the sight of a queue. */
public final class Balking {
    private final NavigableMap<Integer, Double> shares;
    private final RandomStream random;

    public Balking(Map<Integer, Double> shares, RandomStream random) {
        this.shares = new TreeMap<>(shares);
        this.random = random;
    }

    /** Every arrival takes one random number, so that scenarios stay in step. */
    public boolean balks(int waiting) {
        Map.Entry<Integer, Double> reached = shares.floorEntry(waiting);
        return random.nextDouble() < (reached == null ? 0 : reached.getValue());
    }
}
