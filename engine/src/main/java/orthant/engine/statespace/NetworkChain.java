package orthant.engine.statespace;

import java.util.BitSet;
import java.util.Optional;
import orthant.engine.markov.BalanceEquations;
import orthant.engine.markov.StationaryLaw;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Status;
import orthant.engine.model.Network;
import orthant.engine.text.Findings;
import orthant.engine.text.Words;

/** The recurrent states of a network's chain, with their stationary law. */
public final class NetworkChain {
    /** The usual limit on states, which keeps a solve within about 500 MB. */
    public static final long USUAL_STATES = 1_250_000;
    /** The most states whose tables fit arrays. */
    public static final long LARGEST = 20_000_000;

    final Layout layout;
    final Cut cut;
    final StateTable table;
    final StationaryLaw law;

    private NetworkChain(Layout layout, Cut cut, StateTable table, StationaryLaw law) {
        this.layout = layout;
        this.cut = cut;
        this.table = table;
        this.law = law;
    }

    /** Takes a network that meets the {@link ChainConditions}. Throws {@link NoChainException} if it gets no law. */
    public static NetworkChain solve(Network network, Cut cut, WorkBudget budget) {
        Layout layout = new Layout(network);
        NetworkState start = Transitions.first(layout);
        Explored found = explore(layout, cut, start, budget);
        int recurrent = found.equations().recurrentState();
        boolean unique = recurrent == 0 || found.equations().allLeadTo(recurrent);
        if (recurrent != 0) {
            found.table().read(recurrent, start);
            found = explore(layout, cut, start, budget);
        }
        checkDeadlock(layout, found.table());
        if (!unique) {
            throw new NoChainException(
                    Status.REFUSED,
                    "the network can settle in several ways that exclude each other, so it has no one steady state");
        }
        Optional<StationaryLaw> law = StationaryLaw.of(found.equations(), layout.slowest(), budget);
        NoChainException.checkCancelled(budget);
        if (law.isEmpty()) {
            throw NoChainException.tooLarge(
                    "the Markov chain of " + Words.count(found.table().size(), "state")
                            + " is too large to eliminate, and too stiff or too slow to mix for iteration");
        }
        return new NetworkChain(layout, cut, found.table(), law.get());
    }

    private record Explored(StateTable table, BalanceEquations equations) {}

    private static Explored explore(Layout layout, Cut cut, NetworkState start, WorkBudget budget) {
        Exploration states = new Exploration(budget);
        Transitions transitions = new Transitions(layout, cut, false);
        states.number(start);
        if (!states.explore(transitions, () -> states.number(transitions.outcome.state))) {
            NoChainException.checkCancelled(budget);
            throw NoChainException.tooLarge(
                    "the Markov chain outgrew the room for " + Words.count(budget.mostStates(), "state"));
        }
        return new Explored(states.table, new BalanceEquations(states.chain));
    }

    /** A deadlock leaves stations that somebody is blocked for in every recurrent state, and that never serve anybody. */
    private static void checkDeadlock(Layout layout, StateTable table) {
        NetworkState state = new NetworkState(layout.tokens);
        table.read(0, state);
        BitSet stuck = new BitSet();
        for (int run = 0; run < state.runs(); run++) {
            if (state.token(run).activity() == Token.Activity.BLOCKED) {
                int door = layout.step(state.token(run).detail()).station();
                // A station whose servers are kept may never be seen serving, so its flows must tell.
                stuck.set(door, !layout.kept.areKeptAt(door));
            }
        }
        for (int number = 0; number < table.size() && !stuck.isEmpty(); number++) {
            table.read(number, state);
            for (int j = stuck.nextSetBit(0); j >= 0; j = stuck.nextSetBit(j + 1)) {
                stuck.set(j, state.count(j, Token.Activity.IN_SERVICE) == 0 || layout.speed(state, j) == 0);
            }
        }
        if (!stuck.isEmpty()) {
            throw new NoChainException(
                    Status.UNSTABLE,
                    "deadlock: sooner or later customers are blocked for ever at the door of "
                            + Findings.some(stuck.stream()
                                    .mapToObj(j -> "'" + layout.station(j).name() + "'")
                                    .toList()));
        }
    }

    public int states() {
        return table.size();
    }

    /** Returns a note on the chain's size and on how well its equations hold. */
    String summary() {
        return "a Markov chain of " + Words.count(states(), "state") + ", whose balance equations hold to "
                + Words.number(Math.pow(10, Math.ceil(Math.log10(Math.max(1e-15, law.residual())))), 1);
    }
}
