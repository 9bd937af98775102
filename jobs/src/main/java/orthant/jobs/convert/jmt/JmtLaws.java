package orthant.jobs.convert.jmt;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;
import orthant.engine.model.Law;
import orthant.engine.model.ModelException;
import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;

/** Converts JMT's distributions. Their parameters bind by position, whatever their names. */
final class JmtLaws {
    static final int DIGITS = 12;
    static final FlowMap ZERO = FlowMap.of("mean", "0");

    private record Converted(FlowMap law, double mean) {}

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
        return convert(strategy, where).law();
    }

    double mean(XmlElement strategy, String where) {
        return convert(strategy, where).mean();
    }

    /** Returns the keys of the arrival stream whose gaps an element gives. */
    FlowMap stream(XmlElement gaps, String where) {
        if (gaps.parts().isEmpty() || !family(gaps).equals("MMPP2")) {
            return FlowMap.EMPTY.with("gap", law(gaps, where));
        }
        // The rates of arrival in each state, then those of leaving each.
        List<Double> p = List.of(0, 1, 2, 3).stream()
                .map(i -> gaps.part(1).part(i).number())
                .toList();
        double rate = (p.get(0) * p.get(3) + p.get(1) * p.get(2)) / (p.get(2) + p.get(3));
        return FlowMap.of("rate", number(rate))
                .with(
                        "modulated",
                        FlowMap.of("factors", numbers(List.of(p.get(0) / rate, p.get(1) / rate)))
                                .with("switching", matrix(List.of(List.of(0.0, p.get(2)), List.of(p.get(3), 0.0)))));
    }

    private Converted convert(XmlElement strategy, String where) {
        if (isZero(strategy)) {
            return new Converted(ZERO, 0);
        }
        if (!List.of("ServiceTimeStrategy", "Reneging").contains(strategy.kind())) {
            throw strategy.cannotExpress(
                    (strategy.kind().startsWith("LoadDependent") ? "load-dependent service" : strategy.kind()) + where);
        }
        IntToDoubleFunction p = i -> strategy.part(1).part(i).number();
        String family = family(strategy);
        return switch (family) {
            case "Exponential" -> byMean(FlowMap.EMPTY, 1 / p.applyAsDouble(0));
            case "Deterministic" -> byMean(named("constant"), p.applyAsDouble(0));
            case "Uniform" -> uniform(p.applyAsDouble(0), p.applyAsDouble(1));
            case "Erlang" -> moments(named("erlang"), p.applyAsDouble(1) / p.applyAsDouble(0), 1 / p.applyAsDouble(1));
            case "Gamma" -> moments(named("gamma"), p.applyAsDouble(0) * p.applyAsDouble(1), 1 / p.applyAsDouble(0));
            case "Lognormal" -> lognormal(p.applyAsDouble(0), p.applyAsDouble(1));
            case "Weibull" -> weibull(p.applyAsDouble(0), p.applyAsDouble(1));
            case "HyperExp" -> hyperexponential(p.applyAsDouble(0), 1 / p.applyAsDouble(1), 1 / p.applyAsDouble(2));
            case "Coxian" -> coxian(1 / p.applyAsDouble(0), 1 / p.applyAsDouble(1), 1 - p.applyAsDouble(2));
            case "PhaseType" -> phaseType(strategy.part(1));
            case "Pareto" -> pareto(strategy, where, p.applyAsDouble(0), p.applyAsDouble(1));
            case "Normal" -> normal(strategy, where, p.applyAsDouble(0), p.applyAsDouble(1));
            default -> throw strategy.cannotExpress("the " + family + " distribution" + where);
        };
    }

    private static FlowMap named(String distribution) {
        return FlowMap.of("distribution", distribution);
    }

    private static String numbers(List<Double> values) {
        return FlowMap.list(values.stream().map(JmtLaws::number));
    }

    private static String matrix(List<List<Double>> rows) {
        return FlowMap.list(rows.stream().map(JmtLaws::numbers));
    }

    private static Converted byMean(FlowMap start, double mean) {
        return new Converted(start.with("mean", number(mean)), mean);
    }

    private static Converted moments(FlowMap start, double mean, double scv) {
        return new Converted(byMean(start, mean).law().with("scv", number(scv)), mean);
    }

    private static Converted uniform(double min, double max) {
        return new Converted(named("uniform").with("min", number(min)).with("max", number(max)), (min + max) / 2);
    }

    private static Converted lognormal(double mu, double sigma) {
        return moments(named("lognormal"), StrictMath.exp(mu + sigma * sigma / 2), StrictMath.expm1(sigma * sigma));
    }

    private static Converted weibull(double scale, double shape) {
        double first = LogGamma.value(1 + 1 / shape);
        return moments(
                named("weibull"),
                scale * StrictMath.exp(first),
                StrictMath.expm1(LogGamma.value(1 + 2 / shape) - 2 * first));
    }

    /** JMT makes balanced means when it is given a mean and a coefficient of variation, and two moments then suffice. */
    private static Converted hyperexponential(double chance, double first, double second) {
        double mean = chance * first + (1 - chance) * second;
        double scv = 2 * (chance * first * first + (1 - chance) * second * second) / (mean * mean) - 1;
        return Math.abs(2 * chance * first / mean - 1) < 1e-4 || scv < 1 + 1e-9
                ? moments(FlowMap.EMPTY, mean, scv)
                : new Converted(
                        named("hyperexponential")
                                .with("shares", numbers(List.of(chance, 1 - chance)))
                                .with("means", numbers(List.of(first, second))),
                        mean);
    }

    private static Converted coxian(double first, double second, double onward) {
        return new Converted(
                named("coxian")
                        .with("means", numbers(List.of(first, second)))
                        .with("continues", numbers(List.of(onward))),
                first + onward * second);
    }

    /** The parameters are a matrix of one row, with the chances of the first phase, and the generator among phases. */
    private static Converted phaseType(XmlElement parameters) {
        List<Double> shares = parameters.part(0).part(0).parts().stream()
                .map(XmlElement::number)
                .toList();
        List<Double> means = new ArrayList<>();
        List<List<Double>> next = new ArrayList<>();
        for (int i = 0; i < shares.size(); i++) {
            XmlElement rates = parameters.part(1).part(i);
            double mean = -1 / rates.part(i).number();
            List<Double> row = new ArrayList<>();
            for (int j = 0; j < shares.size(); j++) {
                row.add(i == j ? 0 : rates.part(j).number() * mean);
            }
            means.add(mean);
            next.add(row);
        }
        try {
            return new Converted(
                    named("phase_type")
                            .with("shares", numbers(shares))
                            .with("means", numbers(means))
                            .with("next", matrix(next)),
                    new Law.PhaseType(shares, means, next).mean());
        } catch (ModelException illegal) {
            throw parameters.fault("this is no phase-type law: " + illegal.problem());
        }
    }

    private static Converted pareto(XmlElement at, String where, double shape, double least) {
        if (!(shape > 2)) {
            throw at.cannotExpress(
                    "the Pareto distribution" + where + ", which has no variance at shape " + number(shape));
        }
        return new Converted(
                named("pareto").with("shape", number(shape)).with("min", number(least)), shape * least / (shape - 1));
    }

    /** JMT draws again until the time is positive, so the moments are those of the normal law cut at 0. */
    private Converted normal(XmlElement at, String where, double centre, double sd) {
        String what = "the Normal distribution" + where;
        if (!approximate) {
            throw at.cannotExpress(what + "; --approximate puts a law with the same mean and variance in its place");
        }
        model.warn(what + " was replaced by a law with the same mean and variance; percentiles will differ most");
        double cut = -centre / sd;
        double hazard = StrictMath.exp(-cut * cut / 2) * Math.sqrt(2 / Math.PI) / Erfc.value(cut / Math.sqrt(2));
        double mean = centre + sd * hazard;
        return moments(FlowMap.EMPTY, mean, sd * sd * (1 + cut * hazard - hazard * hazard) / (mean * mean));
    }
}
