package orthant.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.engine.model.Law;
import orthant.jobs.cli.Cli;
import orthant.jobs.draft.Printed;

/** Logs with the flaws of real exports. Each is built from known figures, which the fit must give back. */
class ExportsTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final Function<ZonedDateTime, String> LOCAL = DateTimeFormatter.ISO_LOCAL_DATE_TIME::format;
    private static final Function<ZonedDateTime, String> OFFSET = DateTimeFormatter.ISO_OFFSET_DATE_TIME::format;

    @TempDir
    Path folder;

    private Object[] command(List<String> rows, String... options) {
        Path log = Cli.write(folder, "log.csv", "case,station,arrival,start,end\n" + String.join("\n", rows));
        return Stream.concat(Stream.of("fit", log), Stream.of(options)).toArray();
    }

    private Printed fit(List<String> rows, String... options) {
        return Printed.by(command(rows, options));
    }

    private static List<String> rows(int count, IntFunction<String> row) {
        return new ArrayList<>(IntStream.range(0, count).mapToObj(row).toList());
    }

    private static String row(int id, String station, Object arrival, Object start, Object end) {
        return id + "," + station + "," + arrival + "," + start + "," + end;
    }

    private static String visit(int id, ZonedDateTime at, int minutes, Function<ZonedDateTime, String> spelling) {
        return row(id, "s", spelling.apply(at), spelling.apply(at), spelling.apply(at.plusMinutes(minutes)));
    }

    /** Six visits an hour from 08:00 to 12:00 in Berlin, on 28 days around the start of summer time. */
    private static List<String> mornings(Function<ZonedDateTime, String> spelling) {
        return rows(
                28 * 24,
                i -> visit(
                        i,
                        LocalDate.of(2024, 3, 18)
                                .plusDays(i / 24)
                                .atTime(8, 0)
                                .plusMinutes(i % 24 * 10L)
                                .atZone(BERLIN),
                        5,
                        spelling));
    }

    /** A visit of 40 minutes begins every 50, by true time. */
    private static List<String> nights(LocalDate first) {
        return rows(200, i -> visit(i, first.atStartOfDay(BERLIN).plusMinutes(50L * i), 40, LOCAL));
    }

    @Test
    void hoursOfTheDayFollowTheWallClock() {
        Printed local = fit(mornings(LOCAL));
        List<Double> factors = local.arrivals().profile().factors();
        assertThat(IntStream.range(0, 24).filter(hour -> factors.get(hour) > 0)).containsExactly(8, 9, 10, 11);
        List<String> offsets = mornings(OFFSET);
        assertThat(fit(offsets).body()).isEqualTo(local.body());
        Collections.reverse(offsets);
        assertThat(fit(offsets).body()).isEqualTo(local.body());
        List<String> utc = mornings(time -> OFFSET.apply(time.withZoneSameInstant(ZoneOffset.UTC)));
        assertThat(fit(utc, "--zone", "Europe/Berlin").body()).isEqualTo(local.body());
        assertThat(fit(utc).warnings()).contains("the times are in UTC", "--zone");
        List<String> mixed = rows(utc.size(), i -> i % 2 == 0 ? utc.get(i) : offsets.get(utc.size() - 1 - i));
        assertThat(fit(mixed).warnings()).contains("a mix of offsets");
    }

    @Test
    void aZoneKeepsDurationsTrueWhenTheClocksChange() {
        List<String> spring = nights(LocalDate.of(2024, 3, 31));
        assertThat(fit(spring).warnings()).contains("the hour from 02:00 on 2024-03-31", "--zone");
        Printed zoned = fit(spring, "--zone", "Europe/Berlin");
        assertThat(zoned.step("s").service()).isEqualTo(Law.of(40, 0));
        assertThat(zoned.arrivals().gap()).isEqualTo(Law.of(50, 0));
        List<String> autumn = nights(LocalDate.of(2024, 10, 27));
        assertThat(Cli.rejected(command(autumn)))
                .contains("log.csv:5: end:", "if the clocks went back then, give --zone");
        Printed back = fit(autumn, "--zone", "Europe/Berlin");
        assertThat(back.step("s").service()).isEqualTo(Law.of(40, 0));
        assertThat(back.warnings()).contains("the hour that came twice");
        List<String> explicit = rows(
                20,
                i -> visit(i, LocalDate.of(2024, 10, 27).atStartOfDay(BERLIN).plusMinutes(50L * i), 90, OFFSET));
        assertThat(fit(explicit, "--zone", "Europe/Berlin").step("s").service()).isEqualTo(Law.of(90, 0));
        spring.add("x,s,2024-03-31 02:30,,");
        assertThat(Cli.rejected(command(spring, "--zone", "Europe/Berlin")))
                .contains("log.csv:202: arrival: '2024-03-31 02:30' is a time that the clocks skipped");
        assertThat(Cli.rejected(command(spring, "--zone", "Berlin"))).contains("'Berlin' is not a time zone");
        assertThat(Cli.rejected(command(List.of("1,s,0,0,1"), "--zone", "UTC")))
                .contains("--zone is for times with dates");
    }

    @Test
    void aVisitThatWasExportedTwiceIsNoSecondVisit() {
        List<String> rows = rows(200, i -> row(i, "s", 10 * i, 10 * i, 10 * i + 4));
        rows.addAll(List.of("3,s,30,,", "4,s,40,40,", "5,s,50,50,53", "6,s,59,60,64"));
        Printed fit = fit(rows);
        assertThat(fit.share("s", "s")).isZero();
        assertThat(fit.step("s").service()).isEqualTo(Law.of(4, 0));
        assertThat(fit.warnings()).contains("4 rows repeated a visit").doesNotContain("no end");
    }

    /** Every second case goes on to b, and two in five visits to a have no end. */
    @Test
    void aMissingEndDoesNotTiltTheRouting() {
        List<String> rows = rows(200, i -> row(i, "a", 10 * i, 10 * i, i % 5 < 2 ? "" : 10 * i + 4));
        rows.addAll(rows(100, i -> row(2 * i, "b", 20 * i + 4, 20 * i + 4, 20 * i + 6)));
        Printed fit = fit(rows);
        assertThat(fit.share("a", "b")).isEqualTo(0.5);
        assertThat(fit.warnings()).contains("80 visits had no end but must have been over");
    }

    @Test
    void thoseStillWaitingAtTheEndHaveNotGivenUp() {
        List<String> rows = rows(200, i -> row(i, "s", 10 * i, 10 * i, 10 * i + 4));
        rows.addAll(List.of("x,s,2000,2000,", "y,s,2001,,", "z,s,2002,,"));
        Printed fit = fit(rows);
        assertThat(fit.step("s").patience()).isNull();
        assertThat(fit.warnings()).contains("3 visits had no end, and counted as still going on");
        rows.add("w,s,5,5,99999");
        assertThat(fit(rows).warnings()).contains("1 visit ended long after the last arrival");
    }

    @Test
    void visitsWithinOneMinuteKeepTheUsualOrder() {
        List<String> rows = new ArrayList<>();
        for (String station : List.of("c", "a", "b")) {
            int place = station.charAt(0) - 'a';
            rows.addAll(rows(200, i -> {
                int length = i % 10 == 0 ? 0 : 2;
                int at = 10 * i + place * length;
                return row(i, station, at, at, at + length);
            }));
        }
        Printed fit = fit(rows);
        assertThat(fit.network().sources()).hasSize(1);
        assertThat(List.of(fit.share("a", "b"), fit.share("b", "c"))).containsOnly(1.0);
    }

    /** Gaps are Erlang with so many phases, at 2 a minute. Whole minutes would give a Poisson stream 2 coth(1) - 1 = 1.63. */
    @Test
    void roundingIsNotTakenForBurstiness() {
        for (int phases : List.of(1, 2)) {
            Random random = new Random(phases);
            double[] now = {0};
            Printed fit = fit(rows(20_000, i -> {
                now[0] += IntStream.range(0, phases)
                                .mapToDouble(k -> random.nextExponential())
                                .sum()
                        / (2 * phases);
                return row(i, "s", (long) now[0], (long) now[0], (long) (now[0] + 1 + 2 * random.nextDouble()));
            }));
            assertThat(fit.arrivals().gap().scv()).isCloseTo(1.0 / phases, within(0.07));
            assertThat(fit.warnings())
                    .contains("rounded to 1, which adds up to 0.042")
                    .doesNotContain("correlated");
        }
    }

    /** One end is noted 400 minutes late, so that two seem to be in service at a station with one server. */
    @Test
    void shiftsThatNeverChangeAreANumberOfServers() {
        List<String> rows = rows(
                1_000,
                i -> row(
                        i,
                        "s",
                        20 * (i / 2) + i % 2,
                        20 * (i / 2) + 5 * (i % 2),
                        20 * (i / 2) + 5 * (i % 2) + (i == 501 ? 400 : 5)));
        assertThat(fit(rows, "--log-unit", "min").body()).contains("  s_servers: 1");
    }
}
