package orthant.engine.rbm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Figure;
import orthant.engine.method.Status;
import orthant.engine.rbm.montecarlo.MultilevelMonteCarlo;
import orthant.engine.rbm.process.ApproximateFigures;
import orthant.engine.rbm.process.Functional;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.NoAnswerException;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.rbm.projection.DegreeRefinement;
import orthant.engine.rbm.projection.DensityExpansion;
import orthant.engine.rbm.projection.MultiIndices;
import orthant.engine.rbm.projection.Projection;
import orthant.engine.text.Words;

/**
 * Finds a stable diffusion's stationary law. Each part goes the cheapest way that can be trusted: the closed form, then
 * projections of rising degree, then simulation.
 */
public final class StationarySolver {
    /** The most multiplications for all the refinements together, against networks with very many parts. */
    private static final double MOST_PROJECTION_WORK = 3e10;

    /** No usual budget lets simulation reach this relative error. */
    private static final double BEYOND_SIMULATION = 0.002;

    private static final int NAMED = 4;

    private final Srbm process;
    private final MarginalScales scales;
    private final List<String> names;
    private final SolverSettings effort;
    private final Figure[] means;
    private final Map<Functional, Figure> found = new HashMap<>();
    private final Map<String, List<String>> ways = new LinkedHashMap<>();
    private double projectionWork;
    private @Nullable String shortfall;

    private StationarySolver(Srbm process, List<String> names, SolverSettings effort) {
        this.process = process;
        this.names = names;
        this.effort = effort;
        scales = MarginalScales.of(process);
        means = new Figure[process.dimension()];
    }

    /** Finds every mean and the other readings. The names stand for the coordinates in notes. */
    public static StationarySolution solve(
            Srbm whole, List<String> names, List<Functional> readings, SolverSettings effort) {
        int[] moving = whole.movingCoordinates();
        int[] numbers = ClosedSubset.numbers(moving, whole.dimension());
        StationarySolver solver = new StationarySolver(
                moving.length == numbers.length ? whole : whole.reducedTo(moving),
                Arrays.stream(moving).mapToObj(names::get).toList(),
                effort);
        Set<Functional> asked = new LinkedHashSet<>();
        for (Functional reading : readings) {
            Functional inner = reading.renumbered(numbers);
            if (inner.axes(moving.length).findAny().isPresent()) {
                asked.add(inner);
            } else {
                solver.found.put(inner, ApproximateFigures.sharp(inner.at(new double[0], new double[0])));
            }
        }
        if (moving.length > 0) {
            solver.work(asked);
        }
        IntStream.range(0, numbers.length)
                .filter(k -> numbers[k] < 0)
                .forEach(k -> solver.note("no variation reaches it, so it stays at 0", names.get(k)));
        Map<Functional, Figure> answers = new HashMap<>();
        readings.forEach(
                reading -> answers.put(reading, Objects.requireNonNull(solver.found.get(reading.renumbered(numbers)))));
        return new StationarySolution(
                Arrays.stream(numbers)
                        .mapToObj(k -> k < 0 ? ApproximateFigures.sharp(0) : solver.means[k])
                        .toList(),
                answers,
                solver.notes(),
                solver.shortfall);
    }

    private void work(Set<Functional> readings) {
        ClosedSubset whole = ClosedSubset.whole(process.dimension(), readings);
        if (effort.degree() != null) {
            projectOnce(whole, effort.degree());
            return;
        }
        List<ClosedSubset> hard = new ArrayList<>();
        for (ClosedSubset part : process.hasProductForm() ? List.of(whole) : ClosedSubset.split(process, readings)) {
            if (hard.stream().anyMatch(part::contains) || !(closedForm(part) || project(part))) {
                hard.add(part);
            }
        }
        List<ClosedSubset> merged = ClosedSubset.merge(hard);
        merged.forEach(part -> simulate(part, effort.budget() / merged.size()));
    }

    private void projectOnce(ClosedSubset whole, int degree) {
        if (!Projection.fits(process, degree)) {
            throw new NoAnswerException(
                    Status.REFUSED,
                    "degree " + degree + " in " + Words.count(process.dimension(), "dimension") + " has "
                            + Words.number(MultiIndices.count(process.dimension(), degree), 3)
                            + " unknowns, too many for the memory; lower the degree, or leave it out");
        }
        DensityExpansion law = Projection.solve(process, Projection.refit(process, scales), effort.style(), degree)
                .filter(solved -> IntStream.range(0, means.length).allMatch(k -> solved.mean(k) >= 0))
                .orElseThrow(() -> new NoAnswerException(
                        Status.REFUSED,
                        "the projection at degree " + degree + " breaks down on this diffusion, with a negative mean or"
                                + " no solution; leave out degree and reference, and qnet finds a way that holds"));
        keep(
                whole,
                "one projection at degree " + degree + ", whose error is not checked and can be large",
                k -> Figure.approximate(law.mean(k)),
                reading -> Figure.approximate(Math.max(0, law.read(reading))));
    }

    private static NoAnswerException cancelled() {
        return new NoAnswerException(Status.EXHAUSTED, "cancelled before there was an estimate");
    }

