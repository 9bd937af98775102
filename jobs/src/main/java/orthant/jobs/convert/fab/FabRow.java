package orthant.jobs.convert.fab;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import orthant.engine.text.Words;
import orthant.jobs.expression.Unit;
import orthant.jobs.io.BadInput;
import orthant.jobs.yaml.Place;

/** A row of one of the fab's tables. A column that the table lacks reads as empty. */
record FabRow(Place place, List<String> header, List<String> cells) {
    String optional(String column) {
        int at = header.indexOf(column);
        return at < 0 ? "" : cells.get(at).strip();
    }

    boolean has(String column) {
        return !optional(column).isEmpty();
    }

    String text(String column) {
        if (!has(column)) {
            throw fault(column, "a value is needed");
        }
        return optional(column);
    }

    /** Returns the cell in lower case, if it is one of these words. */
    String word(String column, String... known) {
        String word = text(column).toLowerCase(Locale.ROOT);
        if (!List.of(known).contains(word)) {
            throw fault(column, "'" + text(column) + "' cannot be imported, only " + String.join(", ", known));
        }
        return word;
    }

    /** Returns what the cell names. */
    <T> T lookUp(String column, String noun, Map<String, T> known) {
        T found = known.get(text(column));
        if (found == null) {
            throw fault(column, Words.unknown(noun, text(column), known.keySet()));
        }
        return found;
    }

    double number(String column) {
        if (!text(column).matches("\\d{1,15}(\\.\\d*)?([eE][-+]?\\d{1,2})?|\\.\\d+")) {
            throw fault(column, "'" + text(column) + "' is not a number of 0 or more, with a point for decimals");
        }
        return Double.parseDouble(text(column));
    }

    int count(String column) {
        double number = number(column);
        if (number < 1 || number > 1e9 || number % 1 != 0) {
            throw fault(column, "'" + text(column) + "' is not a whole number above 0");
        }
        return (int) number;
    }

    /** Returns a percentage as a share. */
    double share(String column, double ifEmpty) {
        if (has(column) && number(column) > 100) {
            throw fault(column, "'" + text(column) + "' is more than 100 percent");
        }
        return has(column) ? number(column) / 100 : ifEmpty;
    }

    /** Returns a time in minutes, or 0 if the cell is empty. */
    double minutes(String column, String unitColumn) {
        if (!has(column)) {
            return 0;
        }
        Unit unit = Unit.named(text(unitColumn).toLowerCase(Locale.ROOT))
                .orElseThrow(() -> fault(unitColumn, "'" + text(unitColumn) + "' is not a unit of time"));
        return number(column) * unit.seconds() / 60;
    }

    /** Reads a random time. The second number of a uniform law is half of its width. */
    FabTime time(String lawColumn, String column, String unitColumn) {
        text(column);
        double mean = minutes(column, unitColumn);
        String law = word(lawColumn, "constant", "uniform", "exponential");
        double half = law.equals("uniform") ? minutes(column + "2", unitColumn) : 0;
        if (half > mean) {
            throw fault(column + "2", "'" + text(column + "2") + "' is more than the mean, " + text(column));
        }
        return law.equals("exponential") ? new FabTime(mean, 0, true) : new FabTime(mean, half, false);
    }

    BadInput fault(String column, String problem) {
        return place.fault(column + ": " + problem);
    }
}
