package orthant.engine.productform;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Branch;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Step;
import orthant.engine.model.Traffic;
import orthant.engine.queueing.Distribution;
import orthant.engine.text.Words;

/** A Markov network with product form, seen station by station: rates, flows and who feeds whom. */
public final class JacksonNetwork {
    /** The most multiplications, stations times population squared, for a closed network's stationary law. */
    private static final double MOST_CONVOLUTION = 1e9;

    private final Network network;
    private final @Nullable CustomerClass closed;
    private final List<List<Integer>> stepsAt = new ArrayList<>();
    private final BitSet[] feeds;
    private final BitSet[] fedBy;

    public JacksonNetwork(Network network) {
        this.network = network;
        closed = network.classes().stream()
                .filter(CustomerClass::isClosed)
                .findFirst()
                .orElse(null);
        feeds = new BitSet[size()];
        fedBy = new BitSet[size()];
        for (int j = 0; j < size(); j++) {
            stepsAt.add(new ArrayList<>());
            feeds[j] = new BitSet();
            fedBy[j] = new BitSet();
        }
        for (int s = 0; s < network.steps().size(); s++) {
            if (network.traffic().visits(s) > 0) {
                int from = station(s);
                stepsAt.get(from).add(s);
                step(s).branches().stream().filter(branch -> !branch.exits()).forEach(branch -> {
                    feeds[from].set(station(branch.target()));
                    fedBy[station(branch.target())].set(from);
                });
            }
        }
    }

    /** Says why the network is not a Markov chain with a product-form law, if it is not. */
    public Optional<String> objection() {
        for (Source source : network.sources()) {
            if (!Distribution.isExponential(source.arrivals().gap())) {
                return Optional.of("bounds needs Poisson arrivals, but the gaps at '" + source.name() + "' "
                        + describe(source.arrivals().gap()));
            }
            if (source.spread() != Source.Spread.RANDOM) {
                return Optional.of("bounds needs independent Poisson streams, but the arrivals '" + source.name()
                        + "' enter together or in rotation");
            }
        }
        return IntStream.range(0, size())
                .mapToObj(this::serviceObjection)
                .flatMap(Optional::stream)
                .findFirst()
                .or(this::populationObjection);
    }

    private Optional<String> serviceObjection(int station) {
        for (int s : stepsAt(station)) {
            if (!Distribution.isExponential(step(s).service())) {
                return Optional.of("bounds needs exponential service, but the times at station '" + name(station) + "' "
                        + describe(step(s).service()));
            }
            if (!isDelay(station) && Math.abs(stepRate(s) / rate(station) - 1) > 1e-14) {
                return Optional.of("bounds needs one mean service time for all who queue at a station, but station '"
                        + name(station) + "' has " + Words.number(1 / rate(station), 15) + " and "
                        + Words.number(1 / stepRate(s), 15));
            }
        }
        return Optional.empty();
    }

    private Optional<String> populationObjection() {
        if (closed == null) {
            return Optional.empty();
        }
        if (!network.sources().isEmpty()
                || network.classes().stream().filter(CustomerClass::isClosed).count() > 1) {
            return Optional.of("bounds covers a closed class only when it is alone in the network, but class '"
                    + closed.name() + "' is not");
        }
        long most = (long) Math.sqrt(MOST_CONVOLUTION / size());
        return population() <= most
                ? Optional.empty()
                : Optional.of("bounds covers a population of at most " + most + " on " + Words.count(size(), "station")
                        + ", but this one is " + population());
    }

    private static String describe(Law law) {
        return law.mean() == 0
                ? "are 0"
                : "are " + law.getClass().getSimpleName().toLowerCase(Locale.ROOT) + " with SCV "
                        + Words.number(law.scv());
    }

    public Network network() {
        return network;
    }

    public int size() {
        return network.stations().size();
    }

    public boolean isClosed() {
        return closed != null;
    }

    /** Returns the customers of a closed network; 0 for an open one. */
    public int population() {
        return closed == null ? 0 : closed.population();
    }

    /** Returns the steps at which sojourns begin. */
    public List<Integer> entries() {
        return closed != null
                ? List.of(closed.start())
                : IntStream.range(0, network.steps().size())
                        .filter(s -> network.traffic().outside(s) > 0)
                        .boxed()
                        .toList();
    }

    /** Tells whether a branch ends a sojourn: by leaving, or by closing a cycle. */
    public boolean ends(Branch branch) {
        return branch.exits() || (closed != null && branch.target() == closed.start());
    }

    public Step step(int step) {
        return network.steps().get(step);
    }

    public int station(int step) {
        return step(step).station();
    }

    /** Returns the steps at a station that have any flow. */
    public List<Integer> stepsAt(int station) {
        return stepsAt.get(station);
    }

    public String name(int station) {
        return network.stations().get(station).name();
    }

    public int servers(int station) {
        return network.stations().get(station).servers();
    }

    public boolean isDelay(int station) {
        return network.stations().get(station).isDelay();
    }

    public double stepRate(int step) {
        return 1 / step(step).service().mean();
    }

    /** Returns one server's rate at a visited station. At a delay, its steps may have others. */
    public double rate(int station) {
        return stepRate(stepsAt(station).get(0));
    }

    /** Returns the servers that a step keeps busy: in a closed network, for one cycle in a unit of time. */
    public double stepWork(int step) {
        Traffic traffic = network.traffic();
        return (isClosed() ? traffic.visits(step) : traffic.flow(step))
                * step(step).service().mean();
    }

    public double work(int station) {
        return stepsAt(station).stream().mapToDouble(this::stepWork).sum();
    }

    /** Returns these stations and all that they lead to without passing the barred one, which may be -1. */
    public BitSet downstream(BitSet stations, int barred) {
        return closure(stations, barred, feeds);
    }

    /** Returns these stations and all that lead to them without passing the barred one, which may be -1. */
    public BitSet upstream(BitSet stations, int barred) {
        return closure(stations, barred, fedBy);
    }

    private static BitSet closure(BitSet stations, int barred, BitSet[] arcs) {
        BitSet found = (BitSet) stations.clone();
        Deque<Integer> open = new ArrayDeque<>(stations.stream().boxed().toList());
        while (!open.isEmpty()) {
            arcs[open.pop()].stream().filter(j -> j != barred && !found.get(j)).forEach(j -> {
                found.set(j);
                open.push(j);
            });
        }
        return found;
    }

    /** Returns a visit to a step of an open network. */
    public ExponentialVisit visit(int step) {
        int station = station(step);
        return new ExponentialVisit(servers(station), work(station), isDelay(station) ? stepRate(step) : rate(station));
    }
}
