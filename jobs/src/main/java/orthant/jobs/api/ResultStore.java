package orthant.jobs.api;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.jobs.export.FileExport;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.OutputFile;
import orthant.jobs.io.Sheet;
import orthant.jobs.query.Dialect;
import orthant.jobs.query.Diff;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.query.UserQuery;
import orthant.jobs.query.Views;
import orthant.jobs.report.HtmlPage;
import orthant.jobs.report.ReportData;
import orthant.jobs.report.ReportReader;
import orthant.jobs.run.StudySource;
import orthant.jobs.store.Compactor;
import orthant.jobs.store.Forgetter;
import orthant.jobs.store.Repairer;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.Store;
import orthant.jobs.summary.Summary;

/** A store that runs have written to, and all that can be done with it. Each call sees the store as it is then. */
public final class ResultStore {
    /** The location that is used when none is named. */
    public static final String DEFAULT = "results";

    /**
     * The two runs of a diff.
     *
     * @param warnings reasons to doubt that they are runs of one study
     * @param notes those of the later run's outcomes
     */
    public record Compared(String before, String after, List<String> warnings, List<Summary.Note> notes) {}

    /** A report that was written: its study, its scenarios, and how many of those it draws. */
    public record Reported(String study, long scenarios, int drawn) {}

    private final Store store;

    private ResultStore(Store store) {
        this.store = store;
    }

    /**
     * Opens a store, by path or URI.
     *
     * @throws BadInput if there is none, or this release cannot read it
     */
    public static ResultStore open(String location) {
        return new ResultStore(Store.at(location).existing());
    }

    /** Runs SQL over the views, and returns all its rows. The SQL is trusted: it can read and write any file. */
    public Sheet query(String sql) {
        return SqlEngine.gather(sink -> query(sql, null, sink));
    }

    /** As {@link #query(String)}, in a dialect or else the best for the store, handing over rows as they come. */
    public void query(String sql, @Nullable Dialect dialect, Sheet.Sink rows) {
        UserQuery.run(store, dialect, sql, rows);
    }

    /** Writes a view as one flat table, to a local file whose ending picks Parquet, CSV or xlsx. */
    public FileExport.Written export(String view, String file) {
        return new FileExport(store, view, file).write();
    }

    /** Hands over what moved between two runs: those with the two ids, or with none a study's last two. */
    public Compared diff(@Nullable String study, List<String> runIds, Sheet.Sink moves) {
        Diff diff = store.read(snapshot -> Diff.pick(snapshot, study, runIds));
        try (SqlEngine engine = SqlEngine.bestFor(store)) {
            return store.read(snapshot -> {
                List<RunInfo> both = List.of(diff.before(), diff.after());
                Views.define(engine, snapshot.narrowedTo(both).verified(), both);
                Compared compared = new Compared(
                        diff.before().id(),
                        diff.after().id(),
                        StudySource.clash(snapshot, diff.before(), diff.after()).stream()
                                .toList(),
                        Summary.notes(engine, diff.after()));
                engine.run(diff.sql(engine.dialect()), moves);
                return compared;
            });
        }
    }

    /** Writes one HTML page about the latest run of a study, by default of the one that ran last. */
    public Reported report(@Nullable String study, String file) {
        OutputFile destination = HtmlPage.destination("--out", file, List.of(store.location()));
        ReportData data;
        try (SqlEngine engine = SqlEngine.bestFor(store)) {
            data = ReportReader.read(store, study, engine);
        }
        HtmlPage.write(data, destination);
        return new Reported(data.study(), data.scenarios(), data.cases().size());
    }

    /** Merges small commits, and clears staging in which nothing was written for so long: ten minutes or more. */
    public Compactor.Report compact(Duration idle) {
        if (idle.toMinutes() < 10) {
            throw new BadInput(
                    "--idle-minutes must be 10 or more, to spare a running study's files, but is " + idle.toMinutes());
        }
        return new Compactor(store).compact(idle);
    }

    /** Keeps so many finished runs of each study, and drops the older ones with the outcomes that only they use. */
    public Forgetter.Report forget(int keepRuns) {
        if (keepRuns < 1) {
            throw new BadInput("--keep-runs must be 1 or more, but is " + keepRuns);
        }
        return new Forgetter(store).forget(keepRuns);
    }

    /** Checks every file, and sets damaged commits aside, so that the next run computes their outcomes again. */
    public Repairer.Report repair() {
        return new Repairer(store).repair();
    }
}
