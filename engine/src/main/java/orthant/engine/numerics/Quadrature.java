package orthant.engine.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Nodes and weights of Gauss-Legendre rules laid end to end. */
public final class Quadrature {
    private static final int ORDER = 12;
    private static final Quadrature UNIT = legendre();

    public final double[] nodes;
    public final double[] weights;

    private Quadrature(double[] nodes, double[] weights) {
        this.nodes = nodes;
        this.weights = weights;
    }

    /** Returns the rule for integrals against a weight function, over the panels between sorted edges. */
    public static Quadrature over(double[] edges, DoubleUnaryOperator weight) {
        int size = Math.max(0, edges.length - 1) * ORDER;
        Quadrature rule = new Quadrature(new double[size], new double[size]);
        for (int i = 0; i < size; i++) {
            double width = edges[i / ORDER + 1] - edges[i / ORDER];
            rule.nodes[i] = edges[i / ORDER] + width * UNIT.nodes[i % ORDER];
            rule.weights[i] = width * UNIT.weights[i % ORDER] * weight.applyAsDouble(rule.nodes[i]);
        }
        return rule;
    }

    /** Finds the roots of the Legendre polynomial by Newton's method, and maps the rule to the unit interval. */
    private static Quadrature legendre() {
        Quadrature rule = new Quadrature(new double[ORDER], new double[ORDER]);
        for (int i = 0; i < ORDER; i++) {
            double x = -Math.cos(Math.PI * (i + 0.75) / (ORDER + 0.5));
            double slope = 0;
            for (int pass = 0; pass < 8; pass++) {
                double value = 1;
                double before = 0;
                for (int n = 1; n <= ORDER; n++) {
                    double next = ((2 * n - 1) * x * value - (n - 1) * before) / n;
                    before = value;
                    value = next;
                }
                slope = ORDER * (x * value - before) / (x * x - 1);
                x -= value / slope;
            }
            rule.nodes[i] = (1 + x) / 2;
            rule.weights[i] = 1 / ((1 - x * x) * slope * slope);
        }
        return rule;
    }

    /** Integrates a smooth function, halving a panel, at most eight times, until that moves it by less than the tolerance. */
    public static double adaptive(DoubleUnaryOperator function, double from, double to, double tolerance) {
        return refine(function, from, to, panel(function, from, to), tolerance, 8);
    }

    private static double refine(
            DoubleUnaryOperator function, double from, double to, double whole, double tolerance, int halvings) {
        double middle = (from + to) / 2;
        double left = panel(function, from, middle);
        double right = panel(function, middle, to);
        return halvings == 0 || Math.abs(left + right - whole) <= tolerance
                ? left + right
                : refine(function, from, middle, left, tolerance, halvings - 1)
                        + refine(function, middle, to, right, tolerance, halvings - 1);
    }

    private static double panel(DoubleUnaryOperator function, double from, double to) {
        return Arrays.stream(over(new double[] {from, to}, function).weights).sum();
    }
}
