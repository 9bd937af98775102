package orthant.engine.auto.open;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import orthant.engine.auto.calibration.Limits;
import orthant.engine.auto.calibration.NetworkKind;
import orthant.engine.auto.rows.Decomposition.Domain;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Traffic;
import orthant.engine.parametric.PriorityWaits;
import orthant.engine.stability.FifoStability;
import orthant.engine.timescale.VarianceTimeCurve;
import orthant.engine.timescale.WorkloadModel;

/**
 * The open networks that the calibration covers, as lists of what is allowed. The generator of its networks must fill
 * these spans.
 */
final class OpenDomain {
    /**
     * What one kind allows.
     *
     * @param usualScv the largest SCV of the usual law for a mean and an SCV
     * @param otherScv that of any other law of service, or 0 for none
     * @param gapScv that of any other law of gaps
     * @param unevenness the largest ratio between the mean times of two steps at a station
     * @param slowness a class that is slower than this everywhere holds up the same customers at one station after another
     * @param rateRatio the largest ratio between two classes' rates of arrival
     */
    private record Span(
            NetworkKind kind,
            Set<Feature> features,
            int stations,
            int steps,
            int servers,
            double usualScv,
            double otherScv,
            double gapScv,
            double unevenness,
            double slowness,
            double rateRatio) {}

    private static final Span OPEN = new Span(NetworkKind.OPEN, features(), 20, 60, 50, 8, 2, 0, 13.5, 3.5, 6.7);
    private static final Span SHAPES =
            new Span(NetworkKind.SHAPES, features(Feature.BATCH), 20, 60, 500, 8, 4, 4, 60, 25, 35);
    private static final Span PRIORITIES =
            new Span(NetworkKind.PRIORITIES, features(), 10, 60, 100, 4, 3, 0, 13.5, 13.5, 35);
    private static final Span FAILURES =
            new Span(NetworkKind.FAILURES, features(Feature.BREAKDOWNS), 10, 30, 16, 2, 0, 0, 8, 3.5, 6.7);
    private static final Span FABS =
            new Span(NetworkKind.FABS, features(Feature.BREAKDOWNS), 100, 5_000, 40, 1, 0, 0, 9.1, 3.5, 35);

    private static final double MOST_LOAD = 0.97;
    private static final int MOST_BATCH = 10;
    private static final double CONVOY_WIDENING = 2;

    /** Outside fabs: the largest SCV of a station's merged steps, a customer's mean visits, and its visits to one station. */
    private static final double MOST_MERGED_SCV = 20;

    private static final int MOST_VISITS = 40;
    private static final double MOST_STRETCH = 10;

    private OpenDomain() {}

    /** Whether a station's discipline ranks anybody is judged apart. */
    private static Set<Feature> features(Feature... more) {
        Set<Feature> features = EnumSet.of(Feature.NETWORK, Feature.DELAY, Feature.PRIORITY, Feature.PREEMPTIVE);
        features.addAll(List.of(more));
        return features;
    }

    /** Returns the first kind that covers the network, or else the last that could have. */
    static Domain of(WorkloadModel work, List<VarianceTimeCurve> curves) {
        Network network = work.network;
        boolean large = work.queues.size() > 20 || network.steps().size() > 60;
        boolean fails = Feature.of(network).containsKey(Feature.BREAKDOWNS);
        List<Span> spans = large
                ? List.of(FABS)
                : ClassWaits.hasRanks(network)
                        ? (fails ? List.of(FABS) : List.of(PRIORITIES))
                        : fails ? (work.queues.size() < 10 ? List.of(FAILURES) : List.of(FABS)) : List.of(OPEN, SHAPES);
        Domain domain = new Domain(NetworkKind.OPEN, Optional.empty());
        for (Span span : spans) {
            domain = new Domain(span.kind, departure(span, work, curves));
            if (domain.departure().isEmpty()) {
                break;
            }
        }
        return domain;
    }

