package orthant.engine.queueing;

/** A birth-death chain's stationary weights, built outwards from the mode so that none overflows. The mode's is 1. */
public final class BirthDeathWeights {
    private final BirthDeathRates rates;
    private final int below;
    private final int above;

    /** Measures how far the weights stay above the faintest, up to a limit on each side. Nothing is allocated. */
    public BirthDeathWeights(BirthDeathRates rates, double faintest, int longestSide) {
        this.rates = rates;
        double mode = rates.mode();
        int down = 0;
        for (double weight = 1; down < mode && weight > faintest && down < longestSide; down++) {
            weight *= rates.departures(mode - down) / rates.arrivals();
        }
        int up = 0;
        for (double weight = 1; mode + up < rates.capacity() && weight > faintest && up < longestSide; ) {
            weight *= rates.arrivals() / rates.departures(mode + ++up);
        }
        below = down;
        above = up;
    }

    /** Returns the number present in the table's first state. */
    public long first() {
        return (long) rates.mode() - below;
    }

    public int size() {
        return below + above + 1;
    }

    public double[] table() {
        long first = first();
        double[] weights = new double[size()];
        weights[below] = 1;
        for (int i = below; i > 0; i--) {
            weights[i - 1] = weights[i] * (rates.departures((double) (first + i)) / rates.arrivals());
        }
        for (int i = below + 1; i < weights.length; i++) {
            weights[i] = weights[i - 1] * (rates.arrivals() / rates.departures((double) (first + i)));
        }
        return weights;
    }
}
