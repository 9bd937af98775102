package orthant.jobs.io;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one table, which may have decimal commas, and holds them all to one decimal mark. */
final class Numerals {
    /** Digits with any marks among them, then an exponent, then a unit or a percent sign. */
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?)([\\d.,](?:[\\d.,' ]{0,60}\\d)?)([eE][+-]?\\d{1,4})?( ?%| ?/? ?\\p{L}{1,20})?");

    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*");
    private static final Pattern DIGITS = Pattern.compile("\\d*");

    private final char separator;
    private char mark;
    private String witness = "";
    private boolean settled;
    private @Nullable BadInput doubt;

    Numerals(char separator) {
        this.separator = separator;
    }

    /** Returns the number in plain spelling. Anything else, such as an expression, comes back as it is. */
    String plain(String cell, Function<String, BadInput> fault) {
        if (isPlain(cell)) {
            return settled && mark == ',' ? cell.replace(',', '.') : cell;
        }
        Matcher number = NUMBER.matcher(narrow(cell));
        if (!number.matches()) {
            return cell;
        }
        String digits = digits(number.group(2), cell, fault);
        if (digits == null) {
            return cell;
        }
        String value = number.group(1) + digits + Objects.toString(number.group(3), "");
        String suffix = Objects.toString(number.group(4), "");
        // A signed percentage may mean a change, so it is left for the caller to refuse.
        return suffix.endsWith("%") && number.group(1).isEmpty()
                ? new BigDecimal(value).movePointLeft(2).toString()
                : value + suffix;
    }

    /** Makes full-width digits and the typographer's minus plain. NFKC would also make 10² into 102. */
    private static String narrow(String cell) {
        char[] characters = cell.replace('\u2212', '-').toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (characters[i] >= '\uff01' && characters[i] <= '\uff5e') {
                characters[i] = (char) (characters[i] - '\uff01' + '!');
            }
        }
        return new String(characters);
    }

    /** Throws if a number had two readings, and no other showed which is meant. */
    void finish() {
        if (doubt != null && !settled) {
            throw doubt;
        }
    }

    /** Most cells are digits with at most the decimal mark that is already known, and need no closer look. */
    private boolean isPlain(String cell) {
        int marks = 0;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if ((c < '0' || c > '9') && (!settled || c != mark || ++marks > 1)) {
                return false;
            }
        }
        return true;
    }

    private @Nullable String digits(String text, String cell, Function<String, BadInput> fault) {
        int at = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        if (at < 0 || text.indexOf(text.charAt(at)) < at) {
            if (!GROUPED.matcher(text).matches()) {
                return DIGITS.matcher(text).matches() ? text : null;
            }
            if (at >= 0) {
                note(text.charAt(at) == ',' ? '.' : ',', true, cell, fault);
            }
            return text.replaceAll("\\D", "");
        }
        String whole = text.substring(0, at);
        String fraction = text.substring(at + 1);
        if (fraction.isEmpty()
                || !DIGITS.matcher(fraction).matches()
                || !(DIGITS.matcher(whole).matches() || GROUPED.matcher(whole).matches())) {
            return null;
        }
        // Semicolons go with decimal commas, and other separators with points. The other mark may group thousands.
        char found = text.charAt(at);
        note(
                found,
                found == (separator == ';' ? ',' : '.')
                        || !GROUPED.matcher(text).matches(),
                cell,
                fault);
        return whole.replaceAll("\\D", "") + "." + fraction;
    }

    private void note(char found, boolean certain, String cell, Function<String, BadInput> fault) {
        if (mark != 0 && mark != found) {
            throw fault.apply("the file has both '" + witness + "' and '" + cell
                    + "'; use one decimal mark, and do not group thousands");
        }
        if (mark == 0) {
            mark = found;
            witness = cell;
        }
        if (!certain && doubt == null) {
            doubt = fault.apply(
                    "the " + (found == ',' ? "comma" : "point") + " in '" + cell
                            + "' may be a decimal mark or may group thousands; write the number without it, or with one more decimal");
        }
        settled |= certain;
    }
}
