package orthant.engine.auto;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Scope;

/**
 * One simulated figure of a generated network: a mean wait, or with a point, a quantile of the sojourn.
 *
 * @param error the standard error
 */
record Truth(String model, Scope scope, @Nullable Double point, double value, double error) {
    /** Reads the study's compressed table, with the columns model, station, class, detail, point, value and error. */
    static Map<String, List<Truth>> read(Path table) throws IOException {
        String text;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(table))) {
            text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        return text.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Truth(
                        cells[0],
                        new Scope(orNull(cells[1]), orNull(cells[2]), orNull(cells[3])),
                        cells[4].isEmpty() ? null : Double.valueOf(cells[4]),
                        Double.parseDouble(cells[5]),
                        Double.parseDouble(cells[6])))
                .collect(Collectors.groupingBy(Truth::model));
    }

    private static @Nullable String orNull(String cell) {
        return cell.isEmpty() ? null : cell;
    }
}
