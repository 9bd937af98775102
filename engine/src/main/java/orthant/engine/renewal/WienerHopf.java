package orthant.engine.renewal;

import java.util.Arrays;

/**
 * Solves Poisson's equation for the wait on a lattice, approximately. The solution's second differences are the renewal
 * measure of the random walk's descending ladder heights, scaled to end at 1 / drift. The ladder heights come from the
 * Wiener-Hopf factorization of 1 - E[z^(service - gap)], by splitting the Fourier series of its logarithm.
 */
final class WienerHopf {
    private WienerHopf() {}

    /**
     * Returns the first so many second differences.
     *
     * @param damping how far inside the unit circle to work, as the logarithm of the factor over one turn. Inside, a
     *     wait much longer than the lattice cannot wrap round; outside, a gap that long cannot
     */
    static double[] curvature(
            LatticeLaw gap, LatticeLaw service, double drift, Spectrum.Circle circle, double damping, int count) {
        double decay = damping / circle.size();
        double[] series = logarithm(gap, service, circle, decay).invert();
        double[] descending = new double[count];
        double total = 0;
        for (int k = 1; k < count; k++) {
            descending[k] = -series[series.length - k] * Math.exp(-decay * k);
            total += descending[k];
        }
        // Outside the circle the long gaps go unseen, so the scale is taken from the ascending factor.
        double logScale = -total - Math.log(drift);
        if (damping < 0) {
            logScale = 0;
            for (int k = 0; k < 2 * count; k++) {
                logScale -= series[k] * Math.exp(decay * k);
            }
        }
        Spectrum factor = new Spectrum(circle, descending);
        for (int k = 0; k < factor.entries(); k++) {
            double modulus = Math.exp(factor.real[k] + logScale);
            factor.set(k, modulus * Math.cos(factor.imaginary[k]), modulus * Math.sin(factor.imaginary[k]));
        }
        double[] curvature = Arrays.copyOf(factor.invert(), count);
        for (int k = 1; k < count; k++) {
            curvature[k] += curvature[k - 1];
        }
        Arrays.setAll(curvature, k -> Double.isFinite(curvature[k]) ? Math.max(0, curvature[k]) : 1 / drift);
        return curvature;
    }

    /**
     * With A and S the generating functions of the two laws' tails, (1 - E[z^(service - gap)]) / (1 - 1/z) is A(1/z) +
     * S(z) ((z - 1) A(1/z) - z), which has no zero on the circle.
     */
    private static Spectrum logarithm(LatticeLaw gap, LatticeLaw service, Spectrum.Circle circle, double decay) {
        Spectrum gaps = new Spectrum(circle, tail(gap, decay));
        Spectrum result = new Spectrum(circle, tail(service, -decay));
        double radius = Math.exp(-decay);
        double phase = 0;
        for (int k = 0; k < result.entries(); k++) {
            double zRe = radius * circle.cos[k];
            double zIm = radius * circle.sin[k];
            double aRe = gaps.real[k];
            double aIm = -gaps.imaginary[k];
            double innerRe = (zRe - 1) * aRe - zIm * aIm - zRe;
            double innerIm = (zRe - 1) * aIm + zIm * aRe - zIm;
            double re = aRe + result.real[k] * innerRe - result.imaginary[k] * innerIm;
            double im = aIm + result.real[k] * innerIm + result.imaginary[k] * innerRe;
            double angle = Math.atan2(im, re);
            phase = angle + 2 * Math.PI * Math.rint((phase - angle) / (2 * Math.PI));
            result.set(k, Math.log(re * re + im * im + Double.MIN_NORMAL) / 2, phase);
        }
        return result;
    }

    /** Returns the chances of exceeding each point, tilted. Unless that hides the lattice's end, they are scaled to keep the mean. */
    private static double[] tail(LatticeLaw law, double growth) {
        double kept = law.mean() - law.excess(law.size());
        double scale = kept > 0 && growth >= 0 ? law.mean() / kept : 1;
        double[] tail = new double[law.size()];
        Arrays.setAll(tail, j -> scale * law.above(j) * (growth == 0 ? 1 : Math.exp(growth * j)));
        return tail;
    }
}
