package orthant.engine.method;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A method's answer for one model.
 *
 * @param message why the status is not solved; null when it is
 * @param notes warnings, and the way that the method took
 */
public record Outcome(Status status, @Nullable String message, List<String> notes, List<Estimate> estimates) {
    public Outcome {
        notes = List.copyOf(notes);
        estimates = List.copyOf(estimates);
    }

    public static Outcome solved(List<Estimate> estimates, List<String> notes) {
        return new Outcome(Status.SOLVED, null, notes, estimates);
    }

    public static Outcome exhausted(String message, List<Estimate> estimates, List<String> notes) {
        return new Outcome(Status.EXHAUSTED, message, notes, estimates);
    }

    /** Returns an outcome that has a reason and no numbers. */
    public static Outcome without(Status status, String message) {
        return new Outcome(status, message, List.of(), List.of());
    }

    /** Finds an estimate. The point is null for a metric that is not a curve. */
    public Optional<Figure> find(Metric metric, Scope scope, @Nullable Double point) {
        return estimates.stream()
                .filter(e -> e.metric().equals(metric) && e.scope().equals(scope) && Objects.equals(e.point(), point))
                .map(Estimate::figure)
                .findFirst();
    }

    /** Returns an estimate's value, or throws with the outcome's status and message if it has none. */
    public double value(Metric metric, Scope scope) {
        return find(metric, scope, null)
                .orElseThrow(() -> new NoSuchElementException(
                        "no " + metric.name() + " for " + scope + "; " + status.label() + ": " + message))
                .value();
    }
}
