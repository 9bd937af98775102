package orthant.engine.rbm.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import orthant.engine.numerics.Quadrature;

/**
 * One coordinate's orthonormal functions under its reference density, built as they are needed. Function 0 is the
 * constant and function 1 is linear. The derivative of each is a sum of itself and those before it, so the projection
 * needs no integrals.
 */
final class OrthonormalBasis {
    /** A function and its derivative at the nodes, and how it came from its seed. */
    private static final class Sampled {
        final double[] values;
        final double[] slopes;

        /** Entry l is how much of function l was taken from the seed; the last is the norm that was left. */
        double[] recipe = {1};

        Sampled(int size) {
            values = new double[size];
            slopes = new double[size];
        }
    }

    private final ReferenceDensity reference;
    private final double[] edges;

    /** The last node is the face, x = 0, and has no weight. */
    private final double[] nodes;

    private final double[] weights;
    private final double centre;
    private final List<Sampled> powers = new ArrayList<>();
    private final List<Sampled> functions = new ArrayList<>();
    private final double[][] first;
    private final double[][] second;
    private final double[][] stretched;

    OrthonormalBasis(ReferenceDensity reference) {
        this.reference = reference;
        edges = reference.panelEdges();
        Quadrature rule = Quadrature.over(edges, reference.density());
        nodes = Arrays.copyOf(rule.nodes, rule.nodes.length + 1);
        weights = Arrays.copyOf(rule.weights, nodes.length);
        Sampled constant = new Sampled(nodes.length);
        Arrays.fill(constant.values, 1);
        double mass = inner(constant.values, constant.values);
        Arrays.setAll(weights, i -> weights[i] / mass);
        centre = inner(nodes, constant.values);
        powers.add(constant);
        functions.add(constant);
        first = new double[reference.decays().size() + 1][];
        second = new double[first.length][];
        stretched = new double[first.length][];
        first[0] = new double[1];
    }

    void growTo(int degree) {
        for (int n = functions.size(); n <= degree; n++) {
            double decay = reference.decays().get(n - 1);
            Sampled seed = decay > 0 ? exponential(decay) : nextPower();
            orthonormalise(seed, functions);
            differentiate(n);
        }
    }

    private Sampled exponential(double decay) {
        Sampled seed = new Sampled(nodes.length);
        for (int i = 0; i < nodes.length; i++) {
            seed.values[i] = Math.exp(-decay * nodes[i]);
            seed.slopes[i] = -decay * seed.values[i];
        }
        return seed;
    }

    /** Takes a step of Stieltjes's procedure, and returns a copy of the new orthonormal polynomial. */
    private Sampled nextPower() {
        Sampled last = powers.get(powers.size() - 1);
        Sampled power = new Sampled(nodes.length);
        for (int i = 0; i < nodes.length; i++) {
            power.values[i] = (nodes[i] - centre) * last.values[i];
            power.slopes[i] = last.values[i] + (nodes[i] - centre) * last.slopes[i];
        }
        orthonormalise(power, powers);
        Sampled copy = new Sampled(nodes.length);
        System.arraycopy(power.values, 0, copy.values, 0, nodes.length);
        System.arraycopy(power.slopes, 0, copy.slopes, 0, nodes.length);
        return copy;
    }

    /** Adds the seed to the family by Gram and Schmidt's method, with a second pass where the first cancelled much. */
    private void orthonormalise(Sampled seed, List<Sampled> family) {
        seed.recipe = new double[family.size() + 1];
        double square = inner(seed.values, seed.values);
        for (int pass = 0; pass < 2; pass++) {
            for (int l = 0; l < family.size(); l++) {
                Sampled earlier = family.get(l);
                double part = inner(seed.values, earlier.values);
                seed.recipe[l] += part;
                take(seed.values, part, earlier.values);
                take(seed.slopes, part, earlier.slopes);
            }
            double before = square;
            square = inner(seed.values, seed.values);
            if (square > 1e-2 * before) {
                break;
            }
        }
        double norm = Math.sqrt(square);
        seed.recipe[family.size()] = norm;
        for (int i = 0; i < nodes.length; i++) {
            seed.values[i] /= norm;
            seed.slopes[i] /= norm;
        }
        family.add(seed);
    }

