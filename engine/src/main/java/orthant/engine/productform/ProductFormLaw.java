package orthant.engine.productform;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Measures;
import orthant.engine.model.FlowEquations;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.numerics.Erlang;

/**
 * The product-form law of a network, and what an arriving customer sees of the others: that law in an open network,
 * and the law with one customer fewer in a closed one. A closed network's law is that of an open one, given its total.
 */
public final class ProductFormLaw {
    private final JacksonNetwork jackson;
    private final Map<Integer, QueueLengthLaw> marginals = new HashMap<>();
    private final double pace;

    /** For each station of a closed network, the law of the total at all the others, before conditioning. */
    private final double[][] elsewhere;

    private final double[] total;

    public ProductFormLaw(JacksonNetwork jackson) {
        this.jackson = jackson;
        pace = jackson.isClosed() ? paceFor(jackson) : 1;
        elsewhere = new double[jackson.size()][];
        total = jackson.isClosed() ? totalOutside(new BitSet()) : new double[0];
        if (jackson.isClosed()) {
            leaveOut(0, jackson.size(), nobody());
        }
    }

    /** Finds the cycle rate at which the open network holds the population on average, so that no weight overflows. */
    private static double paceFor(JacksonNetwork jackson) {
        int population = jackson.population();
        int[] servers = IntStream.range(0, jackson.size())
                .map(j -> jackson.servers(j) > population ? Station.UNLIMITED : jackson.servers(j))
                .toArray();
        double[] work =
                IntStream.range(0, servers.length).mapToDouble(jackson::work).toArray();
        double low = 0;
        double high = IntStream.range(0, servers.length)
                .mapToDouble(j -> Math.min(servers[j], population) / work[j])
                .min()
                .orElseThrow();
        for (int halving = 0; halving < 40; halving++) {
            double middle = (low + high) / 2;
            double present = IntStream.range(0, servers.length)
                    .mapToDouble(j -> QueueLengthLaw.mean(middle * work[j], servers[j]))
                    .sum();
            if (present < population) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private double[] nobody() {
        double[] law = new double[jackson.population() + 1];
        law[0] = 1;
        return law;
    }

    /** Leaves out each station in turn by halving, which takes d log d convolutions and no subtraction. */
    private void leaveOut(int from, int to, double[] outside) {
        if (to - from == 1) {
            elsewhere[from] = outside;
            return;
        }
        int middle = (from + to) / 2;
        leaveOut(from, middle, plus(outside, IntStream.range(middle, to)));
        leaveOut(middle, to, plus(outside, IntStream.range(from, middle)));
    }

    private double[] plus(double[] law, IntStream stations) {
        double[] sum = law;
        for (int station : stations.toArray()) {
            sum = marginal(station).plus(sum);
        }
        return sum;
    }

    /** Returns the law of the total at the stations not listed, before conditioning on the population. */
    public double[] totalOutside(BitSet stations) {
        return plus(nobody(), IntStream.range(0, jackson.size()).filter(j -> !stations.get(j)));
    }

    public QueueLengthLaw marginal(int station) {
        return marginals.computeIfAbsent(
                station,
                j -> jackson.isClosed()
                        ? new QueueLengthLaw(pace * jackson.work(j), jackson.servers(j), jackson.population(), 1e-200)
                        : new QueueLengthLaw(jackson.work(j), jackson.servers(j), Integer.MAX_VALUE, 1e-22));
    }

    /** Returns the most other customers that there can be. */
    public int others() {
        return jackson.isClosed() ? jackson.population() - 1 : Integer.MAX_VALUE;
    }

    /** Returns the factor on the product of these stations' marginals, by their total, that gives an arrival's view. */
    public IntToDoubleFunction conditioning(BitSet stations) {
        if (!jackson.isClosed()) {
            return present -> 1;
        }
        double[] rest = totalOutside(stations);
        return present -> present > others() ? 0 : rest[others() - present] / total[others()];
    }

    /** Returns the chance of a count at a station of the closed network, had it this population. */
    public double chance(int station, int count, int population) {
        return marginal(station).chance(count) * elsewhere[station][population - count] / total[population];
    }

    /** Returns the ratio of the weights of one more customer and one fewer, once all servers are busy. */
    public double load(int station) {
        return pace * jackson.work(station) / jackson.servers(station);
    }

    /** Returns the cycles in a unit of time of a closed network. */
    double cycleRate() {
        return pace * total[others()] / total[others() + 1];
    }

    /** Returns the mean wait at one visit. */
    public double meanWait(int station) {
        if (jackson.isDelay(station) || jackson.stepsAt(station).isEmpty()) {
            return 0;
        }
        int servers = jackson.servers(station);
        if (!jackson.isClosed()) {
            return Erlang.meanWait(servers, jackson.work(station)) / jackson.rate(station);
        }
        double turns = 0;
        for (int count = servers; count <= others(); count++) {
            turns += (count - servers + 1) * chance(station, count, others());
        }
        return turns / (servers * jackson.rate(station));
    }

    /** Returns the exact rows of means. */
    public List<Estimate> means() {
        Network network = jackson.network();
        double[] waits =
                IntStream.range(0, jackson.size()).mapToDouble(this::meanWait).toArray();
        List<Figure> stepWaits = network.steps().stream()
                .map(step -> Figure.exact(waits[step.station()]))
                .toList();
        if (!jackson.isClosed()) {
            return Measures.ofWaits(network, stepWaits);
        }
        List<Measures.StepMeans> means = new ArrayList<>();
        for (int s = 0; s < stepWaits.size(); s++) {
            double flow = cycleRate() * network.traffic().visits(s);
            double admitted = jackson.entries().contains(s) ? cycleRate() : 0;
            means.add(new Measures.StepMeans(admitted, flow, flow, 1 / jackson.stepRate(s), stepWaits.get(s)));
        }
        return Measures.of(network, means, Kind.EXACT);
    }

    /** Returns the mean sojourn of those who begin at a step. The mean wait at a station is the same on every route. */
    public double meanSojourn(int entry) {
        List<Step> steps = jackson.network().steps();
        double[] inflow = new double[steps.size()];
        inflow[entry] = 1;
        double[] visits = FlowEquations.solve(steps, inflow, (from, to) -> jackson.isClosed() && to == entry ? 0 : 1);
        return IntStream.range(0, visits.length)
                .filter(s -> visits[s] > 0)
                .mapToDouble(s -> visits[s] * (meanWait(jackson.station(s)) + 1 / jackson.stepRate(s)))
                .sum();
    }
}
