package orthant.engine.bounds;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import orthant.engine.bounds.tagged.OrderedQueues;
import orthant.engine.bounds.tagged.ReworkSplit;
import orthant.engine.bounds.tagged.TaggedInfluence;
import orthant.engine.bounds.tagged.TaggedRoute;
import orthant.engine.bounds.tagged.TruncationRefinement;
import orthant.engine.markov.AbsorptionTime;
import orthant.engine.markov.CdfBounds;
import orthant.engine.markov.ExactCdf;
import orthant.engine.markov.GapTarget;
import orthant.engine.markov.KnownMeanCdf;
import orthant.engine.markov.MixtureCdf;
import orthant.engine.markov.PassageBounds;
import orthant.engine.markov.SparseChain;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.productform.ProductFormLaw;
import orthant.engine.text.Words;

/** Answers for a network: one law for each entry, blended for the classes and the whole. */
final class SojournBounds {
    /** Those who begin at one step. */
    private record Entry(int step, double rate, double mean, CdfBounds curve) {}

    /** The share who never loop back, their law, and the route of the others, with their law if visits were independent. */
    private record Split(double straight, CdfBounds law, TaggedRoute looping, CdfBounds rough) {}

    /** The exact part is read thousands of times, so it must have few phases. */
    private static final int MOST_SPLIT_STEPS = 12;

    private final JacksonNetwork jackson;
    private final ProductFormLaw stationary;
    private final BoundsOptions settings;
    private final BoundsReport report;
    private final Monitor monitor;

    SojournBounds(Network network, BoundsOptions settings, Outputs outputs, Monitor monitor) {
        this.monitor = monitor;
        jackson = new JacksonNetwork(network);
        stationary = new ProductFormLaw(jackson);
        this.settings = settings;
        report = new BoundsReport(outputs, settings.gap());
    }

    Outcome solve() {
        stationary.means().forEach(report::add);
        if (!report.wantsCurves()) {
            return report.meansOnly();
        }
        List<Entry> entries = entries();
        VisitLaws visits = new VisitLaws(jackson, stationary, settings.budget(monitor));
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
        TaggedInfluence influence = new TaggedInfluence(jackson);
        WorkBudget budget = settings.budget(monitor);
        List<Integer> steps = jackson.entries();
        // A blend's quantile may lie anywhere on the curve of one of its parts.
        boolean everywhere = steps.size() > 1 && !report.outputs().quantiles().isEmpty();
        GapTarget goal = new GapTarget(settings.gap(), report.outputs(), everywhere);
        List<Entry> entries = new ArrayList<>();
        for (int step : steps) {
            double mean = stationary.meanSojourn(step);
            CdfBounds curve = law(influence, step, mean, goal, budget.share(steps.size() - entries.size()));
            entries.add(new Entry(
                    step, jackson.isClosed() ? 1 : jackson.network().traffic().outside(step), mean, curve));
        }
        return entries;
    }

    private CdfBounds law(TaggedInfluence influence, int entry, double mean, GapTarget goal, WorkBudget budget) {
        String from = "from '" + jackson.step(entry).name() + "'" + className(entry) + ": ";
        BoundsOptions.Box box = settings.box();
        if (box != null) {
            return boxed(TaggedRoute.of(jackson, stationary, influence, entry, false), box, from, budget);
        }
        Optional<SparseChain> phases = settings.shortcuts() ? phases(influence, entry, budget) : Optional.empty();
        if (phases.isPresent()) {
            report.note(from + "nobody can overtake, so the law is one of exponential phases");
            return AbsorptionTime.solve(phases.get(), budget);
        }
        Optional<Split> split = settings.shortcuts() ? split(influence, entry, budget) : Optional.empty();
        if (split.isPresent()) {
            GapTarget rest = goal.besides(split.get().straight(), split.get().law());
            Optional<PassageBounds> passage =
                    new TruncationRefinement(split.get().looping(), split.get().rough(), rest, budget).run();
            report.note(
                    from + "the law of the " + Words.number(100 * split.get().straight(), 3)
                            + "% who never loop back is exact; for the others, " + summary(passage));
            return bounds(passage, rest, mean, budget);
        }
        Optional<TaggedRoute> route = TaggedRoute.of(jackson, stationary, influence, entry, settings.shortcuts());
        boolean ordered = route.isPresent() && !route.get().lumps();
        Optional<PassageBounds> passage = route.flatMap(planned -> ordered
                ? OrderedQueues.refine(planned, goal, budget)
                : new TruncationRefinement(planned, (ExactCdf) time -> -Math.expm1(-time / mean), goal, budget).run());
        report.note(from + summary(passage));
        if (ordered) {
            report.note(
                    "customers at one station go on in different ways, so the state holds their order in the queue, and only light loads are in reach");
        }
        return bounds(passage, goal, mean, budget);
    }

