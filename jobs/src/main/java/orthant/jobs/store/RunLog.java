package orthant.jobs.store;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.Sheet;
import orthant.jobs.parquet.ParquetOut;

/** The two commits that frame a run: its scenarios at the start, and the word that it is whole at the end. */
public final class RunLog implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Past this, every nightly run would repeat a long list, and a reader gains little by it. */
    private static final int MOST_USED = 1_000;

    private final Draft opening;
    private final RunInfo run;
    private final Instant started;
    private final long scenarios;
    private final String engineVersion;

    public RunLog(Store store, RunInfo run, Instant started, long scenarios, String engineVersion) {
        this.opening = new Draft(store);
        this.run = run;
        this.started = started;
        this.scenarios = scenarios;
        this.engineVersion = engineVersion;
    }

    /** One task's share of the run's scenarios. */
    public final class Part {
        private final ParquetOut scenarioRows = new ParquetOut(Table.SCENARIOS.columns().stream()
                .filter(column ->
                        !column.name().equals("labels") || !run.labels().isEmpty())
                .toList());
        private final ParquetOut requestRows = new ParquetOut(Table.REQUESTS.columns());

        public void scenario(
                long number, String id, String model, Map<String, Double> parameters, Map<String, String> labels) {
            Map<String, Double> defined = new LinkedHashMap<>(parameters);
            defined.values().removeIf(value -> value.isNaN());
            scenarioRows.add(Sheet.row(run.id(), run.study(), number, id, model, defined, labels));
        }

        public void request(long scenario, String label, String uses, String key) {
            requestRows.add(Sheet.row(run.id(), scenario, label, uses, key));
        }

        public List<DataFile> write() {
            return List.of(opening.add(Table.SCENARIOS, scenarioRows), opening.add(Table.REQUESTS, requestRows));
        }
    }

    public Part newPart() {
        return new Part();
    }

    /** Commits the parts. From here on, the run shows as unfinished. */
    public void start(List<DataFile> parts, Map<String, String> documents) {
        ParquetOut texts = new ParquetOut(Table.DOCUMENTS.columns());
        documents.forEach((name, text) -> texts.add(Sheet.row(run.id(), name, text)));
        List<DataFile> files = new ArrayList<>(parts);
        files.add(opening.add(Table.DOCUMENTS, texts));
        files.add(row(opening, null, null, null));
        opening.publish(Manifest.start(opening.commit(), run, files));
    }

    /**
     * Marks the run whole, and notes the commits that no earlier run answers for, so that a lost one is noticed.
     *
     * @param uses the commits that hold its outcomes
     */
    public void finish(long computed, long reused, Set<String> uses) {
        Store store = opening.store();
        List<String> needs = store.read(snapshot -> {
            Set<String> noted = Snapshot.names(snapshot.commits(), Manifest::needs);
            Stream<String> commits = snapshot.withRole(Manifest.Role.BATCH).stream()
                    .map(Manifest::commit)
                    .filter(commit -> !noted.contains(commit));
            return Stream.concat(Stream.of(opening.commit()), commits).toList();
        });
        ManifestIndex.refresh(store);
        Draft closing = new Draft(store);
        closing.publish(Manifest.finish(
                closing.commit(),
                run,
                row(closing, Instant.now(), computed, reused),
                needs,
                uses.size() > MOST_USED ? List.of() : List.copyOf(uses)));
    }

    private DataFile row(Draft draft, @Nullable Instant finished, @Nullable Long computed, @Nullable Long reused) {
        ParquetOut out = new ParquetOut(Table.RUNS.columns());
        out.add(Sheet.row(run.id(), run.study(), started, finished, scenarios, computed, reused, engineVersion));
        return draft.add(Table.RUNS, out);
    }
}
