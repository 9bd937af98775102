package orthant.jobs.convert.table;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.expression.Unit;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.Heading;

/** Turns the cells of a table of stations into YAML, with the units that they or their headings give. */
final class Cells {
    static final String NUMBER = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?";

    private static final Pattern QUANTITY = Pattern.compile("(" + NUMBER + ")\\s*(\\D.*)?");
    private static final Pattern UNIT = Pattern.compile("(?i)(?:in )?(.*/|(?:.* )?per )?\\s*(\\p{L}+)\\.?");

    private final CsvInput csv;
    private @Nullable Unit firstTime;
    private @Nullable Unit firstRate;
    private @Nullable BadInput bare;

    Cells(CsvInput csv) {
        this.csv = csv;
    }

    String yaml(CsvInput.Line line, int index, StationColumn.Type type) {
        String cell = csv.numeric(line, index);
        Matcher quantity = QUANTITY.matcher(cell);
        if (!quantity.matches()) {
            if (type == StationColumn.Type.WORD_OR_NUMBER) {
                return FlowMap.name(
                        cell.equals("∞")
                                ? "infinite"
                                : Heading.looseName(cell)
                                        .replaceAll("^fcfs$", "fifo")
                                        .replaceAll("^deterministic$", "constant"));
            }
            throw csv.fault(line, index, "'" + cell + "' is not a number");
        }
        String number = Words.number(Double.parseDouble(quantity.group(1)), 15);
        boolean timed = type == StationColumn.Type.TIME || type == StationColumn.Type.RATE;
        String unit = Objects.toString(
                quantity.group(2), timed ? Heading.of(csv.header().get(index)).bracket() : "");
        if (unit.isEmpty()) {
            if (timed && bare == null && !number.equals("0")) {
                bare = csv.fault(
                        line,
                        index,
                        "'" + cell
                                + "' has no unit, though other cells have; give it one, or say with --time-unit which it is");
            }
            return number;
        }
        Matcher parts = UNIT.matcher(unit);
        Optional<Unit> known = parts.matches() ? Unit.named(parts.group(2)) : Optional.empty();
        if (!timed || known.isEmpty() || (parts.group(1) != null) != (type == StationColumn.Type.RATE)) {
            throw csv.fault(
                    line,
                    index,
                    "cannot read '" + unit + "' as the unit of "
                            + (type == StationColumn.Type.RATE
                                    ? "a rate, such as /h"
                                    : timed ? "a time, such as min" : "a plain number"));
        }
        if (type == StationColumn.Type.RATE) {
            firstRate = firstRate == null ? known.get() : firstRate;
            return number + "/" + known.get().abbreviation();
        }
        firstTime = firstTime == null ? known.get() : firstTime;
        return number + " " + known.get().abbreviation();
    }

    /** Returns the unit for results when the user names none: the first in the table, if every time and rate has one. */
    Optional<Unit> unit() {
        Unit first = firstTime == null ? firstRate : firstTime;
        if (first != null && bare != null) {
            throw bare;
        }
        return Optional.ofNullable(first);
    }
}
