package orthant.engine.method;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import orthant.engine.model.ModelException;
import orthant.engine.text.JsonText;
import orthant.engine.text.Words;

/**
 * Reads a method's options, checks them, and records the values in force, defaults included. A method must ask for
 * every option that it knows, whether or not it then uses it: asking declares the option, and the rest are unknown.
 */
public final class Options {
    private final Map<String, Setting> given;
    private final Map<String, Option> asked = new LinkedHashMap<>();
    private final Set<String> mayBeGroups = new HashSet<>();
    private final Set<String> changed = new HashSet<>();
    private final Map<String, String> inForce = new TreeMap<>();

    private Options(Map<String, Setting> given) {
        this.given = given;
    }

    /** Takes options by name: numbers, booleans, texts, or lists and maps of these. */
    public static Options of(Map<String, ?> values) {
        return new Options(((Setting.Group) Setting.of(values)).entries());
    }

    /**
     * Has a reader take these options as if nobody had before, and rejects those that it does not ask for. Afterwards
     * {@link #finish} and {@link #declared} tell of this reading.
     */
    public synchronized <T> T readBy(Function<Options, T> reader) {
        asked.clear();
        inForce.clear();
        mayBeGroups.clear();
        changed.clear();
        T value = reader.apply(this);
        finish();
        return value;
    }

    /** Lists the options that have been asked for, with their types, ranges and defaults. */
    public List<Option> declared() {
        return List.copyOf(asked.values());
    }

    /** Returns those of the options read so far that were given a value other than their default. */
    public Set<String> changed() {
        return Set.copyOf(changed);
    }

    /** Reads a number from least to most, both included. */
    public double number(String key, double fallback, double least, double most) {
        double value = optionalNumber(key, least, most).orElse(fallback);
        settle(
                Option.within(key, Option.Type.NUMBER, Words.exactly(fallback), least, most),
                Words.exactly(value),
                value == fallback);
        return value;
    }

    public Optional<Double> optionalNumber(String key, double least, double most) {
        return read(
                Option.within(key, Option.Type.NUMBER, null, least, most),
                setting -> asNumber(key, setting, least, most),
                Words::exactly);
    }

    /** Reads a whole number from least to most, both included. */
    public long whole(String key, long fallback, long least, long most) {
        long value = optionalWhole(key, least, most).orElse(fallback);
        settle(
                Option.within(key, Option.Type.WHOLE, Long.toString(fallback), (double) least, (double) most),
                Long.toString(value),
                value == fallback);
        return value;
    }

    public Optional<Long> optionalWhole(String key, long least, long most) {
        return read(
                Option.within(key, Option.Type.WHOLE, null, (double) least, (double) most),
                setting -> {
                    double value = asNumber(key, setting, (double) least, (double) most);
                    if (value != Math.rint(value)) {
                        throw new ModelException(key + " must be a whole number, but is " + Words.number(value), key);
                    }
                    return (long) value;
                },
                Object::toString);
    }

    public boolean flag(String key, boolean fallback) {
        boolean value = choice(key, Boolean.toString(fallback), List.of("true", "false"))
                .equals("true");
        settle(
                Option.of(key, Option.Type.FLAG, Boolean.toString(fallback), List.of()),
                Boolean.toString(value),
                value == fallback);
        return value;
    }

    /** Reads one of some lower-case words. */
    public String choice(String key, String fallback, List<String> words) {
        String value = optionalText(key).orElse(fallback).toLowerCase(Locale.ROOT);
        if (!words.contains(value)) {
            throw new ModelException(Words.unknown("value of " + key, value, words), key);
        }
        Option.Type type = mayBeGroups.contains(key) ? Option.Type.WORD_OR_GROUP : Option.Type.WORD;
        settle(Option.of(key, type, fallback, words), JsonText.quote(value), value.equals(fallback));
        return value;
    }

    public Optional<String> optionalText(String key) {
        return read(
                Option.of(key, Option.Type.TEXT, null, List.of()), setting -> asText(key, setting), JsonText::quote);
    }

