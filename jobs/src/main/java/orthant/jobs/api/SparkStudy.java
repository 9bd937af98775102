package orthant.jobs.api;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import orthant.jobs.export.FlatTable;
import orthant.jobs.io.Sheet;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.query.SparkEngine;
import orthant.jobs.query.Views;
import orthant.jobs.run.Progress;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.Store;
import orthant.jobs.study.Study;
import orthant.jobs.summary.Expectations;
import orthant.jobs.summary.Summary;

/** Runs a study inside a host's Spark session, as in a notebook. It leaves the session running, and its settings alone. */
public final class SparkStudy {
    /** A run that finished and is stored, but in which an expectation broke or a method failed. */
    public static final class Unmet extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Summary summary;
        private final transient Dataset<Row> results;

        private Unmet(Summary summary, Dataset<Row> results) {
            super(
                    summary.anyFailed()
                            ? "a method failed on some scenarios; the column message says why"
                            : "expectations broke: "
                                    + summary.expectations().stream()
                                            .filter(verdict -> !verdict.held())
                                            .map(Expectations.Verdict::name)
                                            .toList());
            this.summary = summary;
            this.results = results;
        }

        public Summary summary() {
            return summary;
        }

        public Dataset<Row> results() {
            return results;
        }
    }

    private static final Progress TO_THE_LOG = new Progress() {
        @Override
        public void warn(String message) {
            LoggerFactory.getLogger(SparkStudy.class).warn(message);
        }
    };

    private SparkStudy() {}

    /**
     * Runs a study, and returns its flat results in the given session. Each row also has its outcome's status, and an
     * outcome without estimates has one row. The rows are read from the store when they are used.
     *
     * @param scenarios a column for each of some parameters and labels, in place of the file's {@code scenarios}; or null
     * @throws Unmet where {@code run} would store its results and exit with 1 or 3
     */
    public static Dataset<Row> run(
            SparkSession spark, String file, @Nullable Dataset<Row> scenarios, RunOptions options) {
        Study study = Study.withScenarios(file, scenarios == null ? null : collect(scenarios));
        PlanningProblem.check(study);
        Summary summary = new SparkWork(options, TO_THE_LOG).run(study);
        summary.warnings().forEach(TO_THE_LOG::warn);
        Dataset<Row> results = results(spark, Store.at(summary.store()), summary.runId());
        if (summary.anyFailed() || summary.anyBroken()) {
            throw new Unmet(summary, results);
        }
        return results;
    }

    /** Takes one row more than a table may have, so that its reader refuses one that is too large. */
    private static Sheet collect(Dataset<Row> table) {
        List<String> columns = List.of(table.columns());
        return new Sheet(
                columns,
                table.takeAsList(Study.MOST_TABLE_CELLS / Math.max(1, columns.size()) + 1).stream()
                        .map(row -> Sheet.row(IntStream.range(0, row.size())
                                .mapToObj(row::get)
                                .toArray()))
                        .toList());
    }

    private static Dataset<Row> results(SparkSession spark, Store store, String runId) {
        try (SparkEngine engine = SparkEngine.forDatasets()) {
            return store.read(snapshot -> {
                List<RunInfo> run = List.of(snapshot.finishedRuns().stream()
                        .filter(each -> each.id().equals(runId))
                        .findFirst()
                        .orElseThrow());
                Views.define(engine, snapshot.narrowedTo(run), run);
                Dataset<Row> rows = engine.dataset(new FlatTable(engine, Views.defineAnswers(engine), run).select());
                return spark.createDataFrame(rows.javaRDD(), rows.schema());
            });
        }
    }
}
