package orthant.engine.rbm.projection;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import orthant.engine.rbm.process.HalfLineLaw;
import orthant.engine.rbm.process.MarginalScales;

/**
 * One coordinate's reference density, a mixture of two laws, with the functions that are to be orthonormal under it.
 *
 * @param share the weight of the second law
 * @param decays for each function after the constant, 0 for the next polynomial or the rate r of exp(-r x)
 */
record ReferenceDensity(HalfLineLaw first, HalfLineLaw second, double share, List<Double> decays) {
    private static final double FAR_SHARE = 0.15;

    /** Pull damps the bursts that the far picture passes on, so there it gets less weight. */
    private static final double FAR_SHARE_WITH_PULL = 0.04;

    /**
     * Rates of decay over the wider picture's mean. Polynomials alone converge slowly on the thin layers near the
     * faces and corners, which exponentials with rates in geometric steps resolve.
     */
    private static final List<Double> DECAYS =
            List.of(0.0, 1.0, 0.0, 3.0, 0.35, 9.0, 27.0, 80.0, 0.0, 240.0, 720.0, 1.7, 2200.0, 0.0, 15.0, 6500.0);

    static ReferenceDensity of(HalfLineLaw law, int degree) {
        return new ReferenceDensity(law, law, 0, Collections.nCopies(degree, 0.0));
    }

    /** Mixes the coordinate's two pictures. Pull turns an exponential into no sum of others, so it gets polynomials. */
    static ReferenceDensity mixture(MarginalScales scales, int k, int degree) {
        HalfLineLaw wider = scales.wider(k);
        List<Double> decays = IntStream.range(0, degree)
                .mapToObj(n -> wider.pull() > 0 || n >= DECAYS.size() ? 0 : DECAYS.get(n) / wider.mean())
                .toList();
        return new ReferenceDensity(
                scales.near().get(k), scales.far().get(k), wider.pull() > 0 ? FAR_SHARE_WITH_PULL : FAR_SHARE, decays);
    }

    /** Returns the points that cut the half line into panels on which a short Gauss rule is exact enough. */
    double[] panelEdges() {
        long powers = decays.stream().filter(decay -> decay == 0).count();
        double step = powers > 4 ? 0.5 : 1;
        DoubleStream.Builder edges = DoubleStream.builder();
        for (HalfLineLaw law : first.equals(second) ? List.of(first) : List.of(first, second)) {
            edges.add(law.mode());
            for (double root = step; root * root < 50 + 5 * powers; root += step) {
                edges.add(law.mode() + law.reach(root * root));
                edges.add(Math.max(0, law.mode() - law.reach(root * root)));
            }
        }
        double fastest = decays.stream().mapToDouble(decay -> decay).max().orElse(0);
        for (double edge = Math.max(first.reach(1), second.reach(1)) / 3; edge * fastest > 1; edge /= 3) {
            edges.add(edge);
        }
        return edges.build().sorted().distinct().toArray();
    }

    DoubleUnaryOperator density() {
        double firstPeak = (1 - share) * first.peak();
        double secondPeak = share * second.peak();
        return x -> firstPeak * Math.exp(-first.fall(x)) + secondPeak * Math.exp(-second.fall(x));
    }
}
