package orthant.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.jobs.cli.Cli;
import orthant.jobs.draft.Printed;

/** Simulates a model, fits its log, and expects the model back. Tolerances are about four standard errors. */
class RecoveryTest {
    @TempDir
    Path folder;

    private Printed recovered(String model, int customers) {
        String log = Cli.ok("log", Cli.write(folder, "m.yaml", model), "--customers", customers);
        return Printed.by("fit", Cli.write(folder, "log.csv", log));
    }

    @Test
    void ratesLawsServersAndRouting() {
        Printed fit = recovered("""
                stations:
                  '=A&E "majors"': {servers: 3, service: {distribution: lognormal, mean: 10, scv: 0.5}}
                  1: {service: {mean: 4}}
                  no: {servers: 2, service: {mean: 8, scv: 0.25}}
                  scan: {service: {distribution: uniform, min: 2, max: 6}}
                  walk: {servers: infinite, service: {mean: 9, scv: 0}}
                arrivals: {'=A&E "majors"': {rate: 0.15, scv: 0.5}, no: {rate: 0.05}}
                routing: {'=A&E "majors"': {1: 0.6, no: 0.4}, 1: {'=A&E "majors"': 0.25, scan: 0.75}, no: {walk: 1}}
                """, 12_000);
        assertThat(fit.network().stations())
                .containsExactlyInAnyOrder(
                        Station.of("=A&E \"majors\"", 3),
                        Station.of("1", 1),
                        Station.of("no", 2),
                        Station.of("scan", 1),
                        Station.of("walk", Station.UNLIMITED));
        Map.of(
                        "=A&E \"majors\"",
                        new Law.Lognormal(10, 0.5),
                        "1",
                        Law.of(4, 1),
                        "no",
                        Law.of(8, 0.25),
                        "scan",
                        new Law.Uniform(2, 6),
                        "walk",
                        Law.of(9, 0))
                .forEach((name, law) -> {
                    assertThat(fit.step(name).service()).as(name).hasSameClassAs(law);
                    assertThat(fit.step(name).service().mean()).isCloseTo(law.mean(), withinPercentage(5));
                    assertThat(fit.step(name).service().scv()).isCloseTo(law.scv(), withinPercentage(15));
                });
        assertThat(fit.share("1", "scan")).isCloseTo(0.75, within(0.02));
        assertThat(fit.step("1").exitShare()).isZero();
        Map<String, Law> gaps = fit.network().sources().stream()
                .collect(Collectors.toMap(
                        Source::name, source -> source.arrivals().gap()));
        assertThat(gaps.get("no")).isInstanceOf(Law.Exponential.class);
        assertThat(gaps.get("no").mean()).isCloseTo(20, withinPercentage(7));
        assertThat(gaps.get("=A&E \"majors\"").scv()).isCloseTo(0.5, within(0.04));
        assertThat(fit.warnings().lines()).singleElement().asString().contains("nobody waited at 'walk'");
        assertThat(fit.text()).containsPattern("wait at scan +[\\d.]+ \\+- [\\d.]+ +[\\d.]+ \\+- ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{mean: 1, scv: 4}",
                "{distribution: gamma, mean: 1, scv: 3}",
                "{distribution: weibull, mean: 1, scv: 0.1}",
                "{distribution: triangular, min: 0.5, mode: 0.6, max: 2}",
                "{distribution: empirical, values: [0.2, 0.2, 0.3, 3]}"
            })
    void theFamilyOfALaw(String law) {
        String model = "stations: {s: {service: " + law + "}}\narrivals: {s: {rate: 0.2}}";
        Law truth = Printed.network(model).steps().get(0).service();
        Law fitted = recovered(model, 5_000).step("s").service();
        assertThat(fitted).hasSameClassAs(truth);
        assertThat(fitted.scv()).isCloseTo(truth.scv(), withinPercentage(25));
    }