    private boolean closedForm(ClosedSubset part) {
        int[] members = part.members();
        if (!process.select(members).hasProductForm()) {
            return false;
        }
        MarginalScales own = MarginalScales.exact(process.select(members));
        Optional<DensityExpansion> law =
                part.readings.isEmpty() ? Optional.empty() : Optional.of(DensityExpansion.productForm(own));
        keep(
                part,
                "closed form",
                k -> ApproximateFigures.sharp(own.near().get(k).mean()),
                reading -> ApproximateFigures.around(law.orElseThrow().read(reading), 0));
        return true;
    }

    private boolean project(ClosedSubset part) {
        int[] members = part.members();
        if (!DegreeRefinement.reaches(members.length) || projectionWork > MOST_PROJECTION_WORK) {
            return false;
        }
        Srbm own = process.select(members);
        if (!DegreeRefinement.suits(own, scales.select(members))) {
            return false;
        }
        DegreeRefinement refinement = new DegreeRefinement(own, Projection.refit(own, scales.select(members)));
        int[] wanted = part.own.isEmpty() ? IntStream.range(0, members.length).toArray() : part.wanted();
        boolean settled = refinement.settle(wanted, effort.tolerance(), !part.readings.isEmpty(), effort.monitor());
        projectionWork += refinement.work();
        if (!settled && effort.monitor().isCancelled()) {
            throw cancelled();
        }
        if (!settled && !refinement.isWithin(wanted, BEYOND_SIMULATION)) {
            return false;
        }
        keep(part, "projections up to degree " + refinement.degree(), refinement::mean, refinement::read);
        if (!settled) {
            shortfall = "the projections ended at degree " + refinement.degree() + ", short of the tolerance of "
                    + Words.number(100 * effort.tolerance())
                    + "% but closer than simulation would come; raise tolerance";
        }
        return true;
    }

    private void simulate(ClosedSubset part, double budget) {
        int[] members = part.members();
        int[] numbers = ClosedSubset.numbers(members, process.dimension());
        Srbm own = process.select(members);
        MarginalScales sizes = Projection.refit(own, scales.select(members));
        Map<Functional, Integer> places = new LinkedHashMap<>();
        part.readings.forEach(reading -> places.putIfAbsent(reading.renumbered(numbers), places.size()));
        MultilevelMonteCarlo run = new MultilevelMonteCarlo(own, sizes, List.copyOf(places.keySet()), effort.seed());
        int[] wanted = part.own.isEmpty() ? IntStream.range(0, members.length).toArray() : part.wanted();
        if (!run.run(wanted, effort.tolerance(), budget, effort.monitor())) {
            if (effort.monitor().isCancelled()) {
                throw cancelled();
            }
            shortfall = "projections did not settle, and simulating the diffusion gave no estimate within the budget;"
                    + " figures without a range come from the product-form formula, which can be far off";
            DensityExpansion law = DensityExpansion.productForm(sizes);
            keep(
                    part,
                    "the product-form formula, although its condition does not hold",
                    k -> Figure.approximate(law.mean(k)),
                    reading -> Figure.approximate(law.read(reading)));
            return;
        }
        IntFunction<Figure> figure = i -> ApproximateFigures.around(run.value(i), run.halfWidth(i));
        keep(
                part,
                "simulation of the diffusion, as no projection could be trusted: "
                        + Words.count((long) run.steps(), "step") + " of " + run.levels() + " lengths",
                figure,
                reading -> figure.apply(members.length + Objects.requireNonNull(places.get(reading))));
        int worst = run.leastPrecise(wanted);
        if (run.relativeWidth(worst) > effort.tolerance() && shortfall == null) {
            boolean cancelled = effort.monitor().isCancelled();
            shortfall = (cancelled ? "cancelled" : "the budget ran out") + " with the mean at "
                    + names.get(members[worst]) + " known to "
                    + Words.number(100 * run.relativeWidth(worst), 2) + "%, short of the tolerance of "
                    + Words.number(100 * effort.tolerance()) + (cancelled ? "%" : "%; raise budget or tolerance");
        }
    }

    /** Keeps a part's answers, which are given in the part's own numbering. */
    private void keep(ClosedSubset part, String way, IntFunction<Figure> mean, Function<Functional, Figure> reader) {
        int[] members = part.members();
        for (int k : part.wanted()) {
            means[members[k]] = mean.apply(k);
            note(way, names.get(members[k]));
        }
        int[] numbers = ClosedSubset.numbers(members, process.dimension());
        part.readings.forEach(reading -> found.put(reading, reader.apply(reading.renumbered(numbers))));
    }

    private void note(String way, String name) {
        ways.computeIfAbsent(way, key -> new ArrayList<>()).add(name);
    }

    private List<String> notes() {
        return ways.entrySet().stream()
                .map(way -> (ways.size() == 1 ? "" : list(way.getValue()) + ": ") + way.getKey())
                .toList();
    }

    /** Names the first few, and counts the rest. */
    public static String list(List<String> names) {
        return names.size() <= NAMED + 1
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, NAMED)) + " and " + (names.size() - NAMED) + " more";
    }
}
