package orthant.engine.auto;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.text.Words;

/** Answers for an open first-come, first-served network by the decomposition over time scales and its correction. */
final class CalibratedSolver {
    static final String SIMULATE = "the method simulation gives an interval";

    private static final String DRAWN =
            "auto drew the sojourn's distribution end to end from the means, by a fit to simulated networks";

    /** Bounds further apart than this share of the wait get a note. */
    private static final double NARROW = 0.002;

    private CalibratedSolver() {}

    static Outcome solve(Network network, Outputs outputs) {
        Calibration calibration = Calibration.fitted();
        TimeScaleAnalysis analysis = TimeScaleAnalysis.of(network);
        Optional<String> departure = CalibrationDomain.departure(analysis, calibration.waits());
        // The correction has seen no batches, and the model alone is exact for one station with Poisson batches.
        boolean corrects = !Feature.of(network).containsKey(Feature.BATCH);
        MeanWaits waits = (corrects ? analysis.corrected(calibration.waits()) : analysis.uncorrected())
                .with(FrontStations.waits(network, analysis.work().queues));
        List<Estimate> rows = new ArrayList<>(departure.isEmpty() ? waits.rows(calibration) : waits.rows());
        Map<Scope, SojournShape> shapes = wantsCurves(outputs) ? SojournShape.of(waits) : Map.of();
        List<String> notes = new ArrayList<>();
        boolean allProven = waits.proven().size() == analysis.curves().size();
        if (!allProven) {
            notes.add("auto used a decomposition over time scales"
                    + (corrects ? ", corrected by a fit to simulated networks" : ""));
        }
        notes.addAll(proofs(waits));
        if (allProven && !shapes.isEmpty()) {
            notes.add(DRAWN);
        }
        if (!allProven || !shapes.isEmpty()) {
            departure.map(CalibratedSolver::uncalibrated).ifPresent(notes::add);
        }
        addCurves(network, shapes, departure.isEmpty(), outputs, rows, notes);
        return Outcome.solved(rows, notes);
    }

    /** Names the stations whose waits are proven, and any whose bounds are wider than usual. */
    private static List<String> proofs(MeanWaits waits) {
        List<String> names = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        waits.proven().forEach((at, wait) -> {
            MergedStation queue = waits.analysis().work().queues.get(at);
            String name = "'"
                    + waits.analysis().network().stations().get(queue.station()).name() + "'";
            names.add(name);
            double width = FrontStations.width(wait, queue);
            if (width > NARROW && waits.atQueues().size() == 1) {
                notes.add("the bounds on the wait at " + name + " are " + Words.number(100 * width, 2)
                        + "% apart, as the laws span more time scales than auto's lattice holds");
            }
        });
        if (!names.isEmpty()) {
            notes.add(
                    0,
                    "auto solved " + (names.size() > 3 ? names.size() + " stations" : String.join(", ", names))
                            + " from the full laws of the gaps and services, as only one stream from outside comes there");
        }
        return notes;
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
        TimeScaleAnalysis analysis = TimeScaleAnalysis.of(network);
        Optional<String> departure =
                CalibrationDomain.departure(analysis, Calibration.fitted().waits());
        List<Estimate> rows = new ArrayList<>(exact.estimates());
        Map<Scope, SojournShape> shapes = SojournShape.of(analysis.known(exact));
        shapes.keySet().retainAll(lacking);
        List<String> notes = new ArrayList<>(exact.notes());
        notes.add(DRAWN);
        departure.map(CalibratedSolver::uncalibrated).ifPresent(notes::add);
        addCurves(network, shapes, departure.isEmpty(), outputs, rows, notes);
        return Outcome.solved(rows, notes);
    }

    private static void addCurves(
            Network network,
            Map<Scope, SojournShape> shapes,
            boolean calibrated,
            Outputs outputs,
            List<Estimate> rows,
            List<String> notes) {
        Calibration calibration = Calibration.fitted();
        List<String> departures = new ArrayList<>();
        shapes.forEach((scope, shape) -> {
            Optional<String> departure = calibrated
                    ? CalibrationDomain.departure(network, shape, calibration.quantiles())
                    : Optional.empty();
            departure.ifPresent(departures::add);
            rows.addAll(new SojournCurve(shape, calibration, calibrated && departure.isEmpty()).rows(scope, outputs));
        });
        if (!departures.isEmpty()) {
            notes.add("the network is outside the kinds that auto's percentiles were calibrated on ("
                    + departures.get(0) + "), so they have no range; " + SIMULATE);
        }
        if (shapes.values().stream().anyMatch(SojournCurve::hasSteps)) {
            notes.add(
                    "nearly constant times put steps in the sojourn's distribution, which auto's smooth curve misses, so"
                            + " its lower percentiles have no range; " + SIMULATE);
        }
    }

    private static boolean wantsCurves(Outputs outputs) {
        return !outputs.times().isEmpty() || !outputs.quantiles().isEmpty();
    }

    private static String uncalibrated(String departure) {
        return "the network is outside the kinds that auto was calibrated on (" + departure
                + "), so its approximations have no range; " + SIMULATE;
    }
}
