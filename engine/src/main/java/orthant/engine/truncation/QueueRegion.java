package orthant.engine.truncation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import orthant.engine.model.Network;
import orthant.engine.statespace.ChainConditions;
import orthant.engine.statespace.ChainMeans;
import orthant.engine.statespace.Cut;
import orthant.engine.statespace.NetworkState;

/**
 * The states that a cut keeps: those whose queues together are not too unlikely. Each place in a queue costs minus the
 * logarithm of the factor by which it is guessed to be rarer than the one before, and the costs may add up to the depth.
 * A busy station so gets a long queue while the others are short, which takes far fewer states than a box.
 */
final class QueueRegion implements Cut {
    private static final double LEAST_COST = 1e-5;

    private final Network network;
    private final int[] stations;
    /** Those present beyond these are the queue. At a pure delay that is everybody. */
    private final int[] servers;

    private final double[] slopes;
    private final double depth;
    /** For each of those stations, the cost of each length of its queue, up to the first beyond the depth. */
    private final double[][] costs;

    private QueueRegion(Network network, int[] stations, double[] slopes, double depth) {
        this.network = network;
        this.stations = stations;
        servers = Arrays.stream(stations)
                .mapToObj(network.stations()::get)
                .mapToInt(station -> station.isDelay() ? 0 : station.servers())
                .toArray();
        this.slopes = slopes;
        this.depth = depth;
        costs = IntStream.range(0, stations.length).mapToObj(this::costs).toArray(double[][]::new);
    }

    /** Guesses from the loads, on the short side, since a region only ever grows. */
    static QueueRegion first(Network network, double depth) {
        int[] stations = new ChainConditions(network).unlimited().toArray();
        double[] slopes = Arrays.stream(stations)
                .mapToDouble(j -> network.stations().get(j).isDelay()
                        ? 1 / Math.max(1, network.traffic().offered(j))
                        : -2
                                * Math.log(Math.max(
                                        0.3, Math.min(0.98, network.traffic().load(j)))))
                .toArray();
        return new QueueRegion(network, stations, slopes, depth);
    }

    /** Returns a region deeper by so much, with each queue taken as geometric with the mean that it had in this one. */
    QueueRegion widened(ChainMeans means, double further) {
        double[] fitted = IntStream.range(0, stations.length)
                .mapToDouble(k -> Math.max(
                        LEAST_COST, Math.min(slopes[k], -Math.log1p(-1 / Math.max(1, means.meanCrowd(stations[k]))))))
                .toArray();
        return new QueueRegion(network, stations, fitted, depth + further);
    }

    /** Where each customer leaves at a rate of its own, by giving up or at a pure delay, the tail is lighter than geometric. */
    private double[] costs(int k) {
        int j = stations[k];
        double leaving = network.stations().get(j).isDelay()
                ? 1 / network.traffic().offered(j)
                : new ChainConditions(network).leastImpatience(j)
                        / network.traffic().stationFlow(j);
        DoubleStream.Builder costs = DoubleStream.builder().add(0);
        double cost = 0;
        for (int length = 1; cost <= depth; length++) {
            // No one place may cost more than a step of the depth, so that every queue grows with the region.
            cost += Math.max(slopes[k], Math.min(Markov.STEP, Math.log(length * leaving)));
            costs.add(cost);
        }
        return costs.build().toArray();
    }

    /** Returns the most that a station holds while every queue has an equal share of the depth. */
    int sharedRoom(int station) {
        int k = Arrays.binarySearch(stations, station);
        return servers[k]
                - 1
                + (int) Arrays.stream(costs[k])
                        .filter(cost -> cost <= depth / stations.length)
                        .count();
    }

    @Override
    public boolean excludes(NetworkState state, int station) {
        int own = Arrays.binarySearch(stations, station);
        if (own < 0 || state.present(station) < servers[own]) {
            return false;
        }
        double cost = 0;
        for (int k = 0; k < stations.length; k++) {
            int length = state.present(stations[k]) + (k == own ? 1 : 0) - servers[k];
            cost += costs[k][Math.max(0, Math.min(length, costs[k].length - 1))];
        }
        return cost > depth;
    }
}
