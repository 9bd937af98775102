package orthant.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.model.Law;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.jobs.cli.Cli;
import orthant.jobs.draft.Printed;

class FitTest {
    /** By hand: gaps of 10, services of 4, 12, 2 and 6 at a with one wait of 2, and half go on to b. */
    private static final String SMALL =
            "case,station,arrival,start,end~1,a,0,0,4~2,a,10,10,22~3,a,20,22,24~4,a,30,30,36~1,b,4,4,5~4,b,36,36,39";

    @TempDir
    Path folder;

    private Object[] command(String log, String... options) {
        return Stream.concat(Stream.of("fit", Cli.write(folder, "log.csv", log.replace('~', '\n'))), Stream.of(options))
                .toArray();
    }

    private Printed fit(String log, String... options) {
        return Printed.by(command(log, options));
    }

    /** Returns the log of one first-come, first-served server, by Lindley's recursion. */
    private static String queue(
            int count, IntToDoubleFunction gap, IntToDoubleFunction service, DoubleFunction<String> spelling) {
        StringBuilder log = new StringBuilder("case,station,arrival,start,end");
        double arrival = 0;
        double free = 0;
        for (int i = 0; i < count; i++) {
            arrival += gap.applyAsDouble(i);
            double start = Math.max(arrival, free);
            free = start + service.applyAsDouble(i);
            log.append('~')
                    .append(i)
                    .append(",s,")
                    .append(spelling.apply(arrival))
                    .append(',')
                    .append(spelling.apply(start))
                    .append(',')
                    .append(spelling.apply(free));
        }
        return log.toString();
    }

