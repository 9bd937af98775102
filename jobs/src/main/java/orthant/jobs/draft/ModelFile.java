package orthant.jobs.draft;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.expression.Unit;
import orthant.jobs.io.BadInput;
import orthant.jobs.study.Study;
import orthant.jobs.yaml.Place;

/** Writes a model file for people to read, and checks it with the reader that will take it back. */
public final class ModelFile {
    private static final int WIDTH = 116;
    private static final Pattern FAULT_LINE = Pattern.compile(":(\\d+): ");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\x{2028}\\x{2029}\\x{fffe}\\x{ffff}]");

    private record StationLine(FlowMap settings, String remark, Place origin) {}

    private record Line(String text, Place origin) {}

    private final Place source;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> footer = new ArrayList<>();
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final Map<String, StationLine> stations = new LinkedHashMap<>();
    private final Map<String, ClassSection> classes = new LinkedHashMap<>();
    private @Nullable Unit timeUnit;

    public ModelFile(String source) {
        this.source = Place.of(source, 0);
    }

    /** Adds a comment at the top. */
    public void note(String text) {
        notes.add(text);
    }

    /** Adds a comment at the top that the command also prints on standard error. */
    public void warn(String text) {
        String line = printable(text);
        if (!warnings.contains(line)) {
            warnings.add(line);
        }
    }

    /** Warns of what happened to so many things, if there are any. */
    public void warn(long count, String noun, String what) {
        if (count > 0) {
            warn(Words.count(count, noun) + " " + what);
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Adds a line of comment at the end, as it is. */
    public void footnote(String line) {
        footer.add(line);
    }

    public void timeUnit(Unit unit) {
        timeUnit = unit;
    }

    public boolean hasTimeUnit() {
        return timeUnit != null;
    }

    /** Declares a parameter, and returns its name: the nearest to the wanted one that is legal and free. */
    public String parameter(String wanted, String value) {
        String base = wanted.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "_")
                .replaceAll("^_", "")
                .replaceAll("^(?=\\p{N})", "s");
        String name = base;
        for (int n = 2; parameters.containsKey(name); n++) {
            name = base + n;
        }
        parameters.put(name, value);
        return name;
    }

    public void station(String name, FlowMap settings, String remark, Place origin) {
        stations.put(name, new StationLine(settings, remark, origin));
    }

    /** Returns a class, adding it if it is new. The empty name is that of a network's only class. */
    public ClassSection customers(String name) {
        return classes.computeIfAbsent(name, key -> new ClassSection());
    }

    /** Reads the file back. A fault is reported at the place in the input that led to it. */
    public Study check() {
        List<Line> lines = lines();
        try {
            return Study.parse("", text());
        } catch (BadInput illegal) {
            Matcher line = FAULT_LINE.matcher(String.valueOf(illegal.getMessage()));
            Place origin = line.lookingAt()
                    ? lines.get(Math.min(lines.size(), Integer.parseInt(line.group(1))) - 1)
                            .origin()
                    : source;
            throw origin.fault("this makes no legal model: " + illegal.problem());
        }
    }

    public String text() {
        return lines().stream().map(line -> line.text() + "\n").collect(Collectors.joining());
    }

    private List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        Consumer<String> plain = text -> lines.add(new Line(text, source));
        Stream.concat(notes.stream(), warnings.stream().map(text -> "Warning: " + text))
                .flatMap(text ->
                        WordUtils.wrap(printable(text), WIDTH, "\n  ", false).lines())
                .forEach(text -> plain.accept("# " + text));
        if (timeUnit != null) {
            plain.accept("time_unit: " + timeUnit.abbreviation());
        }
        if (!parameters.isEmpty()) {
            plain.accept("parameters:");
            parameters.forEach((name, value) -> plain.accept("  " + name + ": " + value));
        }
        Map<String, ClassSection.StepLine> shared = sharedSteps();
        plain.accept("stations:");
        stations.forEach((name, station) -> {
            ClassSection.StepLine step = shared.get(name);
            String remark = station.remark().isEmpty() ? "" : "  # " + printable(station.remark());
            lines.add(new Line(
                    "  " + FlowMap.name(name) + ": "
                            + (step == null ? station.settings() : withTimes(station.settings(), step)) + remark,
                    station.origin()));
        });
        boolean named = !classes.containsKey("");
        if (named) {
            plain.accept("classes:");
        }
        classes.forEach((name, customers) -> {
            if (named) {
                plain.accept("  " + FlowMap.name(name) + ":");
            }
            customers(customers, shared, named ? "    " : "", lines);
        });
        footer.forEach(text -> plain.accept(("# " + printable(text)).stripTrailing()));
        return lines;
    }

    /** Returns the stations at which every step has the same times, which are then written once, at the station. */
    private Map<String, ClassSection.StepLine> sharedSteps() {
        return classes.values().stream()
                .flatMap(customers -> customers.steps.values().stream())
                .collect(Collectors.groupingBy(ClassSection.StepLine::station, Collectors.toSet()))
                .values()
                .stream()
                .filter(steps -> steps.size() == 1)
                .flatMap(Set::stream)
                .collect(Collectors.toMap(ClassSection.StepLine::station, step -> step));
    }

    private void customers(
            ClassSection customers, Map<String, ClassSection.StepLine> shared, String indent, List<Line> lines) {
        Map<String, ClassSection.Line> steps = new LinkedHashMap<>();
        customers.steps.forEach((name, step) -> {
            FlowMap place =
                    name.equals(step.station()) ? FlowMap.EMPTY : FlowMap.of("station", FlowMap.name(step.station()));
            FlowMap whole = shared.containsKey(step.station()) ? place : withTimes(place, step);
            if (!whole.entries().isEmpty()) {
                steps.put(
                        name,
                        new ClassSection.Line(
                                whole,
                                Objects.requireNonNull(stations.get(step.station()))
                                        .origin()));
            }
        });
        customers.keys.forEach((name, more) -> steps.merge(
                name, more, (own, added) -> new ClassSection.Line(own.value().and(added.value()), added.origin())));
        customers.settings.forEach((key, value) -> lines.add(new Line(indent + key + ": " + value, source)));
        block("steps", steps, indent, lines);
        block("arrivals", customers.arrivals, indent, lines);
        block("routing", customers.routing, indent, lines);
    }

    private void block(String key, Map<String, ClassSection.Line> entries, String indent, List<Line> lines) {
        if (!entries.isEmpty()) {
            lines.add(new Line(indent + key + ":", source));
        }
        entries.forEach((name, entry) -> WordUtils.wrap(
                        entry.value().toString(),
                        WIDTH - 16,
                        "\n" + indent + "      ",
                        false,
                        "(?<=\\d,) (?=\\d[\\d.]*[,\\]])")
                .transform(value -> indent + "  " + FlowMap.name(name) + ": " + value)
                .lines()
                .forEach(text -> lines.add(new Line(text, entry.origin()))));
    }

    private static FlowMap withTimes(FlowMap start, ClassSection.StepLine step) {
        FlowMap served = start.with("service", step.service());
        return step.patience() == null ? served : served.with("patience", step.patience());
    }

    private static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }
}
