package orthant.engine.diffusion;

import java.util.function.DoubleUnaryOperator;

/** Nodes and weights of Gauss-Legendre rules laid end to end. */
final class Quadrature {
    private static final int ORDER = 12;
    private static final Quadrature UNIT = legendre();

    final double[] nodes;
    final double[] weights;

    private Quadrature(double[] nodes, double[] weights) {
        this.nodes = nodes;
        this.weights = weights;
    }

    /** Returns the rule for integrals against a weight function, over the panels between sorted edges. */
    static Quadrature over(double[] edges, DoubleUnaryOperator weight) {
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
}
