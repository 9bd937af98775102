package orthant.engine.model;

import java.util.List;
import orthant.engine.numerics.CompletelyS;
import orthant.engine.text.Words;

/**
 * A diffusion in the orthant, given directly: dZ = (drift - pull Z) dt + dB + reflection dY. Matrices are lists of
 * rows, and column j of the reflection is the push on face j. The pull acts on each coordinate alone.
 */
public record Diffusion(
        List<Double> drift, List<List<Double>> covariance, List<List<Double>> reflection, List<Double> pull)
        implements Model {
    /** The most coordinates that a diffusion may have. */
    public static final int MOST_COORDINATES = 500;

    public Diffusion {
        if (drift.isEmpty() || drift.size() > MOST_COORDINATES) {
            throw new ModelException(
                    "drift must list from 1 to " + MOST_COORDINATES + " numbers, but lists " + drift.size(), "drift");
        }
        drift = List.copyOf(drift);
        covariance = covariance.stream().map(List::copyOf).toList();
        reflection = reflection.stream().map(List::copyOf).toList();
        pull = List.copyOf(pull);
        drift.forEach(value -> Require.between("drift", value, -Require.LARGEST, Require.LARGEST));
        if (pull.size() != drift.size()) {
            throw new ModelException(
                    "pull must list " + Words.count(drift.size(), "number") + ", as drift does, but lists "
                            + pull.size(),
                    "pull");
        }
        pull.forEach(value -> Require.notNegative("pull", value));
        Matrices.checkCovariance(Matrices.square("covariance", covariance, drift.size()));
        checkReflection(Matrices.square("reflection", reflection, drift.size()).get2DData());
    }

    private static void checkReflection(double[][] reflection) {
        List<String> faces = CompletelyS.test(reflection).trap().stream()
                .map(face -> Integer.toString(face + 1))
                .toList();
        if (!faces.isEmpty()) {
            throw new ModelException(
                    "reflection is not completely-S, so no such process exists: "
                            + (faces.size() == 1
                                    ? "the push on face " + faces.get(0)
                                            + " (that column's diagonal entry) must be above 0"
                                    : "where faces " + String.join(", ", faces)
                                            + " meet, no mix of their pushes leads back into the orthant"),
                    "reflection");
        }
    }

    public int dimension() {
        return drift.size();
    }
}
