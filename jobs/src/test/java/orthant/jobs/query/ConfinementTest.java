package orthant.jobs.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import orthant.jobs.cli.Cli;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.Snapshot;
import orthant.jobs.store.Store;

/** A study's SQL stays within the views. FILE stands for a scratch file to read, and OUT for one to write. */
class ConfinementTest {
    private static final String GOOD = """
            select * from RESULTS where value > 1 and params.demand in (1, 2) and metric like 'mean%' -- a remark
            select ';' as a, 'read_csv(''x'')' as b, '${env:HOME}' as c from runs order by 1 limit 3 offset 1
            with a as (select * from results), b as (select * from a) select * from b join outcomes using (scenario_id)
            with results as (select * from results) select distinct method from results
            with recursive n as (select 1 as i union all select i + 1 from n where i < 3) select * from n
            select * from scenarios s where not exists (select 1 from results r where r.scenario_id = s.scenario_id)
            select method from history union select method from comparison except select method from outcomes
            select lag(value) over w, rank() over w from history window w as (partition by metric order by run_id)
            select method, median(abs(value)), count(*) filter (where value > 0) from results group by 1 having max(value) > 1
            select percentile_cont(0.5) within group (order by value), grouping(method) from results group by rollup (method)
            select case when value between 0 and 1 then round(sqrt(value), 2) else coalesce(lower, 0) end from results
            select * from runs where finished < now() - interval 1 day and extract(year from started) > 2000
            select cast(value as int), lower(method) || trim(metric), nullif(value, 0), typeof(value) from results
            select * from (values (1), (2)) v(i), range(3) r, lateral (select v.i + 1 as j) l
            select * from (select method, value from results) pivot (max(value) for method in ('exact', 'qna'))""";
    private static final String GOOD_ON_DUCKDB = """
            from main.results qualify row_number() over (order by value) = 1
            select n.upper(), list_filter(notes, x -> x <> '') from outcomes, unnest(notes) u(n) where options ->> 'seed' = '1'
            select * from (summarize select value from results)""";
    private static final String GOOD_ON_SPARK = """
            select n, filter(notes, x -> x <> ''), get_json_object(options, '$.seed') from outcomes lateral view explode(notes) u as n
            select /*+ broadcast(r) */ * from results r, explode(array(1, 2))""";
    private static final String BAD = """
            select 1; select 2
            select 1) t; select * from (select 1
            create table t as select 1
            drop view results
            set threads = 1
            explain select 1
            show tables
            select * from information_schema.tables
            select * from (with elsewhere as (select 1) select 1) a, elsewhere
            with elsewhere as (select * from elsewhere) select 1
            with a as (select * from elsewhere), elsewhere as (select 1) select * from a""";
    private static final String BAD_ON_DUCKDB = """
            select 1) t; copy (select 1) to 'OUT'; select * from (select 1
            copy results to 'OUT'
            attach 'OUT'
            select * from 'FILE'
            select * from runs join "FILE" on true
            select * from read_csv('FILE')
            select * from runs order by (select content from read_text('FILE'))
            select * from unnest((select list(file) from glob('FILE')))
            with a as (from 'FILE') select 1
            with recursive "FILE" as (from "FILE" union all select 1) select 1
            select * from (describe 'FILE')
            select * from 'FILE' pivot (count(*) for a in (1))
            select * from query('from runs')
            select * from duckdb_settings()
            select current_setting('temp_directory')
            select ('from runs').json_serialize_plan()""";
    private static final String BAD_ON_SPARK = """
            select * from csv.`FILE`
            select * from runs where exists (select 1 from text.`FILE`)
            with a as (select * from text.`FILE`) select 1
            select * from identifier('csv.' || '`FILE`')
            insert overwrite directory 'OUT' using csv select 1
            with a as (select 1) insert overwrite directory 'OUT' using csv select * from a
            select transform(study) using 'true' from runs
            select reflect('java.lang.Math', 'abs', 1)
            select * from runs order by JAVA_METHOD('java.lang.Math', 'abs', 1)
            select * from values (try_reflect('java.lang.Math', 'abs', 1))
            select identifier('ref' || 'lect')('java.lang.Math', 'abs', 1)
            select * from runs lateral view explode(array(reflect('java.lang.Math', 'abs', 1))) u as n
            select from_xml('<a/>', 'a int', map('rowValidationXSDPath', 'FILE'))
            select somebodys.udf(1)
            execute immediate 'select 1'""";
    private static final String DESK =
            "stations: {x: {service: {mean: 1}}}\narrivals: {x: {rate: 0.5}}\nmethods: [exact]\n";

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void scratch() {
        Cli.keepSpark();
        file = Cli.write(folder, "private.csv", "a\nhidden words\n");
    }

