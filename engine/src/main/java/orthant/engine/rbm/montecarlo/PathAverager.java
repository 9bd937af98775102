package orthant.engine.rbm.montecarlo;

import java.util.Arrays;
import java.util.List;
import orthant.engine.rbm.process.Functional;

/** Averages the coordinates, and after them some other readings, along a stretch of a chain's path. */
final class PathAverager {
    private final List<Functional> readings;
    private final double[] position;
    private final double[] pushing;
    private final double[] sums;

    /** Many readings cost more than a step, and the path moves little in a step, so they are taken less often. */
    private final int stride;

    private int looks;
    private int fullLooks;

    PathAverager(int dimension, List<Functional> readings) {
        this.readings = readings;
        position = new double[dimension];
        pushing = new double[dimension];
        sums = new double[dimension + readings.size()];
        stride = 1 + readings.size() / dimension;
    }

    /** Looks at the chain, and returns its position in an array that the next look overwrites. */
    double[] look(EulerChain chain) {
        chain.position(position);
        for (int k = 0; k < position.length; k++) {
            sums[k] += position[k];
        }
        if (looks++ % stride == 0 && !readings.isEmpty()) {
            chain.pushing(pushing);
            for (int i = 0; i < readings.size(); i++) {
                sums[position.length + i] += readings.get(i).at(position, pushing);
            }
            fullLooks++;
        }
        return position;
    }

    /** Returns the averages since the last call. */
    double[] takeAverages() {
        double[] averages = new double[sums.length];
        Arrays.setAll(averages, i -> sums[i] / (i < position.length ? looks : fullLooks));
        Arrays.fill(sums, 0);
        looks = 0;
        fullLooks = 0;
        return averages;
    }
}
