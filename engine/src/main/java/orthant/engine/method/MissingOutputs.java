package orthant.engine.method;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.model.Chain;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.text.Findings;
import orthant.engine.text.Words;

/** Compares an outcome's rows with those that the outputs ask for, and names each curve, place or point that it lacks. */
public final class MissingOutputs {
    static final String START = "not given for outputs.";

    private final Model model;
    private final List<Scope> scopes;
    private final Map<Metric, Map<Scope, Set<Double>>> given = new HashMap<>();

    private MissingOutputs(Model model, List<Estimate> rows) {
        this.model = model;
        this.scopes = scopes(model);
        for (Estimate row : rows) {
            if (row.point() != null) {
                given.computeIfAbsent(row.metric(), metric -> new HashMap<>())
                        .computeIfAbsent(row.scope(), scope -> new HashSet<>())
                        .add(row.point());
            }
        }
    }

    /** Tells whether an outcome's note is one of these. */
    public static boolean isNote(String note) {
        return note.startsWith(START);
    }

    /** Returns a note for each key of the outputs that was not met in full. An outcome with no rows says why itself. */
    static List<String> of(Model model, Outputs outputs, List<Estimate> rows) {
        if (rows.isEmpty() || outputs.equals(Outputs.NONE)) {
            return List.of();
        }
        MissingOutputs missing = new MissingOutputs(model, rows);
        List<String> notes = new ArrayList<>();
        missing.atTimes(outputs.times(), notes);
        missing.note("quantiles", outputs.quantiles(), missing.quantiles(), notes);
        missing.note(
                "levels", outputs.levels(), model instanceof Chain ? List.of() : List.of(Metric.NUMBER_TAIL), notes);
        return notes;
    }

    private static List<Scope> scopes(Model model) {
        if (model instanceof Network network) {
            return Section.of(network).stream()
                    .filter(section -> !section.steps().isEmpty())
                    .map(Section::scope)
                    .toList();
        }
        return model instanceof Diffusion diffusion
                ? IntStream.rangeClosed(1, diffusion.dimension())
                        .mapToObj(k -> Scope.ofStation(Integer.toString(k)))
                        .toList()
                : List.of(Scope.NETWORK);
    }

    /** A method that follows a path reads the times on the clock, and owes no curves at them. */
    private void atTimes(List<Double> times, List<String> notes) {
        Map<Scope, Set<Double>> path = given.get(model instanceof Network ? Metric.MEAN_NUMBER : Metric.MEAN);
        if (path == null) {
            note("times", times, curves(), notes);
            return;
        }
        Set<Double> reached = path.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
        if (!reached.containsAll(times)) {
            notes.add(START + "times: the path at " + absent(times, reached));
        }
    }

    private List<Metric> curves() {
        if (model instanceof Network) {
            return Metric.OF_NETWORKS.stream().filter(Metric::isReadAtTimes).toList();
        }
        return model instanceof Chain ? List.of(Metric.SOJOURN_CDF) : List.of();
    }

    private List<Metric> quantiles() {
        if (model instanceof Network) {
            return Metric.OF_NETWORKS.stream().filter(Metric::isQuantile).toList();
        }
        return model instanceof Chain ? List.of(Metric.SOJOURN_QUANTILE) : List.of();
    }

    private void note(String key, List<Double> points, List<Metric> metrics, List<String> notes) {
        if (points.isEmpty()) {
            return;
        }
        Map<String, List<String>> metricsByGap = new LinkedHashMap<>();
        for (Metric metric : metrics) {
            gaps(metric, points)
                    .forEach(gap -> metricsByGap
                            .computeIfAbsent(gap, any -> new ArrayList<>())
                            .add(metric.name()));
        }
        if (metrics.isEmpty()) {
            notes.add(START + key + ": anything, since this answer has no figure that is read at " + key);
        } else if (!metricsByGap.isEmpty()) {
            notes.add(START + key + ": "
                    + metricsByGap.entrySet().stream()
                            .map(gap -> String.join(" and ", gap.getValue()) + gap.getKey())
                            .collect(Collectors.joining("; ")));
        }
    }

    /** Returns words to follow the metric's name for each way in which it falls short: none if it is wholly absent. */
    private List<String> gaps(Metric metric, List<Double> points) {
        Map<Scope, Set<Double>> rows = given.get(metric);
        if (rows == null) {
            return List.of("");
        }
        Map<String, List<String>> placesByPoints = new LinkedHashMap<>();
        for (Scope scope : scopes) {
            Set<Double> read = rows.getOrDefault(scope, Set.of());
            if (!read.containsAll(points)) {
                placesByPoints
                        .computeIfAbsent(read.isEmpty() ? "" : " at " + absent(points, read), any -> new ArrayList<>())
                        .add(place(scope));
            }
        }
        return placesByPoints.entrySet().stream()
                .map(gap -> gap.getKey() + " for " + Findings.some(gap.getValue()))
                .toList();
    }

    private static String absent(List<Double> points, Set<Double> read) {
        return Findings.some(points.stream()
                .filter(point -> !read.contains(point))
                .map(point -> Words.number(point, 15))
                .toList());
    }

    private static String place(Scope scope) {
        String who = scope.customerClass() == null ? "" : "class '" + scope.customerClass() + "'";
        if (scope.station() == null) {
            return who.isEmpty() ? "the whole network" : who;
        }
        return (who.isEmpty() ? "station '" : who + " at '") + scope.station() + "'"
                + (scope.detail() == null ? "" : " (" + scope.detail() + ")");
    }
}
