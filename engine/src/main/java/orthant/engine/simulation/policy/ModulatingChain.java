package orthant.engine.simulation.policy;

import java.util.Arrays;
import java.util.stream.IntStream;
import orthant.engine.model.Law;
import orthant.engine.model.Modulation;
import orthant.engine.simulation.random.BranchSelector;
import orthant.engine.simulation.random.RandomStreams;
import orthant.engine.simulation.random.VariateGenerator;

/** The hidden state of a Markov-modulated stream. It starts in its stationary law. */
public final class ModulatingChain {
    private final double[] factors;
    private final VariateGenerator[] stays;
    private final BranchSelector[] jumps;
    private final BranchSelector first;
    private int state;
    private double until;

    public ModulatingChain(Modulation chain, String name, RandomStreams streams) {
        factors = chain.factors().stream().mapToDouble(factor -> factor).toArray();
        stays = IntStream.range(0, factors.length)
                .mapToObj(s -> streams.variates(new Law.Exponential(1 / chain.leaving(s)), name, "stay " + s))
                .toArray(VariateGenerator[]::new);
        jumps = IntStream.range(0, factors.length)
                .mapToObj(s -> streams.selector(
                        chain.switching().get(s).stream().mapToDouble(rate -> rate), false, name, "jump " + s))
                .toArray(BranchSelector[]::new);
        first = streams.selector(Arrays.stream(chain.stationary()), false, name, "state");
    }

    public void restart(double now) {
        state = first.next();
        until = now + stays[state].next();
    }

    /** Returns when the factor's integral from now reaches a gap, or else when the state changes first. */
    public double next(double now, double gap) {
        return Math.min(until, now + gap / factors[state]);
    }

    /** Tells whether an event at this time is a change of state, and no arrival; if so, makes the change. */
    public boolean switches(double now) {
        if (now < until) {
            return false;
        }
        state = jumps[state].next();
        until = now + stays[state].next();
        return true;
    }
}
