package orthant.jobs.store;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.jobs.io.Sheet;
import orthant.jobs.parquet.ParquetOut;

/** Outcomes and their estimates, gathered in memory and committed together. */
public final class OutcomeCommit {
    private final Draft draft;
    private final ParquetOut outcomes = new ParquetOut(Table.OUTCOMES.columns());
    private final ParquetOut estimates = new ParquetOut(Table.ESTIMATES.columns());
    private long rows;

    public OutcomeCommit(Store store) {
        draft = new Draft(store);
    }

    /** Adds an outcome under a key that this commit does not have yet. Options are null where they could not be read. */
    public void add(String key, @Nullable String options, Outcome outcome, double seconds) {
        outcomes.add(Sheet.row(
                key, draft.commit(), options, outcome.status().label(), outcome.message(), outcome.notes(), seconds));
        for (Estimate estimate : outcome.estimates()) {
            Scope scope = estimate.scope();
            Figure figure = estimate.figure();
            estimates.add(Sheet.row(
                    key,
                    draft.commit(),
                    estimate.metric().name(),
                    scope.station(),
                    scope.customerClass(),
                    estimate.point(),
                    scope.detail(),
                    figure.value(),
                    figure.lower(),
                    figure.upper(),
                    figure.kind().label()));
        }
        rows += 1 + outcome.estimates().size();
    }

    /** Returns the rows so far, in both tables. */
    public long rows() {
        return rows;
    }

    /** Publishes the commit, and returns its name. */
    public String publish() {
        return publish(List.of(), List.of());
    }

    /** Takes over a row of another commit. */
    void copy(Table table, List<@Nullable Object> row) {
        row.set(1, draft.commit());
        (table == Table.OUTCOMES ? outcomes : estimates).add(row);
        rows++;
    }

    /** Publishes the commit in place of some others, and returns its name. */
    String publish(Collection<String> needs, Collection<String> replaces) {
        List<DataFile> files = rows == 0
                ? List.of()
                : List.of(draft.add(Table.OUTCOMES, outcomes), draft.add(Table.ESTIMATES, estimates));
        draft.publish(Manifest.batch(draft.commit(), files, List.copyOf(needs), List.copyOf(replaces)));
        return draft.commit();
    }
}
