package orthant.jobs.io;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's name, such as "Mean time (min)".
 *
 * @param key its letters and digits in lower case, without what is in brackets
 * @param bracket what is in brackets at its end, or nothing
 */
public record Heading(String key, String bracket) {
    private static final Pattern BRACKET = Pattern.compile("[(\\[]([^()\\[\\]]{0,100})[)\\]]$");

    public static Heading of(String given) {
        String written = Normalizer.normalize(given, Normalizer.Form.NFKC);
        Matcher bracket = BRACKET.matcher(written);
        return bracket.find()
                ? new Heading(
                        fold(written.substring(0, bracket.start())),
                        bracket.group(1).strip())
                : new Heading(fold(written), "");
    }

    private static String fold(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** Returns a name less its letter case, its width of letters, its extra spaces and any full stop at its end. */
    public static String looseName(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", " ")
                .replaceAll("(?<=\\p{L})\\.$", "");
    }
}
