package orthant.engine.parametric;

/**
 * What befalls those who come to a queue. The shares are of all who come.
 *
 * @param delayed the share who enter and find no free server
 * @param meanWait over all who enter, whether they are served or give up
 * @param served the wait of those whose service starts
 */
public record Delay(double lost, double abandoning, double delayed, double meanWait, Moments served) {
    public static final Delay NONE = new Delay(0, 0, 0, 0, Moments.ZERO);

    /** Returns the share whose service starts. */
    public double started() {
        return Math.max(0, 1 - lost - abandoning);
    }

    /** Returns the share whose service starts within a time. */
    public double startedWithin(double time) {
        double late = Math.max(0, delayed - abandoning);
        if (late < 1e-12 || served.mean() == 0) {
            return started();
        }
        return started()
                - late
                        * Moments.ZERO
                                .or(started() / late, served)
                                .distribution()
                                .survival(time);
    }

    /** Returns this with every wait so many times as long. Giving up grows with the wait. */
    public Delay stretched(double factor) {
        double odds = abandoning * factor;
        double more = odds == 0 ? 0 : delayed * odds / (odds + Math.max(0, delayed - abandoning));
        return new Delay(lost, more, delayed, meanWait * factor, served.times(factor));
    }

    /** Returns a mean of this and another, which has the given weight. */
    public Delay towards(Delay other, double weight) {
        return new Delay(
                lost + weight * (other.lost - lost),
                abandoning + weight * (other.abandoning - abandoning),
                delayed + weight * (other.delayed - delayed),
                meanWait + weight * (other.meanWait - meanWait),
                Moments.ZERO.or(1 - weight, served).or(weight, other.served));
    }
}
