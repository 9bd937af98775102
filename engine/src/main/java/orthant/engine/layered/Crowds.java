package orthant.engine.layered;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Network;

/** Finds the most customers that can be at each step: a population, or the servers that those customers must hold. */
final class Crowds {
    private Crowds() {}

    static void limit(Network network, List<StepState> steps) {
        int closed =
                network.classes().stream().mapToInt(CustomerClass::population).sum();
        for (StepState state : steps) {
            if (network.classes().get(state.step.customerClass()).isClosed()) {
                state.crowd = closed;
            }
        }
        Map<Integer, Set<Integer>> lenders = new HashMap<>();
        for (StepState state : steps) {
            if (state.step.rules().holdsServer()
                    && !network.stationOf(state.step).isDelay()) {
                cover(state, network.stationOf(state.step).meanServers(), steps);
            }
            state.covered.addAll(state.borrowed);
            state.borrowed.forEach(loan -> lenders.computeIfAbsent(loan.step.station(), j -> new HashSet<>())
                    .add(state.step.station()));
        }
        steps.forEach(state -> state.borrowed.forEach(loan -> loan.crowd = Math.min(
                state.crowd,
                lenders.getOrDefault(loan.step.station(), Set.of()).stream()
                        .mapToDouble(j -> network.stations().get(j).meanServers())
                        .sum())));
    }

    /** Limits every step that is made while a step's server is kept. */
    private static void cover(StepState keeper, double servers, List<StepState> steps) {
        record Reach(int step, double crowd, boolean task) {}
        String until = keeper.step.rules().keepUntil();
        Set<Integer> seen = new HashSet<>();
        Deque<Reach> open = new ArrayDeque<>(List.of(new Reach(keeper.index, servers, false)));
        while (!open.isEmpty()) {
            Reach reach = open.pop();
            StepState state = steps.get(reach.step);
            if (seen.add(reach.step)) {
                if (!state.equals(keeper)) {
                    state.crowd = Math.min(state.crowd, reach.crowd);
                    keeper.covered.add(state);
                }
                state.step
                        .rules()
                        .tasks()
                        .forEach(
                                task -> open.add(new Reach(task.step(), reach.crowd * Math.ceil(task.amount()), true)));
                if (reach.task || (until != null && !until.equals(state.step.name()))) {
                    state.step.branches().stream()
                            .filter(branch -> !branch.exits())
                            .forEach(branch -> open.add(new Reach(branch.target(), reach.crowd, reach.task)));
                }
            }
        }
    }
}
