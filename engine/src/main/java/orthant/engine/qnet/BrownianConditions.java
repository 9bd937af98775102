package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.rbm.Recurrence;
import orthant.engine.rbm.process.NoAnswerException;
import orthant.engine.rbm.process.Srbm;

/** Puts into sentences the conditions of Harrison and Williams 1987 for a steady state and for product form. */
final class BrownianConditions {
    private BrownianConditions() {}

    static List<String> of(Model model) {
        if (model instanceof Diffusion diffusion) {
            Srbm process = Srbm.of(diffusion);
            return of(process, Srbm.names(process.dimension()));
        }
        if (!(model instanceof Network network) || Feature.of(model).containsKey(Feature.PATIENCE)) {
            return List.of();
        }
        try {
            BrownianNetwork brownian = new BrownianNetwork(network, Pacing.NONE);
            List<String> sentences = new ArrayList<>();
            sentences.add(
                    brownian.warnings.isEmpty()
                            ? "Stability: every load is below 1, which gives the Brownian model a steady state."
                            : "Stability: every load is below 1, but " + String.join("; and ", brownian.warnings)
                                    + ".");
            sentences.add(productForm(brownian.process, brownian.workloads.names()));
            return sentences;
        } catch (NoAnswerException none) {
            return List.of("Stability: " + none.getMessage() + ".");
        }
    }

    private static List<String> of(Srbm process, List<String> names) {
        Recurrence recurrence = Recurrence.of(process, names);
        return switch (recurrence.verdict()) {
            case UNSTABLE -> List.of("Stability: there is no steady state: " + recurrence.reason() + ".");
            case STABLE, UNPROVEN -> List.of("Stability: " + recurrence.reason() + ".", productForm(process, names));
        };
    }

    private static String productForm(Srbm process, List<String> names) {
        if (process.hasPull()) {
            return "Product form: the skew-symmetry condition does not apply to a diffusion with pull.";
        }
        return process.skewedPair()
                .map(pair -> "Product form does not hold: " + names.get(pair[0]) + " and " + names.get(pair[1])
                        + " break the skew-symmetry condition, (4.6) in Harrison and Williams 1987.")
                .orElse("Product form holds (skew symmetry, (4.6) in Harrison and Williams 1987): the diffusion's"
                        + " coordinates are independent and exponential.");
    }
}
