package orthant.jobs.plan.problem;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.study.Design;
import orthant.jobs.study.Sample;
import orthant.jobs.yaml.Node;

/**
 * The draws of a file's {@code sample} that a plan is held against.
 *
 * @param draws none without a sample
 * @param required the share of them in which a plan must meet the targets, or null if that is only reported
 */
public record Uncertainty(
        List<Map<String, Double>> draws, @Nullable Double required) {
    public static final int MOST_DRAWS = 1_000;

    /** A parameter that is both chosen and sampled is chosen. */
    static Uncertainty read(Design design, PlanGrid grid, List<Goal> goals) {
        Node plan = design.root().get("plan");
        List<Map<String, Double>> draws = Sample.of(design)
                .filter(sample -> !grid.names().containsAll(sample.parameters()) && plan.has("targets"))
                .stream()
                .flatMap(sample ->
                        IntStream.range(0, Math.min(MOST_DRAWS, sample.size())).mapToObj(sample::draw))
                .toList();
        draws.forEach(draw -> draw.keySet().removeAll(grid.names()));
        if (!plan.has("share_of_draws")) {
            return new Uncertainty(draws, null);
        }
        Node node = plan.get("share_of_draws");
        double share = design.values(Map.of()).number(node);
        if (!(share > 0 && share <= 1)) {
            throw node.fault("must be a share above 0 and at most 1 (90% is 0.9), but is " + Words.number(share));
        }
        if (goals.stream().anyMatch(goal -> goal.sense() != 0)) {
            throw node.fault(
                    "this is for the cheapest plan that meets targets, and does not go with minimize or maximize");
        }
        if (draws.isEmpty()) {
            throw node.fault(
                    "there are no draws: the file needs a sample of parameters that are neither chosen nor set");
        }
        if (Sample.of(design).orElseThrow().size() > MOST_DRAWS) {
            throw node.fault("each draw is proven, so the sample's count may be at most " + MOST_DRAWS);
        }
        return new Uncertainty(draws, share);
    }

    /** Returns how many of the draws a plan must pass. */
    public int needed() {
        return required == null ? 0 : Math.max(1, (int) Math.ceil(required * draws.size() - 1e-9));
    }
}
