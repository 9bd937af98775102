package orthant.jobs.summary;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import orthant.jobs.query.Dialect;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.query.Views;
import orthant.jobs.run.Runner;
import orthant.jobs.store.Snapshot;
import orthant.jobs.store.Store;
import orthant.jobs.study.Expectation;
import orthant.jobs.study.Study;
import orthant.jobs.study.Target;

/** Checks a study's expectations against the views of one run. */
public final class Expectations {
    private static final int EXAMPLES = 5;

    /** Whether an expectation held, and the first few rows that break it. */
    public record Verdict(String name, boolean held, long breaches, List<Map<String, @Nullable Object>> examples) {}

    private Expectations() {}

    static Verdict check(SqlEngine engine, Expectation expectation) {
        String sql = expectation instanceof Expectation.NoRows rows
                ? rows.query().text().replaceAll("[;\\s]+$", "")
                : breaches(engine.dialect(), (Expectation.Meets) expectation);
        String counting = "select count(*) from (\n" + sql + "\n) found";
        String listing = "select * from (\n" + sql + "\n) found limit " + EXAMPLES;
        try {
            if (expectation instanceof Expectation.NoRows) {
                // The query alone, so that it cannot close the brackets around it, and then the very texts that run.
                List.of(sql, counting, listing).forEach(engine::checkConfined);
            }
            long count = Summary.count(engine.query(counting).rows().get(0).get(0));
            return new Verdict(
                    expectation.name(),
                    count == 0,
                    count,
                    count == 0 ? List.of() : engine.query(listing).objects());
        } catch (SqlEngine.Rejected rejected) {
            if (expectation instanceof Expectation.NoRows rows) {
                throw rows.query().fault("the query was rejected: " + rejected.getMessage());
            }
            throw rejected;
        }
    }

    /** Returns the expectations that are SQL of the study's own. */
    public static List<Expectation.NoRows> queries(Study study) {
        return Expectation.of(study).stream()
                .filter(Expectation.NoRows.class::isInstance)
                .map(Expectation.NoRows.class::cast)
                .toList();
    }

    /** Returns the text of all those queries. */
    static String sql(Study study) {
        return queries(study).stream().map(rows -> rows.query().text()).collect(Collectors.joining("\n"));
    }

    /** Judges the queries and tries them on empty views, so that a bad one shows before anything is stored. */
    public static void rehearse(Study study, Store store) {
        List<Expectation.NoRows> queries = queries(study);
        if (queries.isEmpty()) {
            return;
        }
        try (SqlEngine engine = SqlEngine.bestFor(store)) {
            Views.define(engine, Snapshot.empty(store), List.of(Runner.describe(study)));
            queries.forEach(query -> check(engine, query));
        }
    }

    /** A scenario without the estimate does not meet the target, nor does one that any method found unstable. */
    private static String breaches(Dialect sql, Expectation.Meets meets) {
        Target target = meets.target();
        Function<@Nullable String, String> is = name -> name == null ? " is null" : " = " + sql.text(name);
        String estimate = "metric = " + sql.text(target.metric().name())
                + " and station" + is.apply(target.scope().station())
                + " and customer_class" + is.apply(target.scope().customerClass())
                + " and detail" + is.apply(target.scope().detail())
                + " and point" + (target.point() == null ? " is null" : " = " + sql.number(target.point()))
                + (meets.method() == null ? "" : " and method = " + sql.text(meets.method()));
        return "select model, params, method, value from _shown_scenarios left join (select scenario, method, value from _shown_results where "
                + estimate + ") e using (scenario)" + " where model = " + sql.text(meets.model())
                + " and (scenario in (select scenario from _shown_outcomes where status = 'unstable') or value is null or value < "
                + sql.number(target.atLeast()) + " or value > "
                + sql.number(target.atMost()) + ") order by scenario, method";
    }
}
