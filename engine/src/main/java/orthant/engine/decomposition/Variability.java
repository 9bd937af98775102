package orthant.engine.decomposition;

import org.apache.commons.numbers.gamma.Erfc;
import orthant.engine.model.Arrivals;

/** How variable arrivals, services and departures are, over a window of any length. */
public final class Variability {
    private static final int MOST_PHASES = 16;

    private Variability() {}

    /**
     * Returns the index of dispersion of a stationary renewal process: the variance of its count in a window, over the
     * mean count, which is given. It runs from 1 to the SCV. The curve is exact for exponential, Erlang-2 and balanced
     * hyperexponential gaps; for other gamma gaps it has the right limits and the right first correction to the last.
     */
    public static double ofRenewals(double scv, double count) {
        double memory = (scv < 1 ? 6 : 2) * count / (1 + scv);
        return memory == 0 ? 1 : scv + (1 - scv) * -Math.expm1(-memory) / memory;
    }

    /**
     * As {@link #ofRenewals}, with the ripple of regular gaps: exact for constant and Erlang gaps too, and linear in the
     * SCV between those.
     */
    static double withRipple(double scv, double count) {
        if (scv >= 1 || count == 0 || Double.isInfinite(count)) {
            return ofRenewals(scv, count);
        }
        int phases = (int) Math.min(MOST_PHASES, 1 / scv);
        double part = count - Math.floor(count);
        double smoother = phases == MOST_PHASES ? part * (1 - part) / count : ofErlang(phases + 1, count);
        double smootherScv = phases == MOST_PHASES ? 0 : 1.0 / (phases + 1);
        return smoother + (ofErlang(phases, count) - smoother) * (scv - smootherScv) / (1.0 / phases - smootherScv);
    }

    /** Sums E J(k - J), for J the Poisson count of phases modulo k, as a Fourier series. */
    private static double ofErlang(int phases, double count) {
        double ripple = 0;
        for (int l = 1; l < phases; l++) {
            double angle = 2 * Math.PI * l / phases;
            double damping = 1 - Math.cos(angle);
            ripple += (1 - Math.exp(-phases * count * damping) * Math.cos(phases * count * Math.sin(angle))) / damping;
        }
        return 1.0 / phases + ripple / (phases * phases * count);
    }

    /** Returns the index of dispersion of the customers who arrive in a window, which may be infinite. */
    public static double ofArrivals(Arrivals arrivals, double window) {
        return ofBatches(
                arrivals.batch(),
                ofRenewals(arrivals.gap().scv(), window / arrivals.gap().mean()));
    }

    /** Returns the index of dispersion of customers, given that of the events which bring them. */
    static double ofBatches(Arrivals.Batch batch, double events) {
        return batch.sizes().size() == 1
                ? batch.sizes().get(0) * events
                : batch.mean() * events + batch.variance() / batch.mean();
    }

    /**
     * Returns how far a station's departures follow its arrivals and not its services, over a window of so many
     * relaxation times (Whitt and You 2022). It rises from 0 to 1.
     */
    public static double passedOn(double windows) {
        if (windows < 1e-6) {
            return 4.0 / 3 * Math.sqrt(2 * windows / Math.PI) - windows / 2;
        }
        if (windows > 50) {
            return 1 - 1 / (2 * windows);
        }
        double tail = Erfc.value(Math.sqrt(windows / 2)) / 2;
        double density = Math.exp(-windows / 2) / Math.sqrt(2 * Math.PI);
        double correlation =
                2 * (1 - 2 * windows - windows * windows) * tail + 2 * Math.sqrt(windows) * (1 + windows) * density;
        return 1 - (1 - correlation) / (2 * windows);
    }
}
