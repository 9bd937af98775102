package orthant.engine.queueing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.model.Law;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.numerics.PhaseMoments;

/**
 * A phase-type law. The chances of being in each phase at a time come from a short series for the part of the time
 * that is below one step, and from the transition matrices over 1, 2, 4, ... steps for the rest. Nothing is subtracted,
 * so the far tail keeps its digits, and the cost grows only with the logarithm of the time.
 */
final class PhaseShape implements Distribution {
    private static final int TERMS = 14;

    private final Law.PhaseType law;
    private final double[] start;
    private final double[] remaining;

    /** The rate of the quickest phase. A step is a quarter of its mean. */
    private final double rate;

    /** The transposed jump matrix of the chain that is randomized at that rate. */
    private final double[][] jump;

    /** Transposed too. They end when nothing is left in any phase. */
    private final List<double[][]> doublings = new ArrayList<>();

    PhaseShape(Law.PhaseType law) {
        this.law = law;
        start = PhaseMoments.array(law.shares());
        remaining = law.moments().first;
        rate = 1 / law.means().stream().mapToDouble(mean -> mean).min().orElseThrow();
        int n = start.length;
        jump = new double[n][n];
        for (int from = 0; from < n; from++) {
            double leaving = Math.min(1, 1 / (rate * law.means().get(from)));
            jump[from][from] = 1 - leaving;
            for (int to = 0; to < n; to++) {
                jump[to][from] += leaving * law.next().get(from).get(to);
            }
        }
        double[][] rows = new double[n][n];
        for (int from = 0; from < n; from++) {
            rows[from][from] = 1;
            rows[from] = withinStep(rows[from], 1);
        }
        while (Arrays.stream(rows).flatMapToDouble(Arrays::stream).sum() > 0) {
            double[][] columns = transposed(rows);
            doublings.add(columns);
            Arrays.setAll(rows, from -> DenseMatrices.times(columns, rows[from]));
        }
    }

    @Override
    public double survival(double time) {
        return Math.min(1, Arrays.stream(at(time)).sum());
    }

    @Override
    public double excess(double time) {
        return DenseMatrices.dot(at(time), remaining);
    }

    /** The transform is the chance that the time ends before a clock of rate s rings. */
    @Override
    public double laplace(double s) {
        int n = start.length;
        double[][] system = new double[n][n];
        double[] ending = new double[n];
        for (int from = 0; from < n; from++) {
            system[from][from] = 1 + s * law.means().get(from);
            DenseMatrices.subtract(
                    system[from], 1, PhaseMoments.array(law.next().get(from)));
            ending[from] = Math.max(
                    0,
                    1 - Arrays.stream(PhaseMoments.array(law.next().get(from))).sum());
        }
        return DenseMatrices.dot(
                start, DenseMatrices.times(DenseMatrices.inverse(system).orElseThrow(), ending));
    }

    private double[] at(double time) {
        double steps = 4 * rate * time;
        if (Math.getExponent(steps) >= doublings.size()) {
            return new double[start.length];
        }
        double[] chances = withinStep(start, steps % 1);
        for (int bit = 0; steps >= 1; bit++, steps /= 2) {
            if (steps % 2 >= 1) {
                chances = DenseMatrices.times(doublings.get(bit), chances);
            }
        }
        return chances;
    }

    private double[] withinStep(double[] from, double share) {
        double jumps = share / 4;
        double weight = Math.exp(-jumps);
        double[] sum = new double[from.length];
        double[] after = from;
        for (int k = 1; k <= TERMS; k++) {
            DenseMatrices.subtract(sum, -weight, after);
            after = DenseMatrices.times(jump, after);
            weight *= jumps / k;
        }
        return sum;
    }

    private static double[][] transposed(double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .mapToObj(j -> Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray())
                .toArray(double[][]::new);
    }
}
