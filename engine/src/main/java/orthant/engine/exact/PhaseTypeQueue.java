package orthant.engine.exact;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.markov.PhaseType;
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
            double flow = site.network().traffic().flow(s);
            runs.forEach(
                    run -> residual.add(new ErlangBranch(flow * run.chance() / run.rate(), run.phases(), run.rate())));
        }
        List<ErlangBranch> service =
                own == null ? List.of() : Distribution.of(own).phases();
        int waiting = residual.stream()
                .mapToInt(run -> Math.min(run.phases(), PhaseType.MOST_PHASES + 1))
                .sum();
        int phases = waiting + service.stream().mapToInt(ErlangBranch::phases).sum();
        if (phases > PhaseType.MOST_PHASES) {
            return null;
        }
        PhaseType law = new PhaseType(phases);
        List<Integer> ends = lay(law, 0, residual);
        lay(law, waiting, service);
        double idle = 1 - site.offered();
        enter(law::addStart, residual, service, idle);
        for (int end : ends) {
            enter((phase, chance) -> law.addReturn(end, phase, chance), residual, service, idle);
        }
        return law;
    }

    /** Lays the runs out from a phase on, and returns the last phase of each. */
    private static List<Integer> lay(PhaseType law, int first, List<ErlangBranch> runs) {
        List<Integer> ends = new ArrayList<>();
        int phase = first;
        for (ErlangBranch run : runs) {
            for (int k = 1; k <= run.phases(); k++, phase++) {
                law.setRate(phase, run.rate());
                if (k < run.phases()) {
                    law.addMove(phase, phase + 1, 1);
                }
            }
            if (run.phases() > 0) {
                ends.add(phase - 1);
            }
        }
        return ends;
    }

    private static void enter(
            ProductFormStation.Entrance entrance,
            List<ErlangBranch> residual,
            List<ErlangBranch> service,
            double idle) {
        int phase = 0;
        for (ErlangBranch run : residual) {
            for (int k = 0; k < run.phases(); k++) {
                entrance.add(phase++, run.chance());
            }
        }
        for (ErlangBranch run : service) {
            if (run.phases() > 0) {
                entrance.add(phase, idle * run.chance());
            }
            phase += run.phases();
        }
    }
}
