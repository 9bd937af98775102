package orthant.engine.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Whitt and You's linear equations for the index of dispersion of each station's arrivals, window by window. */
final class DispersionEquations {
    private static final double WINDOW_RATIO = 1.12;
    private static final int MOST_WINDOWS = 200;

    /** The covariance of two streams into one station, and the busier of their stations, which sets its time scale. */
    private record Pair(int busier, int other, int target, double covariance) {}

    private final MergedStation[] nodes;
    private final double[][] routing;
    private final List<DoubleUnaryOperator> outside;
    private final List<DoubleUnaryOperator> services;
    private final DMatrixRMaj visits;
    private final List<Pair> pairs = new ArrayList<>();
    private final double[] limits;

    /** Takes, for each node, the dispersion of its arrivals from outside and of its services back to back. */
    DispersionEquations(MergedNetwork network, List<DoubleUnaryOperator> outside, List<DoubleUnaryOperator> services) {
        nodes = network.nodes;
        routing = network.routing;
        this.outside = outside;
        this.services = services;
        visits = CommonOps_DDRM.transpose(CensoredRouting.of(network, i -> true).landing(), null);
        findPairs();
        limits = solve(Double.POSITIVE_INFINITY, new double[nodes.length]);
    }

    /** Returns the mean wait at each node by the robust-queueing formula. A pool counts as one fast server. */
    double[] waits() {
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        double most = 1
                + Arrays.stream(limits).max().orElseThrow()
                + Arrays.stream(nodes)
                        .mapToDouble(node -> node.scv() + node.outsideScv())
                        .max()
                        .orElseThrow();
        for (MergedStation node : nodes) {
            if (!node.isDelay()) {
                double relaxation = node.load() * node.mean() / node.servers() / Math.pow(1 - node.load(), 2);
                shortest = Math.min(shortest, Math.min(relaxation, 1 / node.flow()) / 30);
                longest = Math.max(longest, 4 * most * relaxation);
            }
        }
        double[] waits = new double[nodes.length];
        if (longest > 0) {
            WindowGrid windows = new WindowGrid(shortest, longest, WINDOW_RATIO, MOST_WINDOWS);
            double[][] arrivals = new double[windows.size()][];
            Arrays.setAll(arrivals, k -> solve(windows.at(k), limits));
            Arrays.setAll(waits, j -> nodes[j].isDelay() ? 0 : meanWait(j, windows, arrivals));
        }
        return waits;
    }

    private double meanWait(int j, WindowGrid windows, double[][] arrivals) {
        MergedStation node = nodes[j];
        double fast = node.mean() / node.servers();
        double[] drain = new double[windows.size()];
        double[] variance = new double[windows.size()];
        Arrays.fill(drain, 1 - node.load());
        Arrays.setAll(variance, k -> node.load() * fast * (arrivals[k][j] + node.scv()));
        double wait = windows.workload(drain, variance) / node.load() - fast * (node.scv() + 1) / 2;
        return Math.max(0, wait) * QueueFormulas.poolFactor(node);
    }

    private double[] solve(double window, double[] longRun) {
        int n = nodes.length;
        DMatrixRMaj system = CommonOps_DDRM.identity(n);
        DMatrixRMaj known = new DMatrixRMaj(n, 1);
        for (int i = 0; i < n; i++) {
            MergedStation node = nodes[i];
            known.add(i, 0, node.outside() / node.flow() * outside.get(i).applyAsDouble(window));
            double weight = weight(i, 1, window, longRun);
            double served = weight == 1 ? 0 : (1 - weight) * services.get(i).applyAsDouble(node.load() * window);
            for (int j = 0; j < n; j++) {
                double split = routing[i][j];
                if (split > 0) {
                    double share = node.flow() * split / nodes[j].flow();
                    double returning = 2 * visits.get(i, j) * split * (1 - split);
                    known.add(j, 0, share * (split * served + 1 - split + returning * weight));
                    system.add(j, i, -share * split * weight);
                }
            }
        }
        for (Pair pair : pairs) {
            double weight = weight(pair.busier(), routing[pair.busier()][pair.target()], window, longRun);
            if (Math.abs(nodes[pair.busier()].load() - nodes[pair.other()].load()) <= Rqna.TIE) {
                // With equal loads neither is the busier, and the order of the stations must not decide.
                weight = (weight + weight(pair.other(), routing[pair.other()][pair.target()], window, longRun)) / 2;
            }
            known.add(pair.target(), 0, 2 * pair.covariance() * weight / nodes[pair.target()].flow());
        }
        DMatrixRMaj dispersions = new DMatrixRMaj(n, 1);
        if (!CommonOps_DDRM.solve(system, known, dispersions)) {
            throw new IllegalStateException("the equations of the dispersions are singular");
        }
        return dispersions.data;
    }

    /** Returns how far a share of a station's departures follows its arrivals, over the window. */
    private double weight(int i, double share, double window, double[] longRun) {
        MergedStation node = nodes[i];
        double variability = share * (longRun[i] + node.scv()) + 1 - share;
        if (node.isDelay() || variability <= 0) {
            return 1;
        }
        double idle = 1 - node.load();
        return Variability.passedOn(idle * idle * share * node.flow() * window / (node.load() * variability));
    }

    private void findPairs() {
        int n = nodes.length;
        DMatrixRMaj noise = new DMatrixRMaj(n, n);
        for (int l = 0; l < n; l++) {
            noise.add(l, l, nodes[l].outside() * nodes[l].outsideScv());
            for (int a = 0; a < n; a++) {
                for (int b = 0; b < n && routing[l][a] > 0; b++) {
                    noise.add(a, b, nodes[l].flow() * routing[l][a] * ((a == b ? 1 : 0) - routing[l][b]));
                }
            }
        }
        DMatrixRMaj flows = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(visits, noise, null), visits, null);
        DMatrixRMaj onward = CommonOps_DDRM.multTransB(visits, new DMatrixRMaj(routing), null);
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                for (int k = i + 1; k < n && routing[i][j] > 0; k++) {
                    if (routing[k][j] > 0) {
                        double covariance = routing[i][j]
                                * routing[k][j]
                                * (flows.get(i, k)
                                        + nodes[i].flow() * (visits.get(k, j) - onward.get(k, i))
                                        + nodes[k].flow() * (visits.get(i, j) - onward.get(i, k)));
                        boolean first = nodes[i].load() >= nodes[k].load();
                        pairs.add(new Pair(first ? i : k, first ? k : i, j, covariance));
                    }
                }
            }
        }
    }
}
