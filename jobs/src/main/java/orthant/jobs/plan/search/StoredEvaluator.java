package orthant.jobs.plan.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.jobs.io.Sheet;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.UnlimitedLoss;
import orthant.jobs.query.Dialect;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.query.Views;
import orthant.jobs.run.Progress;
import orthant.jobs.run.Runner;
import orthant.jobs.store.Store;
import orthant.jobs.study.Design;
import orthant.jobs.study.Study;

/** Solves batches on Spark through the store, so that a search that is repeated or cut short redoes nothing. */
public record StoredEvaluator(PlanningProblem problem, Runner runner, Store store, SqlEngine engine, Progress progress)
        implements Evaluator {
    /** Past this many keys, it is cheaper to read every stored row of the targets than to name the keys. */
    private static final int MOST_KEYS_IN_A_QUERY = 2_000;

    @Override
    public List<Outcome> solve(List<Design> batch) {
        Study study = new Study(problem.study(), batch);
        try {
            return solve(study);
        } catch (Exception fault) {
            // The signal that cancels the search also stops Spark, whose Scala throws checked exceptions undeclared.
            if (progress.isCancelled()) {
                return Collections.nCopies(Math.toIntExact(study.size()), CANCELLED);
            }
            throw fault;
        }
    }

    private List<Outcome> solve(Study study) {
        runner.fill(study);
        List<String> keys = LongStream.range(0, study.size())
                .mapToObj(study::scenario)
                .map(scenario ->
                        Runner.key(scenario, scenario.design().methods().get(0)))
                .toList();
        Map<String, Outcome> outcomes = store.read(snapshot -> {
            Views.define(engine, snapshot, List.of());
            return read(Set.copyOf(keys));
        });
        return keys.stream()
                .map(key -> Objects.requireNonNull(outcomes.get(key), "an outcome is missing from the store"))
                .toList();
    }

    private Map<String, Outcome> read(Set<String> keys) {
        Map<String, Outcome> outcomes = new HashMap<>();
        engine.run(query(keys), new Sheet.Sink() {
            @Override
            public void start(List<String> columns) {}

            @Override
            public void row(List<@Nullable Object> cells) {
                String key = String.valueOf(cells.get(0));
                if (keys.contains(key)) {
                    outcomes.put(key, with(outcomes.get(key), cells));
                }
            }
        });
        return outcomes;
    }

    private String query(Set<String> keys) {
        Dialect sql = engine.dialect();
        String targets = PlanningProblem.wanted(problem.targets())
                        .map(target -> "(metric = " + sql.text(target.metric().name()) + " and station "
                                + Optional.ofNullable(target.scope().station())
                                        .map(name -> "= " + sql.text(name))
                                        .orElse("is null")
                                + ")")
                        .distinct()
                        .collect(Collectors.joining(" or "))
                + UnlimitedLoss.METRICS.stream()
                        .map(metric -> sql.text(metric.name()))
                        .collect(Collectors.joining(", ", " or (detail is null and metric in (", "))"));
        return "select outcome_key, status, message, metric, station, customer_class, detail, point, value, lower, upper, kind"
                + " from _chosen join _stored using (outcome_key, batch)"
                + " left join (select * from _estimates where " + targets + ") wanted using (outcome_key, batch)"
                + (keys.size() > MOST_KEYS_IN_A_QUERY
                        ? ""
                        : keys.stream()
                                .map(sql::text)
                                .collect(Collectors.joining(", ", " where outcome_key in (", ")")));
    }

    private Outcome with(@Nullable Outcome soFar, List<@Nullable Object> cells) {
        List<Estimate> estimates = new ArrayList<>(soFar == null ? List.of() : soFar.estimates());
        if (cells.get(3) instanceof String metric && cells.get(8) instanceof Double value) {
            estimates.add(new Estimate(
                    new Metric(metric),
                    new Scope((String) cells.get(4), (String) cells.get(5), (String) cells.get(6)),
                    (Double) cells.get(7),
                    new Figure(
                            value, (Double) cells.get(9), (Double) cells.get(10), Kind.valueOf(upper(cells.get(11))))));
        }
        return problem.trim(
                new Outcome(Status.valueOf(upper(cells.get(1))), (String) cells.get(2), List.of(), estimates));
    }

    private static String upper(@Nullable Object label) {
        return String.valueOf(label).toUpperCase(Locale.ROOT);
    }
}