    private static String dated(String pattern, int count) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
        return queue(
                count,
                i -> 600,
                i -> 60,
                minutes -> LocalDateTime.of(2024, 3, 1, 0, 0)
                        .plusMinutes((long) minutes)
                        .format(format));
    }

    @Test
    void aSmallLogGivesItsOwnFiguresAndSaysTheyAreThin() {
        Printed fit = fit(SMALL);
        assertThat(fit.arrivals().gap()).isEqualTo(Law.of(10, 1));
        assertThat(fit.step("a").service()).isEqualTo(Law.of(6, 1));
        assertThat(fit.share("a", "b")).isEqualTo(0.5);
        assertThat(fit.text()).containsPattern("wait at a +0.5 ").containsPattern("sojourn +7.5 ");
        assertThat(fit.warnings()).contains("thin data: 4 arrivals at 'a'", "thin data: 2 services at 'b'");
        assertThat(Cli.ok(
                        "solve", Cli.write(folder, "m.yaml", fit.text()), "--method", "exact", "--set", "a_servers=2"))
                .contains("solved");
    }

    @Test
    void theSampleGivesOneModelInAnyOrderOfRows() throws IOException {
        Path sample = Cli.project("datasets/logs/clinic.csv");
        Printed fit = Printed.by("fit", sample);
        assertThat(fit.network().stations())
                .containsExactly(Station.of("triage", 1), Station.of("doctor", 3), Station.of("imaging", 1));
        assertThat(fit.arrivals().profile().factors().get(13))
                .isGreaterThan(2 * fit.arrivals().profile().factors().get(3));
        List<String> lines = new ArrayList<>(Files.readAllLines(sample));
        Collections.shuffle(lines.subList(1, lines.size()), new Random(6));
        assertThat(fit(String.join("~", lines)).text()).isEqualTo(fit.text());
    }

    @Test
    void takesOtherHeadingsSpellingsAndRepeatedRows() {
        String saved = "Export of May~~"
                + SMALL.replace("case,station,arrival,start,end", "MRN,Activity,Arrived at,Start Time,finish")
                        .replace("3,a", "3,A")
                        .replace(',', ';')
                + "~４;b;36,0;36;39";
        Printed fit = fit(saved, "--column", "case=mrn");
        assertThat(fit.body()).isEqualTo(fit(SMALL).body());
        assertThat(fit.warnings()).contains("'A' and 'a' were taken for one station", "1 row repeated another");
    }

    @Test
    void theOrderOfDayAndMonthComesFromTheLogOrTheUser() {
        List<String> model = fit(dated("yyyy-MM-dd HH:mm", 40)).body();
        assertThat(model).contains("time_unit: min", "  s: {rate: demand * 0.1/h, scv: 0}");
        assertThat(fit(dated("dd/MM/yyyy HH:mm", 40)).body()).isEqualTo(model);
        assertThat(fit(dated("M/d/yy h:mm a", 40)).body()).isEqualTo(model);
        assertThat(Cli.rejected(command(dated("MM/dd/yyyy HH:mm", 20))))
                .contains("'03/01/2024 10:00' may have the day or the month first");
        assertThat(fit(dated("MM/dd/yyyy HH:mm", 20), "--dates", "mdy")
                        .arrivals()
                        .gap())
                .isEqualTo(Law.of(600, 0));
        assertThat(Cli.rejected(command(dated("MM/dd/yyyy HH:mm", 40) + "~x,s,25/03/2024 10:00")))
                .contains("log.csv:42:", "25/03/2024");
    }

    @Test
    void timesOfDayJoinADateColumnAndPassMidnight() {
        Printed fit = fit(
                "date,case,station,arrival,start,end~2024-03-01,1,s,23:50,23:50,00:10~2024-03-02,2,s,01:50,01:50,02:10");
        assertThat(fit.step("s").service().mean()).isEqualTo(20);
        assertThat(fit.arrivals().gap().mean()).isCloseTo(120, within(1e-9));
    }

    @Test
    void numbersTakeTheUnitThatTheUserGives() {
        String serial = queue(20, i -> i == 0 ? 45_365 : 1 / 24.0, i -> 1 / 96.0, Double::toString);
        assertThat(fit(serial).warnings()).contains("spreadsheet's dates");
        assertThat(fit(serial, "--log-unit", "d").body())
                .contains("time_unit: min", "  s: {rate: demand * 1/h, scv: 0}");
        assertThat(fit(serial, "--log-unit", "d", "--time-unit", "h").step("s").service())
                .isEqualTo(Law.of(0.25, 0));
    }

    /** The waits add up to 2 + 6 over one who gave up. The visit with no end counts only as an arrival. */
    @Test
    void thoseWhoLeaveUnservedGivePatience() {
        Printed fit = fit(SMALL + "~5,a,40,NA,46~6,a,50,50,");
        assertThat(fit.step("a").patience()).isEqualTo(new Patience(Law.of(8, 1), false));
        assertThat(fit.arrivals().gap().mean()).isEqualTo(10);
        assertThat(fit.share("a", "b")).isEqualTo(0.5);
        assertThat(fit.warnings()).contains("1 customer left unserved", "1 visit had no end");
    }

    @Test
    void warnsOfTrendsCorrelationAndOverload() {
        Random random = new Random(7);
        IntToDoubleFunction unit = i -> random.nextExponential();
        assertThat(fit(queue(4_000, unit, i -> 0.3 * unit.applyAsDouble(i), Double::toString))
                        .warnings())
                .isEmpty();
        assertThat(fit(queue(4_000, i -> unit.applyAsDouble(i) / (1 + i / 4e3), i -> 0.2 + i / 4e4, Double::toString))
                        .warnings())
                .contains("trend: the rate of arrivals at 's' rises", "trend: the service time at 's' rises");
        assertThat(fit(queue(
                                4_000,
                                i -> unit.applyAsDouble(i) * (i / 100 % 2 == 0 ? 0.5 : 1.5),
                                i -> 0.2,
                                Double::toString))
                        .warnings())
                .contains("correlated arrivals at 's'", "understates");
        assertThat(fit(queue(500, i -> i == 250 ? 300 : unit.applyAsDouble(i), i -> 0.2, Double::toString))
                        .warnings())
                .contains("a pause of 300");
        assertThat(fit(queue(500, unit, i -> 1.5, Double::toString)).warnings())
                .contains("unstable", "at least 2 servers");
    }

    @Test
    void aCoarseClockMakesNoBatchesAndNoOddLaw() {
        Random random = new Random(8);
        Printed fit = fit(queue(
                5_000,
                i -> 6 * random.nextExponential(),
                i -> 4 * random.nextExponential(),
                time -> Long.toString((long) time)));
        assertThat(fit.arrivals().batch().isSingle()).isTrue();
        assertThat(fit.step("s").service()).isInstanceOf(Law.Exponential.class);
        assertThat(fit.station("s").servers()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            20,22,24 | 20,19,24   | :4: start: '19' is before the arrival, '20'
            20,22,24 | 20,22,21   | :4: end: '21' is before the start, '22'
            20,22,24 | 20,22,24d  | :4: end: '24d' is not a number
            20,22,24 | 20,22,1e999 | :4: end: '1e999' is not a number
            20,22,24 | ,22,24     | :4: arrival: the time is missing
            3,a      | ,a         | :4: case: '' names no case
            3,a      | 3,         | :4: station: '' names no station
            """)
    void aBadRowIsRefusedOrOnRequestLeftOut(String good, String bad, String message) {
        assertThat(Cli.rejected(command(SMALL.replace(good, bad)))).contains("log.csv" + message, "--skip-bad-rows");
        assertThat(fit(SMALL.replace(good, bad), "--skip-bad-rows").warnings()).contains("left out 1 bad row", message);
    }

    @Test
    void refusesLogsThatGiveNoModel() {
        assertThat(Cli.rejected(command(SMALL.replace("start", "seen"))))
                .contains("log.csv:1: there is no column 'start'", "--column start=");
        assertThat(Cli.rejected(command("case,station,arrival,start,end"))).contains("no rows");
        assertThat(Cli.rejected(command("case,station,arrival,start,end~1,a,0,0,1")))
                .contains("no rate of arrivals");
        assertThat(Cli.rejected(command(SMALL + "~9,c,50"))).contains("no visit at 'c' has both a start and an end");
        assertThat(Cli.rejected(command(SMALL + "~9,c,50,50,51~9,c,51,,52")))
                .contains("no case with a visit at 'c' ends in a finished service");
        assertThat(Cli.rejected(command(SMALL, "--period", "1 day"))).contains("give --log-unit too");
        assertThat(Cli.rejected(command(SMALL, "--column", "staton=x"))).contains("did you mean 'station'?");
    }

    @Test
    void randomRowsGiveAModelOrAClearError() {
        Random random = new Random(9);
        int fitted = 0;
        for (int run = 0; run < Integer.getInteger("fuzz", 3_000) / 100; run++) {
            StringBuilder log = new StringBuilder("case,station,class,arrival (h),start,end");
            for (int row = random.nextInt(150); row >= 0; row--) {
                int arrival = random.nextInt(100);
                int start = arrival + random.nextInt(3);
                log.append('~')
                        .append(String.join(
                                ",",
                                Integer.toString(random.nextInt(60)),
                                "s" + random.nextInt(1 + run % 3),
                                run % 2 == 0 ? "" : "c".repeat(random.nextInt(3)),
                                Integer.toString(arrival),
                                random.nextInt(9) == 0 ? "" : Integer.toString(start),
                                random.nextInt(9) == 0 ? "" : Integer.toString(start + random.nextInt(1 + run % 5))));
            }
            Cli done = Cli.run(command(log.toString()));
            assertThat(done.status()).as(done.err()).isIn(0, 2);
            assertThat(done.err()).doesNotContain("no legal model", "NaN");
            fitted += done.status() == 0 ? 1 : 0;
        }
        assertThat(fitted).isGreaterThan(15);
    }

    @Test
    void aModelWithoutACycleHasOneMeanForEveryHour() {
        DateTimeFormatter format = DateTimeFormatter.ISO_LOCAL_DATE_TIME;
        SplittableRandom random = new SplittableRandom(1);
        String log = queue(
                3_000,
                i -> 10 * random.nextExponential(),
                i -> 6 * random.nextExponential(),
                minutes -> LocalDateTime.of(2024, 3, 1, 0, 0)
                        .plusSeconds((long) (60 * minutes))
                        .format(format));
        assertThat(fit(log).text()).contains("mean wait at s from 03:00").doesNotContainPattern("from ..:00 .* 0\\s");
    }
}
