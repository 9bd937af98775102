package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import orthant.engine.decomposition.Qna;
import orthant.engine.method.Figure;
import orthant.engine.method.Measures;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.queueing.HoldingTime;
import orthant.engine.text.Findings;
import orthant.engine.timescale.VarianceTimeCurve;
import orthant.engine.timescale.WorkloadModel;

/**
 * The remedy for a re-entrant network whose diffusion does not exist or cannot be trusted. The diffusion has every
 * station pass on a change at once, however far along the route. Here a station does so only over windows longer than
 * its own relaxation time, which damps the upward pushes. A station at which even that breaks down gets QNA's wait.
 */
final class FiniteWindows {
    /** The work grows as the cube of the stations. */
    private static final int MOST_STATIONS = 150;
    /** A wait of more than so many times QNA's is taken as a breakdown. */
    private static final double MOST_RATIO = 2;

    private static final Method QNA = Qna.of(Options.of(Map.of("pool_correction", true)));

    private FiniteWindows() {}

    static boolean covers(Network network) {
        return Feature.within(network, QNA.covers()) && Workloads.queueingStations(network).length <= MOST_STATIONS;
    }

    /** The reason says what is wrong with the diffusion. */
    static Outcome solve(Network network, String reason) {
        Outcome merged = QNA.compute(network, Outputs.NONE);
        double[] waits = new double[network.stations().size()];
        List<String> replaced = new ArrayList<>();
        for (VarianceTimeCurve curve : VarianceTimeCurve.of(new WorkloadModel(network))) {
            int j = curve.queue.station();
            Station station = network.stations().get(j);
            double qna = merged.value(Metric.MEAN_WAIT, Scope.ofStation(station.name()))
                    - curve.queue.mean() * (1 - station.availability());
            boolean holds = curve.isRegular() && curve.meanWait() <= MOST_RATIO * qna;
            waits[j] = holds ? curve.meanWait() : Math.max(0, qna);
            if (!holds) {
                replaced.add("'" + station.name() + "'");
            }
        }
        List<Figure> atSteps = network.steps().stream()
                .map(step -> Figure.approximate(waits[step.station()]
                        + HoldingTime.mean(step.service(), network.stationOf(step))
                        - step.service().mean()))
                .toList();
        return Outcome.solved(
                Measures.ofWaits(network, atSteps),
                List.of(
                        reason,
                        "the waits come from the same workloads taken over finite windows of time"
                                + (replaced.isEmpty() ? "" : ", and at " + Findings.some(replaced) + " from qna")
                                + ". They have no range, and there are no rows beyond means",
                        Plausibility.CAUTION));
    }
}
