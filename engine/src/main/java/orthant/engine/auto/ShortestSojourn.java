package orthant.engine.auto;

import java.util.Arrays;
import java.util.Collections;
import orthant.engine.method.Section;
import orthant.engine.model.Branch;
import orthant.engine.model.Law;
import orthant.engine.model.Network;

/** The time that no customer can beat: the quickest route, with no wait and the shortest services. */
final class ShortestSojourn {
    private ShortestSojourn() {}

    static double of(Network network, Section section) {
        double[] onward = new double[network.steps().size()];
        Arrays.fill(onward, Double.POSITIVE_INFINITY);
        for (boolean shortened = true; shortened; ) {
            shortened = false;
            for (int k = section.steps().size() - 1; k >= 0; k--) {
                int s = section.steps().get(k);
                for (Branch branch : network.steps().get(s).branches()) {
                    double time = least(branch.service()) + (branch.exits() ? 0 : onward[branch.target()]);
                    shortened |= time < onward[s];
                    onward[s] = Math.min(onward[s], time);
                }
            }
        }
        return section.steps().stream()
                .filter(s -> network.traffic().outside(s) > 0)
                .mapToDouble(s -> onward[s])
                .min()
                .orElse(0);
    }

    private static double least(Law law) {
        if (law instanceof Law.Uniform uniform) {
            return uniform.min();
        }
        if (law instanceof Law.Triangular triangular) {
            return triangular.min();
        }
        if (law instanceof Law.Empirical empirical) {
            return Collections.min(empirical.values());
        }
        return law instanceof Law.Constant ? law.mean() : 0;
    }
}
