package orthant.engine.exact;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Law;
import orthant.engine.numerics.TimeLaw;
import orthant.engine.queueing.Distribution;

/**
 * The wait and sojourn in M/G/1 where every service time is exponential, Erlang or hyperexponential. The wait is a
 * geometric number of residual service times (Pollaczek and Khinchine), and so is itself of phase type.
 */
final class PhaseService {
    /** So many phases in a row at one rate, taken with this chance. */
    private record Run(double chance, int phases, double rate) {}

    private PhaseService() {}

    /** Returns the law of the wait followed by the given service, if any; null where there is no such form. */
    static @Nullable TimeLaw time(Site site, @Nullable Law own) {
        List<Run> residual = new ArrayList<>();
        for (int s : site.steps()) {
            List<Run> runs = runs(site.step(s).service());
            if (runs.isEmpty()) {
                return null;
            }
            // Here a run's chance is that of finding the server in any one of its phases.
            double flow = site.network().traffic().flow(s);
            runs.forEach(run -> residual.add(new Run(flow * run.chance() / run.rate(), run.phases(), run.rate())));
        }
        List<Run> service = own == null ? List.of() : runs(own);
        int waiting = residual.stream().mapToInt(Run::phases).sum();
        int phases = waiting + service.stream().mapToInt(Run::phases).sum();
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
    private static List<Integer> lay(PhaseType law, int first, List<Run> runs) {
        List<Integer> ends = new ArrayList<>();
        int phase = first;
        for (Run run : runs) {
            for (int k = 1; k <= run.phases(); k++, phase++) {
                law.setRate(phase, run.rate());
                if (k < run.phases()) {
                    law.addMove(phase, phase + 1, 1);
                }
            }
            ends.add(phase - 1);
        }
        return ends;
    }

    private static void enter(
            ProductFormStation.Entrance entrance, List<Run> residual, List<Run> service, double idle) {
        int phase = 0;
        for (Run run : residual) {
            for (int k = 0; k < run.phases(); k++) {
                entrance.add(phase++, run.chance());
            }
        }
        for (Run run : service) {
            entrance.add(phase, idle * run.chance());
            phase += run.phases();
        }
    }

    private static List<Run> runs(Law law) {
        if (Distribution.isExponential(law)) {
            return List.of(new Run(1, 1, 1 / law.mean()));
        }
        if (law instanceof Law.Hyperexponential two) {
            double p = two.shortChance();
            return List.of(new Run(p, 1, 2 * p / law.mean()), new Run(1 - p, 1, 2 * (1 - p) / law.mean()));
        }
        double shape = Math.rint(1 / law.scv());
        boolean erlang = law instanceof Law.Gamma && Math.abs(shape * law.scv() - 1) < 1e-12;
        return erlang && shape <= PhaseType.MOST_PHASES
                ? List.of(new Run(1, (int) shape, shape / law.mean()))
                : List.of();
    }
}
