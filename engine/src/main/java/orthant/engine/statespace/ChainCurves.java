package orthant.engine.statespace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import orthant.engine.markov.CdfBounds;
import orthant.engine.markov.GapTarget;
import orthant.engine.markov.MixtureCdf;
import orthant.engine.markov.PassageBounds;
import orthant.engine.markov.SparseChain;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Metric;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Feature;
import orthant.engine.statespace.TaggedCustomer.Span;

/** Bounds on the distributions of sojourns and waits in a solved chain, by randomizing the chains of tagged customers. */
public final class ChainCurves {
    /** The chances that a time has ended by then: in any way, and well. */
    private record Ends(CdfBounds any, CdfBounds well) {
        static final Ends UNKNOWN = new Ends(CdfBounds.UNKNOWN, CdfBounds.UNKNOWN);
    }

    private final ChainMeans means;
    private final GapTarget goal;
    private final Layout layout;
    private final Map<Span, Map<Integer, Ends>> found = new EnumMap<>(Span.class);
    private final List<Curve> curves = new ArrayList<>();
    /** The spans for which some customer's chain had too many states. */
    private final Set<Span> outgrown = EnumSet.noneOf(Span.class);

    private ChainCurves(ChainMeans means, GapTarget goal, Set<Span> skipped, WorkBudget budget) {
        this.means = means;
        this.goal = goal;
        layout = means.chain().layout;
        Deque<TaggedCustomer> customers = tag(skipped, budget);
        while (!customers.isEmpty()) {
            WorkBudget share = budget.share(customers.size());
            follow(customers.pop(), share);
        }
        means.sections.stream().filter(section -> means.entrants(section) > 0).forEach(this::blend);
    }

    /** Follows a customer from each step. A chain that outgrows the budget leaves bounds of 0 and 1. */
    public static ChainCurves of(ChainMeans means, double gap, Outputs outputs, WorkBudget budget) {
        // A blend's quantile may lie anywhere on the curve of one of its parts.
        return new ChainCurves(
                means, new GapTarget(gap, outputs, !outputs.quantiles().isEmpty()), Set.of(), budget);
    }

    /** Does the same under another cut of the network, but follows no trips if one of them was out of reach here. */
    public ChainCurves under(ChainMeans other, WorkBudget budget) {
        return new ChainCurves(other, goal, outgrown.contains(Span.TRIP) ? Set.of(Span.TRIP) : Set.of(), budget);
    }

    public List<Curve> curves() {
        return curves;
    }

    /** Tells whether some tagged customer's chain had too many states. */
    public boolean isOutgrown() {
        return !outgrown.isEmpty();
    }

    private double entering(Span span, int step) {
        return means.flow(span == Span.TRIP ? Passage.ADMITTED : Passage.ENTERED, step);
    }

    /** Where every visit to a step is a whole trip, one chain serves for both. */
    private Span followed(Span span, int step) {
        boolean whole = layout.isLast(step) && entering(Span.TRIP, step) == entering(Span.VISIT, step);
        return span == Span.TRIP && whole ? Span.VISIT : span;
    }

    /** Finds the states that customers see as they enter, each in proportion to its flow. The largest chains come last. */
    private Deque<TaggedCustomer> tag(Set<Span> skipped, WorkBudget budget) {
        NetworkChain chain = means.chain();
        Deque<TaggedCustomer> customers = new ArrayDeque<>();
        for (Span span : Span.values()) {
            found.put(span, new HashMap<>());
            for (int step = 0; step < layout.services.length; step++) {
                if (entering(span, step) > 0 && followed(span, step) == span && !skipped.contains(span)) {
                    customers.push(new TaggedCustomer(chain, step, span, budget));
                }
            }
        }
        Map<Integer, List<TaggedCustomer>> byStep =
                customers.stream().collect(Collectors.groupingBy(customer -> customer.step));
        Transitions transitions = new Transitions(layout, chain.cut, true);
        Movements outcome = transitions.outcome;
        for (int number = 0; number < chain.states() && !budget.isCancelled(); number++) {
            double chance = chain.law.chance(number);
            transitions.forEach(chain.table, number, rate -> {
                if (outcome.taggedHas(Passage.ENTERED)) {
                    int step = outcome.taggedAt();
                    for (TaggedCustomer customer : byStep.getOrDefault(step, List.of())) {
                        if (customer.span != Span.TRIP || outcome.taggedHas(Passage.ADMITTED)) {
                            customer.start(outcome, chance * rate / entering(customer.span, step));
                        }
                    }
                }
            });
        }
        return customers;
    }

