package orthant.engine.simulation;

import org.jspecify.annotations.Nullable;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.simevents.Event;

/**
 * Exponential single servers in series, written for SSJ as leanly as it allows: its fast generator, one reusable event
 * for the arrivals and one for each station, queues that are mere counts, and no statistics.
 */
final class SsjLine {
    private final umontreal.ssj.simevents.Simulator simulator = new umontreal.ssj.simevents.Simulator();
    private long left;

    private final class Departure extends Event {
        private final ExponentialGen service;
        private final @Nullable Departure onward;
        private int present;

        Departure(double load, @Nullable Departure onward) {
            super(simulator);
            this.service = new ExponentialGen(new LFSR113(), 1 / load);
            this.onward = onward;
        }

        void admit() {
            if (present++ == 0) {
                schedule(service.nextDouble());
            }
        }

        @Override
        public void actions() {
            if (--present > 0) {
                schedule(service.nextDouble());
            }
            if (onward != null) {
                onward.admit();
            }
            if (--left == 0) {
                simulator.stop();
            }
        }
    }

    private final class Arrival extends Event {
        private final ExponentialGen gap = new ExponentialGen(new LFSR113(), 1);
        private final Departure first;

        Arrival(Departure first) {
            super(simulator);
            this.first = first;
        }

        @Override
        public void actions() {
            schedule(gap.nextDouble());
            first.admit();
        }
    }

    SsjLine(int stations, double load) {
        simulator.init();
        Departure first = new Departure(load, null);
        for (int i = 1; i < stations; i++) {
            first = new Departure(load, first);
        }
        new Arrival(first).schedule(0);
    }

    /** Runs on for so many service completions, and returns the clock. */
    double run(long completions) {
        left = completions;
        simulator.start();
        return simulator.time();
    }
}
