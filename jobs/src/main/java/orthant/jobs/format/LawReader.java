package orthant.jobs.format;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.LogGamma;
import orthant.engine.model.Law;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.yaml.Node;

/** Makes a law of the keys that {@link LawFormat} declares; which of them go together depends on the distribution. */
final class LawReader {
    /** The standard normal law's 95th percentile. */
    private static final double NORMAL_95 = 1.6448536269514722;

    /** How far, relatively, a number written to three digits may be from the fraction that it stands for. */
    private static final double THREE_DIGITS = 5e-3;

    /** The nearest known key would mislead here: a cv copied into scv is a different law. */
    private static final Map<String, String> FOREIGN = Map.of(
            "rate", "give the mean time, which is 1 / rate",
            "cv", "give scv, which is the square of cv",
            "variance", "give sd, which is its square root",
            "mu", "give the mean and sd of the time itself, not of its logarithm",
            "sigma", "give the mean and sd of the time itself, not of its logarithm");

    private static final Law ZERO = new Law.Constant(0);

    private final Values values;

    LawReader(Values values) {
        this.values = values;
    }

    Law law(Node node) {
        if (node instanceof Node.Text) {
            throw bare(node);
        }
        LawFormat.PART.check(node.advising(FOREIGN));
        String name = LawFormat.DISTRIBUTION.find(node, values).orElse("");
        return node.build(() -> switch (name) {
            case "uniform" ->
                allZero(takes(node, "a uniform law", "min", "max"), "min", "max")
                        ? ZERO
                        : new Law.Uniform(time(node, "min"), time(node, "max"));
            case "triangular" ->
                allZero(takes(node, "a triangular law", "min", "mode", "max"), "min", "mode", "max")
                        ? ZERO
                        : new Law.Triangular(time(node, "min"), time(node, "mode"), time(node, "max"));
            case "empirical" ->
                new Law.Empirical(
                        values.numbers(takes(node, "an empirical law", "values").get("values"), values::time));
            case "pareto" -> pareto(node);
            case "coxian" ->
                Law.PhaseType.coxian(
                        means(takes(node, "a Coxian law", "means", "continues")), chances(node.get("continues")));
            case "phase_type" ->
                new Law.PhaseType(
                        chances(takes(node, "a phase-type law", "shares", "means", "next")
                                .get("shares")),
                        means(node),
                        node.get("next").items().stream().map(this::chances).toList());
            default -> {
                if (name.equals("hyperexponential") && (node.has("means") || node.has("shares"))) {
                    takes(node, "a hyperexponential law given by its phases", "shares", "means");
                    yield Law.PhaseType.parallel(chances(node.get("shares")), means(node));
                }
                yield node.has("median") || node.has("p95") ? byPercentiles(node, name) : byMoments(node, name);
            }
        });
    }

    private Law pareto(Node node) {
        if (!node.has("mean")) {
            takes(node, "a Pareto law", "shape", "min", "max");
            return new Law.Pareto(
                    values.number(node.get("shape")),
                    time(node, "min"),
                    node.has("max") ? time(node, "max") : Double.POSITIVE_INFINITY);
        }
        takes(node, "a Pareto law given by its mean", "shape", "mean");
        Law.Pareto unit = new Law.Pareto(values.number(node.get("shape")), 1, Double.POSITIVE_INFINITY);
        return new Law.Pareto(unit.shape(), new Law.Exponential(time(node, "mean")).mean() / unit.mean(), unit.max());
    }

    private List<Double> means(Node node) {
        return values.numbers(node.get("means"), values::time);
    }

    private List<Double> chances(Node list) {
        return values.numbers(list, values::number);
    }

    static BadInput bare(Node node) {
        String mean = node.isEmpty() || node.text().equals("null") ? "5" : node.text();
        return node.fault("a time needs a law, such as {mean: " + mean + "} for an exponential one or {mean: " + mean
                + ", scv: 0} for a constant");
    }

