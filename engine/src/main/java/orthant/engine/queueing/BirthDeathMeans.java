package orthant.engine.queueing;

import orthant.engine.numerics.Erlang;

/**
 * The means of a pool's chain in bounded work. They are exact sums while the queue spreads over some thousands of
 * states; further from its mode the sum takes longer strides, and is good to about six digits.
 *
 * @param full the chance that the station is full
 * @param open the chance that it is not
 * @param allBusy the chance that no server is free
 */
record BirthDeathMeans(double busy, double queue, double full, double open, double allBusy) {
    private static final double STATES_AT_STRIDE_ONE = 4000;
    private static final double NEGLIGIBLE = 1e-20;

    /** Beyond this, a double cannot tell neighbouring states apart, and the queue is as good as a fluid. */
    private static final double FLUID = 1e14;

    static BirthDeathMeans of(BirthDeathRates pool) {
        double offered = pool.arrivals() / pool.release();
        if (Double.isInfinite(pool.servers())) {
            return new BirthDeathMeans(offered, 0, 0, 1, 0);
        }
        if (pool.reneging() == 0 && Double.isInfinite(pool.capacity())) {
            double allBusy = offered < pool.servers() ? Erlang.delay((int) pool.servers(), offered) : 1;
            double queue = allBusy * offered / Math.max(0, pool.servers() - offered);
            return new BirthDeathMeans(Math.min(offered, pool.servers()), queue, 0, 1, allBusy);
        }
        if (pool.mode() > FLUID) {
            return new BirthDeathMeans(pool.servers(), pool.mode() - pool.servers(), 0, 1, 1);
        }
        Sums sums = new Sums(pool);
        sums.add(pool.mode(), 1, 1);
        sums.walk(1, pool.capacity());
        sums.walk(-1, 0);
        double total = sums.full + sums.open;
        return new BirthDeathMeans(
                sums.busy / total, sums.queue / total, sums.full / total, sums.open / total, sums.allBusy / total);
    }

    private static final class Sums {
        private final BirthDeathRates pool;
        private double busy;
        private double queue;
        private double full;
        private double open;
        private double allBusy;

        Sums(BirthDeathRates pool) {
            this.pool = pool;
        }

        void walk(int direction, double end) {
            double mode = pool.mode();
            double present = mode;
            double weight = 1;
            while (present != end && weight > NEGLIGIBLE) {
                double stride = Math.min(
                        Math.abs(end - present), 1 + Math.floor(Math.abs(present - mode) / STATES_AT_STRIDE_ONE));
                double middle = present + direction * stride / 2;
                double ratio = pool.arrivals() / pool.departures(middle + 0.5);
                double next = weight * Math.pow(ratio, direction * stride);
                if (stride > 1) {
                    add(middle, Math.sqrt(weight * next), stride - 1);
                }
                present += direction * stride;
                weight = next;
                add(present, weight, 1);
            }
        }

        void add(double present, double weight, double states) {
            double mass = weight * states;
            busy += mass * Math.min(present, pool.servers());
            queue += mass * Math.max(0, present - pool.servers());
            allBusy += present >= pool.servers() ? mass : 0;
            full += present == pool.capacity() ? mass : 0;
            open += present == pool.capacity() ? 0 : mass;
        }
    }
}
