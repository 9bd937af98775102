package orthant.engine.rbm;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Outcome;
import orthant.engine.rbm.process.Functional;

/**
 * What was found of a stationary law.
 *
 * @param notes the ways taken
 * @param shortfall why some mean is not within the tolerance; null if all are
 */
public record StationarySolution(
        List<Figure> means,
        Map<Functional, Figure> readings,
        List<String> notes,
        @Nullable String shortfall) {
    public Figure get(Functional reading) {
        return Objects.requireNonNull(readings.get(reading));
    }

    public double[] values() {
        return means.stream().mapToDouble(Figure::value).toArray();
    }

    public Outcome outcome(List<Estimate> rows, List<String> warnings) {
        List<String> all = Stream.concat(notes.stream(), warnings.stream()).toList();
        return shortfall == null ? Outcome.solved(rows, all) : Outcome.exhausted(shortfall, rows, all);
    }
}
