package orthant.engine.statespace;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.Distribution;
import orthant.engine.text.Words;

/** Says, without exploring anything, whether a network is a Markov chain, whether that is finite, and about how large. */
public final class ChainConditions {
    /** The features whose rules the chain follows. */
    public static final Set<Feature> COVERED = Set.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PRIORITY,
            Feature.PREEMPTIVE,
            Feature.SHARING,
            Feature.CAPACITY,
            Feature.BLOCKING,
            Feature.BREAKDOWNS,
            Feature.PATIENCE,
            Feature.POPULATION,
            Feature.BATCH,
            Feature.LINKED_ARRIVALS,
            Feature.LINKED_ROUTING,
            Feature.KEPT_SERVER);

    /** The most stationary mass that a cut may be proven to leave out, and still count as none. */
    private static final double HARMLESS = 1e-30;

    private static final int LARGEST_BATCH = 1_000;

    private final Network network;
    private final KeptServers kept;

    public ChainConditions(Network network) {
        this.network = network;
        kept = new KeptServers(network);
    }

    /** Says why the network is no Markov chain that can be built. */
    public Optional<String> objection() {
        List<String> beyond = Feature.beyond(network, COVERED);
        if (!beyond.isEmpty()) {
            return Optional.of("the Markov chain does not cover " + String.join(", or ", beyond));
        }
        return Stream.concat(
                        network.sources().stream().map(ChainConditions::objection),
                        IntStream.range(0, network.steps().size()).mapToObj(this::objection))
                .flatMap(Optional::stream)
                .findFirst()
                .or(() -> kept.objection().map(what -> "the Markov chain does not cover " + what));
    }

    /** Says why there is no chain of at most so many states that is finite, or as good as finite by {@link #provenCut}. */
    public Optional<String> finiteObjection(long mostStates) {
        return objection()
                .or(() -> unlimited()
                        .filter(j -> provenRoom(j) == Station.UNLIMITED)
                        .mapToObj(j -> "the Markov chain is infinite, as station '"
                                + network.stations().get(j).name() + "' has no capacity (the method markov cuts it)")
                        .findFirst())
                .or(() -> sizeObjection(this::provenRoom, mostStates));
    }

    /** Says so if the chain has too many states, given the room at each station that has no capacity. */
    public Optional<String> sizeObjection(IntUnaryOperator room, long mostStates) {
        StateCount count =
                new StateCount(network, j -> isUnlimited(j) ? room.applyAsInt(j) : kept.evenRoom(), mostStates);
        return count.states() <= mostStates
                ? Optional.empty()
                : Optional.of("the Markov chain has more than the " + Words.count(mostStates, "state")
                        + " allowed, with the most from station '" + count.largest() + "'");
    }

    /** Lists the stations at which any number of customers can gather. */
    public IntStream unlimited() {
        return IntStream.range(0, network.stations().size()).filter(this::isUnlimited);
    }

    private boolean isUnlimited(int station) {
        return network.stations().get(station).capacity() == Station.UNLIMITED
                && Arrays.stream(network.stepsAt(station))
                        .anyMatch(s -> !isClosed(network.steps().get(s)) && !kept.limits(s));
    }

    /** Returns the cut for a network that has no {@link #finiteObjection}. */
    public Cut provenCut() {
        int[] room = new int[network.stations().size()];
        unlimited().forEach(j -> room[j] = provenRoom(j));
        return (state, station) -> room[station] > 0 && state.present(station) >= room[station];
    }

    /**
     * Returns a number that a station all but never holds, if there is a proof. Let its customers come only from outside,
     * singly and as Poisson streams of total rate r, each with a patience whose every phase ends it at a rate of at least
     * g. Then those waiting are at most the number in an M/M/infinity queue, which is Poisson with mean r / g.
     */
    private int provenRoom(int station) {
        Station place = network.stations().get(station);
        boolean fromOutside = network.steps().stream()
                        .flatMap(step -> step.branches().stream())
                        .noneMatch(branch -> !branch.exits() && isAt(branch.target(), station))
                && network.sources().stream()
                        .filter(source -> source.entries().stream().anyMatch(entry -> isAt(entry.step(), station)))
                        .allMatch(source ->
                                Distribution.isExponential(source.arrivals().gap())
                                        && source.arrivals().batch().isSingle()
                                        && source.spread() == Source.Spread.RANDOM);
        double mean = network.traffic().stationFlow(station) / leastImpatience(station);
        if (!fromOutside || place.isDelay() || !(mean < 1e6)) {
            return Station.UNLIMITED;
        }
        // Chernoff's bound on the Poisson tail.
        int waiting = (int) mean + 1;
        while (waiting - mean - waiting * Math.log(waiting / mean) > Math.log(HARMLESS)) {
            waiting++;
        }
        return place.servers() + waiting;
    }

    /** Returns a rate at which everybody who waits at a station is sure to give up: 0 if there is none. */
    public double leastImpatience(int station) {
        return Arrays.stream(network.stepsAt(station))
                .mapToObj(s -> network.steps().get(s).patience())
                .mapToDouble(patience -> patience == null
                        ? 0
                        : new Phases(patience.law()).leastRate(move -> move.target() == Phases.END))
                .min()
                .orElse(0);
    }

    private boolean isAt(int step, int station) {
        return network.steps().get(step).station() == station;
    }

    private boolean isClosed(Step step) {
        return network.classes().get(step.customerClass()).isClosed();
    }

    private static Optional<String> objection(Source source) {
        String place = " at '" + source.name() + "'";
        if (source.spread() == Source.Spread.ROTATION) {
            return Optional.of("the Markov chain does not cover arrivals in rotation, as" + place);
        }
        if (Collections.max(source.arrivals().batch().sizes()) > LARGEST_BATCH) {
            return Optional.of(
                    "the Markov chain does not cover batches of more than " + LARGEST_BATCH + ", as" + place);
        }
        return objection(source.arrivals().gap(), "gaps" + place);
    }

    private Optional<String> objection(int index) {
        Step step = network.steps().get(index);
        Station station = network.stationOf(step);
        String place = " at station '" + station.name() + "'";
        Station.Breakdowns breakdowns = station.breakdowns();
        if (breakdowns != null && station.discipline() == Station.Discipline.SHARING) {
            return Optional.of("the Markov chain does not cover breakdowns under sharing, as" + place);
        }
        if (breakdowns != null && !Distribution.isExponential(breakdowns.up())) {
            return Optional.of("the Markov chain needs exponential up times, but those" + place + " are not");
        }
        if (isClosed(step) && !station.blocks() && mayOverflow(step.station())) {
            return Optional.of("a closed class could be turned away" + place);
        }
        Patience patience = step.patience();
        Optional<String> service = kept.isInstant(index) && !(step.service() instanceof Law.Mixture)
                ? Optional.empty()
                : objection(step.service(), "service times" + place);
        return service.or(
                        () -> patience == null ? Optional.empty() : objection(patience.law(), "patience times" + place))
                .or(() -> breakdowns == null ? Optional.empty() : objection(breakdowns.repair(), "repairs" + place));
    }

    private boolean mayOverflow(int station) {
        int capacity = network.stations().get(station).capacity();
        return capacity != Station.UNLIMITED
                && Arrays.stream(network.stepsAt(station))
                                .map(s -> network.steps().get(s).customerClass())
                                .distinct()
                                .mapToObj(network.classes()::get)
                                .mapToLong(
                                        customers -> customers.isClosed() ? customers.population() : Station.UNLIMITED)
                                .sum()
                        > capacity;
    }

    private static Optional<String> objection(Law law, String times) {
        long phases = Phases.count(law);
        if (phases > Phases.MOST) {
            return Optional.of("the Markov chain allows " + Words.count(Phases.MOST, "phase") + ", but the " + times
                    + " have more");
        }
        return phases > 0
                ? Optional.empty()
                : Optional.of(
                        "the Markov chain needs phase-type laws, such as exponential, Erlang or hyperexponential, but the "
                                + times + " are not");
    }
}
