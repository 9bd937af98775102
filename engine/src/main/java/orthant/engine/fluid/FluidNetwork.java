package orthant.engine.fluid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/** The fluid model of a network. Its state is each step's queue, each step's fluid in service, and each station's idle time. */
final class FluidNetwork implements Dynamics {
    private static final int MOST_SWEEPS = 100_000;

    /** Sweeps after which the flows are damped, since steps that compete for a server can make them swing. */
    private static final int UNDAMPED = 60;

    private final Network network;
    private final int size;
    private final List<FluidStation> stations;
    private final int[] order;
    private final int[][] feeders;
    private final double[][] shares;
    private final double present;
    private final double timeScale;

    /** The rates of the last step, from which the next one starts its search. */
    private final double[] throughputs;

    private double work;

    /** What goes on at one step at one moment. */
    record Flow(double queue, double serving, double entering, double throughput, double busy, double abandoning) {}

    FluidNetwork(Network network) {
        this.network = network;
        size = network.steps().size();
        stations = IntStream.range(0, network.stations().size())
                .mapToObj(j -> new FluidStation(network, j))
                .toList();
        order = IntStream.concat(network.steps().stream().mapToInt(Step::station), IntStream.range(0, stations.size()))
                .distinct()
                .toArray();
        List<Map<Integer, Double>> into = new ArrayList<>();
        IntStream.range(0, size).forEach(s -> into.add(new TreeMap<>()));
        for (int s = 0; s < size; s++) {
            for (Branch branch : network.steps().get(s).branches()) {
                if (!branch.exits()) {
                    into.get(branch.target()).merge(s, branch.share(), Double::sum);
                }
            }
        }
        feeders = into.stream()
                .map(from -> from.keySet().stream().mapToInt(s -> s).toArray())
                .toArray(int[][]::new);
        shares = into.stream()
                .map(from -> from.values().stream().mapToDouble(p -> p).toArray())
                .toArray(double[][]::new);
        present = network.stations().stream().mapToDouble(Station::initial).sum();
        throughputs = new double[size];
        timeScale = shortestTime(network);
    }

    /** Deals each station's initial number to its steps in proportion to their flows, and fills its servers first. */
    double[] start() {
        double[] state = new double[2 * size + stations.size()];
        for (int j = 0; j < stations.size(); j++) {
            Station station = network.stations().get(j);
            int[] steps = stations.get(j).steps();
            double serving = stations.get(j).holdsFluid() ? Math.min(station.initial(), station.meanServers()) : 0;
            double flow = network.traffic().stationFlow(j);
            for (int s : steps) {
                double share = flow > 0 ? network.traffic().flow(s) / flow : 1.0 / steps.length;
                state[s] = share * (station.initial() - serving);
                state[size + s] = share * serving;
            }
        }
        return state;
    }

    /** Returns the shortest mean service or patience above 0. */
    double timeScale() {
        return timeScale;
    }

    private static double shortestTime(Network network) {
        return network.steps().stream()
                .flatMapToDouble(step -> DoubleStream.of(
                        step.service().mean(),
                        step.patience() == null ? 0 : step.patience().law().mean()))
                .filter(mean -> mean > 0)
                .min()
                .orElse(1);
    }

    @Override
    public int levels() {
        return 2 * size;
    }

    /** Sweeps over the stations until what each completes agrees with what the others take in. */
    @Override
    public double @Nullable [] step(double[] state, double span) {
        double[] next = new double[state.length];
        double[] inflow = new double[size];
        double[] completed = new double[size];
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            work += 2 + size;
            boolean agreed = true;
            for (int j : order) {
                FluidStation station = stations.get(j);
                for (int s : station.steps()) {
                    inflow[s] = span * entering(s);
                }
                next[2 * size + j] = state[2 * size + j] + span * station.step(state, span, inflow, next, completed);
                for (int s : station.steps()) {
                    double change = completed[s] / span - throughputs[s];
                    agreed &= Math.abs(change) <= 1e-14 * throughputs[s] + 1e-200;
                    throughputs[s] = sweep < UNDAMPED ? completed[s] / span : throughputs[s] + change / 2;
                }
            }
            if (agreed) {
                return next;
            }
        }
        return null;
    }

    private double entering(int step) {
        double rate = network.traffic().outside(step);
        for (int i = 0; i < feeders[step].length; i++) {
            rate += shares[step][i] * throughputs[feeders[step][i]];
        }
        return rate;
    }

    /** Returns each step's flows just after a moment, from a step too short to move the levels. */
    Optional<List<Flow>> flows(double[] state) {
        if (step(state, 1e-12 * timeScale()) == null) {
            return Optional.empty();
        }
        Flow[] flows = new Flow[size];
        for (FluidStation station : stations) {
            for (int i = 0; i < station.steps().length; i++) {
                int s = station.steps()[i];
                flows[s] = new Flow(
                        state[s],
                        state[size + s],
                        entering(s),
                        throughputs[s],
                        station.busy(i, throughputs[s]),
                        station.abandoning(i, state));
            }
        }
        return Optional.of(List.of(flows));
    }

    double idleTime(double[] state, int station) {
        return state[2 * size + station];
    }

    @Override
    public double work() {
        return work;
    }

    @Override
    public double typicalRate(int level) {
        Step step = network.steps().get(level % size);
        double rate = 1 / Math.max(timeScale, step.service().mean());
        return Math.min(
                rate * network.stationOf(step).meanServers(), network.traffic().flow(level % size) + present * rate);
    }

    @Override
    public boolean mayGrow(int level) {
        return level < size && network.steps().get(level).patience() == null;
    }
}
