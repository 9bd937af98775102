package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import orthant.engine.model.Branch;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.Distribution;

/**
 * A network's steps with patience in service turned into something simpler: a service that ends at the sooner of the
 * two times, and an exit for those who gave up. What remains is patience while waiting.
 */
final class ImpatientSteps {
    /** A service keeps at least this share of its customers, so that stations downstream keep a flow. */
    private static final double LEAST_FINISHING = 1e-12;

    /** The chance of finishing a service, the first two moments of the time spent in it, and the mean of those who finish. */
    private record Race(double finishing, double mean, double second, double finished) {}

    final Network network;
    final List<StepService> services = new ArrayList<>();
    final Workloads workloads;

    /** For each step, the mean time for which a customer holds a server. */
    final double[] times;

    /** For each step, the rate at which one who waits gives up. */
    final double[] hazards;

    private final int[][] stepsAt;

    ImpatientSteps(Network network) {
        this.network = network;
        hazards = network.steps().stream().mapToDouble(ImpatientSteps::hazard).toArray();
        for (Step step : network.steps()) {
            StepService whole = StepService.of(step, network.stationOf(step));
            boolean inService = step.patience() != null && step.patience().inService();
            services.add(inService ? interrupted(whole, hazard(step)) : whole);
        }
        times = services.stream().mapToDouble(StepService::mean).toArray();
        workloads = new Workloads(network, services, Workloads.queueingStations(network));
        stepsAt = Arrays.stream(workloads.stations).mapToObj(network::stepsAt).toArray(int[][]::new);
    }

    static double hazard(Step step) {
        return step.patience() == null ? 0 : 1 / step.patience().law().mean();
    }

    /** Says what in a network's patience is beyond the diffusion. */
    static Optional<String> objection(Network network) {
        for (Step step : network.steps()) {
            String place = "station '" + network.stationOf(step).name() + "'";
            Patience patience = step.patience();
            if (patience != null && !Distribution.isExponential(patience.law())) {
                return Optional.of("qnet covers only exponential patience, but " + place + " has another law");
            }
            if (patience != null && patience.inService() && step.measured() != null) {
                return Optional.of("qnet does not cover patience in service with a measured flow, at " + place);
            }
        }
        Map<Feature, String> features = Feature.of(network);
        return features.containsKey(Feature.PATIENCE) && features.containsKey(Feature.BATCH)
                ? Optional.of("qnet does not cover " + features.get(Feature.BATCH) + " together with "
                        + features.get(Feature.PATIENCE))
                : Optional.empty();
    }

    /** Splits each way in two: first those who finish, and then those who give up. */
    private static StepService interrupted(StepService whole, double hazard) {
        List<StepService.ServiceBranch> finished = new ArrayList<>();
        List<StepService.ServiceBranch> left = new ArrayList<>();
        for (StepService.ServiceBranch way : whole.ways()) {
            Race race = race(way, hazard);
            double finishing = Math.max(LEAST_FINISHING, race.finishing());
            double variance = Math.max(0, race.second() - race.mean() * race.mean());
            finished.add(new StepService.ServiceBranch(way.target(), way.share() * finishing, race.mean(), variance));
            left.add(new StepService.ServiceBranch(Branch.EXIT, way.share() * (1 - finishing), race.mean(), variance));
        }
        finished.addAll(left);
        return new StepService(finished, false);
    }

    /** Races the usual law with these two moments against an exponential patience. */
    private static Race race(StepService.ServiceBranch way, double hazard) {
        double mean = way.mean();
        if (mean == 0) {
            return new Race(1, 0, 0, 0);
        }
        double scv = way.variance() / (mean * mean);
        if (scv > 1 - 1e-12) {
            double chance = (1 + Math.sqrt(Math.max(0, scv - 1) / (scv + 1))) / 2;
            double quick = 1 / (2 * chance / mean + hazard);
            double slow = 1 / (2 * (1 - chance) / mean + hazard);
            double spent = chance * quick + (1 - chance) * slow;
            double quickEnds = chance * chance * quick;
            double slowEnds = (1 - chance) * (1 - chance) * slow;
            return new Race(
                    1 - hazard * spent,
                    spent,
                    2 * (chance * quick * quick + (1 - chance) * slow * slow),
                    (quickEnds * quick + slowEnds * slow) / (quickEnds + slowEnds));
        }
        double exposure = hazard * mean;
        double exponent = scv == 0 ? exposure : Math.log1p(exposure * scv) / scv;
        double finishing = Math.exp(-exponent);
        double spent = -Math.expm1(-exponent) / hazard;
        // With long patience the exact second moment would be lost in rounding.
        double second = exposure < 1e-5
                ? spent * spent * (1 + scv)
                : 2 * (spent - mean * finishing / (1 + exposure * scv)) / hazard;
        return new Race(finishing, spent, second, mean / (1 + exposure * scv));
    }

    /** Returns the mean time on a server of those who finish a step and take one of its branches. */
    double finishedTime(int s, int branch) {
        Step step = network.steps().get(s);
        StepService.ServiceBranch way =
                StepService.of(step, network.stationOf(step)).ways().get(branch);
        return step.patience() != null && step.patience().inService()
                ? race(way, hazards[s]).finished()
                : way.mean();
    }

    /** Returns the share of those who start a service and are bound for the target who do finish it. */
    double finishing(int step, int target) {
        List<Branch> branches = network.steps().get(step).branches();
        for (int b = 0; b < branches.size(); b++) {
            if (branches.get(b).target() == target) {
                return services.get(step).ways().get(b).share()
                        / branches.get(b).share();
            }
        }
        return 0;
    }

    /** Returns the share of those who start the step's service who give up during it. */
    double cutShort(int step) {
        return services.get(step).ways().stream()
                .skip(network.steps().get(step).branches().size())
                .mapToDouble(StepService.ServiceBranch::share)
                .sum();
    }

    int dimension() {
        return stepsAt.length;
    }

    /** Returns the steps at a coordinate's station. */
    int[] at(int coordinate) {
        return stepsAt[coordinate];
    }

    /** Adds up a quantity over the steps at each coordinate's station. */
    double[] sumAtStations(IntToDoubleFunction ofStep) {
        double[] sums = new double[stepsAt.length];
        for (int k = 0; k < sums.length; k++) {
            for (int s : stepsAt[k]) {
                sums[k] += ofStep.applyAsDouble(s);
            }
        }
        return sums;
    }

    Station station(int coordinate) {
        return network.stations().get(workloads.stations[coordinate]);
    }
}
