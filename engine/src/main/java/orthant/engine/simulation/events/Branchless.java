package orthant.engine.simulation.events;

/** Comparisons without a jump. In the event loop their outcomes are close to coin tosses, which a processor guesses badly. */
public final class Branchless {
    /** A time this small beside the clock's reading is what rounding leaves of a tie. */
    private static final double ROUNDING = 0x1p-48;

    private Branchless() {}

    /** Returns 1 if the value is above the limit, and else 0. */
    public static int exceeds(double value, double limit) {
        return (int) (Double.doubleToRawLongBits(limit - value) >>> 63);
    }

    /** Returns a difference of clock readings, or 0 if it is negative or mere rounding. */
    public static double elapsed(double difference, double now) {
        long real = Double.doubleToRawLongBits(now * ROUNDING - difference) >> 63;
        return Double.longBitsToDouble(Double.doubleToRawLongBits(difference) & real);
    }

    /** Returns the smaller of two numbers whose difference does not overflow. */
    static long min(long a, long b) {
        long difference = a - b;
        return b + (difference & (difference >> 63));
    }
}
