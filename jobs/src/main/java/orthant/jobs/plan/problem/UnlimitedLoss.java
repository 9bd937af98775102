package orthant.jobs.plan.problem;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.text.JsonText;
import orthant.engine.text.Words;
import orthant.jobs.study.Target;

/**
 * Customers who give up or are turned away while no target limits that. They take no more of the servers' time and
 * count as short waits or not at all, so losing enough of them meets any target on time, queue or utilization.
 *
 * @param metric {@code abandon_probability} or {@code loss_probability}
 * @param station where the largest share is lost
 * @param customerClass the class that loses it, if classes have names and figures of their own
 * @param share that share, if the method gave it
 * @param targetToAdd a target that would limit it, as a file has it
 */
public record UnlimitedLoss(
        String metric,
        String station,
        @Nullable String customerClass,
        @Nullable Double share,
        String targetToAdd,
        String message) {
    /** The two ways to lose a customer. */
    public static final List<Metric> METRICS = List.of(Metric.ABANDON_PROBABILITY, Metric.LOSS_PROBABILITY);

    /** A waiting room that is all but never full turns away fewer, and needs no warning. */
    private static final double LEAST_SHARE = 1e-6;

    /** A lower limit on one of these is harder to meet the more customers are lost, in either way. */
    private static final Set<String> OF_THOSE_SERVED =
            Set.of(Metric.SERVICE_LEVEL.name(), Metric.THROUGHPUT.name(), "departures");

    private record Leak(Scope scope, @Nullable Double share) {}

    /**
     * Finds, for a network that meets its targets, the losses that help it to and that no target limits.
     *
     * @param estimates the network's estimates, of which those that {@link #reads} are enough
     */
    public static List<UnlimitedLoss> find(List<Target> targets, Network network, List<Estimate> estimates) {
        return METRICS.stream()
                .flatMap(way -> find(way, targets, network, estimates).stream())
                .toList();
    }

    /** Tells whether an estimate is a share lost. */
    public static boolean reads(Estimate estimate) {
        return METRICS.contains(estimate.metric()) && estimate.scope().detail() == null;
    }

    private static Optional<UnlimitedLoss> find(
            Metric way, List<Target> targets, Network network, List<Estimate> estimates) {
        List<Leak> leaks = network.steps().stream()
                .filter(step -> canLose(way, step, network))
                .map(step -> new Scope(
                        network.stationOf(step).name(),
                        network.classes().get(step.customerClass()).name(),
                        null))
                .distinct()
                .filter(place -> targets.stream().anyMatch(target -> isFlattered(target, way, place, targets)))
                .map(place -> leak(way, place, estimates))
                .filter(leak -> leak.share() == null || leak.share() >= LEAST_SHARE)
                .distinct()
                .toList();
        return leaks.stream()
                .max(Comparator.comparingDouble(leak -> leak.share() == null ? 0 : leak.share()))
                .map(worst -> describe(way, worst, leaks.size() - 1, share(way, Scope.NETWORK, estimates)));
    }

    private static boolean canLose(Metric way, Step step, Network network) {
        if (way.equals(Metric.ABANDON_PROBABILITY)) {
            return step.patience() != null;
        }
        return network.stationOf(step).capacity() != Station.UNLIMITED;
    }

    /** Losses anywhere count, since they take load off the stations further on and off the classes that share them. */
    private static boolean isFlattered(Target target, Metric way, Scope place, List<Target> targets) {
        boolean easier = MetricScale.of(target.metric()) == MetricScale.SHARE_WITHIN
                ? Double.isFinite(target.atLeast())
                : Double.isFinite(target.atMost());
        return easier
                && targets.stream()
                        .noneMatch(other ->
                                limits(other, way, place) && (other.scope().detail() == null || isOfAPart(target)));
    }

    private static boolean isOfAPart(Target target) {
        return target.scope().detail() != null
                && !target.scope().detail().equals(Scope.NETWORK.served().detail());
    }

    private static boolean limits(Target target, Metric way, Scope place) {
        Scope scope = target.scope();
        boolean binds = target.metric().equals(way)
                ? target.atMost() < 1
                : OF_THOSE_SERVED.contains(target.metric().name()) && target.atLeast() > 0;
        return binds
                && (scope.station() == null || scope.station().equals(place.station()))
                && (scope.customerClass() == null || scope.customerClass().equals(place.customerClass()));
    }

    private static Leak leak(Metric way, Scope place, List<Estimate> estimates) {
        return Stream.of(place, new Scope(place.station(), null, null))
                .flatMap(scope -> share(way, scope, estimates).map(share -> new Leak(scope, share)).stream())
                .findFirst()
                .orElse(new Leak(place, null));
    }

    private static Optional<Double> share(Metric way, Scope scope, List<Estimate> estimates) {
        return estimates.stream()
                .filter(estimate ->
                        estimate.metric().equals(way) && estimate.scope().equals(scope))
                .map(estimate -> estimate.figure().value())
                .findFirst();
    }

    private static UnlimitedLoss describe(Metric way, Leak worst, int others, Optional<Double> overall) {
        String station = String.valueOf(worst.scope().station());
        String customerClass = worst.scope().customerClass();
        String fate = way.equals(Metric.ABANDON_PROBABILITY) ? "give up" : "are turned away";
        String share = worst.share() == null ? "Some" : percent(worst.share());
        String target = "{metric: " + way.name()
                + (others > 0 && overall.isPresent()
                        ? ""
                        : ", station: " + quoted(station)
                                + (customerClass == null ? "" : ", customer_class: " + quoted(customerClass)))
                + ", at_most: 0.01}";
        String message =
                share + " of the customers" + (customerClass == null ? "" : " of class '" + customerClass + "'")
                        + " at '" + station + "' " + fate
                        + (others == 0 ? "" : ", as do some in " + Words.count(others, "other place"))
                        + overall.map(UnlimitedLoss::percent)
                                .filter(all -> !all.equals(share))
                                .map(all -> " (" + all + " of all who arrive)")
                                .orElse("")
                        + ", and no target limits that. Lost customers shorten the queues and the times measured,"
                        + " so the targets may be met by losing them. Add a target such as " + target + ".";
        return new UnlimitedLoss(way.name(), station, customerClass, worst.share(), target, message);
    }

    private static String percent(double share) {
        return Words.number(100 * share, share > 0.99 ? 4 : 2) + "%";
    }

    private static String quoted(String name) {
        return name.matches("\\p{L}[\\p{L}\\p{N}_-]*") ? name : JsonText.quote(name);
    }
}
