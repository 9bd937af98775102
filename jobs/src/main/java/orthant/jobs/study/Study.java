package orthant.jobs.study;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.Sheet;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.YamlReader;

/** A checked study file: one design for each of its models. Scenarios are numbered through all of them, from 0. */
public final class Study implements Serializable {
    public static final int MOST_METHODS = 32;
    public static final long MOST_OUTCOMES = 20_000_000;
    public static final int MOST_TABLE_CELLS = 10_000_000;

    private static final long serialVersionUID = 1L;

    private final String name;
    private final List<Design> designs;
    private final long[] ends;

    public Study(String name, List<Design> designs) {
        this.name = name;
        this.designs = List.copyOf(designs);
        this.ends = new long[designs.size()];
        double outcomes = designs.stream()
                .mapToDouble(design -> design.size() * design.methods().size())
                .sum();
        if (outcomes > MOST_OUTCOMES) {
            Node root = designs.get(0).root();
            throw root.find("vary")
                    .or(() -> root.find("sample"))
                    .orElse(root)
                    .fault("scenarios times methods come to " + Words.number(outcomes, 15) + ", past the limit of "
                            + Words.count(MOST_OUTCOMES, "outcome") + " in one study; split it, or use sample");
        }
        for (int d = 0; d < ends.length; d++) {
            ends[d] = (d == 0 ? 0 : ends[d - 1]) + (long) designs.get(d).size();
        }
    }

    /** Reads and checks a file. Each setting is NAME=VALUE, and fixes a parameter even where the file varies it. */
    public static Study read(String file, List<String> settings) {
        return read(file, settings, null);
    }

    /** Reads a file in the same way, with another table of intervals if one is named. */
    public static Study read(String file, List<String> settings, @Nullable String intervals) {
        return new StudyReader(settings, intervals, null).read(file);
    }

    /** Reads a file, with some rows, if there are any, in place of its table of scenarios. */
    public static Study withScenarios(String file, @Nullable Sheet scenarios) {
        return new StudyReader(List.of(), null, scenarios).read(file);
    }

    /** Reads and checks a document that is already in memory. */
    public static Study parse(String file, String text) {
        return new StudyReader(List.of(), null, null).read(file, YamlReader.parse(file, text));
    }

    public String name() {
        return name;
    }

    public List<Design> designs() {
        return designs;
    }

    public long size() {
        return ends[ends.length - 1];
    }

    /** Returns the number of scenarios times their methods. */
    public long outcomes() {
        return designs.stream()
                .mapToLong(
                        design -> Math.round(design.size()) * design.methods().size())
                .sum();
    }

    /** Returns the names of all the designs' parameters. */
    public List<String> parameters() {
        return designs.stream()
                .flatMap(design -> design.root().entriesOf("parameters").keySet().stream())
                .distinct()
                .toList();
    }

    /** Returns the names of all the designs' labels. */
    public List<String> labels() {
        return designs.stream()
                .flatMap(design -> design.axes().stream())
                .flatMap(axis -> axis.labels().keySet().stream())
                .distinct()
                .toList();
    }

    /** Returns a scenario's labels, by name. */
    public Map<String, String> labels(long index) {
        return at(index, Design::labels);
    }

    public Scenario scenario(long index) {
        return at(index, Design::scenario);
    }

    private <T> T at(long index, BiFunction<Design, Long, T> within) {
        int found = Arrays.binarySearch(ends, index);
        int d = found >= 0 ? found + 1 : -found - 1;
        return within.apply(designs.get(d), index - (d == 0 ? 0 : ends[d - 1]));
    }
}
