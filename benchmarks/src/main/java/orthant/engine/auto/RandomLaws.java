package orthant.engine.auto;

import java.util.Arrays;
import java.util.Random;
import orthant.engine.model.Law;
import orthant.engine.text.Words;

/** Draws laws of a given mean. */
final class RandomLaws {
    private static final double[] ROUND_SCVS = {0, 0.1, 0.25, 0.25, 0.5, 0.5, 1, 1, 1, 2, 2, 3};

    private RandomLaws() {}

    static double logUniform(double least, double most, Random random) {
        return StrictMath.exp(random.nextDouble(StrictMath.log(least), StrictMath.log(most)));
    }

    /** Returns the usual law for a mean and an SCV of at most so much. */
    static Law usual(double mean, double mostScv, Random random) {
        return Law.of(rounded(mean), scv(mostScv, random));
    }

    /** Returns a law of any shape. */
    static Law any(double mean, double mostScv, Random random) {
        double scv = Math.max(0.05, scv(mostScv, random));
        return switch (random.nextInt(12)) {
            case 0, 1, 2, 3 -> new Law.Lognormal(rounded(mean), scv);
            case 4, 5 -> new Law.Weibull(rounded(mean), scv);
            case 6, 7, 8 -> listed(mean, mostScv, random);
            case 9 -> bounded(mean, random);
            case 10 -> new Law.Gamma(rounded(mean), scv);
            default -> usual(mean, mostScv, random);
        };
    }

    private static double scv(double most, Random random) {
        double scv = random.nextInt(3) > 0
                ? ROUND_SCVS[random.nextInt(ROUND_SCVS.length)]
                : Math.rint(100 * (logUniform(0.25, 4.25, random) - 0.25)) / 100;
        return scv <= most ? scv : scv(most, random);
    }

    private static Law bounded(double mean, Random random) {
        double half = mean * random.nextDouble(0.1, 1);
        double lean = half * random.nextDouble(0, 0.5);
        return random.nextBoolean()
                ? new Law.Uniform(rounded(mean - half), rounded(mean + half))
                : new Law.Triangular(rounded(mean - half), rounded(mean - lean), rounded(mean + half + lean));
    }

    /** Observed times: a body, and often a few much longer ones. */
    private static Law listed(double mean, double mostScv, Random random) {
        double body = random.nextDouble(0.15, 0.9);
        double outliers = random.nextInt(4) == 0 ? 0 : random.nextDouble(0.05, 0.3);
        double[] times = new double[random.nextBoolean() ? random.nextInt(5, 14) : random.nextInt(14, 40)];
        Arrays.setAll(
                times,
                k -> StrictMath.exp(body * random.nextGaussian())
                        * (k < Math.rint(outliers * times.length) ? logUniform(2, 12, random) : 1));
        double scale = mean / Arrays.stream(times).average().orElseThrow();
        Law law = new Law.Empirical(
                Arrays.stream(times).mapToObj(time -> rounded(scale * time)).toList());
        return law.scv() <= mostScv ? law : listed(mean, mostScv, random);
    }

    private static double rounded(double time) {
        return Double.parseDouble(Words.number(time, 5));
    }
}
