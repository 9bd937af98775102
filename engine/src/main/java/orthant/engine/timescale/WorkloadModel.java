package orthant.engine.timescale;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.decomposition.Variability;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.HoldingTime;
import orthant.engine.queueing.RewardToGo;

/**
 * The work that the network holds for each queue, wherever that work now is, and the noise in it. These are the
 * matrices of the Brownian model (Dai and Harrison 1992, section 7), with the noise taken over a window of any length.
 * Work is in the time that the whole station needs for it.
 */
public final class WorkloadModel {
    public final Network network;
    public final List<MergedStation> queues;

    /** Each station's place among the queues, or -1. */
    public final int[] place;

    /** The work for the row's queue that a unit of work waiting at the column's queue brings: the inverse reflection. */
    public final DMatrixRMaj carried;

    /** For each step, the work for each queue that a customer there still brings. */
    private final DMatrixRMaj remaining;

    /** The covariance of the work from routing and from service times, in a unit of time. */
    private final DMatrixRMaj inside;

    private final double[] holding;
    private final double[] holdingScv;

    public WorkloadModel(Network network) {
        this.network = network;
        queues = MergedStation.of(network).stream()
                .filter(station -> !station.isDelay())
                .toList();
        int n = queues.size();
        int steps = network.steps().size();
        place = new int[network.stations().size()];
        Arrays.fill(place, -1);
        IntStream.range(0, n).forEach(i -> place[queues.get(i).station()] = i);
        holding = new double[steps];
        holdingScv = new double[steps];
        DMatrixRMaj own = new DMatrixRMaj(steps, n);
        for (int s = 0; s < steps; s++) {
            Step step = network.steps().get(s);
            Station station = network.stationOf(step);
            holding[s] = HoldingTime.mean(step.service(), station);
            holdingScv[s] =
                    holding[s] == 0 ? 0 : HoldingTime.variance(step.service(), station) / (holding[s] * holding[s]);
            if (placeOf(s) >= 0) {
                own.set(s, placeOf(s), holding[s] / station.servers());
            }
        }
        remaining = n == 0 ? own : RewardToGo.totals(network, own);
        carried = new DMatrixRMaj(n, n);
        inside = new DMatrixRMaj(n, n);
        for (int s = 0; s < steps; s++) {
            addStep(s, own);
        }
    }

    public int placeOf(int step) {
        return place[network.steps().get(step).station()];
    }

    public double holding(int step) {
        return holding[step];
    }

    public double holdingScv(int step) {
        return holdingScv[step];
    }

    private void addStep(int s, DMatrixRMaj own) {
        double flow = network.traffic().flow(s);
        int n = queues.size();
        int at = placeOf(s);
        if (at >= 0) {
            inside.add(at, at, flow * own.get(s, at) * own.get(s, at) * holdingScv[s]);
            for (int i = 0; i < n; i++) {
                carried.add(i, at, remaining.get(s, i) * flow / queues.get(at).load());
            }
        }
        List<Branch> branches = network.steps().get(s).branches();
        double[] increment = new double[n];
        for (int b = 0; b < branches.size() && branches.size() > 1; b++) {
            Branch branch = branches.get(b);
            Arrays.setAll(
                    increment,
                    i -> (branch.exits() ? 0 : remaining.get(branch.target(), i))
                            - (remaining.get(s, i) - own.get(s, i)));
            addSquare(inside, increment, flow * branch.share());
        }
    }

    /** Returns the covariance of the work that comes in a window, for a unit of time. */
    DMatrixRMaj covariance(double window) {
        DMatrixRMaj covariance = inside.copy();
        double[] work = new double[queues.size()];
        for (Source source : network.sources()) {
            Source.Entry entry = source.entries().get(0);
            Arrays.setAll(work, i -> remaining.get(entry.step(), i));
            addSquare(covariance, work, source.rate(entry) * Variability.ofArrivals(source.arrivals(), window));
        }
        return covariance;
    }

    /** Returns what each busy queue's departures add to that variance, as a short window hides its services' SCV. */
    double[] departureExcess(double window) {
        double[] excess = new double[queues.size()];
        for (int s = 0; s < holding.length; s++) {
            if (placeOf(s) >= 0 && holding[s] > 0) {
                MergedStation queue = queues.get(placeOf(s));
                double work = holding[s] / queue.servers();
                double dispersion = Variability.ofRenewals(holdingScv[s], queue.load() * window / holding[s]);
                excess[placeOf(s)] += network.traffic().flow(s) * work * work * (dispersion - holdingScv[s]);
            }
        }
        return excess;
    }

    private static void addSquare(DMatrixRMaj sum, double[] vector, double weight) {
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < vector.length && vector[i] != 0; j++) {
                sum.data[i * vector.length + j] += weight * vector[i] * vector[j];
            }
        }
    }
}
