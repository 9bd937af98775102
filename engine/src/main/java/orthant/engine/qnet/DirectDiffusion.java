package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.numerics.CompletelyS;
import orthant.engine.rbm.Recurrence;
import orthant.engine.rbm.SolverSettings;
import orthant.engine.rbm.StationarySolution;
import orthant.engine.rbm.StationarySolver;
import orthant.engine.rbm.process.Srbm;

/** Answers a diffusion that was given directly. Its coordinates are reported as stations "1", "2" and so on. */
final class DirectDiffusion {
    private DirectDiffusion() {}

    static List<String> stations(int dimension) {
        return IntStream.rangeClosed(1, dimension).mapToObj(Integer::toString).toList();
    }

    static Outcome solve(Srbm process, SolverSettings effort, ExtraOutputs details, Outputs outputs) {
        int d = process.dimension();
        List<String> names = Srbm.names(d);
        Recurrence recurrence = Recurrence.of(process, names);
        if (recurrence.verdict() == Recurrence.Verdict.UNSTABLE) {
            return Outcome.without(Status.UNSTABLE, recurrence.reason());
        }
        List<String> warnings = new ArrayList<>();
        if (!CompletelyS.test(process.reflection).proven()) {
            warnings.add(Recurrence.EXISTENCE_UNPROVEN);
        }
        if (recurrence.verdict() == Recurrence.Verdict.UNPROVEN) {
            warnings.add(recurrence.reason());
        }
        List<String> stations = stations(d);
        LawRows plan = new LawRows(stations, Collections.nCopies(d, 1.0), "");
        for (int k = 0; k < d; k++) {
            plan.addVariance(k);
            for (double level : outputs.levels()) {
                plan.addTail(k, level);
            }
        }
        details.add(
                plan,
                process,
                () -> StationarySolver.solve(process, names, List.of(), effort).means().stream()
                        .map(Figure::value)
                        .toList());
        StationarySolution solution = StationarySolver.solve(process, names, plan.readings(), effort);
        List<Estimate> rows = new ArrayList<>();
        for (int k = 0; k < d; k++) {
            rows.add(new Estimate(
                    Metric.MEAN,
                    Scope.ofStation(stations.get(k)),
                    solution.means().get(k)));
        }
        rows.addAll(plan.estimates(solution));
        return solution.outcome(rows, warnings);
    }
}
