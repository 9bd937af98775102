package orthant.engine.parametric;

import java.util.Arrays;
import java.util.stream.IntStream;
import orthant.engine.model.Station;

/** The throughput and queues of a closed product-form network with one class, at every population up to a size. */
final class ProductFormCurve {
    private final double scale;
    private final double[] constants;
    private final double[][] queues;

    /** Takes each station's demand in a cycle and its servers, and a throughput near which no figure may overflow. */
    ProductFormCurve(double[] demands, int[] servers, int size, double scale) {
        this.scale = scale;
        double delay = IntStream.range(0, demands.length)
                .filter(j -> servers[j] == Station.UNLIMITED)
                .mapToDouble(j -> demands[j])
                .sum();
        double[] delays = poisson(scale * delay, size);
        int[] pools = IntStream.range(0, demands.length)
                .filter(j -> servers[j] != Station.UNLIMITED && demands[j] > 0)
                .toArray();
        double[][] weights = new double[demands.length][];
        Arrays.stream(pools).forEach(j -> weights[j] = poisson(scale * demands[j], servers[j]));
        queues = new double[demands.length][size + 1];
        double[] before = delays;
        for (int k = 0; k < pools.length; k++) {
            int j = pools[k];
            double[] others = before;
            for (int later = k + 1; later < pools.length; later++) {
                others = times(others, weights[pools[later]], scale * demands[pools[later]] / servers[pools[later]]);
            }
            double load = scale * demands[j] / servers[j];
            double allBusy = 0;
            for (int n = servers[j]; n < size; n++) {
                allBusy = weights[j][servers[j]] * others[n - servers[j]] + load * allBusy;
                queues[j][n + 1] = load * (queues[j][n] + allBusy);
            }
            before = times(before, weights[j], load);
        }
        constants = before;
    }

    /** Returns Poisson weights up to a last count, the largest being 1. */
    private static double[] poisson(double mean, int last) {
        double[] weights = new double[last + 1];
        int mode = (int) Math.min(last, mean);
        weights[mode] = 1;
        for (int k = mode + 1; k <= last; k++) {
            weights[k] = weights[k - 1] * mean / k;
        }
        for (int k = mode - 1; k >= 0; k--) {
            weights[k] = weights[k + 1] * (k + 1) / mean;
        }
        return weights;
    }

    /** Convolves with a pool's weights, which go on geometrically after the last. */
    private static double[] times(double[] series, double[] weights, double load) {
        int servers = weights.length - 1;
        double[] product = new double[series.length];
        double allBusy = 0;
        for (int n = 0; n < series.length; n++) {
            allBusy = n < servers ? 0 : weights[servers] * series[n - servers] + load * allBusy;
            product[n] = allBusy;
            for (int k = Math.min(n, servers - 1); k >= 0; k--) {
                product[n] += weights[k] * series[n - k];
            }
        }
        return product;
    }

    int size() {
        return constants.length - 1;
    }

    double throughput(int population) {
        return constants[population] > 0 ? scale * constants[population - 1] / constants[population] : 0;
    }

    double queue(int station, int population) {
        return constants[population] > 0 ? queues[station][population] / constants[population] : 0;
    }
}
