package orthant.jobs.plan.roster;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.plan.search.Rounds;
import orthant.jobs.plan.search.Surrogate;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.run.Progress;

/** Finds a cheap roster that seems to pass on quick figures, at one choice of the other parameters. */
final class RosterDescent {
    private static final double FIRST_GRADE = 1;
    private static final double FIRST_STEP = 0.5;
    private static final int SIZING_ROUNDS = 10;
    private static final int MOST_RAISES = 40;
    private static final int MOST_FAILED_REDUCTIONS = 12;
    private static final int MOST_REDUCTIONS = 60;

    /** A server fewer costs a period about one unit of spare. Each round tries that wherever there is this much. */
    private static final List<Double> SPARE_TO_LOWER = List.of(0.8, 0.4, 0.0, 0.6);

    private static final double SPARE_TO_DROP = 0.4;

    private final Proposal base;
    private final StaffingCells cells;
    private final Surrogate surrogate;
    private final int targets;
    private final Progress progress;
    private boolean limited;

    RosterDescent(Rounds rounds, Surrogate surrogate, Proposal base) {
        this.base = base;
        this.surrogate = surrogate;
        cells = new StaffingCells(rounds.problem(), rounds.problem().network(base));
        targets = rounds.problem().targets().size();
        progress = rounds.progress();
    }

    /** Returns square-root staffing at a fair grade of service. */
    Proposal start() {
        return cells.partByPart(
                base,
                IntStream.range(0, cells.size())
                        .map(cell -> cells.servers(cell, FIRST_GRADE))
                        .toArray());
    }

    /** Says what stood in the way of a roster. */
    List<String> obstacles() {
        return Stream.concat(
                        cells.gaps().stream(),
                        limited
                                ? Stream.of(
                                        "The limits on the number of shifts did not allow the staff that the targets need.")
                                : Stream.empty())
                .toList();
    }

    Optional<Candidate> find() {
        progress.say("Sizing each part of the cycle.");
        int[] needs = size();
        return raise(needs, Double.POSITIVE_INFINITY).map(first -> improve(first, needs));
    }

    /** Returns a roster that seems to pass, from one that did until the figures were corrected. */
    Optional<Candidate> repair(Candidate plan) {
        int[] servers = cells.servers(plan.proposal());
        double[] spare = spare(plan);
        int[] needs = new int[servers.length];
        // Shifts leave some parts with more than they need, which a new cover may take back.
        Arrays.setAll(needs, cell -> spare[cell] > 2 ? Math.max(0, servers[cell] - 1) : servers[cell]);
        failing(plan).flatMap(k -> cells.toRaise(k, servers)).forEach(cell -> needs[cell] = servers[cell] + 1);
        return raise(needs, Double.POSITIVE_INFINITY).map(this::dropSpareShifts);
    }

    /**
     * Returns each part's need with no regard to shifts, erring low. Every part's grade of service is bisected at once,
     * so that each is sized with the queue that its neighbours leave it.
     */
    private int[] size() {
        double[] grades = new double[cells.size()];
        double[] steps = new double[cells.size()];
        Arrays.fill(grades, FIRST_GRADE);
        int[] servers = cells.servers(start());
        int[] low = servers.clone();
        for (int round = 0; round < SIZING_ROUNDS && !progress.isCancelled(); round++) {
            double[] spare = spare(surrogate.of(cells.partByPart(base, servers)));
            for (int cell = 0; cell < grades.length; cell++) {
                double sign = spare[cell] < 0 ? 1 : -1;
                double length = round == 0 ? FIRST_STEP : Math.abs(steps[cell]) / (sign * steps[cell] < 0 ? 2 : 1);
                steps[cell] = sign * Math.max(length, Math.min(FIRST_STEP, 0.5 / cells.spread(cell)));
                grades[cell] += spare[cell] == Double.POSITIVE_INFINITY ? 0 : steps[cell];
                int next = cells.servers(cell, grades[cell]);
                low[cell] = spare[cell] == Double.POSITIVE_INFINITY ? 0 : Math.min(servers[cell], next);
                servers[cell] = next;
            }
        }
        return low;
    }

