package orthant.engine.auto;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import orthant.engine.decomposition.Reentry;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;

/** Answers for an open first-come, first-served network by the decomposition over time scales and its correction. */
final class Fitted {
    private Fitted() {}

    static Outcome solve(Network network, Outputs outputs) {
        Calibration calibration = Calibration.fitted();
        Analysis analysis = Analysis.of(network);
        Optional<String> departure = Domain.departure(analysis);
        // The correction has seen no batches, and the model alone is exact for one station with Poisson batches.
        boolean corrects = !Feature.of(network).containsKey(Feature.BATCH);
        Waits waits = corrects ? analysis.corrected(calibration.waits()) : analysis.uncorrected();
        List<Estimate> rows = new ArrayList<>(departure.isEmpty() ? waits.rows(calibration) : waits.rows());
        Map<Scope, SojournShape> shapes = wantsCurves(outputs) ? SojournShape.of(waits) : Map.of();
        shapes.forEach((scope, shape) ->
                rows.addAll(new SojournCurve(shape, calibration, departure.isEmpty()).rows(scope, outputs)));
        List<String> notes = new ArrayList<>();
        notes.add("auto used a decomposition over time scales"
                + (corrects ? ", corrected by a fit to simulated networks" : ""));
        departure.map(Fitted::uncalibrated).ifPresent(notes::add);
        steps(shapes).ifPresent(notes::add);
        if (!outputs.equals(Outputs.NONE)) {
            notes.add(
                    "of the distributions, auto gives only the sojourn's end to end here; simulation gives the others");
        }
        Reentry.warning(network).ifPresent(notes::add);
        return Outcome.solved(rows, notes);
    }

    /** Adds the percentiles end to end for which an exact outcome has no closed form. */
    static Outcome withPercentiles(Outcome exact, Network network, Outputs outputs) {
        if (!wantsCurves(outputs)) {
            return exact;
        }
        Set<Scope> lacking = new HashSet<>();
        for (Estimate row : exact.estimates()) {
            if (row.scope().station() == null && row.metric().equals(Metric.MEAN_SOJOURN)) {
                lacking.add(row.scope());
            } else if (row.metric().equals(Metric.SOJOURN_CDF) || row.metric().equals(Metric.SOJOURN_QUANTILE)) {
                lacking.remove(row.scope());
            }
        }
        if (lacking.isEmpty()) {
            return exact;
        }
        Analysis analysis = Analysis.of(network);
        Optional<String> departure = Domain.departure(analysis);
        List<Estimate> rows = new ArrayList<>(exact.estimates());
        Map<Scope, SojournShape> shapes = SojournShape.of(analysis.known(exact));
        shapes.forEach((scope, shape) -> {
            if (lacking.contains(scope)) {
                rows.addAll(new SojournCurve(shape, Calibration.fitted(), departure.isEmpty()).rows(scope, outputs));
            }
        });
        List<String> notes = new ArrayList<>(exact.notes());
        notes.add(
                "auto drew the sojourn's distribution end to end from the exact means, by a fit to simulated networks");
        departure.map(Fitted::uncalibrated).ifPresent(notes::add);
        steps(shapes).ifPresent(notes::add);
        return Outcome.solved(rows, notes);
    }

    private static Optional<String> steps(Map<Scope, SojournShape> shapes) {
        return shapes.values().stream()
                .filter(SojournCurve::hasSteps)
                .findFirst()
                .map(
                        shape ->
                                "nearly constant times put steps in the sojourn's distribution, which auto's smooth curve misses, so its lower percentiles have no range; use simulation for those");
    }

    private static boolean wantsCurves(Outputs outputs) {
        return !outputs.times().isEmpty() || !outputs.quantiles().isEmpty();
    }

    private static String uncalibrated(String departure) {
        return "the network is outside the kinds that auto was calibrated on (" + departure
                + "), so its estimates have no range; check with simulation";
    }
}
