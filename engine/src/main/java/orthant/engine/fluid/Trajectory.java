package orthant.engine.fluid;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Follows a system through time. Backward Euler takes the constraints and any stiffness in its stride; comparing one
 * step with two half steps sets the step's length, and extrapolating from both makes the result second order.
 */
final class Trajectory {
    /** The relative difference allowed between a step and its two halves. */
    private static final double TOLERANCE = 1e-6;

    /** The moment at which a level empties is found to this share of the time. */
    private static final double SHARPNESS = 1e-10;

    /** A level that changes more slowly than this share of its typical rate is at rest. */
    private static final double REST = 1e-10;

    private final Dynamics dynamics;
    private final double shortest;
    private final double mostWork;
    private final double[] peaks;
    private final double[] emptied;
    private double[] state;
    private double[] drift;
    private double highest;
    private double time;
    private double span;
    private double checkpoint;
    private boolean settled;

    /** Starts at time 0. The time scale is the system's shortest. */
    Trajectory(Dynamics dynamics, double[] start, double timeScale, double mostWork) {
        this.dynamics = dynamics;
        this.mostWork = mostWork;
        state = start.clone();
        drift = new double[start.length];
        peaks = Arrays.copyOf(start, dynamics.levels());
        emptied = new double[peaks.length];
        highest = Arrays.stream(peaks).max().orElse(0);
        shortest = 1e-12 * timeScale;
        span = timeScale;
        checkpoint = timeScale;
    }

    double[] state() {
        return state.clone();
    }

    double time() {
        return time;
    }

    /** Returns the last time at which a level fell to zero, or 0 if it never did. */
    double emptied(int level) {
        return emptied[level];
    }

    /** Returns the rate at which an entry grows for ever, once the system has settled. */
    double growth(int entry) {
        return drift[entry];
    }

    /** Moves on to a time, unless the work runs out. Past the point of settling, the path is a straight line. */
    boolean moveTo(double target) {
        while (!settled && checkpoint < target) {
            if (!passCheckpoint()) {
                return false;
            }
        }
        if (!settled) {
            // The next stretch must be long enough for its mean rates to be told from rounding.
            checkpoint = Math.max(checkpoint, 1.5 * target);
            return integrate(target);
        }
        double ahead = target - time;
        Arrays.setAll(state, i -> state[i] + ahead * drift[i]);
        time = target;
        return true;
    }

    /** Moves on until every level is at rest or grows at a steady rate, unless the work runs out. */
    boolean settle() {
        while (!settled) {
            if (checkpoint > 1e200 || !passCheckpoint()) {
                return false;
            }
        }
        return true;
    }

    /** Doubles the time, and compares the mean rates of change with those of the stretch before. */
    private boolean passCheckpoint() {
        double[] before = state;
        double begin = time;
        if (!integrate(checkpoint)) {
            return false;
        }
        double[] earlier = drift;
        drift = IntStream.range(0, state.length)
                .mapToDouble(i -> (state[i] - before[i]) / (time - begin))
                .toArray();
        settled = begin > 0
                && IntStream.range(0, peaks.length).allMatch(i -> isAtRest(i) || growsSteadily(i, earlier[i]));
        if (settled) {
            IntStream.range(0, peaks.length).filter(this::isAtRest).forEach(i -> rest(i, before[i]));
        }
        checkpoint *= 2;
        return true;
    }

    /** A level that has come to rest while still shrinking many times over is on its way to zero. */
    private void rest(int level, double before) {
        drift[level] = 0;
        if (state[level] > 0 && state[level] < 1e-3 * before) {
            state[level] = 0;
            emptied[level] = time;
        }
    }

    private boolean isAtRest(int level) {
        double unseen = state[level] == 0 ? 0 : Math.ulp(state[level]) / time;
        return Math.abs(drift[level]) + unseen <= REST * dynamics.typicalRate(level);
    }

    /** The growth must outweigh what was there before, whose make-up could otherwise still change the rates. */
    private boolean growsSteadily(int level, double earlier) {
        return dynamics.mayGrow(level)
                && state[level] <= 10 * time * drift[level]
                && Math.abs(drift[level] - earlier) <= 1e-8 * drift[level];
    }

    /** Steps to a time with no regard to settling, unless the work runs out. */
    boolean integrate(double target) {
        while (time < target) {
            if (dynamics.work() > mostWork) {
                return false;
            }
            double length = Math.min(span, target - time);
            if (attempt(length)) {
                time = length == target - time ? target : time + length;
            }
        }
        return true;
    }

    private boolean attempt(double length) {
        double[] whole = dynamics.step(state, length);
        double[] half = whole == null ? null : dynamics.step(state, length / 2);
        double[] halves = half == null ? null : dynamics.step(half, length / 2);
        if (whole == null || half == null || halves == null) {
            span = length / 4;
            return false;
        }
        double finest = Math.max(shortest, SHARPNESS * time);
        double error = error(whole, halves);
        if (length > finest && (error > 1 || empties(half) || empties(halves))) {
            span = length * Math.max(0.1, Math.min(0.5, 0.9 / Math.sqrt(error)));
            return false;
        }
        accept(whole, halves, time + length);
        double allowed = length * 0.9 / Math.sqrt(error);
        span = Math.max(finest / 2, Math.min(allowed, Math.max(span, 2 * length)));
        return true;
    }

    private double error(double[] whole, double[] halves) {
        double largest = highest;
        for (int i = 0; i < peaks.length; i++) {
            largest = Math.max(largest, halves[i]);
        }
        double error = 0;
        for (int i = 0; i < peaks.length; i++) {
            double size = halves[i] + 1e-3 * peaks[i] + 1e-6 * largest + Double.MIN_NORMAL;
            error = Math.max(error, Math.abs(halves[i] - whole[i]) / size / TOLERANCE);
        }
        return error;
    }

    private boolean empties(double[] next) {
        for (int i = 0; i < peaks.length; i++) {
            if (state[i] > 0 && next[i] == 0) {
                return true;
            }
        }
        return false;
    }

    private void accept(double[] whole, double[] halves, double end) {
        double[] next = new double[state.length];
        for (int i = 0; i < next.length; i++) {
            double extrapolated = halves[i] + (halves[i] - whole[i]);
            if (i >= peaks.length) {
                next[i] = Math.max(state[i], extrapolated);
                continue;
            }
            next[i] = halves[i] == 0 || extrapolated <= 0 ? halves[i] : extrapolated;
            peaks[i] = Math.max(peaks[i], next[i]);
            highest = Math.max(highest, next[i]);
            if (state[i] > 0 && next[i] == 0) {
                emptied[i] = end;
            }
        }
        state = next;
    }
}
