package orthant.engine.auto;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Traffic;
import orthant.engine.queueing.Distribution;
import orthant.engine.stability.FifoStability;
import orthant.engine.text.Words;
import orthant.engine.timescale.VarianceTimeCurve;

/**
 * The networks that the calibration covers, as a list of what is allowed: features, laws, and the spans that its own
 * networks fill. The generator of those networks must keep to the same limits.
 */
final class CalibrationDomain {
    static final int MOST_STATIONS = 20;
    static final int MOST_STEPS = 60;
    static final int MOST_SERVERS = 50;
    static final int MOST_VISITS = 40;
    static final double MOST_LOAD = 0.97;
    static final double MOST_SCV = 8;

    /** The largest SCV of a lognormal or Weibull service time. */
    static final double MOST_SCV_OF_OTHER_LAWS = 2;

    /** The largest SCV of a station's services with its steps merged. */
    static final double MOST_MERGED_SCV = 20;

    /** The most visits that a customer makes to one station on average, once it has come there. */
    static final double MOST_STRETCH = 10;

    /** The largest ratio between the mean times of two steps at a station. */
    static final double MOST_UNEVENNESS = 13.5;

    /** The largest ratio between two classes' rates of arrival. */
    static final double MOST_RATE_RATIO = 6.7;

    /** A class that is slower than this everywhere holds up the same customers at one station after another. */
    static final double MOST_SLOWNESS = 3.5;

    /** For quantiles: the most classes, and the largest share of a sojourn's variance that rare visits may bring. */
    static final int MOST_CLASSES = 4;

    static final double MOST_RARE_VARIANCE = 0.25;

    private static final Set<Feature> FEATURES = Set.of(Feature.NETWORK, Feature.DELAY);

    private static final double SLACK = 1 + 1e-9;

    private CalibrationDomain() {}

    /** Says what puts the network outside the calibration, if anything does. */
    static Optional<String> departure(TimeScaleAnalysis analysis, Correction correction) {
        Network network = analysis.network();
        Traffic traffic = network.traffic();
        int[] visited = IntStream.range(0, network.stations().size())
                .filter(j -> traffic.stationFlow(j) > 0)
                .toArray();
        double visits = Arrays.stream(visited).mapToDouble(traffic::stationFlow).sum() / traffic.totalOutside();
        int queues = analysis.curves().size();
        return Feature.beyond(network, FEATURES).stream()
                .findFirst()
                .or(() -> above(visited.length, MOST_STATIONS, () -> "the number of stations"))
                .or(() -> above(network.steps().size(), MOST_STEPS, () -> "the number of steps"))
                .or(() -> above(visits, MOST_VISITS, () -> "a customer's mean number of visits"))
                .or(() -> first(network.steps().stream()
                        .map(step -> ofService(step.service(), "the service at '" + step.name() + "'"))))
                .or(() -> first(network.sources().stream()
                        .map(source -> ofGaps(source.arrivals().gap(), "the arrivals at '" + source.name() + "'"))))
                .or(() -> TrafficMix.lockstep(network))
                .or(() -> above(
                        TrafficMix.rateRatio(network), MOST_RATE_RATIO, () -> "the ratio between the classes' rates"))
                .or(() -> above(
                        TrafficMix.slowness(network), MOST_SLOWNESS, () -> "the ratio between two classes' times"))
                .or(() -> first(analysis.curves().stream().map(curve -> ofQueue(analysis, curve))))
                .or(() -> first(IntStream.range(0, queues).mapToObj(i -> ofInputs(analysis, i, correction))))
                .or(() -> unless(
                        !FifoStability.isCloseToFailing(network),
                        () -> "backlogs that go round a loop of stations, as in a network close to instability"));
    }

    /** Says what else puts a sojourn's quantiles outside the calibration, in a network whose means are inside. */
    static Optional<String> departure(Network network, SojournShape shape, Correction correction) {
        return above(network.classes().size(), MOST_CLASSES, () -> "the number of classes")
                .or(() -> unless(shape.rare() <= MOST_RARE_VARIANCE, () -> "a rare visit that takes very long"))
                .or(() -> unless(
                        SojournCurve.KNOTS.stream().allMatch(share -> correction.covers(shape.inputs(share))),
                        () -> "a sojourn made up unlike any among them"));
    }

    private static Optional<String> ofQueue(TimeScaleAnalysis analysis, VarianceTimeCurve curve) {
        Network network = analysis.network();
        MergedStation queue = curve.queue;
        String place = place(network, queue);
        int at = analysis.work().place[queue.station()];
        DoubleSummaryStatistics means = Arrays.stream(network.stepsAt(queue.station()))
                .filter(s -> network.traffic().flow(s) > 0)
                .mapToDouble(s -> network.steps().get(s).service().mean())
                .summaryStatistics();
        return above(queue.load(), MOST_LOAD, () -> "the load" + place)
                .or(() -> above(queue.servers(), MOST_SERVERS, () -> "the number of servers" + place))
                .or(() -> unless(means.getMin() > 0, () -> "a step that takes no time among others" + place))
                .or(() -> above(
                        means.getMax() / means.getMin(),
                        MOST_UNEVENNESS,
                        () -> "the ratio between the steps' mean times" + place))
                .or(() -> unless(curve.isRegular(), () -> "steps of very different lengths that re-enter" + place))
                .or(() -> above(queue.scv(), MOST_MERGED_SCV, () -> "the SCV of all services" + place))
                .or(() -> above(
                        analysis.work().carried.get(at, at), MOST_STRETCH, () -> "the repetition of work" + place));
    }

    private static Optional<String> ofInputs(TimeScaleAnalysis analysis, int at, Correction correction) {
        MergedStation queue = analysis.work().queues.get(at);
        return unless(
                correction.covers(analysis.inputs().get(at)),
                () -> "a pattern of arrivals" + place(analysis.network(), queue) + " unlike any among them");
    }

    /** The wait turns on how often gaps are very short, which two moments do not tell, so fewer laws pass as gaps. */
    private static Optional<String> ofGaps(Law law, String whose) {
        boolean usual = law instanceof Law.Constant
                || Distribution.isExponential(law)
                || law instanceof Law.Hyperexponential
                || law instanceof Law.Uniform
                || (law instanceof Law.Gamma && law.scv() < 1);
        return unless(usual, () -> "the law of " + whose)
                .or(() -> above(law.scv(), MOST_SCV, () -> "the SCV of " + whose));
    }

    private static Optional<String> ofService(Law law, String whose) {
        return law instanceof Law.Lognormal || law instanceof Law.Weibull
                ? above(law.scv(), MOST_SCV_OF_OTHER_LAWS, () -> "the SCV of " + whose)
                : ofGaps(law, whose);
    }

    private static String place(Network network, MergedStation queue) {
        return " at station '" + network.stations().get(queue.station()).name() + "'";
    }

    private static Optional<String> above(double value, double most, Supplier<String> what) {
        return unless(
                value <= most * SLACK,
                () -> what.get() + " is " + Words.number(value, 4) + ", above " + Words.number(most));
    }

    private static Optional<String> unless(boolean allowed, Supplier<String> reason) {
        return allowed ? Optional.empty() : Optional.of(reason.get());
    }

    private static Optional<String> first(Stream<Optional<String>> reasons) {
        return reasons.flatMap(Optional::stream).findFirst();
    }
}
