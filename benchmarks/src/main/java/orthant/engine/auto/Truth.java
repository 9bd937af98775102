package orthant.engine.auto;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;

/** One simulated figure of a generated network, with its standard error. */
record Truth(double value, double error) {
    record Key(Metric metric, Scope scope, @Nullable Double point) {}

    /** Reads the study's compressed table, by model. Its columns are model, metric, station, class, detail, point, value and error. */
    static Map<String, Map<Key, Truth>> read(Path table) throws IOException {
        String text;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(table))) {
            text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        return text.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.groupingBy(
                        cells -> cells[0],
                        Collectors.toMap(
                                cells -> new Key(
                                        new Metric(cells[1]),
                                        new Scope(orNull(cells[2]), orNull(cells[3]), orNull(cells[4])),
                                        cells[5].isEmpty() ? null : Double.valueOf(cells[5])),
                                cells -> new Truth(Double.parseDouble(cells[6]), Double.parseDouble(cells[7])))));
    }

    private static @Nullable String orNull(String cell) {
        return cell.isEmpty() ? null : cell;
    }
}
