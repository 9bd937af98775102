package orthant.engine.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.exact.StationSolution.Fates;
import orthant.engine.exact.StationSolution.Visit;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Step;
import orthant.engine.numerics.TimeLaw;
import orthant.engine.queueing.ServedSojourn;

/** Writes an open network's curves, its service levels, and the sojourns of those who are served. */
final class TimeRows {
    private static final Visit INSTANT = new Visit(Fates.ALL_SERVED, 0, 0, 0.0, TimeLaw.NONE, TimeLaw.NONE);

    /** The customers in a unit of time who come to one kind of visit. */
    private record Flow(double rate, Visit visit) {}

    private final Network network;
    private final Visit[] visits;
    private final double[] arriving;
    private final Outputs outputs;
    private final Consumer<Estimate> rows;
    private final BiConsumer<String, Section> missing;
    private final EndToEnd endToEnd;

    /** Null where nobody can give up or be turned away. */
    private final @Nullable ServedSojourn served;

    private final boolean independentFates;

    /** Sections often share a law, and reading one is the costly part. */
    private final Map<TimeLaw, double[]> readings = new HashMap<>();

    TimeRows(
            Network network,
            OpenLayout layout,
            Visit[] visits,
            double[] arriving,
            Outputs outputs,
            Consumer<Estimate> rows,
            BiConsumer<String, Section> missing) {
        this.network = network;
        this.visits = visits;
        this.arriving = arriving;
        this.outputs = outputs;
        this.rows = rows;
        this.missing = missing;
        endToEnd = new EndToEnd(network, layout);
        served = Feature.thinsFlows(network)
                ? new ServedSojourn(
                        network, arriving, (s, branch) -> visits[s].fates().completing(), this::servedTime)
                : null;
        independentFates = served == null || endToEnd.fatesAreIndependent();
    }

    /** A branch's own service time matters only at a delay: elsewhere, all branches have the same prospects. */
    private double servedTime(int s, int branch) {
        Step step = network.steps().get(s);
        return visits[s].served().meanSojourn()
                + (step.branches().get(branch).service().mean() - step.service().mean());
    }

    /** Tells whether each customer of the section makes at most one visit that takes time. */
    boolean isOneVisit(Section section) {
        return !section.isEndToEnd() || endToEnd.timed(live(section)).stream().allMatch(endToEnd::isLast);
    }

    private List<Integer> live(Section section) {
        return section.steps().stream().filter(s -> arriving[s] > 0).toList();
    }

    void add(Section section) {
        List<Integer> steps = live(section);
        boolean loses = steps.stream()
                .anyMatch(s -> visits[s].fates().lost() + visits[s].fates().abandoning() > 0);
        if (served != null && section.isEndToEnd() && loses && !independentFates) {
            missing.accept("the mean sojourn of those served", section);
        } else if (served != null) {
            served.mean(steps, section.isEndToEnd())
                    .ifPresent(mean -> rows.accept(
                            new Estimate(Metric.MEAN_SOJOURN, section.scope().served(), Figure.exact(mean))));
        }
        if (!outputs.times().isEmpty() || !outputs.quantiles().isEmpty()) {
            addCurves(section, steps, loses);
        }
    }

    private void addCurves(Section section, List<Integer> steps, boolean loses) {
        double typical = steps.stream()
                .mapToDouble(s -> visits[s].received() + visits[s].waiting())
                .max()
                .orElseThrow();
        List<Flow> flows = isOneVisit(section) ? flows(section, steps) : List.of();
        TimeLaw sojourn =
                flows.isEmpty() ? endToEnd.sojourn(steps) : mixture(flows, Fates::entering, Visit::sojournLaw);
        if (!addCurve(Metric.SOJOURN_CDF, Metric.SOJOURN_QUANTILE, section.scope(), sojourn, typical)) {
            missing.accept("the sojourn's distribution", section);
        }
        if (!addCurve(
                Metric.WAIT_CDF,
                Metric.WAIT_QUANTILE,
                section.scope(),
                mixture(flows, Fates::entering, Visit::waitLaw),
                typical)) {
            missing.accept(
                    "the wait's distribution" + (outputs.times().isEmpty() ? "" : " and service_level"), section);
        }
        addServiceLevel(section.scope(), flows);
        if (served != null) {
            TimeLaw completed = loses
                    ? mixture(flows, Fates::completing, visit -> visit.served().sojournLaw())
                    : sojourn;
            if (!addCurve(
                    Metric.SOJOURN_CDF, Metric.SOJOURN_QUANTILE, section.scope().served(), completed, typical)) {
                missing.accept("the sojourn's distribution over those served", section);
            }
        }
    }

