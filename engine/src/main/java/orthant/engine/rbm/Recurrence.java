package orthant.engine.rbm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.numerics.Influence;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.SkorokhodMap;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.text.Words;

/**
 * Whether a diffusion has a steady state.
 *
 * @param reason a sentence that says why
 */
public record Recurrence(Verdict verdict, String reason) {
    public enum Verdict {
        STABLE,
        UNPROVEN,
        UNSTABLE
    }

    public static final String EXISTENCE_UNPROVEN =
            "the reflection matrix is too large to prove completely-S, so the diffusion"
                    + " is not proven to exist; no small set of faces breaks the condition";

    private static final int FLUID_WORK = 20_000_000;

    /** Judges a diffusion whose reflection is completely-S. The names stand for its coordinates. */
    public static Recurrence of(Srbm process, List<String> names) {
        double[] rates = new double[process.dimension()];
        if (process.hasPull()) {
            int[] runaways = runaways(process, names);
            if (runaways.length > 0) {
                return unstable(list(runaways, names) + " has no pull, and drifts away faster than the pushes from"
                        + " the other faces bring it back");
            }
        } else {
            Optional<double[][]> inverse = DenseMatrices.inverse(process.reflection);
            if (inverse.isEmpty()) {
                return unstable("the reflection matrix is singular, so some mix of the coordinates is never pushed");
            }
            Arrays.setAll(rates, k -> -DenseMatrices.dot(inverse.get()[k], process.drift));
            for (int k = 0; k < rates.length; k++) {
                if (!(rates[k] > 0)) {
                    return unstable("a steady state needs every entry of -inverse(reflection) drift above 0, but it is "
                            + Words.number(rates[k], 4) + " for " + names.get(k));
                }
            }
        }
        return new Influence(process.reflection)
                .blocks().stream()
                        .map(block ->
                                ofBlock(process.select(block), DenseMatrices.select(rates, block), list(block, names)))
                        .filter(found -> found.verdict != Verdict.STABLE)
                        .max(Comparator.comparing(Recurrence::verdict))
                        .orElse(new Recurrence(
                                Verdict.STABLE,
                                process.hasPull()
                                        ? "each coordinate has pull, or a net drift towards its face"
                                        : "every entry of -inverse(reflection) drift is above 0, which is enough for"
                                                + " this reflection matrix"));
    }

    private static Recurrence unstable(String reason) {
        return new Recurrence(Verdict.UNSTABLE, reason);
    }

    private static String list(int[] coordinates, List<String> names) {
        return StationarySolver.list(
                Arrays.stream(coordinates).mapToObj(names::get).toList());
    }

    /** Judges coordinates that all act on each other, once those upstream have settled. */
    private static Recurrence ofBlock(Srbm block, double[] rates, String names) {
        double[][] r = block.reflection;
        if (block.pushesOnlyDown() || Arrays.stream(block.pull).allMatch(pull -> pull > 0)) {
            return new Recurrence(Verdict.STABLE, "");
        }
        if (block.dimension() == 2 && !block.hasPull()) {
            return r[0][0] * r[1][1] > r[0][1] * r[1][0]
                    ? new Recurrence(Verdict.STABLE, "")
                    : unstable("the pushes on " + names + " raise each other more than themselves (the reflection is"
                            + " not a P-matrix), so the process drifts away along a face");
        }
        if (rates[0] > 0 && fluidEscapes(block, rates)) {
            return unstable("a fluid path of " + names + " grows without bound, although every entry of"
                    + " -inverse(reflection) drift is above 0");
        }
        return new Recurrence(
                Verdict.UNPROVEN,
                "stability is not proven: some pushes among " + names + " raise other coordinates, and then the usual"
                        + " condition on the drift is not enough. No path that escapes was found");
    }

    /** Follows the path without noise from each axis, in steps in proportion to its distance from the origin. */
    private static boolean fluidEscapes(Srbm block, double[] rates) {
        int d = block.dimension();
        double[] drift = DenseMatrices.times(block.reflection, rates);
        double[] speeds = new double[d];
        for (int k = 0; k < d; k++) {
            for (int j = 0; j < d; j++) {
                speeds[k] += Math.abs(block.reflection[k][j]) * rates[j];
            }
        }
        SkorokhodMap skorokhod = new SkorokhodMap(block);
        double[] slack = Arrays.stream(speeds).map(speed -> 1e-10 * speed).toArray();
        double[] pushed = new double[d];
        for (int axis = 0; axis < d; axis++) {
            double[] state = new double[d];
            state[axis] = speeds[axis];
            double growth = 0;
            while (growth > -6 && skorokhod.work() < (axis + 1L) * FLUID_WORK / d) {
                double size = 0;
                for (int k = 0; k < d; k++) {
                    state[k] -= drift[k] / 20;
                }
                if (!skorokhod.push(state, slack, pushed)) {
                    break;
                }
                for (int k = 0; k < d; k++) {
                    size += Math.abs(state[k]) / speeds[k];
                }
                for (int k = 0; k < d; k++) {
                    state[k] /= size;
                }
                growth += Math.log(size);
                if (growth > 12) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Finds the coordinates without pull that drift away. One whose face pushes in the fluid limit is safe. The others
     * are taken to be far from their faces, and are cleared when the rest's stationary pushes would bring them back.
     */
    private static int[] runaways(Srbm process, List<String> names) {
        int d = process.dimension();
        double[] pushed = process.fluidPushes();
        double[] slack = Arrays.stream(process.drift)
                .map(drift -> 1e-12 * Math.abs(drift))
                .toArray();
        int[] away = IntStream.range(0, d)
                .filter(k -> process.pull[k] == 0 && pushed[k] <= slack[k])
                .toArray();
        while (away.length > 0) {
            double[] rates = pushRatesWithout(process, away, names);
            int[] still = Arrays.stream(away)
                    .filter(k -> MarginalScales.netDrift(process, rates, k) >= -slack[k])
                    .toArray();
            if (still.length == away.length) {
                break;
            }
            away = still;
        }
        return away;
    }

    private static double[] pushRatesWithout(Srbm process, int[] away, List<String> names) {
        int[] rest = IntStream.range(0, process.dimension())
                .filter(k -> Arrays.binarySearch(away, k) < 0)
                .toArray();
        Srbm near = process.select(rest);
        double[] rates = new double[process.dimension()];
        double[] found = near.pushRates(StationarySolver.solve(
                        near,
                        Arrays.stream(rest).mapToObj(names::get).toList(),
                        List.of(),
                        SolverSettings.within(0.005))
                .values());
        for (int i = 0; i < rest.length; i++) {
            rates[rest[i]] = Math.max(0, found[i]);
        }
        return rates;
    }
}
