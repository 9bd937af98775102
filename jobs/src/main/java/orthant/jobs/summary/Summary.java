package orthant.jobs.summary;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.query.Dialect;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.query.Views;
import orthant.jobs.run.Runner;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.Store;
import orthant.jobs.study.Expectation;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Study;

/**
 * What a run came to, read back from the store.
 *
 * @param warnings reasons to doubt an expectation that held
 * @param nextQuery SQL that shows the run's main figure
 */
public record Summary(
        String study,
        String runId,
        String store,
        long scenarios,
        long computed,
        long reused,
        double seconds,
        List<MethodCount> methods,
        List<Accuracy> comparison,
        List<Reason> reasons,
        List<Expectations.Verdict> expectations,
        List<Note> notes,
        List<String> warnings,
        String nextQuery) {

    /** A method's outcomes by status, and the time that they took to compute, in this run or an earlier one. */
    public record MethodCount(
            String method,
            long solved,
            long exhausted,
            long unstable,
            long refused,
            long invalid,
            long failed,
            double seconds) {}

    /** The absolute relative errors of a method's estimates of one metric against one reference. */
    public record Accuracy(
            String metric, String method, String reference, long count, double medianError, double worstError) {}

    /** Outcomes that were not solved, whose messages differ only in their numbers, with one of those messages. */
    public record Reason(String status, String method, long count, String example) {}

    /** A method's notes that differ only in their numbers, with the count of scenarios that have one, and one of them. */
    public record Note(String method, long count, String example) {}

    private static final String NOTES = """
            select method, count(distinct scenario), min(note)
            from (select method, scenario, %s(notes) as note from _shown_outcomes where run_id = %s) noted
            group by method, regexp_replace(note, '[0-9][0-9.,]*([eE][-+]?[0-9]+)?', ''%s) order by 1, 2 desc, 3 limit 1000""";
    private static final String COUNTS = Stream.of("solved", "exhausted", "unstable", "refused", "invalid", "failed")
            .map(status -> "count(case when status = '" + status + "' then 1 end)")
            .collect(
                    Collectors.joining(
                            ", ",
                            "select method, ",
                            ", sum(seconds / copies) from (select method, status, seconds, count(*) over (partition by method, outcome_key) as copies from _shown_outcomes) shared group by method"));
    private static final String ERRORS = """
            select metric, method, reference_method, count(*), median(abs(relative_error)), max(abs(relative_error))
            from _compared
            where status = 'solved' and station is null and customer_class is null and detail is null and relative_error is not null
              and metric in ('mean_sojourn', 'sojourn_cdf', 'sojourn_quantile', 'service_level')
            group by 1, 2, 3 order by 1 asc, 3 asc, 2 asc""";
    private static final String REASONS = """
            select status, method, count(*), min(message) from outcomes where status <> 'solved'
            group by status, method, translate(message, '0123456789.,s', '') order by 3 desc, 1, 4, 2 limit 1000""";

    public static Summary of(SqlEngine engine, Store store, Study study, Runner.Finished finished) {
        List<String> order = study.designs().stream()
                .flatMap(design -> design.methods().stream())
                .map(MethodEntry::label)
                .distinct()
                .toList();
        return store.read(snapshot -> {
            snapshot.require(finished.run());
            Views.defineFor(Expectations.sql(study), engine, snapshot, List.of(finished.run()));
            List<MethodCount> methods = engine.query(COUNTS).rows().stream()
                    .map(r -> new MethodCount(
                            text(r.get(0)),
                            count(r.get(1)),
                            count(r.get(2)),
                            count(r.get(3)),
                            count(r.get(4)),
                            count(r.get(5)),
                            count(r.get(6)),
                            number(r.get(7))))
                    .sorted(Comparator.comparing(method -> order.indexOf(method.method())))
                    .toList();
            List<Accuracy> comparison = order.size() < 2
                    ? List.of()
                    : engine.query(ERRORS).rows().stream()
                            .map(r -> new Accuracy(
                                    text(r.get(0)),
                                    text(r.get(1)),
                                    text(r.get(2)),
                                    count(r.get(3)),
                                    number(r.get(4)),
                                    number(r.get(5))))
                            .toList();
            List<Reason> reasons = engine.query(REASONS).rows().stream()
                    .map(r -> new Reason(text(r.get(0)), text(r.get(1)), count(r.get(2)), text(r.get(3))))
                    .toList();
            List<Expectation> expectations = Expectation.of(study);
            List<Expectations.Verdict> verdicts = expectations.stream()
                    .map(expectation -> Expectations.check(engine, expectation))
                    .toList();
            return new Summary(
                    study.name(),
                    finished.run().id(),
                    store.location(),
                    finished.scenarios(),
                    finished.computed(),
                    finished.reused(),
                    finished.seconds(),
                    methods,
                    comparison,
                    reasons,
                    verdicts,
                    notes(engine, finished.run()),
                    FlatteringLosses.find(engine, study, expectations, verdicts),
                    nextQuery(study, finished.run()));
        });
    }

    /** Returns the notes of one of the runs that the views show, each method's commonest first. */
    public static List<Note> notes(SqlEngine engine, RunInfo run) {
        Dialect sql = engine.dialect();
        boolean duck = sql == Dialect.DUCKDB;
        return engine
                .query(NOTES.formatted(duck ? "unnest" : "explode", sql.text(run.id()), duck ? ", 'g'" : ""))
                .rows()
                .stream()
                .map(r -> new Note(text(r.get(0)), count(r.get(1)), text(r.get(2))))
                .toList();
    }

    private static String nextQuery(Study study, RunInfo run) {
        String columns = run.varied().isEmpty()
                ? "model"
                : run.varied().stream().map(name -> "params." + name).collect(Collectors.joining(", "));
        String rows = study.designs().get(0).root().has("diffusion")
                ? "metric = 'mean'"
                : "metric = 'mean_sojourn' and station is null and customer_class is null";
        return "select " + columns + ", method, value, kind from results where study = "
                + Dialect.DUCKDB.text(study.name()) + " and " + rows + " and detail is null order by all limit 20";
    }

    public boolean anyFailed() {
        return methods.stream().anyMatch(method -> method.failed() > 0);
    }

    public boolean anyBroken() {
        return expectations.stream().anyMatch(verdict -> !verdict.held());
    }

    static long count(@Nullable Object cell) {
        return ((Number) Objects.requireNonNull(cell)).longValue();
    }

    static double number(@Nullable Object cell) {
        return ((Number) Objects.requireNonNull(cell)).doubleValue();
    }

    private static String text(@Nullable Object cell) {
        return String.valueOf(cell);
    }
}
