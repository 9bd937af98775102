package orthant.engine.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.simevents.Event;

/**
 * A ward in which a patient keeps a bed, sees a doctor, and then has two tests side by side. It is written for SSJ as leanly
 * as it allows: its fast generator, one reusable event for each server, and no statistics.
 */
final class SsjWard {
    private final umontreal.ssj.simevents.Simulator simulator = new umontreal.ssj.simevents.Simulator();
    private final Pool doctors;
    private final Pool lab;
    private final Pool scan;
    private int freeBeds;
    private int waitingForBed;
    private long left;

    private static final class Patient {
        int testsLeft = 2;
    }

    private final class Pool {
        private final ExponentialGen service;
        private final Deque<Departure> idle = new ArrayDeque<>();
        private final Deque<Patient> line = new ArrayDeque<>();

        Pool(int servers, double load) {
            service = new ExponentialGen(new LFSR113(), 1 / (load * servers));
            for (int i = 0; i < servers; i++) {
                idle.push(new Departure(this));
            }
        }

        void admit(Patient patient) {
            if (idle.isEmpty()) {
                line.add(patient);
            } else {
                idle.pop().serve(patient);
            }
        }
    }

    private final class Departure extends Event {
        private final Pool pool;
        private Patient patient = new Patient();

        Departure(Pool pool) {
            super(simulator);
            this.pool = pool;
        }

        void serve(Patient next) {
            patient = next;
            schedule(pool.service.nextDouble());
        }

        @Override
        public void actions() {
            Patient done = patient;
            if (pool.line.isEmpty()) {
                pool.idle.push(this);
            } else {
                serve(pool.line.remove());
            }
            finished(pool, done);
        }
    }

    SsjWard(int beds, int servers, double load) {
        simulator.init();
        freeBeds = beds;
        doctors = new Pool(servers, load);
        lab = new Pool(servers, load);
        scan = new Pool(servers, load);
        ExponentialGen gap = new ExponentialGen(new LFSR113(), 1);
        new Event(simulator) {
            @Override
            public void actions() {
                schedule(gap.nextDouble());
                waitingForBed++;
                fillBed();
            }
        }.schedule(0);
    }

    private void fillBed() {
        if (waitingForBed > 0 && freeBeds > 0) {
            waitingForBed--;
            freeBeds--;
            doctors.admit(new Patient());
        }
    }

    private void finished(Pool pool, Patient patient) {
        if (pool == doctors) {
            lab.admit(patient);
            scan.admit(patient);
        } else if (--patient.testsLeft == 0) {
            freeBeds++;
            fillBed();
        }
        if (--left == 0) {
            simulator.stop();
        }
    }

    /** Runs on for so many service completions, and returns the clock. */
    double run(long completions) {
        left = completions;
        simulator.start();
        return simulator.time();
    }
}
