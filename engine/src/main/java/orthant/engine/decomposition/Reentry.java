package orthant.engine.decomposition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Step;

/** Finds the networks that can be unstable with every load below 1 (Bramson 1994). */
public final class Reentry {
    private Reentry() {}

    /** Warns if a station on a loop through other stations serves steps with different mean times. */
    public static Optional<String> warning(Network network) {
        int size = network.stations().size();
        double[] mean = new double[size];
        boolean[] mixed = new boolean[size];
        List<List<Integer>> next = new ArrayList<>();
        network.stations().forEach(station -> next.add(new ArrayList<>()));
        for (Step step : network.steps()) {
            int j = step.station();
            mixed[j] |= mean[j] > 0 && Math.abs(mean[j] - step.service().mean()) > 1e-9 * mean[j];
            mean[j] = step.service().mean();
            for (Branch branch : step.branches()) {
                if (!branch.exits() && network.steps().get(branch.target()).station() != j) {
                    next.get(j).add(network.steps().get(branch.target()).station());
                }
            }
        }
        for (int j = 0; j < size; j++) {
            if (mixed[j] && !network.stations().get(j).isDelay() && returns(next, j)) {
                return Optional.of("station '" + network.stations().get(j).name()
                        + "' lies on a loop and serves steps of different lengths; loads below 1 do not prove such a"
                        + " network stable");
            }
        }
        return Optional.empty();
    }

    private static boolean returns(List<List<Integer>> next, int start) {
        boolean[] seen = new boolean[next.size()];
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty() && !seen[start]) {
            for (int to : next.get(open.pop())) {
                if (!seen[to]) {
                    seen[to] = true;
                    open.push(to);
                }
            }
        }
        return seen[start];
    }
}
