package orthant.engine.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Batching;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.Distribution;
import orthant.engine.text.Words;

/**
 * A station with the steps there that customers take in the long run.
 *
 * @param steps their indices in the network
 * @param instant whether everybody passes at once, so that the station is a pure delay of 0 whatever else it has
 */
record VisitedStation(Network network, int index, List<Integer> steps, boolean instant) {
    private static final double SAME = 1e-12;

    /** Lists the stations that have such steps. */
    static List<VisitedStation> of(Network network) {
        Map<Integer, List<Integer>> live = new TreeMap<>();
        for (int s = 0; s < network.steps().size(); s++) {
            if (network.traffic().visits(s) > 0) {
                live.computeIfAbsent(network.steps().get(s).station(), j -> new ArrayList<>())
                        .add(s);
            }
        }
        return live.entrySet().stream()
                .map(entry -> new VisitedStation(
                        network,
                        entry.getKey(),
                        entry.getValue(),
                        isInstant(network, entry.getKey(), entry.getValue())))
                .toList();
    }

    /** A capacity could still turn away some of those who come at the same instant, which single Poisson arrivals never do. */
    private static boolean isInstant(Network network, int station, List<Integer> steps) {
        Station own = network.stations().get(station);
        return steps.stream().allMatch(s -> network.steps().get(s).service().mean() == 0)
                && steps.stream()
                        .allMatch(s -> network.batchingOf(network.steps().get(s)) == null)
                && own.balking().isEmpty()
                && (own.breakdowns() == null || !own.breakdowns().byCalendar())
                && (network.stations().get(station).capacity() == Station.UNLIMITED
                        || (!network.hasClosedClass()
                                && network.sources().stream()
                                        .allMatch(source ->
                                                source.arrivals().batch().isSingle()
                                                        && source.spread() == Source.Spread.RANDOM
                                                        && Distribution.isExponential(source.arrivals()
                                                                .gap()))));
    }

    static boolean sameExponential(Law one, Law other) {
        return Distribution.isExponential(one)
                && Distribution.isExponential(other)
                && Math.abs(one.mean() - other.mean()) <= SAME * one.mean();
    }

    Station station() {
        Station station = network.stations().get(index);
        return instant ? Station.of(station.name(), Station.UNLIMITED) : station;
    }

    String named() {
        return "station '" + station().name() + "'";
    }

    Step step(int step) {
        return network.steps().get(step);
    }

    Step first() {
        return step(steps.get(0));
    }

    /** Returns the flow to one replica. A random choice splits a Poisson stream into independent ones. */
    double flow() {
        return network.traffic().stationFlow(index) / station().replicas();
    }

    double flow(int step) {
        return network.traffic().flow(step) / station().replicas();
    }

    double offered() {
        return network.traffic().offered(index) / station().replicas();
    }

    /** Returns the most who can be in service at once. */
    int servers() {
        return Math.min(station().servers(), station().capacity());
    }

    boolean isLimited() {
        return station().capacity() != Station.UNLIMITED;
    }

    boolean hasNoQueue() {
        return station().servers() >= station().capacity();
    }

    /** Returns the step's rank; all have the same one where the station does not serve by priority. */
    int rank(int step) {
        Station.Discipline order = station().discipline();
        return (order != Station.Discipline.PRIORITY && order != Station.Discipline.PREEMPTIVE) || hasNoQueue()
                ? 0
                : network.classes().get(step(step).customerClass()).priority();
    }

    boolean isRanked() {
        return steps.stream().map(this::rank).distinct().count() > 1;
    }

    /** Tells whether the order is last come or random. Either is blind to service times, and so leaves the means alone. */
    boolean reorders() {
        Station.Discipline order = station().discipline();
        return (order == Station.Discipline.LIFO || order == Station.Discipline.RANDOM) && !hasNoQueue();
    }

    /** Returns the rule of the first step that is served in batches, if any is. */
    @Nullable
    Batching batching() {
        return steps.stream()
                .flatMap(s -> Stream.ofNullable(network.batchingOf(step(s))))
                .findFirst()
                .orElse(null);
    }

    boolean balks() {
        return !station().balking().isEmpty();
    }

