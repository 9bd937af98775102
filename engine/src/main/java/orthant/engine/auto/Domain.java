package orthant.engine.auto;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Traffic;
import orthant.engine.text.Words;

/** The kinds of network that the calibration was fitted to. The generator of its networks must keep to the same limits. */
final class Domain {
    static final int MOST_STATIONS = 20;
    static final int MOST_STEPS = 60;
    static final int MOST_SERVERS = 50;
    static final int MOST_VISITS = 40;
    static final double MOST_LOAD = 0.97;
    static final double MOST_SCV = 8;

    /** The largest SCV of a law that is not constant, gamma, exponential or hyperexponential. */
    static final double MOST_SCV_OF_OTHER_LAWS = 2;

    /** The largest SCV of a station's services with its steps merged. */
    static final double MOST_MERGED_SCV = 20;

    /** The most visits that a customer makes to one station on average, once it has come there. */
    static final double MOST_STRETCH = 10;

    private static final double SLACK = 1 + 1e-9;

    private Domain() {}

    /** Says what puts the network outside those kinds, if anything does. */
    static Optional<String> departure(Analysis analysis) {
        Network network = analysis.network();
        Map<Feature, String> features = Feature.of(network);
        Traffic traffic = network.traffic();
        int[] visited = IntStream.range(0, network.stations().size())
                .filter(j -> traffic.stationFlow(j) > 0)
                .toArray();
        double visits = Arrays.stream(visited).mapToDouble(traffic::stationFlow).sum() / traffic.totalOutside();
        return Optional.ofNullable(features.get(Feature.BATCH))
                .or(() -> Optional.ofNullable(features.get(Feature.BREAKDOWNS)))
                .or(() -> above(visited.length, MOST_STATIONS, () -> "the number of stations"))
                .or(() -> above(network.steps().size(), MOST_STEPS, () -> "the number of steps"))
                .or(() -> above(visits, MOST_VISITS, () -> "a customer's mean number of visits"))
                .or(() -> first(analysis.profiles().stream().map(profile -> departure(analysis, profile))))
                .or(() -> first(network.steps().stream()
                        .map(step -> departure(step.service(), "the service at '" + step.name() + "'"))))
                .or(() -> first(network.sources().stream()
                        .map(source -> departure(source.arrivals().gap(), "the arrivals at '" + source.name() + "'"))));
    }

    private static Optional<String> departure(Analysis analysis, Profile profile) {
        Queue queue = profile.queue;
        String place = " at station '"
                + analysis.network().stations().get(queue.station()).name() + "'";
        if (!profile.isRegular()) {
            return Optional.of("steps of very different lengths that re-enter" + place);
        }
        int at = analysis.work().place[queue.station()];
        return above(queue.load(), MOST_LOAD, () -> "the load" + place)
                .or(() -> above(queue.servers(), MOST_SERVERS, () -> "the number of servers" + place))
                .or(() -> above(queue.scv(), MOST_MERGED_SCV, () -> "the SCV of all services" + place))
                .or(() -> above(
                        analysis.work().carried.get(at, at), MOST_STRETCH, () -> "the repetition of work" + place));
    }

    private static Optional<String> departure(Law law, String whose) {
        boolean usual = law instanceof Law.Hyperexponential || law.scv() <= 1;
        return above(law.scv(), usual ? MOST_SCV : MOST_SCV_OF_OTHER_LAWS, () -> "the SCV of " + whose);
    }

    private static Optional<String> above(double value, double most, Supplier<String> what) {
        return value <= most * SLACK
                ? Optional.empty()
                : Optional.of(what.get() + " is " + Words.number(value, 4) + ", above " + Words.number(most));
    }

    private static Optional<String> first(Stream<Optional<String>> reasons) {
        return reasons.flatMap(Optional::stream).findFirst();
    }
}
