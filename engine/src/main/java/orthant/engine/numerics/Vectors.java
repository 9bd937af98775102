package orthant.engine.numerics;

/** Arithmetic on arrays, in place. */
public final class Vectors {
    private Vectors() {}

    /** Adds a multiple of the term to the sum. */
    public static void add(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }
}
