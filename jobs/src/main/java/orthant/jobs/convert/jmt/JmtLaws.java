package orthant.jobs.convert.jmt;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;
import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;

/** Converts JMT's distributions. Their parameters bind by position, whatever their names. */
final class JmtLaws {
    static final int DIGITS = 12;

    private final boolean approximate;
    private final ModelFile model;

    JmtLaws(boolean approximate, ModelFile model) {
        this.approximate = approximate;
        this.model = model;
    }

    static String number(double value) {
        return Words.number(value, DIGITS);
    }

    /** Returns the rate of an exponential time. */
    static OptionalDouble rate(XmlElement strategy) {
        return strategy.kind().equals("ServiceTimeStrategy")
                        && !strategy.parts().isEmpty()
                        && family(strategy).equals("Exponential")
                ? OptionalDouble.of(strategy.part(1).part(0).number())
                : OptionalDouble.empty();
    }

    static boolean isAbsent(XmlElement strategy) {
        return strategy.value().equals("null") || strategy.kind().startsWith("Disabled");
    }

    static boolean isZero(XmlElement strategy) {
        return strategy.kind().equals("ZeroServiceTimeStrategy")
                || rate(strategy).orElse(0) == Double.POSITIVE_INFINITY
                || (strategy.parts().size() == 2
                        && family(strategy).equals("Deterministic")
                        && strategy.part(1).part(0).number() == 0);
    }

    private static String family(XmlElement strategy) {
        return strategy.part(0).kind().replaceAll("Distr$", "");
    }

    /** Returns the law of an element that holds a distribution and its parameters. The place completes messages. */
    FlowMap law(XmlElement strategy, String where) {
        if (!List.of("ServiceTimeStrategy", "Reneging").contains(strategy.kind())) {
            throw strategy.cannotExpress(
                    (strategy.kind().startsWith("LoadDependent") ? "load-dependent service" : strategy.kind()) + where);
        }
        IntToDoubleFunction p = i -> strategy.part(1).part(i).number();
        String family = family(strategy);
        return switch (family) {
            case "Exponential" -> FlowMap.of("mean", number(1 / p.applyAsDouble(0)));
            case "Deterministic" -> named("constant").with("mean", number(p.applyAsDouble(0)));
            case "Uniform" ->
                named("uniform").with("min", number(p.applyAsDouble(0))).with("max", number(p.applyAsDouble(1)));
            case "Erlang" -> moments(named("erlang"), p.applyAsDouble(1) / p.applyAsDouble(0), 1 / p.applyAsDouble(1));
            case "Gamma" -> moments(named("gamma"), p.applyAsDouble(0) * p.applyAsDouble(1), 1 / p.applyAsDouble(0));
            case "Lognormal" -> lognormal(p.applyAsDouble(0), p.applyAsDouble(1));
            case "Weibull" -> weibull(p.applyAsDouble(0), p.applyAsDouble(1));
            case "HyperExp" ->
                hyperexponential(strategy, where, p.applyAsDouble(0), 1 / p.applyAsDouble(1), 1 / p.applyAsDouble(2));
            case "Coxian" ->
                coxian(strategy, where, 1 / p.applyAsDouble(0), 1 / p.applyAsDouble(1), 1 - p.applyAsDouble(2));
            case "Pareto" -> pareto(strategy, where, p.applyAsDouble(0), p.applyAsDouble(1));
            case "Normal" -> normal(strategy, where, p.applyAsDouble(0), p.applyAsDouble(1));
            default -> throw strategy.cannotExpress("the " + family + " distribution" + where);
        };
    }

    private static FlowMap named(String distribution) {
        return FlowMap.of("distribution", distribution);
    }

    private static FlowMap moments(FlowMap start, double mean, double scv) {
        return start.with("mean", number(mean)).with("scv", number(scv));
    }

    private static FlowMap lognormal(double mu, double sigma) {
        return moments(named("lognormal"), StrictMath.exp(mu + sigma * sigma / 2), StrictMath.expm1(sigma * sigma));
    }

    private static FlowMap weibull(double scale, double shape) {
        double first = LogGamma.value(1 + 1 / shape);
        return moments(
                named("weibull"),
                scale * StrictMath.exp(first),
                StrictMath.expm1(LogGamma.value(1 + 2 / shape) - 2 * first));
    }

    /** JMT makes balanced means when it is given a mean and a coefficient of variation, and those carry over exactly. */
    private FlowMap hyperexponential(XmlElement at, String where, double chance, double first, double second) {
        double mean = chance * first + (1 - chance) * second;
        double scv = 2 * (chance * first * first + (1 - chance) * second * second) / (mean * mean) - 1;
        boolean exact = Math.abs(2 * chance * first / mean - 1) < 1e-4 || scv < 1 + 1e-9;
        return exact
                ? moments(FlowMap.EMPTY, mean, scv)
                : matched(at, "a hyperexponential distribution with unbalanced means" + where, mean, scv);
    }

    private FlowMap coxian(XmlElement at, String where, double first, double second, double onward) {
        double mean = first + onward * second;
        double variance = first * first + onward * (2 - onward) * second * second;
        return matched(at, "the Coxian distribution" + where, mean, variance / (mean * mean));
    }

    private FlowMap pareto(XmlElement at, String where, double shape, double least) {
        if (!(shape > 2)) {
            throw at.cannotExpress(
                    "the Pareto distribution" + where + ", which has no variance at shape " + number(shape));
        }
        return matched(at, "the Pareto distribution" + where, shape * least / (shape - 1), 1 / (shape * (shape - 2)));
    }

    /** JMT draws again until the time is positive, so the moments are those of the normal law cut at 0. */
    private FlowMap normal(XmlElement at, String where, double centre, double sd) {
        double cut = -centre / sd;
        double hazard = StrictMath.exp(-cut * cut / 2) * Math.sqrt(2 / Math.PI) / Erfc.value(cut / Math.sqrt(2));
        double mean = centre + sd * hazard;
        return matched(
                at,
                "the Normal distribution" + where,
                mean,
                sd * sd * (1 + cut * hazard - hazard * hazard) / (mean * mean));
    }

    private FlowMap matched(XmlElement at, String what, double mean, double scv) {
        if (!approximate) {
            throw at.cannotExpress(what + "; --approximate puts a law with the same mean and variance in its place");
        }
        model.warn(what + " was replaced by a law with the same mean and variance; percentiles will differ most");
        return moments(FlowMap.EMPTY, mean, scv);
    }
}
