package orthant.jobs.query;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.Snapshot;

/** Finds what moved between two runs. Scenarios are paired by model and by the values of the varied parameters. */
public record Diff(RunInfo before, RunInfo after) {
    /** Picks the two named runs, or the last two of a study: the named one, or else the one that ran last. */
    public static Diff pick(Snapshot snapshot, @Nullable String study, List<String> ids) {
        List<RunInfo> runs = snapshot.finishedRuns();
        if (ids.size() == 2) {
            return new Diff(find(runs, ids.get(0)), find(runs, ids.get(1)));
        }
        List<String> studies = runs.stream().map(RunInfo::study).distinct().toList();
        if (!ids.isEmpty() || runs.isEmpty()) {
            throw new BadInput(
                    runs.isEmpty() ? "the store has no finished run" : "name two runs or none, not " + ids.size());
        }
        String name = study == null ? runs.get(runs.size() - 1).study() : study;
        List<RunInfo> own =
                runs.stream().filter(run -> run.study().equals(name)).toList();
        if (own.size() < 2) {
            throw new BadInput(
                    own.isEmpty()
                            ? Words.unknown("study", name, studies)
                            : "study '" + name + "' has only one finished run, so there is nothing to compare it with");
        }
        return new Diff(own.get(own.size() - 2), own.get(own.size() - 1));
    }

    private static RunInfo find(List<RunInfo> runs, String id) {
        return runs.stream()
                .filter(run -> run.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInput("no finished run has the id '" + id + "'; the view runs lists them"));
    }

    /**
     * Returns a query, over views that show both runs, for each outcome whose status changed, and each estimate whose
     * two ranges do not overlap.
     */
    public String sql(Dialect sql) {
        List<String> keys = Stream.concat(before.varied().stream(), after.varied().stream())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        Map<String, String> fields = new LinkedHashMap<>();
        keys.forEach(key -> fields.put(key, "params." + sql.name(key)));
        String pair = "model, " + sql.struct(fields) + " as varied, method, status";
        String estimate =
                ", metric, station, customer_class, point, detail, value, coalesce(lower, value) as low, coalesce(upper, value) as high";
        Function<RunInfo, String> of = run -> " where run_id = " + sql.text(run.id()) + ")";
        return "with old_outcomes as (select distinct " + pair + " from _shown_outcomes" + of.apply(before)
                + ", new_outcomes as (select distinct " + pair + " from _shown_outcomes" + of.apply(after)
                + ", old_results as (select distinct " + pair + estimate + " from _shown_results" + of.apply(before)
                + ", new_results as (select distinct " + pair + estimate + " from _shown_results" + of.apply(after)
                + """
                , statuses as (
                  select coalesce(a.model, b.model) as model, coalesce(a.varied, b.varied) as varied, coalesce(a.method, b.method) as method,
                    coalesce(a.status, 'absent') as was, coalesce(b.status, 'absent') as now
                  from old_outcomes a full join new_outcomes b on %s)
                select * from (
                  select model, varied, method, was || ' -> ' || now as change, null as metric, null as station, null as customer_class,
                    null as point, null as detail, null as old_value, null as new_value
                  from statuses where was <> now
                  union all
                  select a.model, a.varied, a.method, case when b.value > a.value then 'up' else 'down' end,
                    a.metric, a.station, a.customer_class, a.point, a.detail, a.value, b.value
                  from old_results a join new_results b on %s
                  where greatest(b.low - a.high, a.low - b.high) > 1e-9 * greatest(abs(a.value), abs(b.value))) moved
                order by model, varied, method, metric nulls first, station nulls first, customer_class nulls first, point, detail nulls first""".formatted(
                        same("model", "varied", "method"),
                        same("model", "varied", "method", "metric", "station", "customer_class", "point", "detail"));
    }

    private static String same(String... columns) {
        return Stream.of(columns)
                .map(column -> "a." + column + " is not distinct from b." + column)
                .collect(Collectors.joining(" and "));
    }
}
