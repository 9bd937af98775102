package orthant.engine.markov;

import java.util.Arrays;
import java.util.Optional;
import orthant.engine.numerics.Vectors;

/**
 * Solves the balance equations by restarted BiCGSTAB, preconditioned by a symmetric Gauss-Seidel sweep. It keeps seven
 * vectors, where GMRES would keep dozens. Each restart weighs the states by the inverse of their chances so far, which
 * turns the effort to the rare states once the common ones are right.
 */
final class BalanceIteration {
    static final double RESIDUAL = 1e-13;

    private static final int SWEEPS = 3;
    private static final int MOST_STEPS = 150;
    private static final int MOST_RESTARTS = 60;
    /** A restart ends when it has shrunk the residual by this factor. */
    private static final double REDUCTION = 1e-7;

    private final BalanceEquations equations;
    private final WorkBudget budget;
    private final double[] x;
    private final double[] metric;
    private final double[] shadow;
    private final double[] r;
    private final double[] p;
    private final double[] v;
    private final double[] t;

    BalanceIteration(BalanceEquations equations, WorkBudget budget) {
        this.equations = equations;
        this.budget = budget;
        int size = equations.size;
        x = new double[size];
        metric = new double[size];
        shadow = new double[size];
        r = new double[size];
        p = new double[size];
        v = new double[size];
        t = new double[size];
    }

    /** Returns the chances, unless the budget ends first. */
    Optional<double[]> solve() {
        Arrays.fill(x, 1);
        for (int restart = 0; restart < MOST_RESTARTS && budget.work() > 0; restart++) {
            for (int round = 0; round < SWEEPS; round++) {
                sweep(x);
            }
            BalanceEquations.normalize(x);
            double residual = equations.residual(x);
            if (residual <= RESIDUAL) {
                return Optional.of(x);
            }
            for (int i = 0; i < x.length; i++) {
                double scale = restart == 0 ? 1 : x[i] + BalanceEquations.FLOOR;
                metric[i] = 1 / (scale * scale);
            }
            correct(Math.max(REDUCTION, 0.01 * RESIDUAL / residual));
            Arrays.setAll(x, i -> Math.abs(x[i]));
        }
        return Optional.empty();
    }

    private void sweep(double[] chances) {
        for (int i = 0; i < chances.length; i++) {
            chances[i] = equations.balancing(i, chances);
        }
        for (int i = chances.length - 2; i >= 0; i--) {
            chances[i] = equations.balancing(i, chances);
        }
        budget.spend(2.0 * equations.arcs() + 6.0 * chances.length);
    }

    /** Applies I - G, where G is a sweep. The stationary law is its null vector. */
    private void apply(double[] vector, double[] image) {
        System.arraycopy(vector, 0, image, 0, vector.length);
        sweep(image);
        for (int i = 0; i < image.length; i++) {
            image[i] = vector[i] - image[i];
        }
    }

    private void correct(double reduction) {
        apply(x, r);
        for (int i = 0; i < x.length; i++) {
            r[i] = -r[i];
            p[i] = r[i];
            shadow[i] = r[i];
        }
        double rho = dot(r, r);
        double enough = reduction * reduction * rho;
        for (int step = 0; step < MOST_STEPS && budget.work() > 0; step++) {
            apply(p, v);
            double alpha = rho / dot(shadow, v);
            if (!Double.isFinite(alpha)) {
                return;
            }
            Vectors.add(x, alpha, p);
            Vectors.add(r, -alpha, v);
            apply(r, t);
            double omega = dot(t, r) / dot(t, t);
            if (!Double.isFinite(omega)) {
                return;
            }
            Vectors.add(x, omega, r);
            Vectors.add(r, -omega, t);
            double next = dot(shadow, r);
            double beta = next / rho * alpha / omega;
            if (dot(r, r) <= enough || !Double.isFinite(beta)) {
                return;
            }
            for (int i = 0; i < x.length; i++) {
                p[i] = r[i] + beta * (p[i] - omega * v[i]);
            }
            rho = next;
        }
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += metric[i] * a[i] * b[i];
        }
        return sum;
    }
}
