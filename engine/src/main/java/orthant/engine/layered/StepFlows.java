package orthant.engine.layered;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import orthant.engine.decomposition.Variability;
import orthant.engine.layered.StepState.Way;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.numerics.SubstochasticSystem;

/** Finds the flow into every step, and how variable the flow into every station is. */
final class StepFlows {
    private StepFlows() {}

    /** Takes how each step's tries end, and the customers in a unit of time who come to it from outside. */
    static void solve(List<StepState> steps, List<List<Way>> ways, double[] outside) {
        SubstochasticSystem system = new SubstochasticSystem(steps.size());
        for (StepState state : steps) {
            forEachLink(state, ways.get(state.index), (to, share) -> system.add(to, state.index, share));
        }
        double[] tries = system.solve(outside);
        steps.forEach(state -> state.arriving = 0);
        for (StepState state : steps) {
            state.tries = Math.max(0, tries[state.index]);
            for (StepState option : state.options) {
                option.arriving = option.part * state.tries;
                option.borrowed.forEach(loan -> loan.arriving += option.arriving * option.delay.started());
            }
        }
    }

    private static void forEachLink(StepState state, List<Way> ways, BiConsumer<Integer, Double> link) {
        ways.stream()
                .filter(way -> way.target() != Branch.EXIT)
                .forEach(way -> link.accept(way.target(), way.chance()));
        if (!state.options.isEmpty()) {
            state.step.rules().tasks().forEach(task -> link.accept(task.step(), task.amount() * state.forking()));
        }
    }

    /** Applies Whitt's rules for splits and merges once. */
    static void setArrivals(
            Network network, List<StepState> steps, List<List<Way>> ways, Map<Integer, StationModel> stations) {
        int size = network.stations().size();
        double[] flows = new double[size];
        double[] excess = new double[size];
        double[] mates = new double[size];
        steps.forEach(state -> flows[state.step.station()] += Math.max(state.arriving, state.tries));
        for (Source source : network.sources()) {
            Source.Entry entry = source.entries().get(0);
            if (!source.arrivals().saturated()) {
                excess[steps.get(entry.step()).step.station()] +=
                        source.rate(entry) * (Variability.ofArrivals(source.arrivals(), Double.POSITIVE_INFINITY) - 1);
            }
        }
        stations.forEach((from, model) -> {
            Map<Integer, Double> links = new HashMap<>();
            for (StepState state : model.steps) {
                forEachLink(state, ways.get(state.index), (to, share) -> {
                    int target = steps.get(to).step.station();
                    links.merge(target, state.tries * share, Double::sum);
                    mates[target] +=
                            state.tries * share * (Math.max(state.batch * share, share) - Math.min(1, share)) / 2;
                });
            }
            double leaving = model.departureScv() - 1;
            links.forEach((to, flow) -> excess[to] += flow > 0 ? flow * Math.min(1, flow / flows[from]) * leaving : 0);
        });
        stations.forEach((j, model) -> {
            model.arrivalScv = flows[j] > 0 ? Math.max(0, 1 + excess[j] / flows[j]) : 1;
            model.batchmates = flows[j] > 0 ? mates[j] / flows[j] : 0;
        });
    }
}
