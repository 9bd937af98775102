package orthant.engine.rbm.montecarlo;

/** The running means and variances of some quantities over independent samples. */
public final class SampleMoments {
    private final double[] means;
    private final double[] squares;
    private int count;

    public SampleMoments(int size) {
        means = new double[size];
        squares = new double[size];
    }

    public void add(double[] sample) {
        count++;
        for (int i = 0; i < means.length; i++) {
            double gap = sample[i] - means[i];
            means[i] += gap / count;
            squares[i] += gap * (sample[i] - means[i]);
        }
    }

    public int count() {
        return count;
    }

    public double mean(int i) {
        return means[i];
    }

    /** Returns the variance of the mean. */
    public double variance(int i) {
        return squares[i] / (count - 1) / count;
    }
}
