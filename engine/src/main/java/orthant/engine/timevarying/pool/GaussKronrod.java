package orthant.engine.timevarying.pool;

import java.util.function.DoubleFunction;

/** Integrates several costly functions at once, by the rule of 7 and 15 points, halving wherever the two disagree. */
final class GaussKronrod {
    private static final double[] NODES = {
        0.9914553711208126,
        0.9491079123427585,
        0.8648644233597691,
        0.7415311855993945,
        0.5860872354676911,
        0.4058451513773972,
        0.20778495500789848,
        0
    };
    private static final double[] KRONROD = {
        0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592,
        0.1690047266392679, 0.19035057806478542, 0.20443294007529889, 0.20948214108472782
    };
    private static final double[] GAUSS = {
        0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694
    };
    private static final int MOST_HALVINGS = 20;

    private GaussKronrod() {}

    /** Adds the integrals to the sums. The tolerance is on the error of the coarser rule; the finer one is used. */
    static void add(DoubleFunction<double[]> functions, double from, double to, double tolerance, double[] sums) {
        add(functions, from, to, tolerance, sums, MOST_HALVINGS);
    }

    private static void add(
            DoubleFunction<double[]> functions, double from, double to, double tolerance, double[] sums, int halvings) {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        double[] fine = new double[sums.length];
        double[] coarse = new double[sums.length];
        for (int point = 0; point < 15; point++) {
            int node = Math.min(point, 14 - point);
            double[] values = functions.apply(middle + (point < 7 ? -half : half) * NODES[node]);
            for (int i = 0; i < sums.length; i++) {
                fine[i] += half * KRONROD[node] * values[i];
                coarse[i] += half * GAUSS[node] * values[i];
            }
        }
        for (int i = 0; i < sums.length && halvings > 0; i++) {
            if (Math.abs(fine[i] - coarse[i]) > tolerance + 1e-9 * Math.abs(fine[i])) {
                add(functions, from, middle, tolerance, sums, halvings - 1);
                add(functions, middle, to, tolerance, sums, halvings - 1);
                return;
            }
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] += fine[i];
        }
    }
}
