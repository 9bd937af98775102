package orthant.engine.qnet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Step;
import orthant.engine.numerics.CompletelyS;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.numerics.Influence;
import orthant.engine.numerics.SubstochasticSystem;
import orthant.engine.queueing.HoldingTime;
import orthant.engine.rbm.ClosedSubset;
import orthant.engine.rbm.Recurrence;
import orthant.engine.rbm.StationarySolver;
import orthant.engine.rbm.process.NoAnswerException;
import orthant.engine.rbm.process.Srbm;

/**
 * Measures a network by the work that it holds for each queueing station, with a pool as one fast server. The work's
 * covariance covers the general flows of Harrison and Williams 1987, section 2, and gives the diffusion as in Dai and
 * Harrison 1992, section 7.
 */
final class Workloads {
    /** The station of each coordinate. Pure delays and stations that nobody visits have none. */
    final int[] stations;

    private final Network network;
    private final List<StepService> services;
    private final int[] coordinates;

    /** For each step, the work at each coordinate that a customer there has yet to bring. */
    private final double[][] ahead;

    Workloads(Network network, List<StepService> services, int[] stations) {
        this.network = network;
        this.services = services;
        this.stations = stations;
        coordinates = ClosedSubset.numbers(stations, network.stations().size());
        ahead = workAhead();
    }

    /** Lists the stations at which queues form in the long run. */
    static int[] queueingStations(Network network) {
        return IntStream.range(0, network.stations().size())
                .filter(j -> network.traffic().load(j) > 0)
                .toArray();
    }

    List<String> names() {
        return Arrays.stream(stations)
                .mapToObj(j -> "'" + network.stations().get(j).name() + "'")
                .toList();
    }

    /** Returns the coordinate of a step's station, or -1. */
    int coordinate(int step) {
        return coordinates[network.steps().get(step).station()];
    }

    private double pool(int step) {
        return network.stationOf(network.steps().get(step)).servers();
    }

    private double[][] workAhead() {
        int n = services.size();
        SubstochasticSystem routing = new SubstochasticSystem(n);
        double[][] own = new double[stations.length][n];
        List<List<Integer>> feeders =
                Stream.<List<Integer>>generate(ArrayList::new).limit(n).toList();
        for (int s = 0; s < n; s++) {
            for (StepService.ServiceBranch way : services.get(s).ways()) {
                if (way.target() != Branch.EXIT) {
                    routing.add(s, way.target(), way.share());
                    feeders.get(way.target()).add(s);
                }
            }
            if (coordinate(s) >= 0) {
                own[coordinate(s)][s] = services.get(s).mean() / pool(s);
            }
        }
        return whereReachable(Arrays.stream(own).map(routing::solve).toArray(double[][]::new), feeders);
    }

    /** Copies only the work that a customer can reach, as rounding in the rest would join stations that are apart. */
    private double[][] whereReachable(double[][] all, List<List<Integer>> feeders) {
        double[][] work = new double[feeders.size()][stations.length];
        for (int k = 0; k < stations.length; k++) {
            boolean[] seen = new boolean[feeders.size()];
            Deque<Integer> open = new ArrayDeque<>();
            Arrays.stream(network.stepsAt(stations[k])).forEach(open::push);
            while (!open.isEmpty()) {
                int s = open.pop();
                if (!seen[s]) {
                    seen[s] = true;
                    work[s][k] = all[k][s];
                    feeders.get(s).forEach(open::push);
                }
            }
        }
        return work;
    }

    /** Returns the matrix whose column j is the work held when coordinate j is 1, with so many customers at each step. */
    double[][] content(IntToDoubleFunction customers) {
        double[][] content = new double[stations.length][stations.length];
        for (int s = 0; s < ahead.length; s++) {
            int j = coordinate(s);
            double present = j < 0 ? 0 : customers.applyAsDouble(s);
            for (int i = 0; i < stations.length && j >= 0; i++) {
                content[i][j] += ahead[s][i] * present;
            }
        }
        return content;
    }

    /** Returns the work's covariance in a unit of time, given how many are served and how many give up at each step. */
    double[][] covariance(IntToDoubleFunction served, IntToDoubleFunction givingUp) {
        double[][] sum = new double[stations.length][stations.length];
        network.sources().forEach(source -> addArrivals(sum, source));
        for (int s = 0; s < ahead.length; s++) {
            Step.FlowCovariance measured = network.steps().get(s).measured();
            if (measured == null) {
                addService(sum, s, served.applyAsDouble(s));
            } else {
                addMeasured(sum, s, served.applyAsDouble(s), measured);
            }
            addSquare(sum, givingUp.applyAsDouble(s), ahead[s]);
        }
        return sum;
    }

