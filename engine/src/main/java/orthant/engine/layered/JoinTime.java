package orthant.engine.layered;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.gamma.Erfc;
import orthant.engine.model.StepRules;
import orthant.engine.parametric.Moments;
import orthant.engine.queueing.Distribution;

/** The time until enough of a fork's tasks have finished, if they are independent and their times are gamma. */
final class JoinTime {
    private static final int POINTS = 48;

    /** Beyond so many tasks, the count of those that are done is taken to be normal. */
    private static final int MANY_TASKS = 64;

    private JoinTime() {}

    static Moments of(StepRules.Fork fork, IntFunction<Moments> times) {
        List<StepRules.Onward> tasks = fork.tasks();
        if (fork.waitFor() == 0) {
            return Moments.ZERO;
        }
        if (tasks.size() == 1 && tasks.get(0).amount() <= 1) {
            return Moments.ZERO.or(
                    tasks.get(0).amount(), times.apply(tasks.get(0).step()));
        }
        List<Distribution> laws = tasks.stream()
                .map(task -> times.apply(task.step()).distribution())
                .toList();
        double reach = tasks.stream()
                .map(task -> times.apply(task.step()))
                .mapToDouble(time -> time.mean() * (1 + 12 * Math.sqrt(time.scv()) + 6 * time.scv()))
                .max()
                .orElseThrow();
        double mean = 0;
        double square = 0;
        // The points crowd towards 0, where the quick tasks end.
        for (int k = 0; k < POINTS && reach > 0; k++) {
            double from = reach * Math.pow((double) k / POINTS, 2);
            double to = reach * Math.pow((k + 1.0) / POINTS, 2);
            double[] unfinished = laws.stream()
                    .mapToDouble(law -> (law.excess(from) - law.excess(to)) / (to - from))
                    .toArray();
            double waiting = 1 - joined(fork, unfinished);
            mean += waiting * (to - from);
            square += waiting * (to * to - from * from);
        }
        return new Moments(mean, square);
    }

    /** Returns the chance that the join is over, given each kind of task's chance of being unfinished. */
    private static double joined(StepRules.Fork fork, double[] unfinished) {
        double all = 1;
        double count = 0;
        double variance = 0;
        double sent = 0;
        for (int t = 0; t < unfinished.length; t++) {
            double amount = fork.tasks().get(t).amount();
            double done = Math.min(1, amount) * (1 - unfinished[t]);
            all *= Math.pow(1 - Math.min(1, amount) * unfinished[t], Math.ceil(amount));
            count += Math.ceil(amount) * done;
            variance += Math.ceil(amount) * done * (1 - done);
            sent += Math.ceil(amount);
        }
        if (fork.waitFor() >= sent) {
            return all;
        }
        if (sent > MANY_TASKS) {
            return Erfc.value((fork.waitFor() - 0.5 - count) / Math.sqrt(2 * variance + 1e-12)) / 2;
        }
        double[] finished = new double[fork.waitFor()];
        finished[0] = 1;
        for (int t = 0; t < unfinished.length; t++) {
            double amount = fork.tasks().get(t).amount();
            double done = Math.min(1, amount) * (1 - unfinished[t]);
            for (int copy = 0; copy < amount; copy++) {
                for (int n = finished.length - 1; n >= 0; n--) {
                    finished[n] = finished[n] * (1 - done) + (n > 0 ? finished[n - 1] * done : 0);
                }
            }
        }
        return Math.max(all, 1 - Arrays.stream(finished).sum());
    }
}
