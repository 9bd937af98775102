package orthant.engine.statespace;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/**
 * Counts a chain's states before any is allocated, as far as a limit. It leaves out blocked customers, preempted
 * services, kept servers, and how closed classes mix with others, so a chain that passes can still outgrow the limit.
 */
final class StateCount {
    private final Network network;
    private final double limit;
    private double states = 1;
    private double most;
    private String largest = "";

    /** The room is that of a station without a capacity. */
    StateCount(Network network, IntUnaryOperator room, double limit) {
        this.network = network;
        this.limit = limit;
        network.sources()
                .forEach(source -> states *= Phases.count(source.arrivals().gap()));
        for (int j = 0; j < network.stations().size() && states <= limit; j++) {
            List<Step> open = steps(
                    j, step -> !network.classes().get(step.customerClass()).isClosed());
            if (!open.isEmpty()) {
                int capacity = network.stations().get(j).capacity();
                states *= Arrays.stream(ways(open, capacity == Station.UNLIMITED ? room.applyAsInt(j) : capacity))
                        .sum();
            }
        }
        for (int c = 0; c < network.classes().size() && states <= limit; c++) {
            states *= network.classes().get(c).isClosed() ? closed(c) : 1;
        }
    }

    double states() {
        return states;
    }

    /** Returns the name of the station with the most states of its own. */
    String largest() {
        return largest;
    }

    private List<Step> steps(int station, Predicate<Step> chosen) {
        return Arrays.stream(network.stepsAt(station))
                .mapToObj(network.steps()::get)
                .filter(chosen)
                .toList();
    }

    /** Convolves the stations' counts. The last needs only the whole population, which keeps two stations linear. */
    private double closed(int customerClass) {
        int population = network.classes().get(customerClass).population();
        List<List<Step>> visited = IntStream.range(0, network.stations().size())
                .mapToObj(j -> steps(j, step -> step.customerClass() == customerClass))
                .filter(steps -> !steps.isEmpty())
                .toList();
        double[] sum = {1};
        for (int k = 0; k < visited.size(); k++) {
            int room = Math.min(
                    population, network.stationOf(visited.get(k).get(0)).capacity());
            double[] own = ways(visited.get(k), room);
            boolean last = k == visited.size() - 1;
            if (own.length <= room || (!last && (double) sum.length * own.length > 4 * limit)) {
                return Double.POSITIVE_INFINITY;
            }
            double[] next = new double[Math.min(population + 1, sum.length + own.length - 1)];
            for (int n = last ? population : 0; n < next.length; n++) {
                for (int here = Math.max(0, n - sum.length + 1); here <= Math.min(n, room); here++) {
                    next[n] += own[here] * sum[n - here];
                }
            }
            sum = next;
        }
        return sum.length > population ? sum[population] : 1;
    }

    /** Returns the ways for 0, 1 and so on of these steps' customers to be at their station, until one passes the limit. */
    private double[] ways(List<Step> steps, int room) {
        Station station = network.stationOf(steps.get(0));
        Station.Breakdowns breakdowns = station.breakdowns();
        double serving = steps.stream()
                        .mapToDouble(step -> Math.max(1, Phases.count(step.service())))
                        .sum()
                * (breakdowns == null ? 1 : 1 + Phases.count(breakdowns.repair()));
        Map<Integer, Double> kinds = steps.stream()
                .collect(Collectors.toMap(
                        step -> station.discipline() == Station.Discipline.FIFO
                                ? 0
                                : network.classes().get(step.customerClass()).priority(),
                        step -> step.patience() == null
                                ? 1.0
                                : Phases.count(step.patience().law()),
                        Double::sum));
        double[] waiting =
                kinds.values().stream().mapToDouble(count -> count).sorted().toArray();
        // A preemptive station's state is little more than its lines, whoever is in service.
        boolean preempts = Layout.preempts(network, steps.get(0).station());
        int servers = station.discipline() == Station.Discipline.SHARING ? room : preempts ? 0 : station.servers();
        double[] ways = new double[(int) Math.min(room, limit) + 1];
        // The orders of the queue, counting the first so many lines.
        double[] orders = new double[waiting.length];
        Arrays.fill(orders, 1);
        double inService = 1;
        int n = 0;
        for (ways[0] = 1; n + 1 < ways.length && ways[n] <= limit; ) {
            if (++n <= servers) {
                inService *= (serving + n - 1) / n;
            } else {
                for (int line = 0; line < orders.length; line++) {
                    orders[line] = orders[line] * waiting[line] + (line == 0 ? 0 : orders[line - 1]);
                }
            }
            ways[n] = inService * orders[orders.length - 1];
        }
        double total = Arrays.stream(ways).sum();
        if (total > most) {
            most = total;
            largest = station.name();
        }
        return Arrays.copyOf(ways, n + 1);
    }
}