    /** Covers the needs, and raises them where a target fails, until none does or the cost reaches a limit. */
    private Optional<Candidate> raise(int[] needs, double limit) {
        for (int round = 0; round < MOST_RAISES && !progress.isCancelled(); round++) {
            Optional<Proposal> covering = cells.covering(base, needs);
            limited |= covering.isEmpty();
            if (covering.isEmpty() || covering.get().cost() >= limit) {
                break;
            }
            Candidate plan = surrogate.of(covering.get());
            if (failing(plan).findAny().isEmpty()) {
                progress.say("Searching: a roster of cost " + Words.number(plan.cost()) + " seems to pass.");
                return Optional.of(plan);
            }
            int[] servers = cells.servers(plan.proposal());
            int[] before = needs.clone();
            failing(plan).flatMap(k -> cells.toRaise(k, servers)).forEach(cell -> needs[cell] = servers[cell] + 1);
            if (Arrays.equals(before, needs)) {
                break;
            }
        }
        return Optional.empty();
    }

    private Candidate improve(Candidate first, int[] firstNeeds) {
        Candidate best = first;
        int[] needs = firstNeeds;
        for (double least : SPARE_TO_LOWER) {
            int[] servers = cells.servers(best.proposal());
            double[] spare = spare(best);
            int[] lower = needs.clone();
            Arrays.setAll(
                    lower, cell -> Math.max(0, Math.min(lower[cell], servers[cell] - (spare[cell] >= least ? 1 : 0))));
            Optional<Candidate> cheaper = raise(lower, best.cost());
            if (cheaper.isPresent()) {
                best = cheaper.get();
                needs = lower;
            }
        }
        return dropSpareShifts(best);
    }

    /** Drops one shift at a time, first the one whose parts have the most to spare. */
    private Candidate dropSpareShifts(Candidate from) {
        Candidate best = from;
        Set<List<Integer>> needed = new HashSet<>();
        for (int tried = 0;
                tried < MOST_REDUCTIONS && needed.size() < MOST_FAILED_REDUCTIONS && !progress.isCancelled();
                tried++) {
            int[] servers = cells.servers(best.proposal());
            double[] spare = spare(best);
            Optional<Reduction> next = cells.reductions(base, best.proposal())
                    .map(plan -> Reduction.of(plan, cells.servers(plan), servers, spare))
                    .filter(reduction -> reduction.spare >= SPARE_TO_DROP && !needed.contains(reduction.cells))
                    .max(Comparator.comparingDouble(Reduction::spare));
            if (next.isEmpty()) {
                break;
            }
            Candidate plan = surrogate.of(next.get().plan);
            if (failing(plan).findAny().isEmpty()) {
                best = plan;
            } else {
                needed.add(next.get().cells);
            }
        }
        return best;
    }

    /** A plan with one shift fewer, the cells that lose a server by it, and the least that those have to spare. */
    private record Reduction(Proposal plan, List<Integer> cells, double spare) {
        static Reduction of(Proposal plan, int[] after, int[] before, double[] spare) {
            List<Integer> cells = IntStream.range(0, after.length)
                    .filter(cell -> after[cell] < before[cell])
                    .boxed()
                    .toList();
            return new Reduction(
                    plan,
                    cells,
                    cells.stream().mapToDouble(cell -> spare[cell]).min().orElse(Double.POSITIVE_INFINITY));
        }
    }

    private IntStream failing(Candidate plan) {
        return IntStream.range(0, targets).filter(k -> surrogate.slack(plan, k) < 0);
    }

    /** Returns about how many servers each cell has to spare on its tightest target: infinity if none concerns it. */
    private double[] spare(Candidate plan) {
        double[] spare = new double[cells.size()];
        Arrays.fill(spare, Double.POSITIVE_INFINITY);
        for (int k = 0; k < targets; k++) {
            double slack = surrogate.slack(plan, k);
            int[] concerned = cells.concernedBy(k);
            for (int cell : concerned) {
                spare[cell] = Math.min(spare[cell], slack * cells.spread(cell) * concerned.length);
            }
        }
        return spare;
    }
}
