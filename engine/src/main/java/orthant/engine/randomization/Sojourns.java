package orthant.engine.randomization;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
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
    private final Monitor monitor;

    Sojourns(Network network, Settings settings, Outputs outputs, Monitor monitor) {
        this.monitor = monitor;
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
        Visits visits = new Visits(jackson, stationary, settings.budget(monitor));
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
        Budget budget = settings.budget(monitor);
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
        Settings.Box box = settings.box();
        if (box != null) {
            return boxed(Journey.of(jackson, stationary, influence, entry, false), box, from, budget);
        }
        Optional<SparseChain> phases = settings.shortcuts() ? phases(influence, entry, budget) : Optional.empty();
        if (phases.isPresent()) {
            report.note(from + "nobody can overtake, so the law is one of exponential phases");
            return AbsorptionTime.solve(phases.get(), budget);
        }
        Optional<Journey> journey = Journey.of(jackson, stationary, influence, entry, settings.shortcuts());
        boolean ordered = journey.isPresent() && !journey.get().lumps();
        Optional<Passage> passage = journey.flatMap(planned -> ordered
                ? OrderedQueues.refine(planned, goal, budget)
                : new Refinement(planned, goal, budget).run(mean));
        report.note(from + passage.map(Passage::summary).orElse("no truncation fits the budget"));
        if (ordered) {
            report.note(
                    "customers at one station go on in different ways, so the state holds their order in the queue, and only light loads are in reach");
        }
        passage.ifPresent(run -> budget.keep(run.size()));
        return passage.isPresent() ? passage.get() : Curve.UNKNOWN;
    }

    private Optional<SparseChain> phases(Influence influence, int entry, Budget budget) {
        if (!influence.isOvertakeFree(entry)) {
            return Optional.empty();
        }
        return jackson.isClosed()
                ? ClosedPaths.of(jackson, stationary, entry, budget.share(2))
                : Optional.of(PhaseLaws.openPaths(jackson, influence.steps(entry)));
    }

    private Curve boxed(Optional<Journey> journey, Settings.Box box, String from, Budget budget) {
        Optional<PaperRun> run = journey.flatMap(planned -> PaperRun.of(planned, box, settings.gap(), budget));
        if (run.isEmpty()) {
            report.fallShort(
                    "the states inside the caps do not fit max_states and max_work, so nothing is known of the distribution");
            return Curve.UNKNOWN;
        }
        Passage passage = run.get().passage();
        if (passage.remainder() > settings.gap()) {
            report.fallShort("max_work ended the jumps while more than gap was still under way");
        }
        report.note(from + passage.summary());
        budget.keep(passage.size());
        return run.get();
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
        if (settings.box() == null) {
            report.addSojourn(scope, blend, mean(entries));
        } else {
            report.addFixed(scope, blend, mean(entries), settings.approximates());
            report.addLosses(scope, loss(entries, PaperRun::initialLoss), loss(entries, PaperRun::terminalLoss));
        }
    }

    private static double loss(List<Entry> entries, ToDoubleFunction<PaperRun> loss) {
        return average(entries, e -> e.curve() instanceof PaperRun run ? loss.applyAsDouble(run) : 1);
    }

    private static double mean(List<Entry> entries) {
        return average(entries, Entry::mean);
    }

    private static double average(List<Entry> entries, ToDoubleFunction<Entry> value) {
        return entries.stream()
                        .mapToDouble(e -> e.rate() * value.applyAsDouble(e))
                        .sum()
                / entries.stream().mapToDouble(Entry::rate).sum();
    }
}
