package orthant.jobs.query;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import orthant.jobs.store.DataFile;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.Snapshot;
import orthant.jobs.store.Table;

/** Defines the views over a store. Those whose names start with _ are the means to the six that users query. */
public final class Views {
    /** The views that users query. */
    public static final List<String> NAMES =
            List.of("runs", "scenarios", "outcomes", "results", "comparison", "history");

    private static final String SCENARIO = "study, scenario_id, model, params";
    private static final String ESTIMATE = "metric, station, customer_class, point, detail, value, lower, upper, kind";

    /** The views of all runs, the internal ones, and the ways in which the two engines take a name that is computed. */
    private static final Pattern PAST_THE_SHOWN =
            Pattern.compile("(?i)history|runs|\\b_|query|identifier|execute|\\$\\{");

    private final SqlEngine engine;
    private final Snapshot snapshot;

    private Views(SqlEngine engine, Snapshot snapshot) {
        this.engine = engine;
        this.snapshot = snapshot;
    }

    /** Defines the views, with the given runs in place of each study's latest. */
    public static void define(SqlEngine engine, Snapshot snapshot, List<RunInfo> shown) {
        new Views(engine, snapshot).define(shown);
    }

    /** Defines the views for some SQL. Unless that may look past the shown runs, the rest of the store is left unread. */
    public static void defineFor(String sql, SqlEngine engine, Snapshot snapshot, List<RunInfo> shown) {
        define(engine, (PAST_THE_SHOWN.matcher(sql).find() ? snapshot : snapshot.narrowedTo(shown)).verified(), shown);
    }

    /** Defines one more view, and returns its name: the shown results with each outcome's status, and a row for one that has none. */
    public static String defineAnswers(SqlEngine engine) {
        engine.query(
                "create or replace temporary view _answers as select " + SCENARIO + ", method, status, message, notes, "
                        + ESTIMATE + ", run_id from _shown_outcomes left join _estimates using (outcome_key, batch)");
        return "_answers";
    }

    private void define(List<RunInfo> shown) {
        mount("_runs", Table.RUNS, snapshot.files(Table.RUNS));
        mount("_documents", Table.DOCUMENTS, snapshot.files(Table.DOCUMENTS, shown));
        mount("_stored", Table.OUTCOMES, snapshot.files(Table.OUTCOMES));
        mount("_estimates", Table.ESTIMATES, snapshot.files(Table.ESTIMATES));
        view("runs", """
                select run_id, study, min(started) as started, max(finished) as finished, max(scenarios) as scenarios,
                  max(computed) as computed, max(reused) as reused, max(engine_version) as engine_version
                from _runs group by run_id, study order by run_id""");
        // Two runs at once, or a task that ran twice, store an outcome twice. The oldest that did not fail counts.
        view("_chosen", """
                select outcome_key, coalesce(min(case when status <> 'failed' then batch end), min(batch)) as batch
                from _stored group by outcome_key""");
        defineOver("_shown", shown);
        defineOver("_all", snapshot.finishedRuns());
        view("scenarios", "select " + SCENARIO + " from _shown_scenarios");
        view(
                "outcomes",
                "select " + SCENARIO + ", method, options, status, message, notes, seconds from _shown_outcomes");
        view("results", "select " + SCENARIO + ", method, " + ESTIMATE + " from _shown_results");
        view("history", "select " + SCENARIO + ", method, " + ESTIMATE + ", run_id from _all_results");
        view("_compared", "select " + SCENARIO + ", method, status, " + ESTIMATE + """
                , reference_method, reference,
                  case when reference <> 0 then value / reference - 1 when value = 0 then cast(0 as double) end as relative_error
                from (
                  select *,
                    first_value(method) over same as reference_method,
                    first_value(value) over same as reference,
                    first_value(standing) over same as best
                  from (
                    select *, case when status <> 'solved' then 2 when uses = 'exact' then 0 when uses = 'simulation' then 1 else 2 end as standing
                    from _shown_results) ranked
                  window same as (
                    partition by study, scenario, metric, station, customer_class, point, detail
                    order by standing, case when method = uses then 0 else 1 end, method)) referenced
                where best < 2 and method <> reference_method""");
        view(
                "comparison",
                "select " + SCENARIO + ", method, " + ESTIMATE
                        + ", reference_method, reference, relative_error from _compared");
    }

    private void defineOver(String prefix, List<RunInfo> runs) {
        mount(prefix + "_requests", Table.REQUESTS, snapshot.files(Table.REQUESTS, runs));
        view(
                prefix + "_scenarios",
                "select run_id, study, scenario, scenario_id, model, " + new ParamsColumn(runs).sql(engine.dialect())
                        + " as params from " + listed(prefix, runs));
        view(
                prefix + "_outcomes",
                "select * from " + prefix + "_scenarios join " + prefix
                        + "_requests using (run_id, scenario) join _chosen using (outcome_key) join _stored using (outcome_key, batch)");
        view(prefix + "_results", "select * from " + prefix + "_outcomes join _estimates using (outcome_key, batch)");
    }

    /** Returns the table of some runs' scenarios. Only the files of a run with labels have a column for them. */
    private String listed(String prefix, List<RunInfo> runs) {
        Map<Boolean, List<RunInfo>> plain = runs.stream()
                .collect(Collectors.partitioningBy(run -> run.labels().isEmpty()));
        List<RunInfo> labelled = plain.getOrDefault(false, List.of());
        mount(
                prefix + "_listed",
                Table.SCENARIOS,
                snapshot.files(Table.SCENARIOS, plain.getOrDefault(true, List.of())));
        if (labelled.isEmpty()) {
            return prefix + "_listed";
        }
        mount(prefix + "_labelled", Table.SCENARIOS, snapshot.files(Table.SCENARIOS, labelled));
        String select = "select run_id, study, scenario, scenario_id, model, params, ";
        return "(" + select + "labels from " + prefix + "_labelled union all " + select + "null from " + prefix
                + "_listed) listed";
    }

    private void mount(String name, Table table, List<DataFile> files) {
        if (files.isEmpty()) {
            view(
                    name,
                    table.columns().stream()
                            .map(column ->
                                    "cast(null as " + engine.dialect().type(column.type()) + ") as " + column.name())
                            .collect(Collectors.joining(", ", "select ", " where false")));
        } else {
            engine.mount(name, table, files.stream().map(snapshot::locate).toList());
        }
    }

    private void view(String name, String select) {
        engine.query("create or replace temporary view " + name + " as " + select);
    }
}