    /**
     * In order of arrival, a class that is slow everywhere gathers the others behind it from station to station, which
     * lengthens their tail. The calibration has too few such networks to learn that, so the factor comes from a probe.
     */
    static double percentileWidening(Network network) {
        return TrafficMix.slowness(network) > OPEN.slowness && !ClassWaits.hasRanks(network) ? CONVOY_WIDENING : 1;
    }

    private static Optional<String> departure(Span span, WorkloadModel work, List<VarianceTimeCurve> curves) {
        Network network = work.network;
        Traffic traffic = network.traffic();
        // Very unlike steps were calibrated only where routes form no loop.
        double unevenness = span.unevenness > OPEN.unevenness && FifoStability.hasUnevenLoop(network)
                ? OPEN.unevenness
                : span.unevenness;
        boolean fab = span.kind == NetworkKind.FABS;
        Limits limits = new Limits()
                .within(network, span.features)
                .stations(network, span.stations, span.servers)
                .atMost(network.steps().size(), span.steps, () -> "the number of steps")
                .services(network, span.usualScv, span.otherScv)
                .gaps(network, span.usualScv, span.gapScv)
                .require(
                        () -> TrafficMix.lockstep(network).isEmpty(),
                        () -> TrafficMix.lockstep(network).orElseThrow())
                .atMost(TrafficMix.rateRatio(network), span.rateRatio, () -> "the ratio between the classes' rates")
                .atMost(TrafficMix.slowness(network), span.slowness, () -> "the ratio between two classes' times");
        network.sources()
                .forEach(source -> limits.atMost(
                        Collections.max(source.arrivals().batch().sizes()),
                        MOST_BATCH,
                        () -> "the batch at '" + source.name() + "'"));
        if (fab) {
            limits.require(
                    () -> work.queues.size() >= 10
                            && network.steps().size() >= 1.9 * work.queues.size()
                            && network.steps().stream()
                                    .allMatch(step -> step.branches().size() == 1
                                            && !PriorityWaits.preempts(network.stationOf(step))),
                    () ->
                            "its size, or breakdowns with priorities, without a fab's fixed routes that come back to 10 or more stations");
        } else {
            limits.atMost(
                    work.queues.stream().mapToDouble(MergedStation::flow).sum() / traffic.totalOutside(),
                    MOST_VISITS,
                    () -> "a customer's mean number of visits");
        }
        for (int at = 0; at < curves.size(); at++) {
            checkQueue(limits, span, unevenness, work, curves.get(at), at);
        }
        return limits.require(
                        () -> fab || !FifoStability.isCloseToFailing(network),
                        () -> "backlogs that go round a loop of stations, as in a network close to instability")
                .departure();
    }

    private static void checkQueue(
            Limits limits, Span span, double unevenness, WorkloadModel work, VarianceTimeCurve curve, int at) {
        Network network = work.network;
        MergedStation queue = curve.queue;
        Supplier<String> place = () -> Limits.place(network.stations().get(queue.station()));
        DoubleSummaryStatistics means = Arrays.stream(network.stepsAt(queue.station()))
                .filter(s -> network.traffic().flow(s) > 0)
                .mapToDouble(s -> network.steps().get(s).service().mean())
                .summaryStatistics();
        limits.atMost(queue.load(), MOST_LOAD, () -> "the load" + place.get())
                .require(() -> means.getMin() > 0, () -> "a step that takes no time among others" + place.get())
                .atMost(
                        means.getMax() / means.getMin(),
                        unevenness,
                        () -> "the ratio between the steps' mean times" + place.get());
        if (span.kind != NetworkKind.FABS) {
            limits.require(curve::isRegular, () -> "steps of very different lengths that re-enter" + place.get())
                    .atMost(queue.scv(), MOST_MERGED_SCV, () -> "the SCV of all services" + place.get())
                    .atMost(work.carried.get(at, at), MOST_STRETCH, () -> "the repetition of work" + place.get());
        }
    }
}
