package orthant.jobs.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.query.Views;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.Snapshot;
import orthant.jobs.store.Store;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.YamlReader;

/** Reads from the store what a report shows of a study's latest run. */
public final class ReportReader {
    private static final int MOST_CASES = 2_500;
    private static final int MOST_FIGURES = 200_000;
    private static final String MODEL = "model:";

    private final SqlEngine engine;
    private final RunInfo run;
    private final Map<String, String> documents = new HashMap<>();

    private ReportReader(SqlEngine engine, RunInfo run) {
        this.engine = engine;
        this.run = run;
        Rows.each(
                engine,
                "select name, text from _documents",
                cells -> documents.put(Rows.text(cells.get(0)), Rows.text(cells.get(1))));
    }

    /** Reads the named study, or else the one that ran last. */
    public static ReportData read(Store store, @Nullable String study, SqlEngine engine) {
        return store.read(snapshot -> {
            RunInfo run = pick(snapshot, study);
            Views.define(engine, snapshot.verified(), List.of(run));
            return new ReportReader(engine, run).page();
        });
    }

    private static RunInfo pick(Snapshot snapshot, @Nullable String study) {
        List<RunInfo> runs = snapshot.latestRuns();
        if (runs.isEmpty()) {
            throw new BadInput("the store has no finished run");
        }
        return runs.stream()
                .filter(run -> study == null || run.study().equals(study))
                .max(Comparator.comparing(RunInfo::id))
                .orElseThrow(() -> new BadInput("--study: "
                        + Words.unknown(
                                "study",
                                String.valueOf(study),
                                runs.stream().map(RunInfo::study).toList())));
    }

    private ReportData page() {
        List<@Nullable Object> about = engine.query(
                        "select finished, engine_version, scenarios from runs where run_id = "
                                + engine.dialect().text(run.id()))
                .rows()
                .get(0);
        long scenarios = Rows.whole(about.get(2));
        List<ReportData.Count> counts = counts();
        List<NetworkDiagram> diagrams = diagrams();
        int most = mostCases(scenarios, counts, diagrams);
        diagrams = diagrams.subList(0, Math.min(most, diagrams.size()));
        List<ReportData.Parameter> parameters = parameters(diagrams);
        new Thinning(
                        engine,
                        parameters,
                        diagrams.stream().map(NetworkDiagram::name).toList())
                .define(most);
        DrawnScenarios cases = new DrawnScenarios(engine, parameters, diagrams);
        return new ReportData(
                run.study(),
                new ReportData.Run(run.id(), Rows.text(about.get(0)), Rows.text(about.get(1))),
                scenarios,
                counts,
                MethodErrors.read(engine, parameters),
                parameters,
                diagrams.stream().map(NetworkDiagram::drawing).toList(),
                cases.series(),
                cases.cases(),
                new ReportData.Findings(documents.get("plan"), null, null));
    }

    private List<ReportData.Count> counts() {
        return engine.query("select method, status, count(*) from outcomes group by 1, 2 order by 1, 2").rows().stream()
                .map(row -> new ReportData.Count(Rows.text(row.get(0)), Rows.text(row.get(1)), Rows.whole(row.get(2))))
                .toList();
    }

    private List<NetworkDiagram> diagrams() {
        String query = "select model from _shown_scenarios group by model order by min(scenario) limit "
                + NetworkDiagram.MOST_MODELS;
        return engine.query(query).rows().stream()
                .map(row -> Rows.text(row.get(0)))
                .map(name -> NetworkDiagram.stored(name, documents.get(MODEL + name)))
                .toList();
    }

    /** An outcome's texts take about the room of five figures. */
    private int mostCases(long scenarios, List<ReportData.Count> counts, List<NetworkDiagram> diagrams) {
        long figures = Rows.count(engine, "select count(*) from _shown_results where " + FigureTable.WHOLE_ROWS)
                + 5 * counts.stream().mapToLong(ReportData.Count::count).sum();
        double each = (double) figures / scenarios
                + diagrams.stream().mapToInt(NetworkDiagram::weight).average().orElse(0);
        return (int) Math.max(1, Math.min(MOST_CASES, MOST_FIGURES / each));
    }

    /** The page opens at a plan's best choice, or else at the parameters' own values. */
    private List<ReportData.Parameter> parameters(List<NetworkDiagram> diagrams) {
        Map<String, Node> best = Optional.ofNullable(documents.get("plan:best"))
                .map(text -> YamlReader.parse("plan", text).entries())
                .orElse(Map.of());
        return run.varied().stream()
                .map(name -> new ReportData.Parameter(
                        name,
                        diagrams.stream().anyMatch(diagram -> diagram.isGrid(name, documents.containsKey("plan"))),
                        Optional.ofNullable(best.get(name))
                                .map(node -> Double.valueOf(node.text()))
                                .or(() -> diagrams.get(0).ownValue(name))
                                .orElse(null)))
                .toList();
    }
}
