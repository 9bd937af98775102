package orthant.engine.simulation.random;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import orthant.engine.model.Law;
import orthant.engine.simulation.time.TimeScale;

/** Makes a run's random streams, each from the seed and the names of what it drives, and moves them on together. */
public final class RandomStreams {
    /** About so many variates are drawn ahead over all steps, which keeps a long route's buffers in the processor's cache. */
    private static final int BUFFERED = 2_000;

    private final int atOnce;
    private final long seed;
    private final TimeScale scale;
    private final List<LongConsumer> restarts = new ArrayList<>();

    public RandomStreams(long seed, TimeScale scale, int steps) {
        this.atOnce = Math.max(16, Math.min(128, BUFFERED / steps));
        this.scale = scale;
        this.seed = seed;
    }

    public VariateGenerator variates(Law law, String owner, String purpose) {
        VariateGenerator variates =
                new VariateGenerator(law, scale, new RandomStream(seed, List.of(owner, purpose)), atOnce);
        restarts.add(variates::restart);
        return variates;
    }

    public BranchSelector selector(DoubleStream shares, boolean inTurn, String owner, String purpose) {
        BranchSelector selector =
                new BranchSelector(shares.toArray(), inTurn ? null : new RandomStream(seed, List.of(owner, purpose)));
        restarts.add(selector::restart);
        return selector;
    }

    public RandomStream uniforms(String owner, String purpose) {
        RandomStream stream = new RandomStream(seed, List.of(owner, purpose));
        restarts.add(stream::restart);
        return stream;
    }

    public void restart(long replication) {
        restarts.forEach(restart -> restart.accept(replication));
    }
}
