package orthant.engine.diffusion;

/** The running means and variances of some quantities over independent samples. */
final class Tally {
    private final double[] means;
    private final double[] squares;
    private int count;

    Tally(int size) {
        means = new double[size];
        squares = new double[size];
    }

    void add(double[] sample) {
        count++;
        for (int i = 0; i < means.length; i++) {
            double gap = sample[i] - means[i];
            means[i] += gap / count;
            squares[i] += gap * (sample[i] - means[i]);
        }
    }

    int count() {
        return count;
    }

    double mean(int i) {
        return means[i];
    }

    /** Returns the variance of the mean. */
    double variance(int i) {
        return squares[i] / (count - 1) / count;
    }
}