    private Law byMoments(Node node, String name) {
        takes(node, name.isEmpty() ? "a law with no distribution named" : "this distribution", "mean", "scv", "sd");
        double mean = time(node, "mean");
        if (node.has("sd") && node.has("scv")) {
            throw node.get("sd").fault("give either sd or scv, not both");
        }
        Node spread = node.find("sd").or(() -> node.find("scv")).orElse(node);
        double scv = name.equals("constant") ? 0 : 1;
        if (node.has("sd") && mean > 0) {
            double sd = values.time(spread);
            if (sd < 0) {
                throw spread.fault("sd must be 0 or more, but is " + Words.number(sd));
            }
            scv = (sd / mean) * (sd / mean);
        } else if (node.has("scv")) {
            scv = values.number(spread);
        }
        Law usual = Law.of(mean, scv);
        if (mean == 0) {
            if (node.has("sd") && !allZero(node, "sd")) {
                throw spread.fault("a time with mean 0 has sd 0, but this gives " + Words.number(time(node, "sd")));
            }
            return usual;
        }
        String needs = switch (name) {
            case "constant" -> scv == 0 ? "" : "0";
            case "exponential" -> usual instanceof Law.Exponential ? "" : "1";
            case "hyperexponential" -> scv >= 1 ? "" : "1 or more";
            case "erlang" ->
                scv > 0 && scv <= 1 && Math.abs(Math.rint(1 / scv) * scv - 1) < THREE_DIGITS
                        ? ""
                        : "1, 1/2, 1/3, ... (gamma takes any)";
            default -> "";
        };
        if (!needs.isEmpty()) {
            throw spread.fault(
                    "the " + name + " distribution has SCV " + needs + ", but this gives " + Words.number(scv));
        }
        if (scv == 0) {
            return usual;
        }
        return switch (name) {
            case "erlang" -> Law.of(mean, 1 / Math.rint(1 / scv));
            case "gamma" -> scv > 1 ? new Law.Gamma(mean, scv) : usual;
            case "lognormal" -> new Law.Lognormal(mean, scv);
            case "weibull" -> scv == 1 ? usual : new Law.Weibull(mean, scv);
            default -> usual;
        };
    }

    private Law byPercentiles(Node node, String name) {
        takes(node, "a law given by percentiles", "median", "p95");
        double median = time(node, "median");
        double p95 = time(node, "p95");
        if (allZero(node, "median", "p95")) {
            return ZERO;
        }
        if (!(median > 0 && p95 > median)) {
            throw node.fault("the median must be above 0 and below p95, but they are " + Words.number(median) + " and "
                    + Words.number(p95));
        }
        double spread = StrictMath.log(p95 / median);
        if (name.equals("weibull")) {
            double inverseShape = spread / StrictMath.log(StrictMath.log(20) / StrictMath.log(2));
            double first = LogGamma.value(1 + inverseShape);
            double scale = median / StrictMath.pow(StrictMath.log(2), inverseShape);
            return new Law.Weibull(
                    scale * StrictMath.exp(first), StrictMath.expm1(LogGamma.value(1 + 2 * inverseShape) - 2 * first));
        }
        if (!name.isEmpty() && !name.equals("lognormal")) {
            throw node.get("distribution")
                    .fault("median and p95 can set a lognormal or a weibull law, but not '" + name + "'");
        }
        double variance = (spread / NORMAL_95) * (spread / NORMAL_95);
        return new Law.Lognormal(median * StrictMath.exp(variance / 2), StrictMath.expm1(variance));
    }

    private static Node takes(Node node, String what, String... keys) {
        node.entries().forEach((key, value) -> {
            if (!key.equals("distribution") && !Arrays.asList(keys).contains(key)) {
                throw value.fault(what + " takes " + String.join(", ", keys) + ", but not " + key);
            }
        });
        return node;
    }

    private double time(Node node, String key) {
        return values.time(node.get(key));
    }

    private boolean allZero(Node node, String... keys) {
        return Arrays.stream(keys).allMatch(key -> time(node, key) == 0);
    }
}
