package orthant.engine.queueing;

import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** A Weibull time: the scale times a power of a unit exponential time. The usual shape is 1 / power. */
public record WeibullForm(double power, double scale) implements Distribution {
    /** Matches two moments, by solving 1 + SCV = Γ(1 + 2 power) / Γ(1 + power)². */
    public static WeibullForm of(double mean, double scv) {
        double power = new BrentSolver(1e-14, 1e-16, 0)
                .findRoot(p -> LogGamma.value(1 + 2 * p) - 2 * LogGamma.value(1 + p) - Math.log1p(scv), 0, 20);
        return new WeibullForm(power, mean / Math.exp(LogGamma.value(1 + power)));
    }

    public double shape() {
        return 1 / power;
    }

    @Override
    public double survival(double time) {
        return Math.exp(-Math.pow(time / scale, shape()));
    }

    @Override
    public double excess(double time) {
        double hazard = Math.pow(time / scale, shape());
        double mean = scale * Math.exp(LogGamma.value(1 + power));
        if (hazard < 1e-17) {
            return mean - time;
        }
        return hazard > 1e4 ? 0 : mean * RegularizedGamma.Q.value(power, hazard);
    }

    /** Integrates over the logarithm of the exponential time, where the trapezoid rule converges geometrically. */
    @Override
    public double laplace(double s) {
        double step = 0.2 / Math.max(1, power);
        double sum = 0;
        for (int k = (int) (-40 / step); k * step < 4; k++) {
            double u = k * step;
            sum += Math.exp(u - Math.exp(u) - s * scale * Math.exp(power * u));
        }
        return Math.min(1, sum * step);
    }
}
