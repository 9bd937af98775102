package orthant.engine.timevarying.frame;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Section;
import orthant.engine.simulation.output.ResultRow;
import orthant.engine.simulation.output.RowCatalog;

/** A solved model, from which the simulator's rows are read. A part of the period is its index, or -1 for the whole. */
public interface Solution {

    /** Returns the sums of a section that has steps. */
    Totals totals(Section section, int part);

    /** Returns a value as a figure of the kind that this solution can claim. */
    Figure figure(double value);

    /** Reads a metric that has a point, over all customers or those served. Empty where there is none to give. */
    Optional<Figure> curve(Metric metric, double point, Section section, int part, boolean served);

    /** Returns the way that the solution took, and what it could not give. Call it after reading the rows. */
    List<String> notes();

    /** Reads the catalog's rows. If the work ends on the way, the outcome keeps those that need no more of it. */
    default Outcome outcome(RowCatalog catalog, List<Section> sections, List<String> furtherNotes) {
        List<Estimate> estimates = new ArrayList<>();
        Optional<String> stopped = Optional.empty();
        for (Section section : sections) {
            for (ResultRow row : catalog.rows(section, (part, served) -> reader(section, part, served))
                    .toList()) {
                try {
                    row.figure()
                            .get()
                            .ifPresent(figure ->
                                    estimates.add(new Estimate(row.metric(), row.scope(), row.point(), figure)));
                } catch (Effort.Stop stop) {
                    stopped = Optional.of(stop.reason());
                }
            }
        }
        List<String> notes = new ArrayList<>(notes());
        notes.addAll(furtherNotes);
        return stopped.map(reason -> Outcome.exhausted(reason, estimates, notes))
                .orElseGet(() -> Outcome.solved(estimates, notes));
    }

    private RowCatalog.Reader reader(Section section, int part, boolean served) {
        if (section.steps().isEmpty()) {
            return (metric, point) -> Optional.of(Figure.exact(0));
        }
        return (metric, point) -> {
            if (metric.isReadAtTimes() || metric.isQuantile() || metric.equals(Metric.NUMBER_TAIL)) {
                return curve(metric, point, section, part, served);
            }
            return Optional.of(totals(section, part).read(metric, served))
                    .filter(Double::isFinite)
                    .map(this::figure);
        };
    }
}
