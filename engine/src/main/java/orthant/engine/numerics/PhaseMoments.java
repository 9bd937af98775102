package orthant.engine.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What follows from each phase of a phase-type time on: the visits to every phase, and the time's two moments. */
public final class PhaseMoments {
    /** The mean number of visits to the column's phase, from the row's. */
    public final double[][] visits;

    public final double[] first;
    public final double[] second;

    private PhaseMoments(double[][] visits, double[] means) {
        this.visits = visits;
        double[][] times = DenseMatrices.scaleColumns(visits, means);
        this.first = DenseMatrices.times(visits, means);
        this.second = Arrays.stream(DenseMatrices.times(times, first))
                .map(half -> 2 * half)
                .toArray();
    }

    /** Takes each phase's mean and the chances of going from one to another. Empty if some phases are never left. */
    public static Optional<PhaseMoments> of(List<Double> means, List<List<Double>> next) {
        int n = means.size();
        double[][] system = IntStream.range(0, n)
                .mapToObj(i -> IntStream.range(0, n)
                        .mapToDouble(j -> (i == j ? 1 : 0) - next.get(i).get(j))
                        .toArray())
                .toArray(double[][]::new);
        return DenseMatrices.inverse(system)
                .filter(visits ->
                        Arrays.stream(visits).flatMapToDouble(Arrays::stream).allMatch(count -> Math.abs(count) < 1e8))
                .map(visits -> new PhaseMoments(visits, array(means)));
    }

    public static double[] array(List<Double> numbers) {
        return numbers.stream().mapToDouble(number -> number).toArray();
    }
}