    /** Splits a section's arrivals by their one visit. End to end, some may meet only stations that take no time. */
    private List<Flow> flows(Section section, List<Integer> steps) {
        List<Flow> flows = new ArrayList<>();
        (section.isEndToEnd() ? endToEnd.timed(steps) : steps)
                .forEach(s -> flows.add(new Flow(arriving[s], visits[s])));
        if (section.isEndToEnd()) {
            double all = steps.stream().mapToDouble(network.traffic()::outside).sum();
            double rest = all - flows.stream().mapToDouble(Flow::rate).sum();
            if (rest > 1e-14 * all) {
                flows.add(new Flow(rest, INSTANT));
            }
        }
        return flows;
    }

    private void addServiceLevel(Scope scope, List<Flow> flows) {
        TimeLaw start =
                mixture(flows, Fates::completing, visit -> visit.served().waitLaw());
        if (start == null) {
            return;
        }
        double completing = total(flows, Fates::completing) / total(flows, fates -> 1);
        for (double time : outputs.times()) {
            double level = Math.min(1, completing) * Math.max(0, 1 - start.survival(time));
            rows.accept(new Estimate(Metric.SERVICE_LEVEL, scope, time, Figure.exact(level)));
        }
    }

    private static double total(List<Flow> flows, ToDoubleFunction<Fates> share) {
        return flows.stream()
                .mapToDouble(
                        flow -> flow.rate() * share.applyAsDouble(flow.visit().fates()))
                .sum();
    }

    /** Returns a law over those who meet some fate, or null if any part of it has no closed form. */
    private static @Nullable TimeLaw mixture(
            List<Flow> flows, ToDoubleFunction<Fates> share, Function<Visit, @Nullable TimeLaw> part) {
        Map<TimeLaw, Double> weights = new LinkedHashMap<>();
        double total = total(flows, share);
        for (Flow flow : flows) {
            TimeLaw law = part.apply(flow.visit());
            if (law == null) {
                return null;
            }
            weights.merge(law, flow.rate() * share.applyAsDouble(flow.visit().fates()) / total, Double::sum);
        }
        if (weights.size() < 2) {
            return weights.keySet().stream().findFirst().orElse(null);
        }
        return time -> weights.entrySet().stream()
                .mapToDouble(entry -> entry.getValue() * entry.getKey().survival(time))
                .sum();
    }

    /** Adds the rows of a law, and tells whether there is one. */
    private boolean addCurve(Metric cdf, Metric quantile, Scope scope, @Nullable TimeLaw law, double typical) {
        if (law == null) {
            return false;
        }
        double[] values = readings.computeIfAbsent(
                law,
                unread -> DoubleStream.concat(
                                outputs.times().stream().mapToDouble(time -> Math.max(0, 1 - law.survival(time))),
                                outputs.quantiles().stream().mapToDouble(share -> law.quantile(share, typical)))
                        .toArray());
        int next = 0;
        for (double time : outputs.times()) {
            rows.accept(new Estimate(cdf, scope, time, Figure.exact(values[next++])));
        }
        for (double share : outputs.quantiles()) {
            rows.accept(new Estimate(quantile, scope, share, Figure.exact(values[next++])));
        }
        return true;
    }
}
