package orthant.engine.rbm.process;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * The stationary law of a diffusion on the half line, with density in proportion to exp((2 drift x - pull x^2) /
 * variance): exponential without pull, and a truncated normal with it. Without pull the drift must be negative.
 */
public record HalfLineLaw(double drift, double variance, double pull) {
    public double mean() {
        if (pull == 0 || variance == 0) {
            return drift < 0 ? variance / (-2 * drift) : drift == 0 ? 0 : drift / pull;
        }
        double t = -drift / (pull * width());
        if (t < 40) {
            return (drift + pushRate()) / pull;
        }
        // The sum above would cancel; this is the asymptotic series of the inverse Mills ratio.
        double u = 1 / (t * t);
        return width() / t * (1 - u * (2 - u * (10 - u * (74 - 706 * u))));
    }

    /** Returns how fast the boundary pushes in the long run. */
    public double pushRate() {
        return pull == 0 || variance == 0 ? Math.max(0, -drift) : variance / 2 * peak() * Math.exp(-fall(0));
    }

    /** Returns the density's largest value. */
    public double peak() {
        if (pull == 0) {
            return -2 * drift / variance;
        }
        double u = -drift / (pull * width() * Math.sqrt(2));
        return 1 / (width() * Math.sqrt(Math.PI / 2) * (u > 0 ? Erfcx.value(u) : Erfc.value(u)));
    }

    /** Returns how far the logarithm of the density lies below its peak. */
    public double fall(double x) {
        return drift > 0 ? pull * (x - mode()) * (x - mode()) / variance : x * (pull * x - 2 * drift) / variance;
    }

    public double mode() {
        return drift > 0 ? drift / pull : 0;
    }

    /** Returns the distance above the mode at which the logarithm of the density has fallen so far. */
    public double reach(double fall) {
        double slope = Math.max(0, -drift);
        return fall * variance / (slope + Math.sqrt(slope * slope + pull * fall * variance));
    }

    /** Returns about how long the diffusion takes to forget where it was. */
    public double relaxation() {
        double reach = reach(1);
        return 4 * reach * reach / variance;
    }

    private double width() {
        return Math.sqrt(variance / (2 * pull));
    }
}
