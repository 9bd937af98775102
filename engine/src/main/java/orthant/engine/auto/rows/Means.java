package orthant.engine.auto.rows;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.model.Step;
import orthant.engine.queueing.HoldingTime;

/**
 * A decomposition's long-run figures.
 *
 * @param flowSpread the typical relative error of the flows; empty where they are exact
 * @param wholes the waits end to end whose errors are not the sums of their stations'
 * @param shares further rows, and rows to stand in place of those that the visits give
 * @param fixed the same, for rows that take no range
 */
public record Means(
        Network network,
        List<Visits> visits,
        OptionalDouble flowSpread,
        Map<Scope, Prediction> wholes,
        List<Claim> shares,
        List<Estimate> fixed) {
    /**
     * One step's flows, as in {@link Measures.StepMeans}, and its wait.
     *
     * @param known the part of the wait that has no error, as repairs have
     * @param proven the whole wait, where it is exact or bounded
     */
    public record Visits(
            double admitted,
            double entering,
            double completing,
            double received,
            double known,
            Prediction waiting,
            @Nullable Figure proven) {
        /** Returns the visits to a step that loses nobody. */
        public static Visits of(Network network, Step step, double admitted, double flow, Prediction waiting) {
            double service = step.service().mean();
            return new Visits(
                    admitted,
                    flow,
                    flow,
                    service,
                    HoldingTime.mean(step.service(), network.stationOf(step)) - service,
                    waiting,
                    null);
        }

        public Visits withProof(@Nullable Figure wait) {
            return wait == null
                    ? this
                    : new Visits(
                            admitted,
                            entering,
                            completing,
                            received,
                            known,
                            new Prediction(wait.value() - known, waiting.floor(), waiting.spread()),
                            wait);
        }

        public double meanWait() {
            return known + waiting.value();
        }
    }

    public double entrants(Section section) {
        double entrants = 0;
        for (int s : section.steps()) {
            entrants += section.isEndToEnd() ? visits.get(s).admitted : visits.get(s).entering;
        }
        return entrants;
    }

    /** Returns a section's mean wait. Errors at one station are alike, and those at different ones independent. */
    public Prediction meanWait(Section section) {
        double entrants = entrants(section);
        if (entrants == 0) {
            return Prediction.ZERO;
        }
        double known = 0;
        Map<Integer, Prediction> byStation = new TreeMap<>();
        for (int s : section.steps()) {
            Visits step = visits.get(s);
            known += step.entering / entrants * step.known;
            byStation.merge(
                    network.steps().get(s).station(),
                    step.waiting.times(step.entering / entrants),
                    Prediction::plusAlike);
        }
        Prediction sum = byStation.values().stream().reduce(Prediction.ZERO, Prediction::plus);
        return Prediction.withError(
                known + sum.value(),
                sum.floor(),
                wholes.getOrDefault(section.scope(), sum).error());
    }
}