    @Test
    void classesPrioritiesRoutesAndBatches() {
        Printed fit = recovered("""
                stations: {litho: {discipline: priority}, etch: {service: {mean: 1}}}
                classes:
                  hot: {priority: 1, steps: {litho: {service: {mean: 1}}}, arrivals: {litho: {rate: 0.1, batch: {1: 0.5, 3: 0.5}}}}
                  lot:
                    priority: 2
                    steps: {litho: {service: {mean: 1, scv: 0}}, again: {station: litho, service: {mean: 3, scv: 0}}}
                    arrivals: {litho: {rate: 0.1}}
                    route: [litho, etch, again]
                """, 6_000);
        assertThat(fit.network().classes())
                .extracting(customers -> customers.name() + customers.priority())
                .containsExactly("hot1", "lot2");
        assertThat(fit.station("litho").discipline()).isEqualTo(Station.Discipline.PRIORITY);
        assertThat(fit.step("litho visit 2").service()).isEqualTo(Law.of(3, 0));
        assertThat(fit.text()).contains("route: [litho, etch, litho visit 2]");
        assertThat(fit.arrivals().batch().sizes()).containsExactly(1, 3);
        assertThat(fit.arrivals().batch().mean()).isCloseTo(2, within(0.1));
        assertThat(fit.arrivals().eventRate()).isCloseTo(0.1, withinPercentage(9));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void anHourlyProfileAndShifts() {
        Printed fit = recovered("""
                time_unit: min
                stations: {desk: {shifts: {period: 1 day, servers: [1, 4, 2]}, service: {mean: 5}}}
                arrivals: {desk: {rate: 18/h, profile: {period: 1 day, factors: [0.2, 2, 0.8]}}}
                """, 13_000);
        Arrivals.Profile profile = fit.arrivals().profile();
        assertThat(profile.period()).isEqualTo(1440);
        for (int hour = 0; hour < 24; hour++) {
            double truth = List.of(0.2, 2.0, 0.8).get(hour / 8);
            assertThat(profile.factors().get(hour)).isCloseTo(truth, within(4 * Math.sqrt(truth / 540)));
            assertThat(fit.station("desk").shifts().servers().get(hour))
                    .isEqualTo(List.of(1, 4, 2).get(hour / 8));
        }
        assertThat(fit.arrivals().eventRate()).isCloseTo(0.3, withinPercentage(4));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void closedNightsAndWeekends() {
        Printed fit = recovered(
                "time_unit: h\nstations: {desk: {service: {mean: 0.05}}}\narrivals: {desk: {rate: 10, profile: {period: 1 week, factors: ["
                        + "0, 1, 0, ".repeat(5) + "0, 0, 0, 0, 0, 0]}}}",
                4_000);
        List<Double> factors = fit.arrivals().profile().factors();
        assertThat(IntStream.range(0, 168).filter(hour -> factors.get(hour) > 0))
                .containsExactlyElementsOf(IntStream.range(0, 120)
                        .filter(hour -> hour % 24 / 8 == 1)
                        .boxed()
                        .toList());
        assertThat(fit.arrivals().eventRate() * fit.arrivals().profile().period())
                .isCloseTo(400, withinPercentage(6));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void burstsAreNotTakenForACycle() {
        Printed fit = recovered(
                "time_unit: min\nstations: {s: {service: {mean: 1}}}\narrivals: {s: {rate: 0.3, scv: 6}}", 10_000);
        assertThat(fit.arrivals().profile()).isNull();
        assertThat(fit.arrivals().gap().scv()).isCloseTo(6, withinPercentage(20));
    }

    /** 12,000 customers give some 2,000 who give up, so the patience has a standard error of about 2.2%. */
    @Test
    void patienceAndCapacities() {
        Printed fit = recovered("""
                stations:
                  lines: {servers: 4, capacity: 4, service: {mean: 2}}
                  desk: {servers: 2, capacity: 6, service: {mean: 2}, patience: {mean: 4}}
                arrivals: {lines: {rate: 1.2}}
                routing: {lines: {desk: 1}}
                """, 12_000);
        assertThat(fit.network().stations())
                .containsExactly(
                        Station.of("lines", 4).withCapacity(4, false),
                        Station.of("desk", 2).withCapacity(6, false));
        assertThat(fit.arrivals().eventRate()).isCloseTo(1.2, withinPercentage(4));
        assertThat(fit.share("lines", "desk")).isEqualTo(1);
        assertThat(fit.step("lines").patience()).isNull();
        assertThat(Objects.requireNonNull(fit.step("desk").patience()).law().mean())
                .isCloseTo(4, withinPercentage(9));
        assertThat(fit.warnings().lines()).singleElement().asString().contains("left unserved at 'desk'");
    }

    /** Erlang's B formula at a load of 3: 2.025 / 18.4 with five servers, and 4.5 / 8.5 with two. */
    @Test
    void aLossSystemStaysOneWithOtherServers() {
        String text = recovered(
                        "stations: {a: {servers: 4, capacity: 4, service: {mean: 3}}}\narrivals: {a: {rate: 1}}",
                        20_000)
                .text();
        Map.of(5, 2.025 / 18.4, 2, 4.5 / 8.5).forEach((servers, erlangB) -> {
            String changed = text.replace("a_servers: 4", "a_servers: " + servers);
            Printed fit = new Printed(changed, "", Printed.network(changed));
            assertThat(fit.station("a")).isEqualTo(Station.of("a", servers).withCapacity(servers, false));
            assertThat(1
                            - fit.exact(Metric.THROUGHPUT, Scope.NETWORK)
                                    / fit.arrivals().eventRate())
                    .isCloseTo(erlangB, within(0.015));
        });
        assertThat(Cli.ok("solve", Cli.write(folder, "fit.yaml", text), "--method", "exact", "--set", "a_servers=5"))
                .contains("solved");
    }

    /** Nobody notes when these customers leave. The low class waits far beyond the next end of a service. */
    @ParameterizedTest
    @ValueSource(strings = {"fifo", "priority"})
    void patienceOfThoseWhoSlipAway(String discipline) {
        String model = """
                stations: {s: {servers: 2, discipline: ORDER, service: {mean: 2, scv: 0.5}, patience: {mean: 6}}}
                classes:
                  high: {priority: 1, arrivals: {s: {rate: 0.6}}}
                  low: {priority: 2, arrivals: {s: {rate: 0.6}}}
                """.replace("ORDER", discipline);
        String log = Cli.ok("log", Cli.write(folder, "m.yaml", model), "--customers", 20_000)
                .replaceAll(",,[^,]+,", ",,,");
        Printed fit = Printed.by("fit", Cli.write(folder, "log.csv", log));
        assertThat(fit.network().steps())
                .hasSize(2)
                .allSatisfy(step -> assertThat(
                                Objects.requireNonNull(step.patience()).law().mean())
                        .isCloseTo(6, withinPercentage(10)));
        assertThat(fit.warnings()).contains("had no start and no end").doesNotContain("the model's mean");
        assertThat(fit.warnings().lines().filter(line -> line.contains("unserved")))
                .as("one warning for each of the source model's two classes")
                .hasSize(2)
                .allMatch(line -> line.contains("had no start and no end"));
    }

    /** Ten arrivals an hour on 16 Saturdays give each open hour's rate a standard error of 8%. */
    @Test
    void aDayWithHoursOfItsOwn() {
        Printed fit = recovered(
                "time_unit: h\nstations: {desk: {service: {mean: 0.05}}}\narrivals: {desk: {rate: 10, profile: {period: 1 week, factors: ["
                        + "0, 0, 1, 1, 0, 0, ".repeat(5) + "0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]}}}",
                7_000);
        List<Double> factors = fit.arrivals().profile().factors();
        assertThat(factors.subList(132, 168)).containsOnly(0.0);
        assertThat(factors.get(129) * fit.arrivals().eventRate() * 60).isCloseTo(10, withinPercentage(32));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void whatTheFitCannotSeeShowsInThePrediction() {
        String model = "stations: {s: {capacity: 3, service: {mean: 1}}}\narrivals: {s: {rate: 1.5}}";
        String served = Cli.ok("log", Cli.write(folder, "m.yaml", model), "--customers", 8_000)
                .replaceAll("(?m)^.*,,.*\n", "");
        Printed fit = Printed.by("fit", Cli.write(folder, "log.csv", served));
        assertThat(fit.warnings()).contains("the model's mean wait at s is");
        assertThat(fit.text()).contains("differs");
    }

    @Test
    void theLogRepeatsForASeedAndIsSafeInASpreadsheet() {
        Path model = Cli.write(folder, "m.yaml", "stations: {=s: {service: {mean: 1}}}\narrivals: {=s: {rate: 0.5}}");
        String log = Cli.ok("log", model, "--customers", 3, "--seed", 5);
        assertThat(log)
                .startsWith("case,station,arrival,start,end\n1,'=s,")
                .hasLineCount(4)
                .isEqualTo(Cli.ok("log", model, "--customers", 3, "--seed", 5))
                .isNotEqualTo(Cli.ok("log", model, "--customers", 3));
        assertThat(Cli.rejected("log", model, "--customers", 0)).contains("at least 1 customer");
        assertThat(Cli.rejected(
                        "log",
                        Cli.write(folder, "c.yaml", "chain: {rates: {a: {b: 1}}, start: a, target: b}"),
                        "--customers",
                        1))
                .contains("no stations");
    }
}
