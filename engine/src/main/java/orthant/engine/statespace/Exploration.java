package orthant.engine.statespace;

import java.util.function.IntSupplier;
import orthant.engine.markov.SparseChain;
import orthant.engine.markov.WorkBudget;

/** A chain that is being explored breadth first, within a limit on its states and on the memory that they take. */
final class Exploration {
    /** What a state may take on average, so that the limit on states is one on memory. */
    private static final int ARCS_PER_STATE = 10;

    private static final int BYTES_PER_STATE = 64;

    final StateTable table = new StateTable();
    final SparseChain chain = new SparseChain();
    private final WorkBudget budget;

    Exploration(WorkBudget budget) {
        this.budget = budget;
    }

    int number(NetworkState state) {
        int number = table.number(state);
        return number == chain.states() ? chain.addState() : number;
    }

    boolean isOverfull() {
        long most = Math.min(budget.mostStates(), NetworkChain.LARGEST);
        return chain.states() > most || chain.arcs() > ARCS_PER_STATE * most || table.bytes() > BYTES_PER_STATE * most;
    }

    /** Follows every transition to the state or sink that the destination numbers. Returns false if the limit stops it. */
    boolean explore(Transitions transitions, IntSupplier destination) {
        for (int state = 0; state < table.size(); state++) {
            if (isOverfull() || (state % 1024 == 0 && budget.isCancelled())) {
                return false;
            }
            int from = state;
            transitions.forEach(table, from, rate -> chain.addRate(from, destination.getAsInt(), rate));
        }
        return true;
    }
}