    private SqlEngine confined(Dialect dialect) {
        Store store = Store.at(folder.resolve("store").toString());
        SqlEngine engine = dialect == Dialect.DUCKDB ? SqlEngine.bestFor(store) : new SparkEngine(true, false);
        Views.define(
                engine, Snapshot.empty(store), List.of(new RunInfo("", "", List.of("demand"), List.of(), List.of())));
        return engine;
    }

    private List<String> queries(String... lists) {
        return Stream.of(lists)
                .flatMap(String::lines)
                .map(line -> line.replace("FILE", file.toString())
                        .replace("OUT", folder.resolve("written").toString()))
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void ordinaryQueriesPassAndAllOthersAreRefusedByTheParser(Dialect dialect) {
        boolean duck = dialect == Dialect.DUCKDB;
        SoftAssertions all = new SoftAssertions();
        try (SqlEngine engine = confined(dialect)) {
            for (String sql : queries(GOOD, duck ? GOOD_ON_DUCKDB : GOOD_ON_SPARK)) {
                all.assertThatCode(() -> engine.checkConfined(sql)).as(sql).doesNotThrowAnyException();
            }
            for (String sql : queries(BAD, duck ? BAD_ON_DUCKDB : BAD_ON_SPARK)) {
                all.assertThatCode(() -> engine.checkConfined(sql))
                        .as(sql)
                        .hasMessageContaining("one select that reads only the views");
            }
        }
        all.assertAll();
    }

    @Test
    void duckDbAlsoCannotLeaveTheStore() {
        try (SqlEngine engine = confined(Dialect.DUCKDB)) {
            for (String sql : queries("from 'FILE'", "copy runs to 'OUT'", "set enable_external_access = true")) {
                assertThatThrownBy(() -> engine.query(sql)).as(sql).hasMessageContaining("configuration");
            }
        }
        assertThat(folder.resolve("written")).doesNotExist();
    }

    @ParameterizedTest
    @EnumSource
    void textStaysTextAndAPathIsNoTable(Dialect dialect) {
        String text = "it's \\' ${system:java.version} `%s` \"é\" --";
        try (SqlEngine engine = confined(dialect)) {
            assertThat(engine.query("select " + dialect.text(text)).rows()).containsExactly(List.of(text));
            assertThatThrownBy(() -> engine.query("select * from csv." + dialect.name(file.toString())))
                    .isInstanceOf(SqlEngine.Rejected.class);
        }
    }

    @Test
    void aStudyIsRefusedWithItsLineBeforeAnythingIsStored() {
        Path store = folder.resolve("store");
        for (String sql : queries(BAD_ON_DUCKDB).subList(0, 6)) {
            Path study = Cli.write(folder, "study.yaml", DESK + "expect:\n  - no_rows: >\n      " + sql + "\n");
            assertThat(Cli.rejected("run", study, "--store", store)).contains("study.yaml:5", "only the views");
            assertThat(Cli.rejected("run", study, "--store", store, "--dry-run"))
                    .contains("study.yaml:5")
                    .doesNotContain("hidden");
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("study.yaml", "private.csv");
    }

    @Test
    void aStoreBehindALinkIsWithinReach() throws IOException {
        Path link =
                Files.createSymbolicLink(folder.resolve("link"), Cli.project("jobs/src/test/resources/store-format-1"));

        Cli.ok("report", "--store", link, "--out", folder.resolve("report.html"));
    }

    @Test
    void whatAUserTypesIsNotRestricted() {
        Path store = Cli.project("jobs/src/test/resources/store-format-1");

        assertThat(Cli.sql(store, "select * from read_csv('" + file + "', header = true)"))
                .containsExactly("hidden words");
    }
}
