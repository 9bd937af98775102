package orthant.jobs.study;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import orthant.engine.text.Words;
import orthant.jobs.format.StudyFormat;
import orthant.jobs.yaml.Node;

/**
 * The law of an uncertain parameter, cut off at two ends, which may be infinite.
 *
 * @param centre the mean, or a triangular law's mode
 */
record ParameterLaw(String family, double centre, double sd, double min, double max) implements Serializable {
    private static final double TAIL = 1e-12;

    static ParameterLaw read(Node node, ToDoubleFunction<Node> reader) {
        StudyFormat.PARAMETER_LAW.check(node);
        String family =
                node.get("distribution").word(List.of("normal", "lognormal", "gamma", "beta", "uniform", "triangular"));
        ToDoubleFunction<String> needed = key -> reader.applyAsDouble(node.get(key));
        ParameterLaw law;
        if (family.equals("uniform") || family.equals("triangular")) {
            boolean flat = family.equals("uniform");
            node.only(flat ? List.of("distribution", "min", "max") : List.of("distribution", "min", "mode", "max"));
            law = new ParameterLaw(
                    family,
                    needed.applyAsDouble(flat ? "min" : "mode"),
                    0,
                    needed.applyAsDouble("min"),
                    needed.applyAsDouble("max"));
        } else {
            node.only(List.of("distribution", "mean", "sd", "min", "max"));
            law = new ParameterLaw(
                    family,
                    needed.applyAsDouble("mean"),
                    needed.applyAsDouble("sd"),
                    node.has("min") ? needed.applyAsDouble("min") : Double.NEGATIVE_INFINITY,
                    node.has("max") ? needed.applyAsDouble("max") : Double.POSITIVE_INFINITY);
        }
        law.objection().ifPresent(problem -> {
            throw node.fault(problem);
        });
        return law;
    }

    private Optional<String> objection() {
        if (min >= max) {
            return Optional.of(
                    "min must be below max, but they are " + Words.number(min) + " and " + Words.number(max));
        }
        if (family.equals("uniform") || family.equals("triangular")) {
            return Optional.of("mode must lie from min to max, but is " + Words.number(centre))
                    .filter(any -> centre < min || centre > max);
        }
        String given = ", but mean and sd are " + Words.number(centre) + " and " + Words.number(sd);
        if (sd <= 0 || (centre <= 0 && !family.equals("normal"))) {
            return Optional.of((sd <= 0 ? "sd" : "the mean of a " + family + " law") + " must be above 0" + given);
        }
        if (family.equals("beta") && sd * sd >= centre * (1 - centre)) {
            return Optional.of("a beta law is for a share, so sd squared must be below mean * (1 - mean)" + given);
        }
        return Optional.of("min and max leave almost none of the law" + given)
                .filter(any -> uncut().probability(min, max) < 1e-6);
    }

    /** Returns the function from a probability to the value that has so much below it. */
    DoubleUnaryOperator quantiles() {
        ContinuousDistribution law = uncut();
        double below = law.cumulativeProbability(min);
        double within = law.cumulativeProbability(max) - below;
        return share -> law.inverseCumulativeProbability(Math.max(TAIL, Math.min(1 - TAIL, below + share * within)));
    }

    private ContinuousDistribution uncut() {
        double scv = sd * sd / (centre * centre);
        double size = centre * (1 - centre) / (sd * sd) - 1;
        return switch (family) {
            case "normal" -> NormalDistribution.of(centre, sd);
            case "lognormal" ->
                LogNormalDistribution.of(Math.log(centre) - Math.log1p(scv) / 2, Math.sqrt(Math.log1p(scv)));
            case "gamma" -> GammaDistribution.of(1 / scv, centre * scv);
            case "beta" -> BetaDistribution.of(centre * size, (1 - centre) * size);
            case "uniform" -> UniformContinuousDistribution.of(min, max);
            default -> TriangularDistribution.of(min, centre, max);
        };
    }
}
