package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outputs;
import orthant.engine.method.Section;
import orthant.engine.model.Branch;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Step;
import orthant.engine.model.Traffic;
import orthant.engine.numerics.TimeLaw;
import orthant.engine.queueing.Distribution;
import orthant.engine.queueing.HoldingTime;

/**
 * The end-to-end sojourn distribution by the snapshot principle: in heavy traffic the queues stand still
 * while one customer passes through, so its sojourn is its services plus each station's wait times its visits there.
 * For each of a fixed sample of routes, that sum is taken as a shifted gamma law with the right mean and variance.
 */
final class SnapshotSojourn {
    private static final int ROUTES = 4_000;
    /** Long routes vary less, and fewer of them are drawn. */
    private static final double MOST_VISITS = 1e6;

    private static final int FEWEST_ROUTES = 50;

    /** A time that is never below the shift. */
    private record ShiftedGamma(double shift, double mean, double variance) {
        double survival(double time) {
            double rest = mean - shift;
            return time < shift
                    ? 1
                    : rest > 1e-12 * mean && variance > 0 ? gamma(rest).survival(time - shift) : time < mean ? 1 : 0;
        }

        private Distribution gamma(double rest) {
            return Distribution.of(new Law.Gamma(
                    rest, Math.max(1e-6, Math.min(Law.LARGEST_SCV, variance / (rest * rest)))));
        }
    }

    private final Network network;
    private final Workloads workloads;
    private final List<QueueView> queues;
    private final double[][] moments;
    private final List<Figure> stepWaits;

    /**
     * Takes the queue at each coordinate, and the mean wait at each step.
     *
     * @param moments the mean product of two coordinates, over the product of their means
     */
    SnapshotSojourn(
            Network network, Workloads workloads, List<QueueView> queues, double[][] moments, List<Figure> stepWaits) {
        this.network = network;
        this.workloads = workloads;
        this.queues = queues;
        this.moments = moments;
        this.stepWaits = stepWaits;
    }

    /** Tells whether routes are short enough to sample. */
    static boolean reaches(Network network) {
        return Section.of(network).stream()
                .filter(Section::isEndToEnd)
                .allMatch(section -> routes(network, section) >= FEWEST_ROUTES);
    }

    private static int routes(Network network, Section section) {
        return (int) Math.min(ROUTES, MOST_VISITS / perEntrant(network, section, s -> 1));
    }

    /** Adds up a quantity over the visits of an average customer. */
    private static double perEntrant(Network network, Section section, IntToDoubleFunction atStep) {
        Traffic traffic = network.traffic();
        return section.steps().stream()
                        .mapToDouble(s -> traffic.flow(s) * atStep.applyAsDouble(s))
                        .sum()
                / section.steps().stream().mapToDouble(traffic::outside).sum();
    }

    List<Estimate> rows(Outputs outputs) {
        List<Estimate> rows = new ArrayList<>();
        for (Section section : Section.of(network)) {
            if (section.isEndToEnd()) {
                double mean = perEntrant(
                        network,
                        section,
                        s -> stepWaits.get(s).value()
                                + network.steps().get(s).service().mean());
                TimeLaw law = law(section, mean);
                outputs.times()
                        .forEach(time -> rows.add(new Estimate(
                                Metric.SOJOURN_CDF,
                                section.scope(),
                                time,
                                Figure.approximate(Math.max(0, 1 - law.survival(time))))));
                outputs.quantiles()
                        .forEach(share -> rows.add(new Estimate(
                                Metric.SOJOURN_QUANTILE,
                                section.scope(),
                                share,
                                Figure.approximate(law.quantile(share, mean)))));
            }
        }
        return rows;
    }

    /** The sample is stretched to the known mean. Entries are dealt evenly, not drawn. */
    private TimeLaw law(Section section, double mean) {
        int routes = routes(network, section);
        double[] outside =
                section.steps().stream().mapToDouble(network.traffic()::outside).toArray();
        double total = Arrays.stream(outside).sum();
        SplittableRandom random = new SplittableRandom(1);
        Map<ShiftedGamma, Integer> counts = new LinkedHashMap<>();
        double sum = 0;
        for (int route = 0; route < routes; route++) {
            int entry = pick(outside.length, i -> outside[i], (route + 0.5) / routes * total);
            ShiftedGamma time = follow(section.steps().get(entry), random);
            counts.merge(time, 1, Integer::sum);
            sum += time.mean();
        }
        double stretch = sum > 0 ? mean * routes / sum : 1;
        return time -> counts.entrySet().stream()
                        .mapToDouble(same -> same.getValue() * same.getKey().survival(time / stretch))
                        .sum()
                / routes;
    }

    private static int pick(int count, IntToDoubleFunction weight, double point) {
        int index = 0;
        for (double passed = weight.applyAsDouble(0); passed <= point && index < count - 1; ) {
            passed += weight.applyAsDouble(++index);
        }
        return index;
    }

    /** A service less variable than an exponential one adds its mean less its standard deviation to the shift. */
    private ShiftedGamma follow(int entry, SplittableRandom random) {
        Map<Integer, Integer> visits = new TreeMap<>();
        double shift = 0;
        double mean = 0;
        double variance = 0;
        for (int s = entry; s != Branch.EXIT; ) {
            Step step = network.steps().get(s);
            List<Branch> branches = step.branches();
            Branch branch =
                    branches.get(pick(branches.size(), b -> branches.get(b).share(), random.nextDouble()));
            Law service = branch.service();
            shift += service.mean() * Math.max(0, 1 - Math.sqrt(service.scv()));
            mean += service.mean() + stepWaits.get(s).value();
            variance += HoldingTime.variance(service, network.stationOf(step));
            if (workloads.coordinate(s) >= 0) {
                visits.merge(workloads.coordinate(s), 1, Integer::sum);
            }
            s = branch.target();
        }
        return new ShiftedGamma(shift, mean, variance + waitVariance(visits));
    }

    /** The diffusion's wait has no atom at 0, so each visit waits only with Erlang's chance, and then for longer. */
    private double waitVariance(Map<Integer, Integer> visits) {
        double variance = 0;
        for (Map.Entry<Integer, Integer> one : visits.entrySet()) {
            int i = one.getKey();
            QueueView queue = queues.get(i);
            double waited = one.getValue() * queue.meanWait();
            variance += waited > 0 ? waited * queue.meanWait() * moments[i][i] * (1 / queue.delayed() - 1) : 0;
            for (Map.Entry<Integer, Integer> other : visits.entrySet()) {
                int j = other.getKey();
                variance += waited * other.getValue() * queues.get(j).meanWait() * (moments[i][j] - 1);
            }
        }
        return Math.max(0, variance);
    }
}
