package orthant.engine.randomization;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Network;

/** Answers for a network: one law for each entry, blended for the classes and the whole. */
final class Sojourns {
    /** Those who begin at one step. */
    private record Entry(int step, double rate, double mean, Curve curve) {}

    private final Jackson jackson;
    private final Stationary stationary;
    private final Settings settings;
    private final Report report;

    Sojourns(Network network, Settings settings, Outputs outputs) {
        jackson = new Jackson(network);
        stationary = new Stationary(jackson);
        this.settings = settings;
        report = new Report(outputs, settings.gap());
    }

    Outcome solve() {
        stationary.means().forEach(report::add);
        if (!report.wantsCurves()) {
            report.note("means only: list times or quantiles under outputs for bounds on the sojourn distribution");
            return report.outcome("");
        }
        List<Entry> entries = entries();
        Visits visits = new Visits(jackson, stationary, settings.budget());
        for (Section section : Section.of(jackson.network())) {
            if (section.isEndToEnd()) {
                reportEndToEnd(
                        section.scope(),
                        entries.stream()
                                .filter(e -> section.steps().contains(e.step()))
                                .toList());
            } else {
                visits.report(section, report);
            }
        }
        return report.outcome("raise max_states and max_work, or gap");
    }

    private List<Entry> entries() {
        Influence influence = new Influence(jackson);
        Budget budget = settings.budget();
        List<Integer> steps = jackson.entries();
        // A blend's quantile may lie anywhere on the curve of one of its parts.
        boolean everywhere = steps.size() > 1 && !report.outputs().quantiles().isEmpty();
        Goal goal = new Goal(settings.gap(), report.outputs(), everywhere);
        List<Entry> entries = new ArrayList<>();
        for (int step : steps) {
            double mean = stationary.meanSojourn(step);
            Curve curve = law(influence, step, mean, goal, budget.share(steps.size() - entries.size()));
            entries.add(new Entry(
                    step, jackson.isClosed() ? 1 : jackson.network().traffic().outside(step), mean, curve));
        }
        return entries;
    }

    private Curve law(Influence influence, int entry, double mean, Goal goal, Budget budget) {
        String from = "from '" + jackson.step(entry).name() + "'" + className(entry) + ": ";
        if (settings.shortcuts() && !jackson.isClosed() && influence.isOvertakeFree(entry)) {
            report.note(from + "nobody can overtake, so the times at the stations are independent");
            return PhaseLaws.solve(PhaseLaws.openPaths(jackson, influence.steps(entry)), budget);
        }
        Optional<Passage> passage = Journey.of(jackson, stationary, influence, entry, settings.shortcuts())
                .filter(Journey::lumps)
                .flatMap(journey -> new Refinement(journey, goal, budget).run(mean));
        report.note(from + passage.map(Passage::summary).orElse("no useful truncation fits the budget"));
        passage.ifPresent(run -> budget.keep(run.size()));
        return passage.isPresent() ? passage.get() : Curve.UNKNOWN;
    }

    private String className(int step) {
        String name = jackson.network()
                .classes()
                .get(jackson.step(step).customerClass())
                .name();
        return name == null ? "" : " in class '" + name + "'";
    }

    private void reportEndToEnd(Scope scope, List<Entry> entries) {
        if (entries.isEmpty()) {
            return;
        }
        reportBlend(scope, entries);
        Map<String, List<Entry>> byName = entries.stream()
                .collect(Collectors.groupingBy(
                        e -> jackson.step(e.step()).name(), LinkedHashMap::new, Collectors.toList()));
        if (byName.size() > 1) {
            byName.forEach((name, same) -> {
                Scope finer = scope.withDetail("entry=" + name);
                report.add(new Estimate(Metric.MEAN_SOJOURN, finer, Figure.exact(mean(same))));
                reportBlend(finer, same);
            });
        }
    }

    private void reportBlend(Scope scope, List<Entry> entries) {
        Curve blend = entries.size() == 1
                ? entries.get(0).curve()
                : new Blend(entries.stream()
                        .map(e -> new Blend.Part(e.rate(), e.curve()))
                        .toList());
        report.addSojourn(scope, blend, mean(entries));
    }

    private static double mean(List<Entry> entries) {
        return entries.stream().mapToDouble(e -> e.rate() * e.mean()).sum()
                / entries.stream().mapToDouble(Entry::rate).sum();
    }
}
