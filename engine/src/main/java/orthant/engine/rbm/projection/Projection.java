package orthant.engine.rbm.projection;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import orthant.engine.rbm.process.HalfLineLaw;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.Srbm;

/** Sets up Dai and Harrison's projection for a process, and solves it at one degree. */
public final class Projection {
    /** The reference densities on offer. */
    public enum Style {
        /** A mixture of each coordinate's two pictures, with exponentials among the test functions. */
        MIXTURE,
        /** The product-form density, with polynomials, as in Dai and Harrison 1992. */
        PAPER
    }

    /** Up to here a factorization is faster than iteration, and is not slowed by bad conditioning. */
    private static final int MOST_FACTORED = 1_500;

    /** The most entries of the matrix that the iteration may read: some ten seconds. */
    private static final double MOST_WORK = 1.2e10;

    private static final double MOST_ENTRIES = 1e7;

    private static final int USEFUL_DEGREE = 24;

    /** The least share of the wider picture's push that a face is weighed by. */
    private static final double FAINT = 0.15;

    /** The faces against the interior. Anything from 1 to 10 converges about as fast. */
    private static final double FACE_WEIGHT = 3;

    private Projection() {}

    /** Returns the system without any test functions yet, ready to be raised up to the degree. */
    static AdjointSystem system(Srbm process, MarginalScales scales, Style style, int degree) {
        List<OrthonormalBasis> bases = IntStream.range(0, process.dimension())
                .mapToObj(k -> new OrthonormalBasis(
                        style == Style.PAPER
                                ? ReferenceDensity.of(scales.near().get(k), degree)
                                : ReferenceDensity.mixture(scales, k, degree)))
                .toList();
        return new AdjointSystem(
                process,
                bases,
                style == Style.PAPER && !process.hasPull()
                        ? paperWeights(process, scales)
                        : evenWeights(process, scales));
    }

    /**
     * Weighs each face by half its push in the standard form of the paper's Proposition 8. The paper's text has twice
     * this, but this is what gives its Table 1.
     */
    private static double[] paperWeights(Srbm process, MarginalScales scales) {
        double[] standard = scales.near().stream()
                .mapToDouble(law -> law.pushRate() / Math.sqrt(law.variance()))
                .toArray();
        double fastest = Arrays.stream(standard).max().orElseThrow();
        return IntStream.range(0, standard.length)
                .mapToDouble(k -> standard[k]
                        * fastest
                        / 2
                        * scales.near().get(k).variance()
                        / (process.reflection[k][k] * process.reflection[k][k]))
                .toArray();
    }

    /**
     * Weighs each face by the square of its push, so that the shape of a bottleneck's rarely visited face counts as
     * much as any other's. With pull a face may be out of reach, and its weight must fall only as fast as its push.
     */
    private static double[] evenWeights(Srbm process, MarginalScales scales) {
        return IntStream.range(0, process.dimension())
                .mapToDouble(k -> {
                    HalfLineLaw near = scales.near().get(k);
                    HalfLineLaw wider = scales.wider(k);
                    double push = Math.max(near.pushRate(), FAINT * wider.pushRate());
                    return FACE_WEIGHT
                            * push
                            * near.variance()
                            / 2
                            * near.peak()
                            / (process.reflection[k][k] * process.reflection[k][k]);
                })
                .toArray();
    }

    /** Returns the highest degree with no more unknowns than these, but at least 2 and at most what is of any use. */
    public static int degreeWithin(int dimension, int unknowns) {
        int degree = 2;
        while (degree < USEFUL_DEGREE && MultiIndices.count(dimension, degree + 1) <= unknowns) {
            degree++;
        }
        return degree;
    }

    /**
     * Improves the estimated pushes of a process with pull by rough projections, where a reference hangs on them: at a
     * coordinate without pull, whose push is a small difference of large flows, and at one that stays far from its face.
     */
    public static MarginalScales refit(Srbm process, MarginalScales first) {
        int d = process.dimension();
        MarginalScales scales = first;
        boolean delicate = d > 1
                && process.hasPull()
                && first.near().stream().anyMatch(law -> law.pull() == 0 || law.mode() > 3 * law.reach(1));
        for (int round = 0; round < 3 && delicate && MultiIndices.count(d, 3) <= MOST_FACTORED; round++) {
            MarginalScales before = scales;
            scales = solve(process, before, Style.MIXTURE, Math.max(3, degreeWithin(d, 60)))
                    .map(law -> before.refitted(
                            process,
                            IntStream.range(0, d).mapToDouble(law::pushRate).toArray()))
                    .orElse(before);
        }
        return scales;
    }

    /** Tells whether the matrix of this degree would fit in about 300 MB. */
    public static boolean fits(Srbm process, int degree) {
        int d = process.dimension();
        double pushes = Arrays.stream(process.reflection)
                        .flatMapToDouble(Arrays::stream)
                        .filter(entry -> entry != 0)
                        .count()
                / (double) d;
        double axes = Math.min(d, degree);
        double column = (degree + axes) * (1 + pushes) + (degree + axes) * (degree + axes) / 2;
        return MultiIndices.count(d, degree) * (column + d) <= MOST_ENTRIES;
    }

    /** Projects at one degree. Empty if the least squares could not be solved. */
    public static Optional<DensityExpansion> solve(Srbm process, MarginalScales scales, Style style, int degree) {
        AdjointSystem system = system(process, scales, style, degree);
        while (system.degree() < degree) {
            system.raise();
        }
        double[] residual = new double[system.matrix.rowCount()];
        residual[0] = 1;
        if (system.matrix.columnCount() <= MOST_FACTORED) {
            IncrementalCholesky factor = new IncrementalCholesky(system.matrix);
            factor.update();
            factor.removeProjection(residual);
            factor.removeProjection(residual);
        }
        boolean solved = ConjugateGradients.removeProjection(system.matrix, residual, MOST_WORK);
        return solved && residual[0] > 0 ? Optional.of(DensityExpansion.of(system, residual)) : Optional.empty();
    }
}
