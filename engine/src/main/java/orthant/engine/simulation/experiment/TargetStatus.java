package orthant.engine.simulation.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.simulation.experiment.InterimResults.Result;
import orthant.engine.simulation.output.ResultRow;
import orthant.engine.simulation.statistics.ConfidenceIntervals;
import orthant.engine.text.Words;

/** How near some results are to what the settings ask, as a stopping rule and in words. */
final class TargetStatus {
    private final List<Result> results;
    private final SimulationOptions settings;
    private final List<Result> targets;
    /** The target's row that is furthest from the precision. */
    private final Result worst;

    /** The results must include the target's rows. */
    TargetStatus(List<Result> results, SimulationOptions settings) {
        this.results = results;
        this.settings = settings;
        targets =
                results.stream().filter(r -> settings.target().covers(r.row())).toList();
        worst = Collections.max(targets, Comparator.comparingDouble(this::precision));
    }

    /** Returns the worst relative half-width as a multiple of the one asked for. */
    double excess() {
        return precision(worst) / settings.precision();
    }

    boolean isMet() {
        ThresholdStoppingRule threshold = settings.threshold();
        return excess() <= 1
                || (threshold != null
                        && targets.stream()
                                .allMatch(r ->
                                        r.figure().filter(threshold::isMetBy).isPresent()));
    }

    private double precision(Result result) {
        return result.figure().map(this::precision).orElse(Double.POSITIVE_INFINITY);
    }

    /** A quantile of 0 lies in an atom at 0, whose bin a longer run would not narrow. */
    private double precision(Figure figure) {
        double half = (ConfidenceIntervals.upper(figure) - ConfidenceIntervals.lower(figure)) / 2;
        return half == 0 || (settings.target().isQuantile() && figure.value() == 0) ? 0 : half / figure.value();
    }

    /** Gives the target's estimate and its precision, if it has them yet. */
    Optional<String> soFar() {
        return worst.figure()
                .filter(figure -> Double.isFinite(excess()))
                .map(figure -> worst.row().describe() + " " + Words.number(figure.value(), 4) + " to within "
                        + Words.number(100 * precision(figure), 2) + "%");
    }

    /** Says how far the target is from what was asked for. */
    String shortfall() {
        String reached = Double.isFinite(excess())
                ? " known to " + Words.number(100 * precision(worst), 4) + "%"
                : " seen too rarely to be known to any share of itself";
        ThresholdStoppingRule threshold = settings.threshold();
        String unclear = threshold == null ? "" : " and not yet clear of " + Words.number(threshold.limit());
        return worst.row().describe() + reached + unclear + ", where " + Words.number(100 * settings.precision())
                + "% was asked for";
    }

    /** Names the rare events that keep the target from its precision, as a clause that a semicolon ends, or is empty. */
    String rareCause() {
        return isMaterial(worst) ? worst.bias().name() + " are too rare for a run of this length to sample; " : "";
    }

    private boolean isMaterial(Result result) {
        return result.bias().amount() > Math.min(0.01, settings.precision() / 2);
    }

    List<Estimate> estimates() {
        List<Estimate> estimates = new ArrayList<>();
        for (Result result : results) {
            ResultRow row = result.row();
            result.figure()
                    .ifPresent(figure -> estimates.add(new Estimate(row.metric(), row.scope(), row.point(), figure)));
        }
        return estimates;
    }

    /** Tells of the rows that were left out, and of those that were widened. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        List<Result> unseen = results.stream().filter(r -> r.figure().isEmpty()).toList();
        if (!unseen.isEmpty()) {
            notes.add("left out " + Words.count(unseen.size(), "row") + " for which the run saw too little, such as "
                    + unseen.get(0).row().describe());
        }
        List<Result> widened = results.stream()
                .filter(r -> r.figure().isPresent() && r.isWidened() && isMaterial(r))
                .toList();
        if (!widened.isEmpty()) {
            Result most = Collections.max(
                    widened, Comparator.comparingDouble(r -> r.bias().amount()));
            notes.add("widened " + Words.count(widened.size(), "interval")
                    + " for events too rare for the run to sample, such as that of "
                    + most.row().describe() + " for " + most.bias().name());
        }
        return notes;
    }
}
