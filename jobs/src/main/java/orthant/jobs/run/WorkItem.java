package orthant.jobs.run;

/** Packs a piece of work into a long: its cost on a log scale, its scenario and its method. Items sort by cost. */
final class WorkItem {
    private static final int METHOD_BITS = 8;
    private static final int COST_SHIFT = 48;
    private static final double STEPS_A_FACTOR_E = 100;

    private WorkItem() {}

    static long of(long scenario, int method, double seconds) {
        long level = Math.round(Math.log(Math.max(1, seconds * 1e6)) * STEPS_A_FACTOR_E);
        return (level << COST_SHIFT) | (scenario << METHOD_BITS) | method;
    }

    static long scenario(long item) {
        return withoutCost(item) >> METHOD_BITS;
    }

    static int method(long item) {
        return (int) (item & ((1 << METHOD_BITS) - 1));
    }

    static double seconds(long item) {
        return Math.exp((double) (item >> COST_SHIFT) / STEPS_A_FACTOR_E) / 1e6;
    }

    static long withoutCost(long item) {
        return item & ((1L << COST_SHIFT) - 1);
    }
}
