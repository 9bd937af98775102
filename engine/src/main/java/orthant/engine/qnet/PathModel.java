package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.queueing.ThinnedFlows;
import orthant.engine.rbm.process.Srbm;

/**
 * A diffusion to follow over time from a start. For a network it is (10) in Reed and Ward 2004, in customers present,
 * except that a pool's servers fall idle one by one, and that those in service may be safe from giving up.
 */
final class PathModel {
    final Srbm process;
    final double[] start;

    /** The servers of each coordinate that is a pool, and 0 for the others. */
    private final double[] pools;

    /** The customers at each coordinate on whom the pull does not act. */
    private final double[] sheltered;

    private PathModel(Srbm process, double[] start, double[] pools, double[] sheltered) {
        this.process = process;
        this.start = start;
        this.pools = pools;
        this.sheltered = sheltered;
    }

    static PathModel of(Srbm process, double[] start) {
        return new PathModel(process, start, new double[start.length], new double[start.length]);
    }

    /** Lists the stations that somebody reaches, which are the coordinates. */
    static int[] stations(Network network) {
        return network.steps().stream()
                .mapToInt(Step::station)
                .distinct()
                .sorted()
                .toArray();
    }

    static Optional<String> objection(Network network) {
        for (int j = 0; j < network.stations().size(); j++) {
            Station station = network.stations().get(j);
            int steps = network.stepsAt(j).length;
            if (steps > 1 || (steps == 1 && station.isDelay()) || (steps == 0 && station.initial() > 0)) {
                return Optional.of("qnet follows a path only where each station has one step and finitely many servers,"
                        + " but '" + station.name() + "' has "
                        + (steps == 1 ? "servers: infinite" : steps + " steps"));
            }
        }
        return Optional.empty();
    }

    static PathModel of(Network network, boolean paperCovariance) {
        List<Step> steps = network.steps();
        List<StepService> services = steps.stream()
                .map(step -> StepService.of(step, network.stationOf(step)))
                .toList();
        Workloads workloads = new Workloads(network, services, stations(network));
        int d = steps.size();
        double[] excess = new double[d];
        double[] pull = new double[d];
        double[] start = new double[d];
        double[] pools = new double[d];
        double[] sheltered = new double[d];
        for (int s = 0; s < d; s++) {
            int k = workloads.coordinate(s);
            Step step = steps.get(s);
            Station station = network.stationOf(step);
            excess[k] = network.traffic().load(step.station()) - 1;
            pull[k] = ImpatientSteps.hazard(step);
            start[k] = station.initial();
            pools[k] = station.servers() > 1 ? station.servers() : 0;
            sheltered[k] = step.patience() == null || step.patience().inService() ? 0 : station.servers();
        }
        IntToDoubleFunction capacity =
                s -> network.stationOf(steps.get(s)).servers() / services.get(s).mean();
        ThinnedFlows flows = ThinnedFlows.of(network);
        double[][] noise = paperCovariance
                ? workloads.covariance(capacity, s -> 0)
                : workloads.covariance(
                        s -> Math.min(capacity.applyAsDouble(s), flows.completing(s)), flows::abandoning);
        double[][] reflection = workloads.reflection(workloads.content(s -> 1), new ArrayList<>());
        Srbm process = new Srbm(
                DenseMatrices.times(reflection, excess), DenseMatrices.transform(reflection, noise), reflection, pull);
        return new PathModel(process, start, pools, sheltered);
    }

    /** Returns the longest step at which the drift that depends on the state can be held fixed. */
    double longestStep() {
        double rate = 0;
        for (int k = 0; k < start.length; k++) {
            rate = Math.max(rate, pools[k] > 0 ? process.reflection[k][k] / pools[k] : 0);
            rate = Math.max(rate, sheltered[k] > 0 ? process.pull[k] : 0);
        }
        return 0.25 / rate;
    }

    /** Tells whether idle servers turn the coordinate back smoothly, before it meets its face. */
    boolean isPool(int k) {
        return pools[k] > 0;
    }

    /** Adds to a step's move what idle servers in pools, and customers safe in service, change in the drift. */
    void addStateDrift(double[] position, double step, double[] move) {
        for (int j = 0; j < position.length; j++) {
            if (position[j] < pools[j]) {
                double idle = (1 - position[j] / pools[j]) * step;
                for (int i = 0; i < move.length; i++) {
                    move[i] += process.reflection[i][j] * idle;
                }
            }
            move[j] += process.pull[j] * Math.min(position[j], sheltered[j]) * step;
        }
    }
}
