package orthant.jobs.summary;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.query.Views;
import orthant.jobs.run.Runner;
import orthant.jobs.store.Store;
import orthant.jobs.study.Expectation;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Study;

/** What a run came to, read back from the store. */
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
        List<Expectations.Verdict> expectations) {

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
              and metric in ('mean_sojourn', 'sojourn_cdf', 'sojourn_quantile')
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
            Views.define(engine, snapshot, List.of(finished.run()));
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
                    Expectation.of(study).stream()
                            .map(expectation -> Expectations.check(engine, expectation))
                            .toList());
        });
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

    private static double number(@Nullable Object cell) {
        return ((Number) Objects.requireNonNull(cell)).doubleValue();
    }

    private static String text(@Nullable Object cell) {
        return String.valueOf(cell);
    }
}
