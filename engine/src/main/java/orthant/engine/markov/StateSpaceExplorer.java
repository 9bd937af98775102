package orthant.engine.markov;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Numbers the states of a chain as they are met, breadth first. Those beyond a limit are cut off. */
public final class StateSpaceExplorer<S> {
    private final SparseChain chain = new SparseChain();
    private final Map<S, Integer> numbers = new HashMap<>();
    private final List<S> states = new ArrayList<>();
    private final Predicate<S> isTarget;
    private final Predicate<S> isKept;
    private final long mostStates;
    private boolean full;

    public StateSpaceExplorer(Predicate<S> isTarget, Predicate<S> isKept, long mostStates) {
        this.isTarget = isTarget;
        this.isKept = isKept;
        this.mostStates = mostStates;
    }

    public void start(S state, double chance) {
        if (chance > 0) {
            chain.addStart(number(state), chance);
        }
    }

    /** Follows every jump from the states met so far. The rule hands each next state and its rate to a consumer. */
    public SparseChain explore(BiConsumer<S, BiConsumer<S, Double>> rule) {
        for (int i = 0; i < states.size(); i++) {
            int from = i;
            rule.accept(states.get(i), (next, rate) -> {
                if (rate > 0) {
                    chain.addRate(from, number(next), rate);
                }
            });
        }
        return chain;
    }

    /** Tells whether the limit has cut off a state. */
    public boolean isFull() {
        return full;
    }

    private int number(S state) {
        Integer known = numbers.get(state);
        if (known != null) {
            return known;
        }
        if (isTarget.test(state)) {
            return SparseChain.TARGET;
        }
        if (!isKept.test(state)) {
            return SparseChain.LOST;
        }
        if (states.size() >= mostStates) {
            full = true;
            return SparseChain.LOST;
        }
        states.add(state);
        numbers.put(state, chain.addState());
        return states.size() - 1;
    }
}