    boolean isCopied() {
        return station().replicas() > 1;
    }

    /** Says which of the station's rules no formula takes together with its arrivals or its patience. */
    Optional<String> clash() {
        if (isCopied() && station().balance() != Station.Balance.RANDOM) {
            return Optional.of("replicas that are not chosen at random");
        }
        if ((isCopied() || reorders()) && hasBatches()) {
            return Optional.of("batch arrivals, and replicas or an order other than first come");
        }
        return reorders() && hasPatience()
                ? Optional.of("patience and an order other than first come")
                : Optional.empty();
    }

    /** Says what makes this more than an M/M/c queue of like customers, besides a capacity, balking and batch service. */
    Optional<String> beyondPlainPool() {
        if (station().isDelay() || shares() || isCopied()) {
            return Optional.of("infinite servers, sharing or replicas");
        }
        if (station().breakdowns() != null || hasBatches()) {
            return Optional.of("breakdowns or batch arrivals");
        }
        boolean preempts = station().discipline() == Station.Discipline.PREEMPTIVE && steps.size() > 1;
        return hasPatience() || isRanked() || preempts ? Optional.of("patience or priorities") : serviceMemory();
    }

    boolean shares() {
        return station().discipline() == Station.Discipline.SHARING;
    }

    /** Returns the step's patience, unless it cannot run out because nobody waits here. */
    @Nullable
    Patience patience(int step) {
        Patience patience = step(step).patience();
        return patience == null || instant || (hasNoQueue() && !patience.inService()) ? null : patience;
    }

    boolean hasPatience() {
        return steps.stream().anyMatch(step -> patience(step) != null);
    }

    /** Says why the steps here do not all have one exponential service time, if they do not. */
    Optional<String> serviceMemory() {
        Law first = first().service();
        if (steps.stream().anyMatch(s -> !Distribution.isExponential(step(s).service()))) {
            return Optional.of("service times that are not exponential");
        }
        return steps.stream().allMatch(s -> sameExponential(first, step(s).service()))
                ? Optional.empty()
                : Optional.of("steps with different mean service times");
    }

    /** Says what keeps the station from being one of a product-form network (Baskett, Chandy, Muntz and Palacios 1975). */
    Optional<String> departureFromProductForm() {
        if (isLimited()) {
            return Optional.of("a capacity");
        }
        if (balks() || batching() != null) {
            return Optional.of(balks() ? "balk" : "batch service");
        }
        if (station().breakdowns() != null) {
            return Optional.of("breakdowns");
        }
        if (hasPatience()) {
            return Optional.of("patience");
        }
        if (isRanked()) {
            return Optional.of("classes of different priority");
        }
        return station().isDelay() || shares() ? Optional.empty() : serviceMemory();
    }

    /** Tells whether this is a pure delay that every visitor completes, so that its means hold for any arrivals. */
    boolean isPlainDelay() {
        return station().isDelay() && departureFromProductForm().isEmpty();
    }

    /** Lists the streams from outside that enter here. */
    List<Source> sources() {
        return network.sources().stream()
                .filter(source -> source.entries().stream()
                        .anyMatch(entry -> step(entry.step()).station() == index))
                .toList();
    }

    boolean hasBatches() {
        return sources().stream().anyMatch(source -> !source.arrivals().batch().isSingle());
    }

    /** Says why the arrival events from outside are not independent Poisson streams, if they are not. */
    Optional<String> arrivalMemory() {
        for (Source source : sources()) {
            if (!Distribution.isExponential(source.arrivals().gap())) {
                return Optional.of("arrivals that are not Poisson (their gaps have SCV "
                        + Words.number(source.arrivals().gap().scv()) + ", and are not exponential)");
            }
            if (source.spread() != Source.Spread.RANDOM) {
                return Optional.of("arrival streams that depend on each other");
            }
        }
        return Optional.empty();
    }

    /** Lists the stations to which customers go from here. */
    Set<Integer> next() {
        Set<Integer> next = new TreeSet<>();
        for (int s : steps) {
            step(s).branches().stream()
                    .filter(branch -> !branch.exits())
                    .forEach(branch -> next.add(step(branch.target()).station()));
        }
        return next;
    }
}