    /** Reads a list of numbers, which is empty if the option is absent. */
    public List<Double> numbers(String key, double least, double most) {
        return list(
                Option.within(key, Option.Type.NUMBERS, null, least, most),
                item -> asNumber(key, item, least, most),
                Words::exactly);
    }

    /** Reads a list of names, which is empty if the option is absent. */
    public List<String> texts(String key) {
        return list(Option.of(key, Option.Type.TEXTS, null, List.of()), item -> asText(key, item), JsonText::quote);
    }

    /** Reads a list of lists of names, which is empty if the option is absent. */
    public List<List<String>> textLists(String key) {
        return list(
                Option.of(key, Option.Type.TEXT_LISTS, null, List.of()),
                inner -> asList(key, inner).stream()
                        .map(item -> asText(key, item))
                        .toList(),
                names -> json(names, JsonText::quote));
    }

    /** Tells whether the option was given as a map, for options that take either a map or something shorter. */
    public boolean isGroup(String key) {
        mayBeGroups.add(key);
        return given.get(key) instanceof Setting.Group;
    }

    /** Returns the keys given, for a map whose keys are the user's own names. */
    public Set<String> keys() {
        return Collections.unmodifiableSet(given.keySet());
    }

    /** Reads an option that is itself a map of options. */
    public <T> Optional<T> group(String key, Function<Options, T> reader) {
        asked.put(key, Option.of(key, Option.Type.GROUP, null, List.of()));
        Setting setting = given.get(key);
        if (setting == null) {
            return Optional.empty();
        }
        if (!(setting instanceof Setting.Group group)) {
            throw new ModelException(key + " must be a map, such as {name: value}", key);
        }
        try {
            Options inner = new Options(group.entries());
            T value = reader.apply(inner);
            inForce.put(key, inner.finish());
            changed.add(key);
            return Optional.of(value);
        } catch (ModelException fault) {
            throw fault.under(key);
        }
    }

    /** Rejects any option that nobody asked for, and returns the values in force as JSON with sorted keys. */
    public String finish() {
        for (String key : given.keySet()) {
            if (!asked.containsKey(key)) {
                throw new ModelException(Words.unknown("option", key, asked.keySet()), key);
            }
        }
        return JsonText.object(inForce, written -> written);
    }

    private <T> Optional<T> read(Option option, Function<Setting, T> reader, Function<T, String> writer) {
        asked.put(option.name(), option);
        Optional<T> value = Optional.ofNullable(given.get(option.name())).map(reader);
        value.ifPresent(present -> settle(option, writer.apply(present), false));
        return value;
    }

    private void settle(Option option, String json, boolean isDefault) {
        asked.put(option.name(), option);
        inForce.put(option.name(), json);
        if (isDefault) {
            changed.remove(option.name());
        } else {
            changed.add(option.name());
        }
    }

    private <T> List<T> list(Option option, Function<Setting, T> reader, Function<T, String> writer) {
        return read(
                        option,
                        setting -> asList(option.name(), setting).stream()
                                .map(reader)
                                .toList(),
                        items -> json(items, writer))
                .orElse(List.of());
    }

    private static <T> String json(List<T> items, Function<T, String> writer) {
        return JsonText.array(items.stream().map(writer));
    }

    private static List<Setting> asList(String key, Setting setting) {
        if (setting instanceof Setting.Sequence sequence) {
            return sequence.items();
        }
        throw new ModelException(key + " needs a list here, such as [a, b]", key);
    }

    private static String asText(String key, Setting setting) {
        if (setting instanceof Setting.Scalar scalar) {
            return scalar.text();
        }
        throw new ModelException(key + " needs a single value here, not a list or a map", key);
    }

    private static double asNumber(String key, Setting setting, double least, double most) {
        Double value = setting instanceof Setting.Scalar scalar ? scalar.number() : null;
        if (value == null || !(value >= least && value <= most)) {
            throw new ModelException(
                    key + " must be a number from " + Words.number(least) + " to " + Words.number(most) + ", but is "
                            + (value == null ? "'" + asText(key, setting) + "'" : Words.number(value)),
                    key);
        }
        return value;
    }
}