    private void follow(TaggedCustomer customer, WorkBudget budget) {
        Optional<SparseChain> chain = customer.explore();
        if (chain.isEmpty()) {
            outgrown.add(customer.span);
            return;
        }
        Ends ends;
        if (chain.get().reaches(SparseChain.STRANDED)) {
            // The curve of those served is divided by their share, and its gap with it.
            double served = means.sections.stream()
                    .filter(section -> section.steps().contains(customer.step) && means.finishers(section) > 0)
                    .mapToDouble(section -> means.finishers(section) / means.entrants(section))
                    .reduce(1, Math::min);
            CdfBounds well = run(
                    chain.get(),
                    new GapTarget(goal.aim() * served, goal.outputs(), goal.everywhere()),
                    budget.share(2));
            chain.get().joinStrandedToTarget();
            ends = new Ends(run(chain.get(), goal, budget), well);
        } else {
            CdfBounds all = run(chain.get(), goal, budget);
            ends = new Ends(all, all);
        }
        Objects.requireNonNull(found.get(customer.span)).put(customer.step, ends);
    }

    private static CdfBounds run(SparseChain chain, GapTarget goal, WorkBudget budget) {
        PassageBounds passage = PassageBounds.run(chain.randomize(Double.POSITIVE_INFINITY), goal, budget);
        budget.keep(passage.size());
        return passage;
    }

    private void blend(Section section) {
        Span span = section.isEndToEnd() ? Span.TRIP : Span.VISIT;
        Scope scope = section.scope();
        double mean = means.meanSojourn(section);
        CdfBounds sojourn = mixture(section, span, Ends::any, 1);
        curves.add(new Curve(Metric.SOJOURN_CDF, Metric.SOJOURN_QUANTILE, scope, sojourn, mean));
        if (Feature.thinsFlows(layout.network) && means.finishers(section) > 0) {
            double factor = means.losesEntrants(section) ? means.entrants(section) / means.finishers(section) : 1;
            CdfBounds served = means.losesEntrants(section) ? mixture(section, span, Ends::well, factor) : sojourn;
            curves.add(new Curve(Metric.SOJOURN_CDF, Metric.SOJOURN_QUANTILE, scope.served(), served, factor * mean));
        }
        if (means.waitsOnlyToStart(section)) {
            CdfBounds wait = mixture(section, Span.UNTIL_SERVICE, Ends::any, 1);
            curves.add(new Curve(Metric.WAIT_CDF, Metric.WAIT_QUANTILE, scope, wait, means.meanWait(section)));
        }
        if (means.isOneVisit(section) && section.steps().stream().noneMatch(this::givesUpAfterStarting)) {
            CdfBounds level =
                    mixture(section, Span.UNTIL_SERVICE, Ends::well, means.entrants(section) / means.arrivals(section));
            curves.add(new Curve(Metric.SERVICE_LEVEL, null, scope, level, Double.POSITIVE_INFINITY));
        }
    }

    private boolean givesUpAfterStarting(int step) {
        int station = layout.step(step).station();
        return layout.givesUpInService(step)
                || (layout.patiences[step] != null && (layout.preempts[station] || layout.shares(station)));
    }

    private CdfBounds mixture(Section section, Span span, Function<Ends, CdfBounds> end, double factor) {
        List<MixtureCdf.Part> parts = new ArrayList<>();
        for (int step : section.steps()) {
            if (entering(span, step) > 0) {
                Ends ends =
                        Objects.requireNonNull(found.get(followed(span, step))).getOrDefault(step, Ends.UNKNOWN);
                parts.add(new MixtureCdf.Part(entering(span, step), end.apply(ends)));
            }
        }
        double error = means.chain().law.error();
        return new Scaled(new MixtureCdf(parts), factor * (1 - error), factor * (1 + error));
    }

    /** A curve times a factor that is known to lie between two. */
    private record Scaled(CdfBounds curve, double least, double most) implements CdfBounds {
        @Override
        public double lower(double time) {
            return Math.min(1, least * curve.lower(time));
        }

        @Override
        public double upper(double time) {
            return Math.min(1, most * curve.upper(time));
        }
    }
}
