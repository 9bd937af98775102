package orthant.engine.layered;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Setups;
import orthant.engine.model.Station;
import orthant.engine.parametric.Delay;
import orthant.engine.parametric.FinitePool;
import orthant.engine.parametric.ImpatientPool;
import orthant.engine.parametric.Moments;
import orthant.engine.parametric.PriorityWaits;
import orthant.engine.queueing.HoldingTime;

/** Finds the waits at one station, from the flows and holding times of its steps. */
public final class StationModel {
    /** A load above this is held at it while the fixed point is sought, and counts as overload if it stays. */
    private static final double MOST_LOAD = 0.999;

    private static final double LEAST_VARIABILITY = 0.05;

    public final Station station;
    public final List<StepState> steps;

    /** The SCV of the gaps between arrivals. */
    public double arrivalScv = 1;

    /** The mean number of its own batch that an arrival has ahead of it. */
    double batchmates;

    /** The SCV of the time for which a server is held. */
    public double scv;

    /** The work that is offered to each server. */
    public double load;

    boolean overloaded;

    private final Network network;
    private final @Nullable ImpatientPool impatient;
    private final @Nullable Campaigns campaigns;

    /** Whether a saturated stream keeps the station full, so that nobody waits for it. */
    private final boolean fed;

    StationModel(Network network, Station station, List<StepState> steps) {
        this.network = network;
        this.station = station;
        this.steps = steps;
        List<Optional<Law>> patience = steps.stream()
                .map(state -> state.patience().filter(law -> !state.step.rules().workGoesOn()))
                .toList();
        double service =
                steps.stream().mapToDouble(state -> state.service.mean()).max().orElseThrow();
        int longest = station.balking().keySet().stream().reduce(1, Math::max);
        impatient = station.balking().isEmpty() && patience.stream().allMatch(Optional::isEmpty)
                ? null
                : new ImpatientPool(
                        patience, station.balking(), (service > 0 ? service : 1) * longest / station.servers());
        campaigns = Campaigns.matter(network, station, steps) ? new Campaigns(network, station, steps) : null;
        fed = network.sources().stream()
                .anyMatch(source -> source.arrivals().saturated()
                        && steps.stream()
                                .allMatch(state ->
                                        state.index == source.entries().get(0).step()));
    }

    /** Returns the mean number of busy servers, in all replicas. */
    public double busy() {
        return steps.stream()
                .mapToDouble(state -> state.arriving * state.delay.started() * state.serverTime())
                .sum();
    }

    /** Returns the SCV of the gaps between departures (Whitt 1983). */
    double departureScv() {
        double working = station.isDelay() ? 0 : Math.pow(Math.min(1, busy() / station.meanServers()), 2);
        return 1 + (1 - working) * (arrivalScv - 1) + working * (scv - 1) / Math.sqrt(station.meanServers());
    }

    /** Returns what each step's arrivals meet. */
    List<Delay> delays() {
        if (campaigns == null) {
            return lineDelays();
        }
        double service =
                steps.stream().mapToDouble(state -> state.service.mean()).max().orElseThrow();
        double shortest = 1e-3 * service;
        double longest = 1e3 * service;
        for (int round = 0; round < 14; round++) {
            double wait = Math.sqrt(shortest * longest);
            boolean longer = meanWait(delaysAfter(campaigns, wait)) > wait || overloaded;
            shortest = longer ? wait : shortest;
            longest = longer ? longest : wait;
        }
        return delaysAfter(campaigns, longest);
    }

    /** Returns the delays with the batches and setups that a given wait would bring. */
    private List<Delay> delaysAfter(Campaigns sizes, double wait) {
        sizes.settle(wait, 0);
        List<Delay> delays = lineDelays();
        if (station.isDelay() || station.setups().equals(Setups.NONE) || load >= 1) {
            return delays;
        }
        sizes.settle(wait, station.servers() * (1 - load));
        return lineDelays();
    }

    private double meanWait(List<Delay> delays) {
        return IntStream.range(0, steps.size())
                        .mapToDouble(k -> steps.get(k).arriving * delays.get(k).meanWait())
                        .sum()
                / steps.stream().mapToDouble(state -> state.arriving).sum();
    }

    private List<Delay> lineDelays() {
        double[] rates = new double[steps.size()];
        Moments work = Moments.ZERO;
        double finite = 0;
        for (int k = 0; k < rates.length; k++) {
            StepState state = steps.get(k);
            Moments holding = state.holding();
            rates[k] = state.arriving / state.batch;
            work = work.or(rates[k], holding);
            finite += rates[k] * holding.mean() / state.crowd;
        }
        double rate = Arrays.stream(rates).sum();
        overloaded = false;
        if (work.mean() == 0 || station.isDelay() || fed) {
            scv = rate > 0 ? Moments.ZERO.or(1 / rate, work).scv() : 0;
            return Collections.nCopies(steps.size(), Delay.NONE);
        }
        Moments holding = Moments.ZERO.or(1 / rate, work);
        load = work.mean() / station.meanServers();
        scv = feltScv(holding);
        double share = finite / work.mean();
        // An arrival does not find itself there (the arrival theorem), but no crowd can load a station beyond 1.
        double brim = share == 0 ? 1 : Math.pow(Math.min(1, load), 8 / share);
        double seen = 1 - share * (1 - brim);
        int servers = pooledServers();
        double variability =
                variability(steps.stream().mapToDouble(state -> state.arriving).sum() / rate);
        DoubleFunction<List<Delay>> line = part -> queue(
                Arrays.stream(rates)
                        .map(each -> each * part * servers / station.meanServers())
                        .toArray(),
                servers,
                holding.mean(),
                variability);
        List<Delay> unlimited = line.apply(1);
        if (share == 0) {
            return divided(unlimited, rates, servers, holding.mean(), 1);
        }
        double crowded = Math.max(0, 1 - servers * share) / Math.max(1e-9, 1 - share);
        List<Delay> limited =
                divided(line.apply(Math.max(1e-9, seen)), rates, servers, holding.mean(), Math.max(crowded, brim));
        IntStream.range(0, rates.length)
                .forEach(k -> steps.get(k).displaced =
                        Math.max(0, unlimited.get(k).meanWait() - limited.get(k).meanWait()));
        return limited;
    }

