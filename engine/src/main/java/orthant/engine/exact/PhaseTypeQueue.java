package orthant.engine.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import orthant.engine.markov.PhaseType;
import orthant.engine.markov.SparseChain;
import orthant.engine.model.Law;
import orthant.engine.numerics.TimeLaw;
import orthant.engine.queueing.Distribution;
import orthant.engine.queueing.Distribution.ErlangBranch;

/**
 * The wait and sojourn in M/G/1 where every service time is a mixture of Erlang laws. The wait is a
 * geometric number of residual service times (Pollaczek and Khinchine), and so is itself of phase type.
 */
final class PhaseTypeQueue {

    private PhaseTypeQueue() {}

    /** Returns the law of the wait followed by the given service, if any; null where there is no such form. */
    static @Nullable TimeLaw time(VisitedStation site, @Nullable Law own) {
        List<ErlangBranch> residual = new ArrayList<>();
        for (int s : site.steps()) {
            List<ErlangBranch> runs = Distribution.of(site.step(s).service()).phases();
            if (runs.isEmpty()) {
                return null;
            }
            // Here a run's chance is that of finding the server in any one of its phases.
            double flow = site.flow(s);
            runs.forEach(
                    run -> residual.add(new ErlangBranch(flow * run.chance() / run.rate(), run.phases(), run.rate())));
        }
        List<ErlangBranch> service = own == null
                ? List.of(new ErlangBranch(1, 0, 1))
                : Distribution.of(own).phases();
        int waiting = residual.stream()
                .mapToInt(run -> Math.min(run.phases(), PhaseType.MOST_PHASES + 1))
                .sum();
        int phases = waiting + service.stream().mapToInt(ErlangBranch::phases).sum();
        if (phases > PhaseType.MOST_PHASES) {
            return null;
        }
        SparseChain chain = new SparseChain();
        List<Integer> residualEnds = lay(chain, residual);
        List<Integer> serviceEnds = lay(chain, service);
        double idle = 1 - site.offered();
        enter(chain::addStart, 1, residual, service, idle);
        for (int i = 0; i < residual.size(); i++) {
            int end = residualEnds.get(i);
            if (residual.get(i).phases() > 0) {
                enter(
                        (phase, rate) -> chain.addRate(end, phase, rate),
                        residual.get(i).rate(),
                        residual,
                        service,
                        idle);
            }
        }
        for (int i = 0; i < service.size(); i++) {
            if (service.get(i).phases() > 0) {
                chain.addRate(
                        serviceEnds.get(i), SparseChain.TARGET, service.get(i).rate());
            }
        }
        return new PhaseType(chain);
    }

    /** Adds each branch's phases in a row, and returns the last of each. */
    private static List<Integer> lay(SparseChain chain, List<ErlangBranch> branches) {
        List<Integer> ends = new ArrayList<>();
        for (ErlangBranch branch : branches) {
            for (int k = 0; k < branch.phases(); k++) {
                int phase = chain.addState();
                if (k > 0) {
                    chain.addRate(phase - 1, phase, branch.rate());
                }
            }
            ends.add(chain.states() - 1);
        }
        return ends;
    }

    /** Deals an amount to the phases of one more residual time, and what is left to the start of the service. */
    private static void enter(
            BiConsumer<Integer, Double> into,
            double amount,
            List<ErlangBranch> residual,
            List<ErlangBranch> service,
            double idle) {
        int phase = 0;
        for (ErlangBranch branch : residual) {
            for (int k = 0; k < branch.phases(); k++) {
                into.accept(phase++, amount * branch.chance());
            }
        }
        for (ErlangBranch branch : service) {
            into.accept(branch.phases() > 0 ? phase : SparseChain.TARGET, amount * idle * branch.chance());
            phase += branch.phases();
        }
    }
}
