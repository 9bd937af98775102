package orthant.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import orthant.engine.model.Law;

/** Makes a run's random streams, each from the seed and the names of what it drives, and moves them on together. */
final class Streams {
    private final long seed;
    private final TimeScale scale;
    private final List<LongConsumer> restarts = new ArrayList<>();

    Streams(long seed, TimeScale scale) {
        this.scale = scale;
        this.seed = seed;
    }

    Draws draws(Law law, String owner, String purpose) {
        Draws draws = new Draws(law, scale, new RandomStream(seed, List.of(owner, purpose)));
        restarts.add(draws::restart);
        return draws;
    }

    Choice choice(DoubleStream shares, boolean inTurn, String owner, String purpose) {
        Choice choice = new Choice(shares.toArray(), inTurn ? null : new RandomStream(seed, List.of(owner, purpose)));
        restarts.add(choice::restart);
        return choice;
    }

    void restart(long replication) {
        restarts.forEach(restart -> restart.accept(replication));
    }
}
