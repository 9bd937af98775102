package orthant.engine.auto.rows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import orthant.engine.method.Section;
import orthant.engine.model.Branch;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.queueing.Distribution;

/** The time that no customer can beat: the quickest route, with no wait and the shortest services. */
public final class ShortestSojourn {
    private ShortestSojourn() {}

    public static double of(Network network, Section section) {
        double[] onward = new double[network.steps().size()];
        Arrays.fill(onward, Double.POSITIVE_INFINITY);
        Map<Law, Double> least = new HashMap<>();
        for (boolean shortened = true; shortened; ) {
            shortened = false;
            for (int k = section.steps().size() - 1; k >= 0; k--) {
                int s = section.steps().get(k);
                for (Branch branch : network.steps().get(s).branches()) {
                    double time = least.computeIfAbsent(
                                    branch.service(),
                                    law -> Distribution.of(law).least())
                            + (branch.exits() || startsCycle(network, branch.target()) ? 0 : onward[branch.target()]);
                    shortened |= time < onward[s];
                    onward[s] = Math.min(onward[s], time);
                }
            }
        }
        return section.steps().stream()
                .filter(s -> network.traffic().outside(s) > 0 || startsCycle(network, s))
                .mapToDouble(s -> onward[s])
                .min()
                .orElse(0);
    }

    private static boolean startsCycle(Network network, int step) {
        return network.classes().get(network.steps().get(step).customerClass()).start() == step;
    }
}
