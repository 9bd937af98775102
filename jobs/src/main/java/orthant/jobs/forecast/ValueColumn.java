package orthant.jobs.forecast;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import orthant.jobs.expression.Unit;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.Heading;

/** A column of numbers: its name in expressions, and its cells as expressions with the heading's unit. */
final class ValueColumn {
    private static final Pattern QUANTITY =
            Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?) ?(\\D.*)?");
    private static final Pattern UNIT = Pattern.compile("(?i)(?:in )?(.*/|(?:.* )?per )? *(\\p{L}+)\\.?");
    private static final Pattern DURATION = Pattern.compile("(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))?");

    /** What exports put where there is no value, as for the mean time of no calls. */
    private static final Set<String> ABSENT = Set.of("", "-", "–", "—", "n/a", "na", "nan", "null", "#n/a", "#div/0!");

    private final CsvInput csv;
    private final int index;
    private final String bracket;
    private final String name;

    ValueColumn(CsvInput csv, int index) {
        this.csv = csv;
        this.index = index;
        String heading = Normalizer.normalize(csv.header().get(index), Normalizer.Form.NFKC);
        String last = Heading.of(heading).bracket().toLowerCase(Locale.ROOT);
        // Other words in brackets belong to the name, as in "Calls (offered)" beside "Calls (answered)".
        bracket = unit(last).isPresent() || last.matches("%|(h+:)?m+:s+|h+:m+") ? last : "";
        name = (bracket.isEmpty() ? heading : heading.replaceFirst("[(\\[][^(\\[]*$", ""))
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "_")
                .replaceAll("^_|_$", "");
    }

    String name() {
        return name;
    }

    /** Returns the cell as an expression, or the empty text if it has no value. */
    String read(CsvInput.Line line) {
        String written = line.cells().get(index);
        if (ABSENT.contains(written.toLowerCase(Locale.ROOT))) {
            return "";
        }
        Matcher duration = DURATION.matcher(written);
        if (duration.matches()) {
            return seconds(line, duration) + " seconds";
        }
        Matcher quantity = QUANTITY.matcher(csv.numeric(line, index));
        if (!quantity.matches()
                || (quantity.group(2) != null && unit(quantity.group(2)).isEmpty())) {
            throw csv.fault(line, index, "'" + written + "' is not a number");
        }
        if (bracket.contains(":") && quantity.group(2) == null && Double.parseDouble(quantity.group(1)) != 0) {
            throw csv.fault(line, index, "'" + written + "' is not a time in the form " + bracket);
        }
        if (bracket.equals("%") && !written.endsWith("%")) {
            return new BigDecimal(quantity.group(1)).movePointLeft(2).toString();
        }
        return quantity.group(1)
                + unit(quantity.group(2) == null ? bracket : quantity.group(2)).orElse("");
    }

    private double seconds(CsvInput.Line line, Matcher duration) {
        double leading = 60 * Integer.parseInt(duration.group(1)) + Integer.parseInt(duration.group(2));
        if (duration.group(3) != null) {
            return 60 * leading + Double.parseDouble(duration.group(3));
        }
        if (!bracket.matches("m+:s+|h+:m+")) {
            throw csv.fault(
                    line,
                    index,
                    "'" + duration.group()
                            + "' may be minutes and seconds, or hours and minutes; end the heading with (mm:ss) or (hh:mm)");
        }
        return bracket.startsWith("h") ? 60 * leading : leading;
    }

    /** Spells a unit in the plural, which is least likely to be a parameter's name too. */
    private static Optional<String> unit(String text) {
        Matcher parts = UNIT.matcher(text);
        return parts.matches()
                ? Unit.named(parts.group(2))
                        .map(unit -> (parts.group(1) == null ? " " : " / 1 ")
                                + unit.name().toLowerCase(Locale.ROOT) + "s")
                : Optional.empty();
    }
}
