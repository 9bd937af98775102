package orthant.engine.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.simevents.Event;

/**
 * Pools of exponential servers in series, written for SSJ as leanly as it allows: its fast generator, one reusable event for
 * each server, queues that are mere counts, and no statistics.
 */
final class SsjPools {
    private final umontreal.ssj.simevents.Simulator simulator = new umontreal.ssj.simevents.Simulator();
    private long left;

    private final class Pool {
        private final ExponentialGen service;
        private final @Nullable Pool onward;
        private final Deque<Departure> idle = new ArrayDeque<>();
        private int waiting;

        Pool(int servers, double load, @Nullable Pool onward) {
            this.service = new ExponentialGen(new LFSR113(), 1 / (load * servers));
            this.onward = onward;
            for (int i = 0; i < servers; i++) {
                idle.push(new Departure(this));
            }
        }

        void admit() {
            if (idle.isEmpty()) {
                waiting++;
            } else {
                idle.pop().schedule(service.nextDouble());
            }
        }
    }

    private final class Departure extends Event {
        private final Pool pool;

        Departure(Pool pool) {
            super(simulator);
            this.pool = pool;
        }

        @Override
        public void actions() {
            if (pool.waiting > 0) {
                pool.waiting--;
                schedule(pool.service.nextDouble());
            } else {
                pool.idle.push(this);
            }
            if (pool.onward != null) {
                pool.onward.admit();
            }
            if (--left == 0) {
                simulator.stop();
            }
        }
    }

    SsjPools(int stations, int servers, double load) {
        simulator.init();
        Pool last = new Pool(servers, load, null);
        for (int i = 1; i < stations; i++) {
            last = new Pool(servers, load, last);
        }
        Pool first = last;
        ExponentialGen gap = new ExponentialGen(new LFSR113(), 1);
        new Event(simulator) {
            @Override
            public void actions() {
                schedule(gap.nextDouble());
                first.admit();
            }
        }.schedule(0);
    }

    /** Runs on for so many service completions, and returns the clock. */
    double run(long completions) {
        left = completions;
        simulator.start();
        return simulator.time();
    }
}