    private void addArrivals(double[][] sum, Source source) {
        Arrivals arrivals = source.arrivals();
        double rate = arrivals.eventRate();
        double size = arrivals.batch().mean();
        double[] mean = new double[stations.length];
        source.entries().forEach(entry -> DenseMatrices.subtract(mean, -entry.share(), ahead[entry.step()]));
        addSquare(sum, rate * size * size * arrivals.gap().scv(), mean);
        if (source.spread() == Source.Spread.TOGETHER) {
            addSquare(sum, rate * arrivals.batch().variance(), mean);
            return;
        }
        for (Source.Entry entry : source.entries()) {
            double[] work = ahead[entry.step()].clone();
            addSquare(sum, rate * entry.share() * arrivals.batch().variance(), work);
            if (source.spread() == Source.Spread.RANDOM) {
                DenseMatrices.subtract(work, 1, mean);
                addSquare(sum, rate * entry.share() * size * size, work);
            }
        }
    }

    /** A service changes the work by its own length's deviation, and by the luck of the way that it takes. */
    private void addService(double[][] sum, int s, double rate) {
        StepService service = services.get(s);
        int own = coordinate(s);
        for (StepService.ServiceBranch way : service.ways()) {
            double[] change = way.target() == Branch.EXIT ? new double[stations.length] : ahead[way.target()].clone();
            if (own >= 0) {
                sum[own][own] += rate * way.share() * way.variance() / (pool(s) * pool(s));
                change[own] += way.mean() / pool(s);
            }
            if (!service.inTurn() && service.ways().size() > 1) {
                DenseMatrices.subtract(change, 1, ahead[s]);
                addSquare(sum, rate * way.share(), change);
            }
        }
    }

    private void addMeasured(double[][] sum, int s, double rate, Step.FlowCovariance measured) {
        Step step = network.steps().get(s);
        double busy = rate * step.service().mean();
        double[][] root = DenseMatrices.root(Srbm.matrix(measured.matrix()));
        for (int factor = 0; factor < root.length; factor++) {
            double[] change = new double[stations.length];
            for (int i = 0; i < root.length; i++) {
                DenseMatrices.subtract(
                        change, root[i][factor], ahead[measured.steps().get(i)]);
            }
            addSquare(sum, busy, change);
        }
        int own = coordinate(s);
        if (own >= 0) {
            sum[own][own] += busy * HoldingTime.repairVariance(network.stationOf(step)) / (pool(s) * pool(s));
        }
    }

    private static void addSquare(double[][] sum, double weight, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            double factor = weight * vector[i];
            for (int j = 0; j < vector.length && factor != 0; j++) {
                sum[i][j] += factor * vector[j];
            }
        }
    }

    /** Inverts the content into the reflection matrix, or refuses the network if no diffusion has it. */
    double[][] reflection(double[][] content, Collection<String> warnings) {
        String start = "the network has no Brownian model: ";
        double[][] reflection = DenseMatrices.inverse(content)
                .orElseThrow(() -> new NoAnswerException(
                        Status.REFUSED,
                        start + "the work at its stations does not determine their queues, so the reflection matrix"
                                + " does not exist"));
        CompletelyS test = CompletelyS.test(reflection);
        if (!test.trap().isEmpty()) {
            throw new NoAnswerException(
                    Status.REFUSED,
                    start + "its reflection matrix is not completely-S at "
                            + StationarySolver.list(
                                    test.trap().stream().map(names()::get).toList())
                            + ", which the mix of steps there brings about");
        }
        if (!test.proven()) {
            warnings.add(Recurrence.EXISTENCE_UNPROVEN);
        }
        return reflection;
    }

    /** Refuses a network whose diffusion is unstable, and warns where stability is in doubt. */
    void checkStability(Srbm process, Collection<String> warnings) {
        Recurrence recurrence = Recurrence.of(process, names());
        if (recurrence.verdict() == Recurrence.Verdict.UNSTABLE) {
            throw new NoAnswerException(
                    Status.REFUSED,
                    "the loads are below 1, but the network's Brownian model has no steady state, and the network may"
                            + " have none: " + recurrence.reason());
        }
        if (recurrence.verdict() == Recurrence.Verdict.UNPROVEN) {
            warnings.add(recurrence.reason());
        }
    }

    /** Lists the coordinates on a loop with others whose steps differ in mean, as in Bramson's unstable networks. */
    int[] reentrant(Srbm process) {
        return new Influence(process.reflection)
                .blocks().stream()
                        .filter(block -> block.length > 1)
                        .flatMapToInt(Arrays::stream)
                        .filter(k -> Arrays.stream(network.stepsAt(stations[k]))
                                        .mapToDouble(s ->
                                                network.steps().get(s).service().mean())
                                        .distinct()
                                        .count()
                                > 1)
                        .toArray();
    }
}
