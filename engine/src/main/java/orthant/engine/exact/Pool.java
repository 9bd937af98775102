package orthant.engine.exact;

import orthant.engine.model.Station;

/**
 * The rates of a station's birth-death chain.
 *
 * @param capacity most present, or infinity
 * @param release the rate at which one busy server becomes free
 * @param reneging the rate at which one waiting customer gives up
 */
record Pool(double arrivals, double servers, double capacity, double release, double reneging) {
    static double limit(int count) {
        return count == Station.UNLIMITED ? Double.POSITIVE_INFINITY : count;
    }

    double departures(double present) {
        return present <= servers ? present * release : servers * release + (present - servers) * reneging;
    }

    /** Returns the likeliest number present. Sums start there, so that no term overflows. */
    double mode() {
        double excess = arrivals - servers * release;
        double balance = excess <= 0 ? arrivals / release : servers + excess / reneging;
        return Math.min(capacity, Math.floor(balance));
    }
}
