package orthant.engine.statespace;

import java.util.Optional;
import orthant.engine.markov.SparseChain;
import orthant.engine.markov.WorkBudget;
import orthant.engine.model.Station;

/**
 * The chain of Melamed and Yadin (1984) for one customer who enters a step: the network's states with that customer
 * marked, until its time ends. It reaches the target if the time ends well, and is stranded if the customer is lost.
 */
final class TaggedCustomer {
    /** The time that is followed. */
    enum Span {
        TRIP,
        VISIT,
        UNTIL_SERVICE
    }

    final int step;
    final Span span;

    private final NetworkChain network;
    private final Layout layout;
    private final Exploration states;
    private final NetworkState seen;
    /** By step: whether the rest of the time depends on nothing outside the station. */
    private final boolean[] isolated;

    TaggedCustomer(NetworkChain network, int step, Span span, WorkBudget budget) {
        this.network = network;
        this.step = step;
        this.span = span;
        layout = network.layout;
        states = new Exploration(budget);
        seen = new NetworkState(layout.tokens);
        isolated = new boolean[layout.services.length];
        for (int s = 0; s < isolated.length; s++) {
            int station = layout.step(s).station();
            isolated[s] = (span == Span.TRIP ? layout.isLast(s) : s == step)
                    && !layout.mayBeBlocked(station)
                    && !layout.kept.areKeptAt(station)
                    && !layout.shares(station)
                    && !layout.preempts[station];
        }
    }

    /** Adds to the chance of starting from an outcome in which the customer has just entered. */
    void start(Movements outcome, double chance) {
        if (!states.isOverfull()) {
            states.chain.addStart(sinkOrNumber(outcome), chance);
        }
    }

    /** Returns the chain, unless it outgrows the budget. */
    Optional<SparseChain> explore() {
        Transitions transitions = new Transitions(layout, network.cut, false);
        return states.explore(transitions, () -> sinkOrNumber(transitions.outcome))
                ? Optional.of(states.chain)
                : Optional.empty();
    }

    private int sinkOrNumber(Movements outcome) {
        boolean ended = span == Span.TRIP ? outcome.taggedHas(Passage.FINISHED) : outcome.taggedHasCompleted(step);
        if (ended || (span == Span.UNTIL_SERVICE && outcome.taggedHas(Passage.KEPT))) {
            return SparseChain.TARGET;
        }
        return outcome.state.tagged() < 0 ? SparseChain.STRANDED : number(outcome);
    }

    /** Those who can no longer delay the customer are forgotten, which leaves most visits a few hundred states. */
    private int number(Movements outcome) {
        int own = outcome.state.tagged();
        Tokens.Entry tagged = outcome.state.entry(own);
        boolean waiting = tagged.token().activity() == Token.Activity.WAITING;
        if (span == Span.UNTIL_SERVICE && !waiting) {
            return SparseChain.TARGET;
        }
        boolean inTurn = layout.station(tagged.station()).discipline() == Station.Discipline.FIFO;
        if (!isolated[tagged.token().step()] || (waiting && !inTurn)) {
            return states.number(outcome.state);
        }
        seen.clear();
        for (int run = 0; run < outcome.state.runs(); run++) {
            Tokens.Entry other = outcome.state.entry(run);
            boolean ahead = other.station() == tagged.station() && (other.line() != tagged.line() || run < own);
            if (run == own || (waiting && ahead)) {
                seen.append(other.id(), outcome.state.length(run));
            }
        }
        return states.number(seen);
    }
}
