package orthant.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
    static final String CAFE = """
            parameters: {demand: 0.5, cooks: 1}
            stations:
              till: {service: {mean: 1 / 4}}
              kitchen: {servers: cooks, service: {mean: 1}}
            arrivals:
              till: {rate: demand}
            routing:
              till: {kitchen: 1}
            vary:
              demand: {from: 0.5, to: 1.5, steps: 2}
              cooks: [0, 1, 2]
            """;
    private static final String END_TO_END =
            " metric = 'mean_sojourn' and station is null and customer_class is null and detail is null ";

    @TempDir
    Path folder;

    @BeforeAll
    static void spark() {
        Cli.keepSpark();
    }

    private Path study(String more) {
        return Cli.write(folder, "cafe.yaml", CAFE + more);
    }

    /** A name that SQL, globs and Hive's partition discovery would each take for something else. */
    private Path store() {
        return folder.resolve("it's [a] model=x {store}*");
    }

    /** M/M/1 at the till and M/M/c in the kitchen: 2/7 + 2, 2/7 + 16/15 and 2/5 + 16/7. */
    @Test
    void labelsEveryScenarioAndComputesEachOnce() {
        Path study = study("methods: [exact, qna, qnet, bounds, simulation]\noutputs: {times: [5]}\n");
        Cli first = Cli.run("run", study, "--store", store());
        assertThat(first.status()).as(first.err()).isZero();
        assertThat(first.err()).contains("100%");
        assertThat(first.out())
                .contains("median error", "station 'kitchen' has load 1.5", "servers must be from 1", "./orthant sql");
        Cli.ok("run", study, "--store", store());

        assertThat(Cli.sql(store(), "select status, count(*) from outcomes group by 1 order by 1"))
                .containsExactly("invalid,10", "solved,15", "unstable,5");
        assertThat(Cli.sql(
                        store(),
                        "select params.demand, params.cooks, round(value, 4) from results where method = 'exact' and"
                                + END_TO_END + "order by 1, 2"))
                .containsExactly("0.5,1,2.2857", "0.5,2,1.3524", "1.5,2,2.6857");
        assertThat(Cli.sql(
                        store(), "select scenarios, computed, reused, finished >= started from runs order by run_id"))
                .containsExactly("6,30,0,true", "6,0,30,true");
        assertThat(Cli.sql(store(), "select (select count(*) from history) = 2 * (select count(*) from results)"))
                .containsExactly("true");
        assertThat(Cli.sql(
                        store(),
                        "select method, reference_method, max(abs(relative_error)) < 0.03 from comparison where"
                                + END_TO_END + "group by 1, 2 order by 1"))
                .containsExactly("bounds,exact,true", "qna,exact,true", "qnet,exact,true", "simulation,exact,true");
    }

    @Test
    void simulationIsTheReferenceWhereExactRefuses() {
        Cli.ok("run", Cli.write(folder, "smooth.yaml", """
                stations: {desk: {servers: 2, service: {mean: 1, scv: 0.5}}}
                arrivals: {desk: {rate: 1, scv: 0.5}}
                methods: {exact: {}, qna: {}, rough: {use: simulation, precision: 0.05}}
                """), "--store", store());
        assertThat(Cli.sql(
                        store(),
                        "select method, reference_method, relative_error = value / reference - 1, params is null from comparison where"
                                + END_TO_END))
                .containsExactly("qna,rough,true,true");
    }

    @Tag("slow")
    @Test
    void bothEnginesAgreeOnEveryView() {
        Cli.ok("run", study("name: \"o'clock \\\\ \\\"café\\\"\"\nmethods: [exact, qna]\n"), "--store", store());
        String query = Stream.of("runs", "scenarios", "outcomes", "results", "comparison", "history")
                .map(view -> "select '" + view + "' as v, max(study) as s, count(*) as n, "
                        + (view.equals("runs") ? "0" : "sum(params.cooks)") + " as c from " + view)
                .collect(Collectors.joining(" union all ", "", " order by 1"));
        String duck = Cli.ok("sql", "--store", store(), "--format", "json", query);
        assertThat(duck).contains("o'clock \\\\ \\\"café\\\"").hasLineCount(6);
        assertThat(Cli.ok("sql", "--store", store(), "--format", "json", "--engine", "spark", query))
                .isEqualTo(duck);
        assertThat(Cli.rejected("sql", "--store", store(), "--engine", "spark", "select nothing from runs"))
                .contains("nothing");
        assertThat(Cli.rejected("sql", "--store", store(), "select nothing from runs"))
                .contains("nothing");
    }

    @Test
    void anythingThatAffectsAnOutcomeChangesItsKey() {
        String vary = "stations: {desk: {service: {mean: 1}}}\narrivals: {desk: {rate: 0.5}}\n";
        for (String rest : List.of(
                "methods: {bounds: {gap: 0.01}}",
                "methods: {bounds: {gap: 0.02}}",
                "methods: {bounds: {gap: 0.02}}\noutputs: {times: [1]}",
                "methods: {named: {use: bounds, gap: 2 / whole}}\nparameters: {whole: 100}\nname: other")) {
            Cli.ok("run", Cli.write(folder, "desk.yaml", vary + rest), "--store", store());
        }
        assertThat(Cli.sql(store(), "select computed from runs order by run_id"))
                .containsExactly("1", "1", "1", "0");
        assertThat(Cli.sql(store(), "select study, method from outcomes order by 1"))
                .containsExactly("desk,bounds", "other,named");
    }

    @Test
    void badInputLeavesNoStore() {
        assertThat(Cli.rejected("run", study("methods: [qnett]\n"), "--store", store()))
                .contains("cafe.yaml:12", "did you mean 'qnet'");
        assertThat(Cli.rejected("run", study("expect: [{no_rows: select nope from results}]\n"), "--store", store()))
                .contains("cafe.yaml:12", "nope");
        assertThat(Cli.rejected("run", study(""), "--store", store(), "--master", "lcoal"))
                .contains("lcoal");
        assertThat(Cli.rejected("run", study(""), "--store", store(), "--set", "deman=1"))
                .contains("did you mean 'demand'");
        assertThat(Cli.rejected("run", study(""), "--store", "ftp://127.0.0.1/results"))
                .contains("'ftp'", "all or nothing");
        assertThat(Cli.rejected("sql", "--store", store(), "select 1")).contains("no store");
        assertThat(store()).doesNotExist();
    }

    @Test
    void aDryRunCountsAndWritesNothing() {
        Path study = study("methods: [exact, qna]\n");
        assertThat(Cli.ok("run", study, "--store", store(), "--dry-run", "--format", "json"))
                .contains("\"outcomes\": 12, \"stored\": 0, \"to_compute\": 12");
        assertThat(store()).doesNotExist();
        Cli.ok("run", study, "--store", store(), "--set", "demand=0.5");
        assertThat(Cli.ok("run", study, "--store", store(), "--dry-run")).contains("6 are already stored", "6 remain");
    }

    /** An M/M/1 desk with service time 1 has the mean sojourn 1 / (1 - demand). */
    @Test
    void aNightlyRunIsComparedWithTheLastAndCanRaiseAnAlarm() {
        Path study = Cli.write(folder, "desk.yaml", """
                parameters: {demand: 0.5, clerks: 1}
                stations: {desk: {servers: clerks, service: {mean: 1}}, phone: {service: {mean: 1}}}
                arrivals: {desk: {rate: demand}, phone: {rate: 0.1}}
                vary: {clerks: [1, 2]}
                methods: [exact]
                expect:
                  - {metric: mean_sojourn, station: desk, at_most: 3}
                  - {name: all solved, no_rows: "select * from outcomes where status <> 'solved';"}
                """);
        assertThat(Cli.ok("run", study, "--store", store())).contains("Expectation held: all solved");
        assertThat(Cli.rejected("diff", "--store", store())).contains("only one");

        Cli busier = Cli.run("run", study, "--store", store(), "--set", "demand=demand*1.5", "--format", "json");
        assertThat(busier.status()).isEqualTo(3);
        assertThat(busier.out())
                .contains(
                        "\"held\": false, \"breaches\": 1", "\"value\": 4", "\"name\": \"all solved\", \"held\": true");
        assertThat(Cli.ok("diff", "--store", store(), "--format", "csv"))
                .contains("\"{\"\"clerks\"\": 1}\",exact,up,mean_sojourn,desk,,,,2,4")
                .doesNotContain("phone");

        assertThat(Cli.run("run", study, "--store", store(), "--set", "demand=1.2")
                        .out())
                .contains("BROKEN by 1 row: mean_sojourn at desk", "BROKEN by 1 row: all solved");
        assertThat(Cli.ok("diff", "--store", store())).contains("solved -> unstable");
    }

    @Test
    void twoFilesOfOneNameAreToldApart() {
        String desk = "stations: {a: {service: {mean: 1}}}\narrivals: {a: {rate: %s}}\nmethods: [exact]\n";
        Path north = Cli.write(folder, "north/study.yaml", desk.formatted(0.5));
        Path copy = Cli.write(folder, "copy/study.yaml", desk.formatted(0.5));
        Path south = Cli.write(folder, "south/study.yaml", desk.formatted(0.7));
        for (Path same : List.of(north, copy)) {
            assertThat(Cli.run("run", same, "--store", store()).err()).doesNotContain("warning");
        }

        assertThat(Cli.run("run", south, "--store", store()).err())
                .contains("warning: two different files", "copy/study.yaml", "south/study.yaml", "its own name");
        assertThat(Cli.run("diff", "--store", store()).err()).contains("warning: two different files");
    }

    @Test
    void theSummaryShowsEachKindOfNoteOnce() {
        String summary = Cli.ok("run", study("methods: [auto]\n"), "--store", store());
        String note =
                Cli.sql(store(), "select min(notes[1]) from outcomes").get(0).replace("\"", "");

        assertThat(note).isNotBlank();
        assertThat(summary).containsOnlyOnce("3 scenarios, auto: " + note);
    }

    /** With patience rate 1 at a server of rate 1, (3 - 1 + exp(-3)) / 3 = 68% of arrivals at rate 3 give up. */
    @Test
    void anExpectationThatHoldsByLosingCustomersGetsAWarning() {
        String calls = """
                stations: {a: {service: {mean: 1}, patience: {mean: 1}}}
                arrivals: {a: {rate: 3}}
                methods: [exact]
                expect:
                  - {metric: mean_wait, at_most: 1}
                """;
        assertThat(Cli.ok("run", Cli.write(folder, "calls.yaml", calls), "--store", store()))
                .contains("Expectation held", "Warning: ", "68% of the customers at 'a' give up");
        String limited = calls + "  - {metric: abandon_probability, at_most: 0.7}";
        assertThat(Cli.ok("run", Cli.write(folder, "calls.yaml", limited), "--store", store()))
                .doesNotContain("Warning");
    }

    /** At load 1 the fluid model has no queue, but the real one grows without end. */
    @Test
    void anUnstableScenarioMeetsNoTarget() {
        Path study = Cli.write(
                folder,
                "full.yaml",
                "stations: {a: {service: {mean: 1}}}\narrivals: {a: {rate: 1}}\nmethods: [exact, fluid]\nexpect: [{metric: mean_wait, at_most: 10}]");
        assertThat(Cli.run("run", study, "--store", store()).status()).isEqualTo(3);
    }

    @Test
    void anEstimateMovesOnlyWhenItsRangesPart() {
        Path study = Cli.write(folder, "desk.yaml", """
                parameters: {seed: 1}
                stations: {desk: {service: {mean: 1}}}
                arrivals: {desk: {rate: 0.5}}
                methods: {simulation: {seed: seed, precision: 0.05}}
                """);
        Cli.ok("run", study, "--store", store());
        Cli.ok("run", study, "--store", store(), "--set", "seed=2");
        assertThat(Cli.sql(store(), "select count(distinct value) from history where" + END_TO_END))
                .containsExactly("2");
        // Two seeds change every value. Chance decides which intervals part, so history says which the diff must list.
        String pairs = "select metric || ',' || coalesce(station, '') from history group by metric, station having ";
        List<String> moved = Cli.ok("diff", "--store", store(), "--format", "csv")
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1))
                .map(cells -> cells[4] + "," + cells[5])
                .toList();
        List<String> parted = Cli.sql(store(), pairs + "max(lower) > min(upper) * (1 + 1e-9)");
        assertThat(moved)
                .containsExactlyInAnyOrderElementsOf(
                        parted.stream().map(cell -> cell.replace("\"", "")).toList());
        assertThat(Cli.sql(store(), pairs + "max(value) > 1.001 * min(value) and max(lower) < min(upper)"))
                .isNotEmpty();
    }

    @Test
    void tablesSamplesGridsAndModelsCombine() {
        for (String name : List.of("a", "b")) {
            Cli.write(folder, "models/" + name + ".yaml", """
                    parameters: {demand: 0.1, time: 1, clerks: 1}
                    stations: {%s: {servers: clerks, service: {mean: time}}}
                    arrivals: {%s: {rate: demand}}
                    """.formatted(name, name));
        }
        Cli.write(folder, "forecast.csv", "demand\n0.2\n0.3\n0.4\n");
        Cli.ok("run", Cli.write(folder, "all.yaml", """
                model: models/*.yaml
                scenarios: forecast.csv
                sample: {count: 5, ranges: {time: {from: 1, to: 2}}}
                vary: {clerks: [1, 2]}
                methods: [qna]
                """), "--store", store());
        assertThat(
                        Cli.sql(
                                store(),
                                "select count(*), count(distinct scenario_id), count(distinct model), count(distinct floor(5 * params.time)) from scenarios"))
                .containsExactly("60,60,2,5");
    }
}
