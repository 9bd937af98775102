package orthant.engine.decomposition;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The reflected Brownian motion of one group of stations, when lighter stations pass customers on at once and heavier
 * ones are always busy (Dai, Nguyen and Reiman 1994). Its coordinates are waits, with each pool as one fast server.
 */
final class GroupBrownianModel {
    final int[] members;
    final double[] drift;
    final double[][] covariance;
    final double[][] reflection;

    /** Takes each node's group, numbered from the lightest; a pure delay is in group -1. */
    GroupBrownianModel(MergedNetwork network, int[] groups, int group) {
        members = IntStream.range(0, groups.length)
                .filter(j -> groups[j] == group)
                .toArray();
        int size = members.length;
        drift = new double[size];
        covariance = new double[size][size];
        reflection = new double[size][size];
        CensoredRouting bypass = CensoredRouting.of(network, j -> groups[j] < group);
        for (int i = 0; i < groups.length; i++) {
            MergedStation node = network.nodes[i];
            double[] next = toMembers(bypass.routing(), i);
            if (groups[i] > group) {
                addSplit(node.flow(), node.scv(), next);
                continue;
            }
            addSplit(node.outside(), node.outsideScv(), toMembers(bypass.landing(), i));
            if (groups[i] == group) {
                addSplit(node.flow(), 0, next);
                next[Arrays.binarySearch(members, i)] -= 1;
                addSquare(node.flow() * node.scv(), next);
            }
        }
        double[] pace = Arrays.stream(members)
                .mapToDouble(j -> network.nodes[j].mean() / network.nodes[j].servers())
                .toArray();
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                covariance[a][b] *= pace[a] * pace[b];
                reflection[a][b] =
                        pace[a] / pace[b] * ((a == b ? 1 : 0) - bypass.routing().get(members[b], members[a]));
                drift[a] += reflection[a][b] * (network.nodes[members[b]].load() - 1);
            }
        }
    }

    /** Tells whether no member sends customers to another, so that each has a closed form whatever the correlations. */
    boolean isUncoupled() {
        return IntStream.range(0, members.length)
                .allMatch(a -> IntStream.range(0, members.length).allMatch(b -> a == b || reflection[a][b] == 0));
    }

    double meanAlone(int member) {
        return Math.max(0, covariance[member][member]) / (-2 * drift[member]);
    }

    /** Drops what rounding leaves of a chance that is 0. */
    private double[] toMembers(DMatrixRMaj chances, int from) {
        return Arrays.stream(members)
                .mapToDouble(j -> chances.get(from, j) < 1e-14 ? 0 : chances.get(from, j))
                .toArray();
    }

    /** Adds the covariance of a stream of this rate and SCV that is split at random. */
    private void addSplit(double rate, double scv, double[] shares) {
        addSquare(rate * (scv - 1), shares);
        for (int a = 0; a < shares.length; a++) {
            covariance[a][a] += rate * shares[a];
        }
    }

    private void addSquare(double weight, double[] vector) {
        for (int a = 0; a < vector.length; a++) {
            for (int b = 0; b < vector.length; b++) {
                covariance[a][b] += weight * (vector[a] * vector[b]);
            }
        }
    }
}
