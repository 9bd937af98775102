package orthant.engine.auto.rows;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.calibration.RowGroup;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Measures;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Network;

/** The rows of means that follow from a decomposition's, by Little's law. */
public final class MeanRows {
    private record Key(Metric metric, Scope scope) {}

    /** A section, with its wait. */
    private record Part(Section section, Prediction waiting, RowGroup group) {}

    private final Means means;
    private final Map<Scope, Part> parts = new LinkedHashMap<>();
    private final List<Estimate> plain;

    public MeanRows(Means means) {
        this.means = means;
        Network network = means.network();
        Section.of(network)
                .forEach(section -> parts.put(
                        section.scope(),
                        new Part(section, means.meanWait(section), RowGroup.ofWait(network, section))));
        plain = Measures.of(
                network,
                means.visits().stream()
                        .map(step -> new Measures.StepMeans(
                                step.admitted(), step.entering(), step.completing(), step.received(), waitOf(step)))
                        .toList(),
                means.flowSpread().isEmpty() ? Kind.EXACT : Kind.APPROXIMATION);
    }

    private static Figure waitOf(Means.Visits step) {
        Figure proven = step.proven();
        if (proven != null) {
            return proven;
        }
        return step.waiting().floor() == 0 && step.meanWait() == step.known()
                ? Figure.exact(step.known())
                : Figure.approximate(step.meanWait());
    }

    /** Lists the estimates from which all the ranges follow. */
    public List<Claim> claims() {
        List<Claim> claims = new ArrayList<>(means.shares());
        for (Estimate row : plain) {
            Part part = Objects.requireNonNull(parts.get(row.scope()));
            if (row.figure().kind() == Kind.APPROXIMATION && row.metric().equals(Metric.MEAN_WAIT)) {
                claims.add(new Claim(row.metric(), row.scope(), null, part.group, part.waiting));
            } else if (row.figure().kind() == Kind.APPROXIMATION
                    && row.metric().equals(Metric.THROUGHPUT)
                    && part.section.isEndToEnd()) {
                claims.add(new Claim(
                        row.metric(),
                        row.scope(),
                        null,
                        RowGroup.FLOW,
                        new Prediction(row.value(), 0, means.flowSpread().orElseThrow())));
            }
        }
        return claims;
    }

    /** Returns the rows. Those that are not proven have a range if their group has a reach, and are else approximations. */
    public List<Estimate> rows(Function<RowGroup, OptionalDouble> reaches) {
        Map<Key, Estimate> rows = new LinkedHashMap<>();
        Consumer<Estimate> put = row -> rows.put(new Key(row.metric(), row.scope()), row);
        plain.forEach(row -> put.accept(
                row.figure().kind() == Kind.APPROXIMATION
                        ? new Estimate(row.metric(), row.scope(), ranged(row, reaches))
                        : row));
        for (Claim claim : means.shares()) {
            OptionalDouble reach = reaches.apply(claim.group());
            Prediction share = claim.prediction();
            double value = Math.min(1, share.value());
            put.accept(new Estimate(
                    claim.metric(),
                    claim.scope(),
                    reach.isEmpty()
                            ? Figure.approximate(value)
                            : new Figure(
                                    value,
                                    Math.min(value, share.moved(-reach.getAsDouble())),
                                    Math.min(1, share.moved(reach.getAsDouble())),
                                    Kind.CALIBRATED)));
        }
        means.fixed().forEach(put);
        return List.copyOf(rows.values());
    }

    private Figure ranged(Estimate row, Function<RowGroup, OptionalDouble> reaches) {
        Part part = Objects.requireNonNull(parts.get(row.scope()));
        Metric metric = row.metric();
        double value = row.value();
        boolean flow = metric.equals(Metric.THROUGHPUT) || metric.equals(Metric.UTILIZATION);
        boolean count = metric.equals(Metric.MEAN_NUMBER) || metric.equals(Metric.MEAN_QUEUE);
        OptionalDouble ofWait = flow || part.waiting.floor() == 0 ? OptionalDouble.of(0) : reaches.apply(part.group);
        OptionalDouble ofFlow = means.flowSpread().isEmpty() ? OptionalDouble.of(0) : reaches.apply(RowGroup.FLOW);
        if (ofWait.isEmpty() || ofFlow.isEmpty()) {
            return Figure.approximate(value);
        }
        // Where customers are lost on the way, the services that one of them receives err with the flows.
        boolean thinned = metric.equals(Metric.MEAN_SOJOURN)
                && part.section.isEndToEnd()
                && !means.wholes().containsKey(row.scope());
        double stretch = flow || count || thinned
                ? Math.exp(ofFlow.getAsDouble() * means.flowSpread().orElse(0))
                : 1;
        double scale = count ? means.entrants(part.section) : 1;
        double lower = (value + scale * (part.waiting.moved(-ofWait.getAsDouble()) - part.waiting.value())) / stretch;
        double upper = (value + scale * (part.waiting.moved(ofWait.getAsDouble()) - part.waiting.value())) * stretch;
        return new Figure(
                value,
                Math.max(0, lower),
                metric.equals(Metric.UTILIZATION) ? Math.max(value, Math.min(1, upper)) : upper,
                Kind.CALIBRATED);
    }
}
