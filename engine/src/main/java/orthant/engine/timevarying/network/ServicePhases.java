package orthant.engine.timevarying.network;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.model.Law;
import orthant.engine.model.Patience;
import orthant.engine.model.Step;

/**
 * The exponential phases of all services at a station. Each step's law is matched in mean and SCV: by Erlang laws of two
 * neighbouring orders below an SCV of 1 (Tijms), and by two balanced phases above. Where a mean varies with time, a second
 * set of phases holds the services that started before its last change.
 */
final class ServicePhases {
    /** The most phases in a row. A law more regular than they can be is given this SCV's inverse. */
    static final int LONGEST = 10;

    /** @param rest the mean time from entering this phase to the end of the service */
    private record Phase(int step, double start, double rate, boolean last, double rest) {}

    final int count;

    /** The phases in which a service can start are the first so many. */
    final int fresh;

    /** The position, among the station's steps, of the step that a phase belongs to. */
    final int[] step;

    /** The chance that a service of its step starts in this phase. */
    final double[] start;

    // The rates of going on to the next phase, of completing, and of leaving for any reason; and the mean time left.
    final double[] onward;
    final double[] completion;
    final double[] exit;
    final double[] rest;

    private final List<Phase> unit = new ArrayList<>();
    private final double[] givingUp;
    private final double[] factor;

    ServicePhases(List<Step> steps, boolean varies) {
        givingUp = new double[steps.size()];
        for (int s = 0; s < steps.size(); s++) {
            fit(s, steps.get(s).service());
            Patience patience = steps.get(s).patience();
            givingUp[s] = patience != null && patience.inService()
                    ? 1 / patience.law().mean()
                    : 0;
        }
        fresh = unit.size();
        count = varies ? 2 * fresh : fresh;
        step = new int[count];
        start = new double[count];
        onward = new double[count];
        completion = new double[count];
        exit = new double[count];
        rest = new double[count];
        factor = new double[count];
        for (int j = 0; j < count; j++) {
            step[j] = unit.get(j % fresh).step();
            start[j] = j < fresh ? unit.get(j).start() : 0;
            stretch(j, 1);
        }
    }

    private void fit(int s, Law law) {
        double mean = law.mean();
        double scv = Math.max(law.scv(), 1.0 / LONGEST);
        if (scv > 1 + 1e-9) {
            double quick = new Law.Hyperexponential(mean, scv).shortChance();
            for (double chance : new double[] {quick, 1 - quick}) {
                unit.add(new Phase(s, chance, 2 * chance / mean, true, mean / (2 * chance)));
            }
            return;
        }
        int k = (int) Math.ceil(1 / scv - 1e-6);
        double skip = k == 1 ? 0 : Math.max(0, (k * scv - Math.sqrt(k * (1 + scv) - k * k * scv)) / (1 + scv));
        double rate = (k - skip) / mean;
        for (int j = 0; j < k; j++) {
            unit.add(new Phase(s, j == 0 ? 1 - skip : j == 1 ? skip : 0, rate, j == k - 1, (k - j) / rate));
        }
    }

    double factor(int phase) {
        return factor[phase];
    }

    /** Makes a phase last so many times as long as its step's own law says. */
    void stretch(int j, double times) {
        Phase phase = unit.get(j % fresh);
        factor[j] = times;
        onward[j] = phase.last() ? 0 : phase.rate() / times;
        completion[j] = phase.last() ? phase.rate() / times : 0;
        exit[j] = completion[j] + givingUp[step[j]];
        rest[j] = phase.rest() * times;
    }

    /** Fills in the chance of each phase for a new service, given each step's share of those that start. */
    void mix(double[] shares, double[] chances) {
        for (int j = 0; j < fresh; j++) {
            chances[j] = shares[step[j]] * start[j];
        }
    }
}
