package orthant.engine.layered;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import orthant.engine.model.Batching;
import orthant.engine.model.Network;
import orthant.engine.model.Setups;
import orthant.engine.model.Station;
import orthant.engine.parametric.Moments;

/** How large a station's batches are and how often it sets up. A longer line fills batches, and spares setups. */
final class Campaigns {
    private final Network network;
    private final Station station;
    private final List<StepState> steps;

    /** Each step's family, by its place among the station's. */
    private final int[] families;

    /** The setup before each step's service, if its server last served another family. */
    private final Moments[] changes;

    private final boolean[] changing;

    Campaigns(Network network, Station station, List<StepState> steps) {
        this.network = network;
        this.station = station;
        this.steps = steps;
        Map<String, Double> flows = new LinkedHashMap<>();
        steps.forEach(state ->
                flows.merge(network.familyOf(state.step), network.traffic().flow(state.index) + 1e-300, Double::sum));
        List<String> names = List.copyOf(flows.keySet());
        families = steps.stream()
                .mapToInt(state -> names.indexOf(network.familyOf(state.step)))
                .toArray();
        changing = new boolean[names.size()];
        changes = new Moments[names.size()];
        flows.keySet()
                .removeIf(name -> station.setups().equals(Setups.NONE)
                        || !station.setups().changes(name));
        for (int f = 0; f < changes.length; f++) {
            changing[f] = flows.containsKey(names.get(f));
            changes[f] = changing[f] ? change(names.get(f), flows) : Moments.ZERO;
        }
    }

    static boolean matter(Network network, Station station, List<StepState> steps) {
        return !station.setups().equals(Setups.NONE)
                || steps.stream().anyMatch(state -> network.batchingOf(state.step) != null);
    }

    private Moments change(String to, Map<String, Double> flows) {
        Moments sum = Moments.ZERO;
        double all = 0;
        for (Map.Entry<String, Double> from : flows.entrySet()) {
            if (!from.getKey().equals(to)) {
                all += from.getValue();
                sum = sum.or(
                        from.getValue(),
                        station.setups()
                                .between(from.getKey(), to)
                                .map(law -> Moments.of(law.mean(), law.scv()))
                                .orElse(Moments.ZERO));
            }
        }
        return all > 0 ? Moments.ZERO.or(1 / all, sum) : sum;
    }

    /** Sets each step's batch, gathering time and setup, for a given mean wait in line and so many idle servers. */
    void settle(double wait, double idle) {
        double[] flows = new double[changes.length];
        double all = 0;
        for (int k = 0; k < families.length; k++) {
            flows[families[k]] += steps.get(k).arriving / station.replicas();
            all += changing[families[k]] ? steps.get(k).arriving / station.replicas() : 0;
        }
        for (int k = 0; k < families.length; k++) {
            StepState state = steps.get(k);
            double flow = flows[families[k]];
            Batching rule = network.batchingOf(state.step);
            if (rule != null && flow > 0) {
                double least = Math.min(rule.min(), 1 + flow * rule.maxWait());
                double room = rule.max() - least;
                state.batch = least + (room > 0 ? room * -Math.expm1(-2 * flow * wait / room) : 0);
                state.gathering = Moments.of((least - 1) / (2 * flow), 0.7);
            }
            if (changing[families[k]] && flow > 0) {
                // A setup is spared if the server, an idle one or, by preference, anybody in line has the family.
                // Servers turn to the same family one after another, and share its run.
                Setups setups = station.setups();
                boolean prefers = setups.prefersFamily() || setups.leastRun() > 1;
                double run = 1 + (prefers ? 2 * flow * wait / state.batch / Math.sqrt(station.servers()) : 0);
                double chance = Math.pow(1 - flow / all, Math.max(1, idle + 0.5))
                        / (setups.prefersFamily() ? run : Math.min(run, setups.leastRun()));
                if (setups.waitsForRun()) {
                    chance = Math.min(chance, 1.0 / setups.leastRun());
                    state.gathering = Moments.of((rule == null ? 0 : state.gathering.mean()) + runsAhead(flow, all), 1);
                }
                state.setup = Moments.ZERO.or(chance, changes[families[k]]);
            }
        }
    }

    /** Returns the mean wait of one who finds every server in a run of another family: half a run must still arrive. */
    private double runsAhead(double flow, double all) {
        long others =
                IntStream.range(0, changing.length).filter(f -> changing[f]).count() - 1;
        double arriving = (all - flow) * Math.min(1, (double) station.servers() / Math.max(1, others));
        return arriving > 0
                ? Math.pow(1 - flow / all, station.servers())
                        * (station.setups().leastRun() - 1)
                        / (2 * arriving)
                : 0;
    }
}
