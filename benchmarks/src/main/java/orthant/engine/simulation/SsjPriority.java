package orthant.engine.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.simevents.Event;

/**
 * A pool of exponential servers with equal classes in order of priority, written for SSJ as leanly as it allows: its fast
 * generator, reusable events, queues that are mere counts, and no statistics.
 */
final class SsjPriority {
    private final umontreal.ssj.simevents.Simulator simulator = new umontreal.ssj.simevents.Simulator();
    private final ExponentialGen service;
    private final Deque<Departure> idle = new ArrayDeque<>();
    private final int[] waiting;
    private long left;

    private final class Departure extends Event {
        Departure() {
            super(simulator);
        }

        @Override
        public void actions() {
            int rank = 0;
            while (rank < waiting.length && waiting[rank] == 0) {
                rank++;
            }
            if (rank < waiting.length) {
                waiting[rank]--;
                schedule(service.nextDouble());
            } else {
                idle.push(this);
            }
            if (--left == 0) {
                simulator.stop();
            }
        }
    }

    private final class Arrival extends Event {
        private final ExponentialGen gap = new ExponentialGen(new LFSR113(), 1.0 / waiting.length);
        private final int rank;

        Arrival(int rank) {
            super(simulator);
            this.rank = rank;
        }

        @Override
        public void actions() {
            schedule(gap.nextDouble());
            if (idle.isEmpty()) {
                waiting[rank]++;
            } else {
                idle.pop().schedule(service.nextDouble());
            }
        }
    }

    SsjPriority(int classes, int servers, double load) {
        simulator.init();
        service = new ExponentialGen(new LFSR113(), 1 / (load * servers));
        waiting = new int[classes];
        for (int i = 0; i < servers; i++) {
            idle.push(new Departure());
        }
        for (int rank = 0; rank < classes; rank++) {
            new Arrival(rank).schedule(0);
        }
    }

    /** Runs on for so many service completions, and returns the clock. */
    double run(long completions) {
        left = completions;
        simulator.start();
        return simulator.time();
    }
}
