package orthant.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.query.SqlEngine;

/**
 * Chooses the scenarios to draw, as the view {@code _drawn}. A grid keeps fewer values of each parameter, so that its
 * lines and heat maps stay whole; a sample or a table keeps evenly spaced rows.
 */
final class Thinning {
    private static final int LEAST_ROWS = 200;

    private final SqlEngine engine;
    private final List<ReportData.Parameter> parameters;
    private final String source;

    Thinning(SqlEngine engine, List<ReportData.Parameter> parameters, List<String> models) {
        this.engine = engine;
        this.parameters = parameters;
        source = models.stream()
                .map(engine.dialect()::text)
                .collect(Collectors.joining(", ", " from _shown_scenarios where model in (", ")"));
    }

    /** Returns the parameters' columns, each after a comma. */
    static String columns(SqlEngine engine, List<ReportData.Parameter> parameters) {
        return parameters.stream()
                .map(parameter -> ", " + column(engine, parameter.name()))
                .collect(Collectors.joining());
    }

    private static String column(SqlEngine engine, String parameter) {
        return "params." + engine.dialect().name(parameter);
    }

    /** Defines the view, with at most so many scenarios. */
    void define(int most) {
        List<ReportData.Parameter> grid =
                parameters.stream().filter(ReportData.Parameter::grid).toList();
        String loose = parameters.stream()
                .filter(parameter -> !parameter.grid())
                .map(parameter -> column(engine, parameter.name()))
                .collect(Collectors.joining(", "));
        List<List<Double>> levels = grid.stream().map(this::levels).toList();
        long rows = loose.isEmpty()
                ? 1
                : Rows.count(engine, "select count(*) from (select distinct " + loose + source + ") listed");
        long[] sizes = LongStream.concat(levels.stream().mapToLong(List::size), LongStream.of(rows))
                .toArray();
        if (Rows.count(engine, "select count(*)" + source) > most) {
            shrink(sizes, (double) most / Rows.count(engine, "select count(distinct model)" + source));
        }
        StringBuilder kept = new StringBuilder();
        for (int p = 0; p < grid.size(); p++) {
            if (sizes[p] < levels.get(p).size()) {
                kept.append(filter(grid.get(p), levels.get(p), (int) sizes[p]));
            }
        }
        long stride = (rows + sizes[grid.size()] - 1) / sizes[grid.size()];
        engine.query("create or replace temporary view _drawn as select scenario, model, params from (select *, "
                + (stride > 1 ? "dense_rank() over (order by " + loose + ")" : "1") + " as place" + source + kept
                + ") ranked where (place - 1) % " + stride + " = 0 order by scenario limit " + most);
    }

    /** Takes from the longest axis until the rest fit. The last holds a sample's rows, which need more to show a shape. */
    static void shrink(long[] sizes, double most) {
        int last = sizes.length - 1;
        while (Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) > Math.max(1, most)) {
            int longest = IntStream.rangeClosed(0, last)
                    .filter(p -> sizes[p] > 1)
                    .boxed()
                    .max(Comparator.comparingDouble(p -> p == last ? 5.0 * sizes[p] / LEAST_ROWS : sizes[p]))
                    .orElseThrow();
            sizes[longest] -= Math.max(1, sizes[longest] / 50);
        }
    }

    private List<Double> levels(ReportData.Parameter parameter) {
        String column = column(engine, parameter.name());
        List<Double> levels = new ArrayList<>();
        Rows.each(
                engine,
                "select distinct " + column + source + " and " + column + " is not null order by 1",
                cells -> levels.add(Rows.number(cells.get(0))));
        return levels.isEmpty() ? List.of(0.0) : levels;
    }

    private String filter(ReportData.Parameter parameter, List<Double> levels, int count) {
        String column = column(engine, parameter.name());
        return thinned(levels, count, parameter.start()).stream()
                .map(engine.dialect()::number)
                .collect(Collectors.joining(", ", " and (" + column + " is null or " + column + " in (", "))"));
    }

    /** Returns evenly spaced levels. The one that the page opens at replaces its nearest, an end only if it must. */
    static List<Double> thinned(List<Double> levels, int count, @Nullable Double start) {
        List<Double> kept = IntStream.range(0, count)
                .mapToObj(i -> levels.get((int) Math.round(i * (levels.size() - 1.0) / Math.max(1, count - 1))))
                .collect(Collectors.toCollection(ArrayList::new));
        if (start != null && levels.contains(start) && !kept.contains(start)) {
            int margin = count > 2 ? 1 : 0;
            int nearest = IntStream.range(margin, count - margin)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> Math.abs(kept.get(i) - start)))
                    .orElseThrow();
            kept.set(nearest, start);
        }
        return kept;
    }
}
