package orthant.jobs.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.jobs.cli.Cli;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.store.Store;

class ScenarioTableTest {
    private static final String DESK = """
            parameters: {demand: 0.1, clerks: 1}
            stations: {desk: {servers: clerks, service: {mean: 1}}}
            arrivals: {desk: {rate: demand}}
            methods: [exact]
            """;

    @TempDir
    Path folder;

    private Path study(String table, String more) {
        return Cli.write(folder, "desk.yaml", DESK + "scenarios: " + table + "\n" + more);
    }

    private void parquet(String select) {
        try (SqlEngine duck = SqlEngine.unrestricted(null, Store.at("."))) {
            duck.query("copy (" + select + ") to '" + folder.resolve("rows.parquet") + "' (compression zstd)");
        }
    }

    /** M/M/1 has the mean sojourn 1 / (1 - demand). A label's change computes nothing, and another study may have none. */
    @Test
    void labelsComeThroughToTheResults() {
        Cli.keepSpark();
        Path store = folder.resolve("store");
        Cli.write(folder, "rows.csv", "Site name,demand,shop_id\nNorth 1,0.5,007\nit's,0.75,\n");
        assertThat(Cli.run("run", study("rows.csv", "vary: {clerks: [1, 2]}"), "--store", store)
                        .err())
                .contains("labels", "Site_name, shop_id");
        Cli.ok("run", Cli.write(folder, "plain.yaml", DESK.replace("clerks", "shop_id")), "--store", store);
        Cli.ok("export", "--store", store, "--out", folder.resolve("flat.parquet"));

        assertThat(Cli.sql(
                        store,
                        "select Site_name, shop_id_label, round(value, 6) from '" + folder.resolve("flat.parquet")
                                + "' where clerks = 1 and metric = 'mean_sojourn' and station is null order by 3"))
                .containsExactly("North 1,007,2", "it's,,4");
        assertThat(Cli.sql(store, "select count(*), count(params.site_name) from scenarios"))
                .containsExactly("5,4");
        Cli.ok("report", "--store", store, "--study", "desk", "--out", folder.resolve("page.html"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2\n1,3", "12/h\n1,n/a", "demand * 2\n1,max(1)", "\n1,"})
    void aColumnOfValuesIsAMisspeltParameterAndNoLabel(String cells) {
        Cli.write(folder, "rows.csv", "demand,clerk\n0.5," + cells);
        assertThat(Cli.rejected("check", study("rows.csv", "")))
                .contains("rows.csv:1", "did you mean 'clerks'", "_label");
    }

    @Test
    void parquetColumnsOfAnyPlainTypeAreRead() {
        parquet(
                "from (values (1.125::decimal(6, 3), 2::tinyint, date '2027-03-01', 'café', 0), (null, 3, null, null, 1)) t(Demand, clerks, day, site, __index_level_0__)");
        Study study = Study.read(study("rows.parquet", "").toString(), List.of());
        assertThat(study.scenario(0).values().all()).isEqualTo(Map.of("demand", 1.125, "clerks", 2.0));
        assertThat(study.scenario(1).values().all()).isEqualTo(Map.of("demand", 0.1, "clerks", 3.0));
        assertThat(study.labels(0)).isEqualTo(Map.of("day", "2027-03-01", "site", "café"));

        parquet("select unnest([1e-5, 'nan'::double]) as demand");
        study = Study.read(study("rows.parquet", "").toString(), List.of());
        assertThat(study.scenario(0).values().all()).containsEntry("demand", 1e-5);
        assertThat(study.scenario(1).values().all()).containsEntry("demand", 0.1);
    }

    @Test
    void badParquetIsNamed() {
        parquet("select [1, 2] as demand");
        assertThat(Cli.rejected("check", study("rows.parquet", ""))).contains("rows.parquet", "'demand' holds lists");
        parquet("select unnest(['0.5', 'lots']) as demand");
        assertThat(Cli.rejected("check", study("rows.parquet", ""))).contains("rows.parquet:2", "lots");
        Cli.write(folder, "rows.parquet", "demand\n0.5\n0.6\n0.7\n");
        assertThat(Cli.rejected("check", study("rows.parquet", ""))).contains("rows.parquet", "as Parquet");
    }
}
