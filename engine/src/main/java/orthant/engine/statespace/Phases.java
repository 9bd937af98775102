package orthant.engine.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import orthant.engine.model.Law;
import orthant.engine.queueing.Distribution;

/** A phase-type law, as numbered phases with the rates between them. */
final class Phases {
    static final int END = -1;
    static final int MOST = 1_000;

    /** A way out of a phase: to another, or to the {@link #END}. */
    record Move(int target, double rate) {}

    /** The branch is that of a service time which is tied to the next step. */
    private record Phase(double start, List<Move> moves, int branch) {}

    private final List<Phase> phases = new ArrayList<>();
    private final Move[][] moves;
    private final int[] firsts;
    private final double[] chances;

    Phases(Law law) {
        if (law instanceof Law.Mixture linked) {
            for (int b = 0; b < linked.branches().size(); b++) {
                add(linked.branches().get(b).service(), linked.branches().get(b).share(), b);
            }
        } else if (law.mean() > 0) {
            add(law, 1, 0);
        }
        moves = phases.stream().map(phase -> phase.moves().toArray(Move[]::new)).toArray(Move[][]::new);
        firsts = IntStream.range(0, phases.size())
                .filter(i -> phases.get(i).start() > 0)
                .toArray();
        chances = Arrays.stream(firsts).mapToDouble(i -> phases.get(i).start()).toArray();
    }

    private void add(Law law, double share, int branch) {
        if (law instanceof Law.PhaseType general) {
            int offset = phases.size();
            for (int i = 0; i < general.means().size(); i++) {
                phases.add(new Phase(share * general.shares().get(i), moves(general, i, offset), branch));
            }
            return;
        }
        for (Distribution.ErlangBranch run : Distribution.of(law).phases()) {
            for (int k = 1; k <= run.phases(); k++) {
                Move move = new Move(k == run.phases() ? END : phases.size() + 1, run.rate());
                phases.add(new Phase(k == 1 ? share * run.chance() : 0, List.of(move), branch));
            }
        }
    }

    private static List<Move> moves(Law.PhaseType law, int phase, int offset) {
        List<Move> moves = new ArrayList<>();
        List<Double> next = law.next().get(phase);
        double ending = 1;
        for (int to = 0; to < next.size(); to++) {
            ending -= next.get(to);
            if (to != phase && next.get(to) > 0) {
                moves.add(new Move(offset + to, next.get(to) / law.means().get(phase)));
            }
        }
        if (ending > 1e-15) {
            moves.add(new Move(END, ending / law.means().get(phase)));
        }
        return moves;
    }

    /** Counts a law's phases: 0 if it is not of phase type, or can be 0. */
    static long count(Law law) {
        if (law instanceof Law.PhaseType general) {
            return general.means().size();
        }
        long[] parts = law instanceof Law.Mixture linked
                ? linked.branches().stream()
                        .mapToLong(branch -> count(branch.service()))
                        .toArray()
                : Distribution.of(law).phases().stream()
                        .mapToLong(Distribution.ErlangBranch::phases)
                        .toArray();
        return Arrays.stream(parts).anyMatch(part -> part == 0)
                ? 0
                : Arrays.stream(parts).sum();
    }

    int draw(Choices choices) {
        return firsts[choices.choose(chances)];
    }

    Move[] moves(int phase) {
        return moves[phase];
    }

    int branch(int phase) {
        return phases.get(phase).branch();
    }

    /** Returns the least rate, over the phases, of the moves that pass a test. */
    double leastRate(Predicate<Move> counted) {
        return phases.stream()
                .mapToDouble(phase -> phase.moves().stream()
                        .filter(counted)
                        .mapToDouble(Move::rate)
                        .sum())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
