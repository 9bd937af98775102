package orthant.jobs.plan.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.plan.search.Surrogate;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.Frontier;
import orthant.jobs.run.Progress;

/** Moves from plan to better plan on quick figures, until none of the moves that it can think of helps. */
final class Descent {
    private static final int MOST_MOVES = 200;
    private static final int TRIALS = 4;
    private static final int EXCHANGES_BEFORE_STOPPING = 16;
    private static final int FRONTIER_POINTS = 8;

    private final Lattice lattice;
    private final Surrogate surrogate;
    private final Appraisal appraisal;
    private final Progress progress;

    /** The longest step that is measured in each choice. It doubles while it is taken, and otherwise halves. */
    private final int[] reach;

    private List<MarginalModel.Prediction> lastFront = List.of();

    Descent(Lattice lattice, Surrogate surrogate, Appraisal appraisal, Progress progress) {
        this.lattice = lattice;
        this.surrogate = surrogate;
        this.appraisal = appraisal;
        this.progress = progress;
        reach = new int[lattice.dimensions()];
    }

    /** Returns the plan at which the descent from a plan with figures ends. */
    Candidate from(Candidate start) {
        Candidate current = start;
        for (int made = 0; made < MOST_MOVES && !progress.isCancelled(); made++) {
            Candidate next = step(current);
            if (next.equals(current)) {
                break;
            }
            int[] before = lattice.point(current.proposal());
            int[] after = lattice.point(next.proposal());
            Arrays.setAll(reach, i -> Math.abs(after[i] - before[i]) >= reach(i) ? 2 * reach(i) : reach(i) / 2);
            current = next;
            progress.say("Searching: at cost " + Words.number(current.cost())
                    + (appraisal.merit(current).isFeasible() ? "." : ", not yet within the limits."));
        }
        return current;
    }

    /** Solves a spread of the best predicted plans at costs around the last one, for the frontier. */
    void survey() {
        surrogate.of(proposals(Frontier.spread(lastFront, FRONTIER_POINTS).stream()));
    }

    private int reach(int choice) {
        return Math.max(reach[choice], surrogate.events() == 0 ? 2 : 1);
    }

    private Candidate step(Candidate current) {
        int[] point = lattice.point(current.proposal());
        List<Candidate> probes = surrogate.of(IntStream.range(0, point.length)
                .boxed()
                .flatMap(
                        i -> IntStream.of(1, -1, reach(i), -reach(i)).mapToObj(steps -> lattice.moved(point, i, steps)))
                .filter(other -> !Arrays.equals(other, point))
                .map(lattice::proposal)
                .distinct()
                .toList());
        MarginalModel.Prediction centre = new MarginalModel.Prediction(point, appraisal.vector(current));
        MarginalModel model = new MarginalModel(
                appraisal,
                centre,
                probes.stream()
                        .filter(surrogate::hasFigures)
                        .map(probe -> move(centre, probe))
                        .toList());
        lastFront = model.front();
        Merit now = appraisal.merit(current);
        // The boldest prediction errs most, so some that promise less are tried with it.
        List<MarginalModel.Prediction> promising = model.ranked(lastFront)
                .takeWhile(prediction -> appraisal.merit(prediction.vector()).beats(now))
                .toList();
        Candidate best = best(current, probes, Frontier.spread(promising, TRIALS).stream());
        return best.equals(current)
                ? best(current, List.of(), model.ranked(model.exchanges()).limit(EXCHANGES_BEFORE_STOPPING))
                : best;
    }

    private MarginalModel.Move move(MarginalModel.Prediction centre, Candidate probe) {
        int[] point = lattice.point(probe.proposal());
        int choice = Arrays.mismatch(point, centre.point());
        double[] effect = appraisal.vector(probe);
        Arrays.setAll(effect, i -> effect[i] - centre.vector()[i]);
        return new MarginalModel.Move(choice, point[choice] - centre.point()[choice], effect);
    }

    private Candidate best(Candidate current, List<Candidate> solved, Stream<MarginalModel.Prediction> trials) {
        return Stream.concat(solved.stream(), surrogate.of(proposals(trials)).stream())
                .reduce(current, (best, other) -> appraisal.merit(other).beats(appraisal.merit(best)) ? other : best);
    }

    private List<Proposal> proposals(Stream<MarginalModel.Prediction> predictions) {
        return predictions
                .map(prediction -> lattice.proposal(prediction.point()))
                .toList();
    }
}