    /** Spare servers absorb a long repair, which two moments do not show. */
    private double feltScv(Moments holding) {
        double work = holding.mean() * station.availability();
        double spare = (station.servers() - 1) * Math.max(0, 1 - load) / 2;
        Downtime downtime = new Downtime(station, load);
        double felt = station.allBreakdowns().stream()
                .mapToDouble(kind -> downtime.variance(kind)
                        / (1 + spare * kind.repair().mean() / (kind.repair().mean() + holding.mean())))
                .sum();
        return Math.max(0, holding.variance() + work * (felt - HoldingTime.repairVariance(station)))
                / (holding.mean() * holding.mean());
    }

    /** Balancing makes replicas act as a pool of some of them. */
    private int pooledServers() {
        double copies = switch (station.balance()) {
            case RANDOM, ROTATION -> 1;
            case SHORTEST_QUEUE -> Math.pow(station.replicas(), 0.85);
            case TWO_CHOICES -> Math.min(Math.pow(station.replicas(), 0.85), 3 - 2.0 / station.replicas());
        };
        return (int) Math.min(Station.LARGEST, Math.round(copies * station.servers()));
    }

    /** Batches of several come more regularly than their members. */
    private double variability(double batch) {
        if (station.discipline() == Station.Discipline.SHARING) {
            return 1;
        }
        double gaps = station.balance() == Station.Balance.ROTATION
                ? arrivalScv / station.replicas()
                : 1 + (arrivalScv - 1) * pooledServers() / station.meanServers();
        return Math.max(LEAST_VARIABILITY, (gaps / batch + scv) / 2);
    }

    /** Returns what each step meets in one line before so many servers, first come, first served. */
    List<Delay> queue(double[] rates, int servers, double service, double variability) {
        double places = station.capacity() == Station.UNLIMITED
                ? Double.POSITIVE_INFINITY
                : (station.capacity() - station.servers())
                        * Math.max(1, (double) servers / station.meanServers() * station.replicas());
        Optional<List<Delay>> thinned =
                impatient == null ? Optional.empty() : impatient.solve(rates, servers, service, places, variability);
        if (thinned.isPresent()) {
            return thinned.get();
        }
        double offered = Arrays.stream(rates).sum() * service;
        if (Double.isInfinite(places) && offered > MOST_LOAD * servers) {
            overloaded = true;
            offered = MOST_LOAD * servers;
        }
        return Collections.nCopies(
                rates.length,
                FinitePool.of(servers, offered, places, variability, 0).delay(offered / service, places));
    }

    /** Divides the waits by priority or by sharing, and adds the wait behind one's own batch. */
    private List<Delay> divided(List<Delay> fifo, double[] rates, int servers, double service, double crowded) {
        List<PriorityWaits.Standing> standings = PriorityWaits.ranks(station)
                ? PriorityWaits.of(
                        IntStream.range(0, rates.length)
                                .mapToObj(k -> new PriorityWaits.Stream(
                                        network.priorityOf(steps.get(k).step),
                                        rates[k] * fifo.get(k).started() * servers / station.meanServers(),
                                        steps.get(k).holding()))
                                .toList(),
                        servers,
                        PriorityWaits.preempts(station),
                        MOST_LOAD)
                : List.of();
        double behind = campaigns != null && rates[0] < steps.get(0).arriving
                ? 0
                : batchmates * service / station.meanServers();
        return IntStream.range(0, rates.length)
                .mapToObj(k -> {
                    double factor = station.discipline() == Station.Discipline.SHARING
                            ? steps.get(k).holding().mean() / service
                            : standings.isEmpty() ? 1 : standings.get(k).factor();
                    Delay delay = fifo.get(k);
                    double bursts =
                            delay.meanWait() > 0 ? 1 + behind * Math.sqrt(delay.delayed()) / delay.meanWait() : 1;
                    double stretch = factor * crowded * bursts * backlog(steps.get(k), delay);
                    return stretch == 1 ? delay : delay.stretched(stretch);
                })
                .toList();
    }

    /** Returns the factor by which waits that are displaced from later steps lengthen the wait for a server that is kept through them. */
    private static double backlog(StepState keeper, Delay delay) {
        if (keeper.covered.isEmpty() || delay.delayed() < 0.01 || keeper.arriving == 0) {
            return 1;
        }
        double displaced = keeper.covered.stream()
                .mapToDouble(state -> Math.min(1, state.arriving / keeper.arriving) * state.displaced)
                .sum();
        return Math.min(10, Math.hypot(1, displaced / Math.max(1e-300, delay.meanWait())));
    }
}
