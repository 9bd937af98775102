package orthant.engine.rbm.projection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.numerics.Quadrature;
import orthant.engine.rbm.process.Functional;
import orthant.engine.rbm.process.MarginalScales;

/** A stationary law as the reference density times a series, with a series on each face for the boundary measures. */
public final class DensityExpansion {
    /** The series' coefficients, by place and product. */
    @FunctionalInterface
    interface Coefficients {
        double get(int place, int product);
    }

    private final List<OrthonormalBasis> bases;
    private final MultiIndices products;
    private final int size;
    private final Coefficients coefficients;

    private DensityExpansion(List<OrthonormalBasis> bases, MultiIndices products, Coefficients coefficients) {
        this.bases = bases;
        this.products = products;
        this.size = products.size();
        this.coefficients = coefficients;
    }

    static DensityExpansion of(AdjointSystem system, double[] residual) {
        return new DensityExpansion(
                system.bases, system.products, (place, product) -> system.coefficient(residual, place, product));
    }

    /** Returns the product of the near pictures. */
    public static DensityExpansion productForm(MarginalScales scales) {
        return new DensityExpansion(
                scales.near().stream()
                        .map(law -> new OrthonormalBasis(ReferenceDensity.of(law, 0)))
                        .toList(),
                new MultiIndices(scales.near().size()),
                (place, product) ->
                        place == AdjointSystem.INTERIOR ? 1 : scales.pushRates().get(place));
    }

    public double mean(int axis) {
        return moment(AdjointSystem.INTERIOR, axis);
    }

    double pushRate(int face) {
        return coefficients.get(face, 0);
    }

    private double moment(int place, int axis) {
        OrthonormalBasis basis = bases.get(axis);
        return basis.mean() * coefficients.get(place, 0)
                + (size == 1 ? 0 : basis.deviation() * coefficients.get(place, axis + 1));
    }

    public double read(Functional reading) {
        if (reading instanceof Functional.OnFace onFace) {
            return moment(onFace.face(), onFace.axis());
        }
        if (reading instanceof Functional.Push push) {
            return pushRate(push.face());
        }
        if (reading instanceof Functional.Maximum maximum) {
            return maximum(maximum.weights());
        }
        Functional.Moment moment = (Functional.Moment) reading;
        double[][] integrals = new double[bases.size()][];
        Arrays.fill(integrals, new double[] {1});
        for (Functional.Factor factor : moment.factors()) {
            integrals[factor.axis()] = bases.get(factor.axis()).integrals(factor.power(), factor.from(), factor.to());
        }
        return moment.constant() * contract(integrals);
    }

    /** Integrates the chance that some weighted coordinate is above each level. */
    private double maximum(List<Double> weights) {
        double[] edges = IntStream.range(0, bases.size())
                .boxed()
                .flatMapToDouble(k -> bases.get(k).panelEdges().map(edge -> edge * weights.get(k)))
                .sorted()
                .toArray();
        int stride = Math.max(1, edges.length / 60);
        Quadrature rule = Quadrature.over(
                IntStream.range(0, edges.length)
                        .filter(i -> i % stride == 0 || i == edges.length - 1)
                        .mapToDouble(i -> edges[i])
                        .toArray(),
                level -> 1);
        double[][] below = new double[bases.size()][];
        Arrays.setAll(below, k -> bases.get(k).integrals(0, 0, weights.get(k) > 0 ? 0 : Double.POSITIVE_INFINITY));
        double mean = 0;
        double last = 0;
        for (int i = 0; i < rule.nodes.length; i++) {
            for (int k = 0; k < below.length; k++) {
                if (weights.get(k) > 0) {
                    double[] more = bases.get(k).integrals(0, last / weights.get(k), rule.nodes[i] / weights.get(k));
                    DenseMatrices.subtract(below[k], -1, more);
                }
            }
            last = rule.nodes[i];
            mean += rule.weights[i] * (1 - contract(below));
        }
        return mean;
    }

    /** Sums the series with each function replaced by its integral. Integrals beyond an array's end are 0. */
    private double contract(double[][] integrals) {
        double sum = 0;
        for (int product = 0; product < size; product++) {
            double term = coefficients.get(AdjointSystem.INTERIOR, product);
            for (int k = 0; k < integrals.length && term != 0; k++) {
                int level = products.level(product, k);
                term *= level < integrals[k].length ? integrals[k][level] : 0;
            }
            sum += term;
        }
        return sum;
    }
}
