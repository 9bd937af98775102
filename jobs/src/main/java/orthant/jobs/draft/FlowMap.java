package orthant.jobs.draft;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.engine.text.JsonText;
import orthant.engine.text.Words;

/** A YAML map on one line, such as {@code {mean: 6, scv: 0.5}}. Two are equal if they print the same. */
public record FlowMap(List<String> entries) {
    /** The significant digits in which an estimate from data is written. */
    public static final int FITTED_DIGITS = 4;

    public static final FlowMap EMPTY = new FlowMap(List.of());

    private static final Pattern PLAIN = Pattern.compile("[\\p{L}_]([\\p{L}\\p{N}_ ./-]*[\\p{L}\\p{N}_])?");
    private static final Pattern KEYWORD = Pattern.compile("(?i)y|n|yes|no|on|off|true|false|null");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\x{7f}-\\x{9f}\\x{fffe}\\x{ffff}]");

    /** Adds an entry whose value is already YAML. */
    public FlowMap with(String key, String value) {
        return new FlowMap(Stream.concat(entries.stream(), Stream.of(name(key) + ": " + value))
                .toList());
    }

    public FlowMap with(String key, FlowMap value) {
        return with(key, value.toString());
    }

    public FlowMap and(FlowMap more) {
        return new FlowMap(
                Stream.concat(entries.stream(), more.entries.stream()).toList());
    }

    public static FlowMap of(String key, String value) {
        return EMPTY.with(key, value);
    }

    /** Returns a user's name as YAML that every parser takes for that text. */
    public static String name(String text) {
        if (PLAIN.matcher(text).matches() && !KEYWORD.matcher(text).matches()) {
            return text;
        }
        return UNPRINTABLE
                .matcher(JsonText.quote(text))
                .replaceAll(found -> String.format(
                        Locale.ROOT, "\\\\u%04x", (int) found.group().charAt(0)));
    }

    public static String list(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "[", "]"));
    }

    /**
     * Returns shares to some digits. The largest, which may be the rest that the shares leave of 1, takes up the
     * rounding, so that a row gains no exit and loses none.
     */
    public static FlowMap shares(Map<String, Double> shares, int digits) {
        double rest = 1 - shares.values().stream().mapToDouble(share -> share).sum();
        Map<String, BigDecimal> rounded = new LinkedHashMap<>();
        shares.forEach((name, share) -> rounded.put(name, new BigDecimal(Words.number(share, digits))));
        shares.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .filter(top -> top.getValue() > rest)
                .ifPresent(top -> {
                    BigDecimal sum = rounded.values().stream()
                            .reduce(new BigDecimal(rest < 1e-9 ? "0" : Words.number(rest, digits)), BigDecimal::add);
                    rounded.merge(top.getKey(), BigDecimal.ONE.subtract(sum), BigDecimal::add);
                });
        return new FlowMap(rounded.entrySet().stream()
                .map(entry -> name(entry.getKey()) + ": "
                        + entry.getValue().stripTrailingZeros().toPlainString())
                .toList());
    }

    @Override
    public String toString() {
        return "{" + String.join(", ", entries) + "}";
    }
}
