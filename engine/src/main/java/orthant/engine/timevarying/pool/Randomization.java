package orthant.engine.timevarying.pool;

import orthant.engine.numerics.PoissonWeights;
import orthant.engine.timevarying.frame.Effort;

/**
 * Solves a generator's equations over a time, as a Poisson mixture of the steps of a discrete chain. Only the range that
 * holds mass is stepped, and the rate of the jumps is the largest near that range.
 */
final class Randomization {
    /** The vector at the end of a time, and its integral over that time if that was asked for. */
    record Passage(Band end, Band area) {}

    /** A longer time is cut into stages, after each of which the range and the rate are chosen afresh. */
    private static final double MOST_JUMPS = 2500;

    /** Counts of jumps with less than this chance at either end are left out. */
    private static final double POISSON_TAIL = 1e-15;

    /** What a jump costs beyond its states, in updates. */
    private static final int OVERHEAD = 40;

    private final Effort effort;

    Randomization(Effort effort) {
        this.effort = effort;
    }

    Band advance(Band start, Generator generator, double time) {
        return run(start, generator, time, false).end();
    }

    Passage integrate(Band start, Generator generator, double time) {
        return run(start, generator, time, true);
    }

    private Passage run(Band start, Generator generator, double time, boolean integrates) {
        Band vector = start;
        Band area = Band.EMPTY;
        double left = time;
        int margin = 24 + start.values.length / 6;
        while (left > 0 && !vector.isEmpty()) {
            Stage stage = new Stage(vector, generator, margin, left, integrates);
            if (stage.run()) {
                vector = Band.trimmed(stage.base, stage.end, generator.negligible());
                area = area.plus(1, Band.trimmed(stage.base, stage.area, 0));
                left -= stage.time;
            } else {
                margin *= 3;
            }
        }
        return new Passage(vector, area);
    }

    /** One Poisson mixture, on arrays with a spare 0 at each end. */
    private final class Stage {
        final int base;
        final double time;
        final double[] end;
        final double[] area;
        private final double rate;
        private final double negligible;
        private final boolean capped;
        private final double[] fromBelow;
        private final double[] stay;
        private final double[] fromAbove;
        private final double[] vector;
        private final double[] below;
        private final double[] above;
        private int low;
        private int high;

        Stage(Band start, Generator generator, int margin, double most, boolean integrates) {
            int top = (int) Math.min(generator.most(), (long) start.high() + margin);
            // No state's rate of leaving is above that of a higher one, but for the arrivals that a full station stops.
            double fastest = Math.max(
                    generator.out().applyAsDouble(top),
                    generator.out().applyAsDouble(Math.max(generator.least(), top - 1)));
            base = (int) Math.max(generator.least(), start.low - reach(Math.min(MOST_JUMPS, fastest * most))) - 1;
            int size = top - base + 2;
            effort.spend(10.0 * size);
            fromBelow = new double[size];
            stay = new double[size];
            fromAbove = new double[size];
            for (int i = 1; i < size - 1; i++) {
                stay[i] = generator.out().applyAsDouble(base + i);
                fastest = Math.max(fastest, stay[i]);
            }
            rate = fastest > 0 ? fastest : 1 / most;
            time = Math.min(most, MOST_JUMPS / rate);
            double step = 1 / rate;
            for (int i = 1; i < size - 1; i++) {
                fromBelow[i] = generator.fromBelow().applyAsDouble(base + i) * step;
                stay[i] = (rate - stay[i]) * step;
                fromAbove[i] = generator.fromAbove().applyAsDouble(base + i) * step;
            }
            negligible = generator.negligible();
            capped = top < generator.most();
            vector = new double[size];
            below = new double[size];
            above = new double[size];
            end = new double[size];
            area = new double[integrates ? size : 0];
            low = start.low - base;
            high = start.high() - base;
            System.arraycopy(start.values, 0, vector, low, start.values.length);
        }

        /** Returns false if the vector outgrew the arrays. */
        boolean run() {
            PoissonWeights weights = new PoissonWeights(rate * time);
            double[] beyond = weights.tails();
            double updates = 0;
            for (int jumps = 0; low <= high; jumps++) {
                double chance = weights.chance(jumps);
                if (chance > POISSON_TAIL / 100) {
                    add(end, chance, vector, low, high + 1);
                }
                if (area.length > 0) {
                    add(area, beyond[jumps] / rate, vector, low, high + 1);
                }
                if (beyond[jumps] < POISSON_TAIL) {
                    break;
                }
                if (capped && high == vector.length - 2) {
                    effort.spend(updates);
                    return false;
                }
                jump();
                updates += high - low + OVERHEAD;
            }
            effort.spend(updates);
            return true;
        }

        private void jump() {
            double[] v = vector;
            int from = Math.max(1, low - 1);
            int to = Math.min(v.length - 2, high + 1);
            // Shifted copies let the compiler use vector instructions, which it will not on v[i - 1] and v[i + 1].
            System.arraycopy(v, from - 1, below, from, to - from + 1);
            System.arraycopy(v, from + 1, above, from, to - from + 1);
            mix(v, below, above, fromBelow, stay, fromAbove, from, to + 1);
            while (from <= to && Math.abs(v[from]) <= negligible) {
                v[from++] = 0;
            }
            while (to >= from && Math.abs(v[to]) <= negligible) {
                v[to--] = 0;
            }
            low = from;
            high = to;
        }
    }

    // The two inner loops are static, with an end that is excluded: in that form they compile to vector instructions.
    private static void mix(
            double[] v, double[] below, double[] above, double[] up, double[] stay, double[] down, int from, int end) {
        for (int i = from; i < end; i++) {
            v[i] = up[i] * below[i] + stay[i] * v[i] + down[i] * above[i];
        }
    }

    private static void add(double[] sum, double weight, double[] v, int from, int end) {
        for (int i = from; i < end; i++) {
            sum[i] += weight * v[i];
        }
    }

    /** Returns a count of jumps that a Poisson law with this mean does not reach. */
    private static double reach(double mean) {
        return mean + 10 * Math.sqrt(mean) + 36;
    }
}
