package orthant.engine.statespace;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/** A network with its laws as phases, and its chances as arrays. */
final class Layout {
    final Network network;
    final Tokens tokens;
    final KeptServers kept;
    final Phases[] services;
    final @Nullable Phases[] patiences;
    final double[][] routing;
    final @Nullable Phases[] repairs;
    final boolean[] preempts;
    final Phases[] gaps;
    final double[][] batches;
    final double[][] splits;

    private final Step[] steps;
    private final Station[] stations;

    Layout(Network network) {
        this.network = network;
        steps = network.steps().toArray(Step[]::new);
        stations = network.stations().toArray(Station[]::new);
        tokens = new Tokens(network);
        kept = new KeptServers(network);
        services =
                network.steps().stream().map(step -> new Phases(step.service())).toArray(Phases[]::new);
        patiences = network.steps().stream()
                .map(step -> step.patience() == null
                        ? null
                        : new Phases(step.patience().law()))
                .toArray(Phases[]::new);
        routing = network.steps().stream()
                .map(step -> step.branches().stream().mapToDouble(Branch::share).toArray())
                .toArray(double[][]::new);
        repairs = new Phases[network.stations().size()];
        preempts = new boolean[repairs.length];
        for (Step step : network.steps()) {
            Station.Breakdowns breakdowns = network.stationOf(step).breakdowns();
            repairs[step.station()] = breakdowns == null ? null : new Phases(breakdowns.repair());
            preempts[step.station()] = preempts(network, step.station());
        }
        gaps = network.sources().stream()
                .map(source -> new Phases(source.arrivals().gap()))
                .toArray(Phases[]::new);
        batches = network.sources().stream()
                .map(source -> source.arrivals().batch().chances().stream()
                        .mapToDouble(chance -> chance)
                        .toArray())
                .toArray(double[][]::new);
        splits = network.sources().stream()
                .map(source -> source.entries().stream()
                        .mapToDouble(Source.Entry::share)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Tells whether anybody can lose a server at a station. */
    static boolean preempts(Network network, int station) {
        Station place = network.stations().get(station);
        return place.discipline() == Station.Discipline.PREEMPTIVE
                && !place.isDelay()
                && Arrays.stream(network.stepsAt(station))
                                .map(s -> network.classes()
                                        .get(network.steps().get(s).customerClass())
                                        .priority())
                                .distinct()
                                .count()
                        > 1;
    }

    Step step(int step) {
        return steps[step];
    }

    Station station(int station) {
        return stations[station];
    }

    boolean shares(int station) {
        return station(station).discipline() == Station.Discipline.SHARING
                && !station(station).isDelay();
    }

    boolean isClosed(int step) {
        return network.classes().get(step(step).customerClass()).isClosed();
    }

    boolean startsCycle(int step) {
        return network.classes().get(step(step).customerClass()).start() == step;
    }

    boolean givesUpInService(int step) {
        Patience patience = step(step).patience();
        return patience != null && patience.inService();
    }

    /** Tells whether every way on from a step ends the trip. */
    boolean isLast(int step) {
        return step(step).branches().stream().allMatch(branch -> branch.exits() || startsCycle(branch.target()));
    }

    /** Tells whether a full station can keep anybody at this one. */
    boolean mayBeBlocked(int station) {
        return Arrays.stream(network.stepsAt(station))
                .boxed()
                .flatMap(s -> step(s).branches().stream())
                .filter(branch -> !branch.exits())
                .map(branch -> step(branch.target()).station())
                .anyMatch(next -> next != station && station(next).blocks());
    }

    /** Tells whether all waiting at a station comes before the start of service. */
    boolean waitsOnlyToStart(int station) {
        return !shares(station) && !preempts[station] && repairs[station] == null && !mayBeBlocked(station);
    }

    /** Returns the rate at which each customer in service at a station is served, as a share of one server's. */
    double speed(NetworkState state, int station) {
        if (!shares(station)) {
            return 1;
        }
        int servers = Math.max(0, station(station).servers() - state.count(station, Token.Activity.BLOCKED));
        return Math.min(1, (double) servers / state.count(station, Token.Activity.IN_SERVICE));
    }

    /** Returns the rate of the slowest clock. */
    double slowest() {
        DoubleStream failures = network.steps().stream()
                .map(step -> network.stationOf(step).breakdowns())
                .filter(Objects::nonNull)
                .mapToDouble(breakdowns -> 1 / breakdowns.up().mean());
        DoubleStream phases = Stream.of(services, repairs, gaps)
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .mapToDouble(law -> law.leastRate(move -> true));
        return DoubleStream.concat(failures, phases).min().orElseThrow();
    }
}
