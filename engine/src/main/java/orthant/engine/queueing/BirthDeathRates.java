package orthant.engine.queueing;

import orthant.engine.model.Station;

/**
 * The rates of a station's birth-death chain.
 *
 * @param capacity most present, or infinity
 * @param release the rate at which one busy server becomes free
 * @param reneging the rate at which one waiting customer gives up
 */
public record BirthDeathRates(double arrivals, double servers, double capacity, double release, double reneging) {
    public static double limit(int count) {
        return count == Station.UNLIMITED ? Double.POSITIVE_INFINITY : count;
    }

    public double departures(double present) {
        return present <= servers ? present * release : servers * release + (present - servers) * reneging;
    }

    /** Returns the likeliest number present. Sums start there, so that no term overflows. */
    public double mode() {
        double excess = arrivals - servers * release;
        double balance = excess <= 0 ? arrivals / release : servers + excess / reneging;
        return Math.min(capacity, Math.floor(balance));
    }
}
