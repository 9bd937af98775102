package orthant.jobs.convert.fab;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.Inputs;
import orthant.jobs.yaml.Place;

/** Reads the tables of one folder, and warns of the files and columns that the import does not use. */
final class FabTables {
    private static final int MOST_ROWS = 100_000;

    private final String anchor;
    private final @Nullable Charset encoding;
    private final ModelFile model;
    private final Set<String> unread;

    /** Takes any file of the folder. */
    FabTables(String anchor, @Nullable Charset encoding, ModelFile model) {
        this.anchor = anchor;
        this.encoding = encoding;
        this.model = model;
        this.unread = new TreeSet<>(FabImport.files(anchor));
    }

    /** Reads a table that must have rows. The first of the known columns tells its header. */
    List<FabRow> required(String name, String columns) {
        List<FabRow> rows = optional(name, columns);
        if (rows.isEmpty()) {
            throw new BadInput(
                    Inputs.beside(anchor, name), 0, "the fab needs this table, but it is missing or has no rows");
        }
        return rows;
    }

    /** Reads the file of this name, or of this name and a further ending. The columns are separated by spaces. */
    List<FabRow> optional(String name, String columns) {
        String wanted = Inputs.beside(anchor, name);
        return FabImport.files(anchor).stream()
                .filter(file -> file.equals(wanted) || file.startsWith(wanted + "."))
                .findFirst()
                .map(file -> read(file, List.of(columns.split(" "))))
                .orElse(List.of());
    }

    private List<FabRow> read(String file, List<String> known) {
        unread.remove(file);
        List<FabRow> rows = new ArrayList<>();
        try (CsvInput table = new CsvInput(file, encoding, known.get(0)::equalsIgnoreCase, known.get(0))) {
            table.warning().ifPresent(model::warn);
            List<String> header = table.header().stream()
                    .map(heading -> heading.strip().toUpperCase(Locale.ROOT))
                    .toList();
            for (CsvInput.Line line = table.next(); line != null; line = table.next()) {
                if (rows.size() == MOST_ROWS) {
                    throw new BadInput(file, line.number(), "a table may have at most " + MOST_ROWS + " rows");
                }
                rows.add(new FabRow(Place.of(file, (int) line.number()), header, line.cells()));
            }
            List<String> unknown = header.stream()
                    .filter(column -> !known.contains(column) && !column.equals("IGNORE"))
                    .filter(column -> rows.stream().anyMatch(row -> row.has(column)))
                    .toList();
            if (!unknown.isEmpty()) {
                model.warn("these columns of " + nameOf(file) + " were left out: " + String.join(", ", unknown));
            }
        }
        return rows;
    }

    void warnOfTheRest() {
        if (!unread.isEmpty()) {
            model.warn("these files were left out: "
                    + String.join(", ", unread.stream().map(FabTables::nameOf).toList()));
        }
    }

    /** Indexes rows by a column that must not repeat. */
    static Map<String, FabRow> by(String column, List<FabRow> rows) {
        Map<String, FabRow> index = new LinkedHashMap<>();
        for (FabRow row : rows) {
            if (index.put(row.text(column), row) != null) {
                throw row.fault(column, "'" + row.text(column) + "' is listed twice");
            }
        }
        return index;
    }

    private static String nameOf(String file) {
        return file.substring(file.lastIndexOf('/') + 1);
    }
}
