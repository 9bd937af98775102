package orthant.jobs.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.jobs.cli.Cli;

class ExportTest {
    /** The station's name looks like a formula, and two parameters are named like columns. Demand 2 is unstable. */
    private static final String STUDY = """
            name: "007"
            parameters: {demand: 0.5, Value: 1, period: 24}
            stations: {"=1+1": {service: {mean: Value}}}
            steps: {"in, first": {station: "=1+1"}, again: {station: "=1+1"}}
            arrivals: {"in, first": {rate: demand, profile: {period: period, factors: [1, 1]}}}
            routing: {"in, first": {again: 1}}
            vary: {demand: [0.25, 2]}
            methods: {simulation: {precision: 0.5}}
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void run() {
        Cli.keepSpark();
        Cli.ok("run", Cli.write(folder, "study.yaml", STUDY), "--store", folder.resolve("store"));
    }

    private static Path export(String view, String name) {
        Cli.ok("export", "--store", folder.resolve("store"), "--view", view, "--out", folder.resolve(name));
        return folder.resolve(name);
    }

    private static List<String> sql(String query) {
        return Cli.sql(folder.resolve("store"), query);
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "csv"})
    void aFileHasTheViewsRowsWithTypedColumns(String ending) {
        Path file = export("results", "results." + ending);
        assertThat(sql("select demand, param_Value, param_period, metric, detail, value from '" + file
                        + "' order by all"))
                .isNotEmpty()
                .isEqualTo(
                        sql(
                                "select params.demand, params.Value, params.period, metric, detail, value from results order by all"));
        assertThat(sql("select distinct typeof(demand), typeof(period), period from '" + file
                        + "' where detail = 'period=2'"))
                .containsExactly("DOUBLE,BIGINT,2");
        assertThat(sql("select distinct step from '" + file + "' where step is not null order by 1"))
                .containsExactly("again", "\"in, first\"");
    }

    @Test
    void timesAreMomentsAndNotesAreText() {
        assertThat(sql("select typeof(started), now() - started between interval 0 second and interval 1 hour from '"
                        + export("runs", "runs.parquet") + "'"))
                .containsExactly("TIMESTAMP WITH TIME ZONE,true");
        assertThat(export("runs", "runs.csv")).content().containsPattern(",\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z,");
        assertThat(sql("select distinct typeof(notes) from '" + export("outcomes", "outcomes.parquet") + "'"))
                .containsExactly("VARCHAR");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scenarios", "comparison", "history"})
    void everyViewCanBeExportedEvenIfEmpty(String view) {
        assertThat(sql("select count(*) from '" + export(view, view + ".parquet") + "'"))
                .isEqualTo(sql("select count(*) from " + view));
    }

    @Test
    void textInAWorkbookStaysText() throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(export("results", "results.XLSX").toFile())) {
            List<Row> rows = book.getFirstSheet().read();
            List<String> header =
                    rows.get(0).stream().map(cell -> cell.getText()).toList();
            Row last = rows.get(rows.size() - 1);
            assertThat(sql("select count(*) + 1 from results")).containsExactly(String.valueOf(rows.size()));
            assertThat(last.getCell(header.indexOf("study")).asString()).isEqualTo("007");
            assertThat(last.getCell(header.indexOf("station")).asString()).isEqualTo("=1+1");
            assertThat(last.getCell(header.indexOf("demand")).getType()).isEqualTo(CellType.NUMBER);
        }
        assertThatThrownBy(() -> FileFormat.XLSX.checkRoom(1_048_576, 20)).hasMessageContaining("1,048,575 rows");
    }

    @Test
    void outcomesWithoutRowsAreAnnounced() {
        assertThat(Cli.run("export", "--store", folder.resolve("store"), "--out", folder.resolve("warned.csv"))
                        .err())
                .contains("not solved", "1 outcome");
    }

    @Test
    void badInputLeavesAnEarlierFileAlone() {
        Path earlier = Cli.write(folder, "earlier.csv", "kept");
        assertThat(Cli.rejected("export", "--store", folder.resolve("store"), "--view", "result", "--out", earlier))
                .contains("'result'", "results");
        assertThat(Cli.rejected("export", "--store", folder.resolve("store"), "--out", folder.resolve("study.yaml")))
                .contains(".parquet, .csv or .xlsx");
        assertThat(earlier).hasContent("kept");
    }
}
