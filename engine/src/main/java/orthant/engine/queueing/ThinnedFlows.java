package orthant.engine.queueing;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.ThinningStation.Passage;

/**
 * The long-run flows of the open classes when customers give up or are turned away. Each station is taken as its
 * birth-death chain (Poisson input, exponential times, first come, first served), and the flows are iterated to a
 * fixed point. That is exact for Erlang A and M/M/c/K, and otherwise an approximation. A station that blocks is
 * taken to lose nobody.
 */
public final class ThinnedFlows {

    private final Network network;

    /** The steps with any flow in the long run, by station. */
    private final Collection<List<Integer>> stations;

    private final double[] arriving;
    private final Passage[] passages;
    private final boolean settled;

    private ThinnedFlows(Network network) {
        this.network = network;
        stations = IntStream.range(0, network.steps().size())
                .filter(s -> network.traffic().visits(s) > 0)
                .boxed()
                .collect(Collectors.groupingBy(s -> network.steps().get(s).station()))
                .values();
        double[] unthinned = IntStream.range(0, network.steps().size())
                .mapToDouble(network.traffic()::flow)
                .toArray();
        FlowBalance balance = FlowBalance.of(
                network,
                unthinned,
                1e-10,
                flows -> Arrays.stream(pass(flows))
                        .mapToDouble(Passage::completing)
                        .toArray(),
                (from, to) -> 1);
        settled = balance.settled();
        arriving = balance.toArray();
        passages = pass(arriving);
    }

    public static ThinnedFlows of(Network network) {
        return new ThinnedFlows(network);
    }

    private Passage[] pass(double[] flows) {
        Passage[] all = new Passage[flows.length];
        Arrays.fill(all, Passage.NOBODY);
        for (List<Integer> steps : stations) {
            List<Passage> here = new ThinningStation(
                            unblocked(network.stationOf(network.steps().get(steps.get(0)))),
                            steps.stream().map(network.steps()::get).toList(),
                            steps.stream().mapToDouble(s -> flows[s]).toArray())
                    .passages();
            for (int i = 0; i < here.size(); i++) {
                all[steps.get(i)] = here.get(i);
            }
        }
        return all;
    }

    private static Station unblocked(Station station) {
        return station.blocks() ? station.withCapacity(Station.UNLIMITED, false) : station;
    }

    /** Tells whether the flows reached their fixed point within the budget of rounds. */
    public boolean isSettled() {
        return settled;
    }

    /** Returns the customers in a unit of time who come to the step, those turned away included. */
    public double arriving(int step) {
        return arriving[step];
    }

    /** Returns the customers in a unit of time who are let in at the step. */
    public double entering(int step) {
        return passages[step].entering();
    }

    /** Returns the customers in a unit of time who finish the step's service. */
    public double completing(int step) {
        return passages[step].completing();
    }

    /** Returns the customers in a unit of time who give up at the step, waiting or in service. */
    public double abandoning(int step) {
        return passages[step].abandoning();
    }

    /** Returns the mean number waiting at the step, which is infinite where its station cannot keep up. */
    public double queue(int step) {
        return passages[step].queue();
    }

    /** Returns the mean number of servers that the step holds, in service or in repair. */
    public double busy(int step) {
        return passages[step].busy();
    }

    /** Returns the mean number waiting at the station. */
    public double stationQueue(int station) {
        return Arrays.stream(network.stepsAt(station)).mapToDouble(this::queue).sum();
    }

    /** Returns the work that still reaches the station, for each server. With patience or a capacity it may exceed 1. */
    public double load(int station) {
        return Arrays.stream(network.stepsAt(station)).mapToDouble(this::work).sum()
                / network.stations().get(station).meanServers();
    }

    /** Names the stations that are overloaded by those who reach them and can neither give up nor be turned away. */
    public Optional<String> overload() {
        double[] offered = new double[network.stations().size()];
        for (int s = 0; s < arriving.length; s++) {
            Step step = network.steps().get(s);
            if (step.patience() == null && network.stationOf(step).capacity() == Station.UNLIMITED) {
                offered[step.station()] += work(s);
            }
        }
        return Stability.overload(network, offered);
    }

    private double work(int step) {
        Step visit = network.steps().get(step);
        return arriving[step]
                * visit.service().mean()
                / network.stationOf(visit).availability();
    }
}
