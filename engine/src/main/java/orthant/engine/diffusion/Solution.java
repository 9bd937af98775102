package orthant.engine.diffusion;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Outcome;

/**
 * What was found of a stationary law.
 *
 * @param notes the ways taken
 * @param shortfall why some mean is not within the tolerance; null if all are
 */
record Solution(
        List<Figure> means,
        Map<Reading, Figure> readings,
        List<String> notes,
        @Nullable String shortfall) {
    Figure get(Reading reading) {
        return Objects.requireNonNull(readings.get(reading));
    }

    double[] values() {
        return means.stream().mapToDouble(Figure::value).toArray();
    }

    Outcome outcome(List<Estimate> rows, List<String> warnings) {
        List<String> all = Stream.concat(notes.stream(), warnings.stream()).toList();
        return shortfall == null ? Outcome.solved(rows, all) : Outcome.exhausted(shortfall, rows, all);
    }
}
