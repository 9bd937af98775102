package orthant.engine.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.model.Branch;
import orthant.engine.model.Law;
import orthant.engine.queueing.Distribution;

/** A mixture of Erlang laws, as numbered phases. A time starts in the first phase of one run, and ends after its last. */
final class Phases {
    static final int END = -1;

    /** The chance of each run. */
    final double[] chances;

    private final int[] firsts;
    private final double[] rates;
    private final int[] runs;
    private final int[] branches;

    private Phases(List<Branch> ways) {
        List<Distribution.ErlangBranch> all = new ArrayList<>();
        List<Integer> owners = new ArrayList<>();
        for (int b = 0; b < ways.size(); b++) {
            for (Distribution.ErlangBranch run :
                    Distribution.of(ways.get(b).service()).phases()) {
                all.add(new Distribution.ErlangBranch(ways.get(b).share() * run.chance(), run.phases(), run.rate()));
                owners.add(b);
            }
        }
        chances = all.stream().mapToDouble(Distribution.ErlangBranch::chance).toArray();
        branches = owners.stream().mapToInt(b -> b).toArray();
        runs = IntStream.range(0, all.size())
                .flatMap(run -> IntStream.range(0, all.get(run).phases()).map(phase -> run))
                .toArray();
        rates = Arrays.stream(runs).mapToDouble(run -> all.get(run).rate()).toArray();
        firsts = IntStream.range(0, runs.length)
                .filter(phase -> phase == 0 || runs[phase] != runs[phase - 1])
                .toArray();
    }

    static Phases of(Law law) {
        return new Phases(
                law instanceof Law.Mixture linked ? linked.branches() : List.of(new Branch(Branch.EXIT, 1, law)));
    }

    /** Counts a law's phases: 0 if it is not of phase type, or can be 0. */
    static long count(Law law) {
        List<Distribution.ErlangBranch> runs = Distribution.of(law).phases();
        return runs.stream().anyMatch(run -> run.phases() == 0)
                ? 0
                : runs.stream().mapToLong(Distribution.ErlangBranch::phases).sum();
    }

    int draw(Choices choices) {
        return firsts[choices.choose(chances)];
    }

    double rate(int phase) {
        return rates[phase];
    }

    double slowest() {
        return Arrays.stream(rates).min().orElseThrow();
    }

    /** Returns the next phase, or {@link #END}. */
    int after(int phase) {
        return phase + 1 < runs.length && runs[phase + 1] == runs[phase] ? phase + 1 : END;
    }

    /** Returns the branch that a phase belongs to, in a service time that is tied to the next step. */
    int branch(int phase) {
        return branches[runs[phase]];
    }
}
