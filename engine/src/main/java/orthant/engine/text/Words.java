package orthant.engine.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Puts numbers and names into messages, the same way in every locale. */
public final class Words {
    private static final int LISTED = 30;

    private Words() {}

    /** Returns the number to six significant digits, without trailing zeros. */
    public static String number(double value) {
        return number(value, 6);
    }

    /** Returns the number to the given significant digits, without trailing zeros. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-5 && size < 1e15) ? rounded.toPlainString() : rounded.toString();
    }

    /** Returns a count with its noun, such as "1 server" or "3 servers". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** Says that a name is unknown, and offers the nearest known one, or all of them when none is near. */
    public static String unknown(String what, String name, Collection<String> known) {
        String start = "unknown " + what + " '" + name + "'";
        if (known.isEmpty()) {
            return start + "; there are none to choose from";
        }
        String all = known.stream().limit(LISTED).collect(Collectors.joining(", "));
        return nearest(name, known)
                .map(near -> start + "; did you mean '" + near + "'?")
                .orElse(start + "; choose from " + all + (known.size() > LISTED ? ", ..." : ""));
    }

    private static Optional<String> nearest(String name, Collection<String> known) {
        String wanted = name.toLowerCase(Locale.ROOT);
        LevenshteinDistance distance = new LevenshteinDistance(Math.min(8, Math.max(2, name.length() / 3)));
        ToDoubleFunction<String> edits = other -> distance.apply(wanted, other.toLowerCase(Locale.ROOT));
        return known.stream().filter(other -> edits.applyAsDouble(other) >= 0).min(Comparator.comparingDouble(edits));
    }

    /** Returns the shortest of 15, 16 or 17 digits that reads back as the same number, on every JDK. */
    public static String exactly(double value) {
        for (int digits = 15; digits < 17; digits++) {
            String text = number(value, digits);
            if (Double.parseDouble(text) == value) {
                return text;
            }
        }
        return number(value, 17);
    }
}
