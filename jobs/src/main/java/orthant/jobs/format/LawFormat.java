package orthant.jobs.format;

import java.util.List;
import java.util.Map;
import orthant.engine.model.Law;
import orthant.engine.model.Patience;
import orthant.jobs.yaml.Node;

/** The keys of a law, and of patience, which is a law with one key more. */
final class LawFormat {
    static final Key<String> DISTRIBUTION = Key.of(
            "distribution",
            Shape.word(
                    "constant",
                    "exponential",
                    "gamma",
                    "erlang",
                    "hyperexponential",
                    "lognormal",
                    "weibull",
                    "uniform",
                    "triangular",
                    "empirical",
                    "pareto",
                    "coxian",
                    "phase_type"),
            "Without it, the SCV chooses: constant, gamma, exponential or hyperexponential.");

    static final Part PART = Part.of(
                    "law",
                    DISTRIBUTION,
                    Key.of("mean", Shape.TIME, "The mean of the time itself."),
                    Key.of("scv", Shape.NUMBER, "Variance over squared mean. Default 1."),
                    Key.of("sd", Shape.TIME, "The standard deviation of the time itself, in place of scv."),
                    Key.of("min", Shape.TIME, "Uniform, triangular and Pareto: the shortest time."),
                    Key.of("mode", Shape.TIME, "Triangular: the likeliest time."),
                    Key.of("max", Shape.TIME, "Uniform, triangular and Pareto: the longest time."),
                    Key.of("values", Shape.TIME.list(), "Empirical: times that are equally likely."),
                    Key.of("median", Shape.TIME, "With p95, sets a lognormal or a Weibull law."),
                    Key.of("p95", Shape.TIME, "The 95th percentile."),
                    Key.of("shape", Shape.NUMBER, "Pareto: the power by which the tail falls."),
                    Key.of("means", Shape.TIME.list(), "The mean of each exponential phase."),
                    Key.of(
                            "shares",
                            Shape.NUMBER.list(),
                            "Hyperexponential and phase-type: the chance of starting in each phase."),
                    Key.of(
                            "continues",
                            Shape.NUMBER.list(),
                            "Coxian: the chance of going on after each phase but the last."),
                    Key.of(
                            "next",
                            Shape.NUMBER.list().list(),
                            "Phase-type: the chance of going from the row's phase to the column's."))
            .whole();

    static final Shape<Law> LAW =
            new Shape<>(PART, (node, values) -> new LawReader(values).law(node), LawFormat::spell);

    private static final Key<Boolean> IN_SERVICE =
            Key.of("in_service", Shape.FLAG, "Whether the clock also runs during service.");

    static final Shape<Patience> PATIENCE =
            new Shape<>(PART.extended("patience", List.of(IN_SERVICE)), LawFormat::patience, (patience, text) -> {
                spell(patience.law(), text);
                text.flag(patience.inService());
            });

    /** The laws that their two moments settle. The names are literals, so that renaming a class changes no id. */
    private static final Map<Class<? extends Law>, String> BY_MOMENTS = Map.of(
            Law.Constant.class,
            "Constant",
            Law.Exponential.class,
            "Exponential",
            Law.Gamma.class,
            "Gamma",
            Law.Hyperexponential.class,
            "Hyperexponential",
            Law.Lognormal.class,
            "Lognormal",
            Law.Weibull.class,
            "Weibull");

    private LawFormat() {}

    private static Patience patience(Node node, Values values) {
        if (node instanceof Node.Text) {
            throw LawReader.bare(node);
        }
        Law law = LAW.read(node.without(IN_SERVICE.name()), values);
        boolean inService = IN_SERVICE.find(node, values).orElse(false);
        return node.build(() -> new Patience(law, inService));
    }

    private static void spell(Law law, Spelling text) {
        String name = BY_MOMENTS.get(law.getClass());
        if (name != null) {
            text.word(name).number(law.mean()).number(law.scv());
        } else if (law instanceof Law.Uniform uniform) {
            text.word("Uniform").number(uniform.min()).number(uniform.max());
        } else if (law instanceof Law.Triangular triangular) {
            text.word("Triangular")
                    .number(triangular.min())
                    .number(triangular.mode())
                    .number(triangular.max());
        } else if (law instanceof Law.Empirical empirical) {
            text.word("Empirical").numbers(empirical.values());
        } else if (law instanceof Law.Pareto pareto) {
            text.word("Pareto").number(pareto.shape()).number(pareto.min()).number(pareto.max());
        } else if (law instanceof Law.PhaseType phases) {
            text.word("PhaseType").numbers(phases.shares()).numbers(phases.means());
            phases.next().forEach(text::numbers);
        } else {
            throw new IllegalStateException("scenario ids have no spelling for " + law);
        }
    }
}