    private static String summary(Optional<PassageBounds> passage) {
        return passage.map(PassageBounds::summary).orElse("no truncation fits the budget");
    }

    private static CdfBounds bounds(Optional<PassageBounds> passage, GapTarget goal, double mean, WorkBudget budget) {
        passage.ifPresent(run -> budget.keep(run.size()));
        CdfBounds curve = passage.isPresent() ? passage.get() : CdfBounds.UNKNOWN;
        return goal.miss(curve) > 1 ? new KnownMeanCdf(goal.whole(curve), mean) : goal.whole(curve);
    }

    /** Splits off those who never loop back, if nobody can overtake on any last pass. */
    private Optional<Split> split(TaggedInfluence plain, int entry, WorkBudget budget) {
        if (jackson.isClosed() || plain.stops(entry).size() > MOST_SPLIT_STEPS) {
            return Optional.empty();
        }
        ReworkSplit rework = new ReworkSplit(plain.itinerary(), entry);
        TaggedInfluence influence = new TaggedInfluence(jackson, rework.itinerary());
        if (rework.looping() == 0
                || rework.straight() == 0
                || !rework.lastPasses(influence.itinerary()).allMatch(influence::isOvertakeFree)) {
            return Optional.empty();
        }
        return TaggedRoute.of(jackson, stationary, influence, rework.loopingEntry(), true)
                .filter(TaggedRoute::lumps)
                .map(route -> new Split(
                        rework.straight(),
                        AbsorptionTime.solve(PhaseLaws.openPaths(jackson, influence, entry), budget),
                        route,
                        AbsorptionTime.solve(PhaseLaws.openPaths(jackson, influence, rework.loopingEntry()), budget)));
    }

    private Optional<SparseChain> phases(TaggedInfluence influence, int entry, WorkBudget budget) {
        if (!influence.isOvertakeFree(entry)) {
            return Optional.empty();
        }
        return jackson.isClosed()
                ? ClosedPaths.of(jackson, stationary, entry, budget.share(2))
                : Optional.of(PhaseLaws.openPaths(jackson, influence, entry));
    }

    private CdfBounds boxed(Optional<TaggedRoute> route, BoundsOptions.Box box, String from, WorkBudget budget) {
        Optional<FixedTruncationRun> run =
                route.flatMap(planned -> FixedTruncationRun.of(planned, box, settings.gap(), budget));
        if (run.isEmpty()) {
            report.fallShort(
                    "the states inside the caps do not fit max_states and max_work, so nothing is known of the distribution");
            return CdfBounds.UNKNOWN;
        }
        PassageBounds passage = run.get().passage();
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
        CdfBounds blend = entries.size() == 1
                ? entries.get(0).curve()
                : new MixtureCdf(entries.stream()
                        .map(e -> new MixtureCdf.Part(e.rate(), e.curve()))
                        .toList());
        if (settings.box() == null) {
            report.addSojourn(scope, blend, mean(entries));
        } else {
            report.addFixed(scope, blend, mean(entries), settings.approximates());
            report.addLosses(
                    scope,
                    loss(entries, FixedTruncationRun::initialLoss),
                    loss(entries, FixedTruncationRun::terminalLoss));
        }
    }

    private static double loss(List<Entry> entries, ToDoubleFunction<FixedTruncationRun> loss) {
        return average(entries, e -> e.curve() instanceof FixedTruncationRun run ? loss.applyAsDouble(run) : 1);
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