    private static void take(double[] from, double part, double[] other) {
        for (int i = 0; i < from.length; i++) {
            from[i] -= part * other[i];
        }
    }

    private void differentiate(int n) {
        double[] slopes = functions.get(n).slopes;
        first[n] = new double[n + 1];
        second[n] = new double[n + 1];
        stretched[n] = new double[n + 1];
        for (int l = 0; l < n; l++) {
            first[n][l] = inner(slopes, functions.get(l).values);
        }
        first[n][n] = -reference.decays().get(n - 1);
        for (int via = 0; via <= n; via++) {
            for (int l = 0; l <= via; l++) {
                second[n][l] += first[n][via] * first[via][l];
            }
        }
        if (reference.first().pull() > 0) {
            double[] product = new double[nodes.length];
            Arrays.setAll(product, i -> nodes[i] * slopes[i]);
            Arrays.setAll(stretched[n], l -> inner(product, functions.get(l).values));
        }
    }

    private double inner(double[] left, double[] right) {
        double even = 0;
        double odd = 0;
        for (int i = 0; i + 1 < weights.length; i += 2) {
            even += weights[i] * left[i] * right[i];
            odd += weights[i + 1] * left[i + 1] * right[i + 1];
        }
        return even + odd;
    }

    /** Returns the reference density's mean, which is the coefficient of function 0 in x. */
    double mean() {
        return centre;
    }

    /** Returns the reference density's standard deviation, which is the coefficient of function 1 in x. */
    double deviation() {
        growTo(1);
        return powers.get(1).recipe[1];
    }

    /** Returns the coefficients of the derivative of function n. */
    double[] derivative(int n) {
        return first[n];
    }

    double[] secondDerivative(int n) {
        return second[n];
    }

    /** Returns the coefficients of x times the derivative of function n; zeros for a coordinate without pull. */
    double[] stretchedDerivative(int n) {
        return stretched[n];
    }

    double valueAtZero(int n) {
        return functions.get(n).values[nodes.length - 1];
    }

    double slopeAtZero(int n) {
        return functions.get(n).slopes[nodes.length - 1];
    }

    /** Returns the points that cut the reference density's range into panels. */
    DoubleStream panelEdges() {
        return Arrays.stream(edges);
    }

    /** Returns the integral of each function times x to the power, under the reference density, over an interval. */
    double[] integrals(int power, double from, double to) {
        double[] clipped = panelEdges()
                .map(edge -> Math.min(to, Math.max(from, edge)))
                .distinct()
                .toArray();
        Quadrature rule = Quadrature.over(clipped, reference.density());
        double[] sums = new double[functions.size()];
        for (int i = 0; i < rule.nodes.length; i++) {
            take(sums, -rule.weights[i] * Math.pow(rule.nodes[i], power), valuesAt(rule.nodes[i]));
        }
        return sums;
    }

    private double[] valuesAt(double x) {
        double[] polynomials = new double[powers.size()];
        double[] values = new double[functions.size()];
        polynomials[0] = 1;
        values[0] = 1;
        int power = 0;
        for (int n = 1; n < values.length; n++) {
            double decay = reference.decays().get(n - 1);
            if (decay == 0) {
                power++;
                polynomials[power] = follow(powers.get(power), (x - centre) * polynomials[power - 1], polynomials);
            }
            values[n] = follow(functions.get(n), decay == 0 ? polynomials[power] : Math.exp(-decay * x), values);
        }
        return values;
    }

    private static double follow(Sampled function, double seed, double[] earlier) {
        int n = function.recipe.length - 1;
        double rest = seed;
        for (int l = 0; l < n; l++) {
            rest -= function.recipe[l] * earlier[l];
        }
        return rest / function.recipe[n];
    }
}
