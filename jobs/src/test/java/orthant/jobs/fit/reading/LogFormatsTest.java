package orthant.jobs.fit.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.method.Monitor;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.Damage;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.InputSource;
import orthant.jobs.run.Progress;

/** Writes the same visits in each form that logs take, and expects the same visits back. */
class LogFormatsTest {
    private static final LocalDateTime FIRST = LocalDateTime.of(2024, 3, 14, 0, 0);

    /** Times are minutes from the first midnight. */
    private record Visit(int id, String station, int arrival, int start, int end) {}

    /** Each case goes to a, where it does not wait, and straight on to the queue at b. Some pass midnight. */
    private static final List<Visit> VISITS = IntStream.range(0, 60)
            .boxed()
            .<Visit>mapMulti((i, visits) -> {
                int at = 1 + 143 * i;
                visits.accept(new Visit(i, "a", at, at, at + 7));
                visits.accept(new Visit(i, "b", at + 7, at + 8 + i % 5, at + 20));
            })
            .toList();

    @TempDir
    Path folder;

    private ModelFile model = new ModelFile("log");

    private static String at(int minute, String pattern) {
        return FIRST.plusMinutes(minute).format(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH));
    }

    private static String iso(int minute) {
        return at(minute, "yyyy-MM-dd'T'HH:mm:ss");
    }

    private static String lines(String header, Function<Visit, String> row) {
        return VISITS.stream().map(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static String events() {
        return lines(
                "case:concept:name,concept:name,lifecycle:transition,time:timestamp",
                v -> "%1$d,%2$s,complete,%5$s\n%1$d,%2$s,SCHEDULE,%3$s\n%1$d,%2$s,start,%4$s"
                        .formatted(v.id(), v.station(), iso(v.arrival()), iso(v.start()), iso(v.end())));
    }

    private static String xes() {
        return lines(
                        "<?xml version='1.0' encoding='UTF-8'?>\n<log xmlns='http://www.xes-standard.org/'>",
                        v -> "<trace><string key='concept:name' value='" + v.id() + "'/>"
                                + event(v, "schedule", v.arrival()) + event(v, "start", v.start())
                                + event(v, "complete", v.end()) + "</trace>")
                + "</log>";
    }

    private static String event(Visit visit, String transition, int minute) {
        return ("<event><string key='concept:name' value='%s'><string key='concept:name' value='inner'/></string>"
                        + "<string key='lifecycle:transition' value='%s'/><date key='time:timestamp' value='%sZ'/></event>")
                .formatted(visit.station(), transition, iso(minute));
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private VisitLog open(String name, Map<String, String> columns) {
        model = new ModelFile("log");
        try (InputSource source = InputSource.of(name)) {
            FitOptions options = new FitOptions(columns, null, null, null, null, null, null, false);
            return LogReader.read(source, options, model, Progress.of(new Monitor() {}));
        }
    }

    private VisitLog read(byte[] bytes) throws IOException {
        return open(Files.write(folder.resolve("log"), bytes).toString(), Map.of());
    }

    private VisitLog read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private static List<String> rows(VisitLog log) {
        VisitTable visits = log.visits();
        double first = (double) FIRST.toEpochSecond(ZoneOffset.UTC);
        return IntStream.range(0, visits.size())
                .mapToObj(row -> log.stations().name(visits.station(row)) + " " + (visits.arrival(row) - first) / 60
                        + " " + (visits.start(row) - first) / 60 + " " + (visits.end(row) - first) / 60)
                .toList();
    }

    private static void hasTheVisits(VisitLog log) {
        assertThat(rows(log))
                .containsExactlyInAnyOrderElementsOf(VISITS.stream()
                        .map(v -> v.station() + " " + v.arrival() + ".0 " + v.start() + ".0 " + v.end() + ".0")
                        .toList());
    }

    @Test
    void eventsXesAndGzip() throws IOException {
        hasTheVisits(read(events()));
        hasTheVisits(read(xes()));
        hasTheVisits(read(gzip(xes().getBytes(UTF_8))));
        hasTheVisits(read(events().replace("lifecycle:transition", "kind") + "0,a,start," + iso(1)));
        assertThat(model.warnings()).containsExactly("1 event repeated another exactly, and counted once");
    }

    @Test
    void standardInputMayBePackedAndHaveTheMonthFirst() throws IOException {
        InputStream standard = System.in;
        System.setIn(new ByteArrayInputStream(gzip(dated("M/d/yyyy H:mm").getBytes(UTF_8))));
        try {
            hasTheVisits(open("-", Map.of()));
        } finally {
            System.setIn(standard);
        }
    }

    private static String dated(String pattern) {
        return lines(
                "case_id,activity,enable_time,start_time,end_time",
                v -> v.id() + "," + v.station() + "," + at(v.arrival(), pattern) + "," + at(v.start(), pattern) + ","
                        + at(v.end(), pattern));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"yy/MM/dd HH:mm", "dd/MM/yy HH:mm", "dd-MM-yyyy HH.mm", "yy-MMM-dd h:mm a", "yyMMdd H:mm 'WET'"})
    void theWholeFileSettlesItsDates(String pattern) throws IOException {
        hasTheVisits(read(dated(pattern)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Hmm", "HHmm", "HHmmss", "H.mm", "HH.mm.ss"})
    void digitsThatAreTimesOfDayAreNoNumbers(String pattern) throws IOException {
        hasTheVisits(read(lines(
                "case,station,date,arrival,start,end",
                v -> v.id() + "," + v.station() + "," + at(v.arrival(), "yyMMdd") + "," + at(v.arrival(), pattern) + ","
                        + at(v.start(), pattern) + "," + at(v.end(), pattern))));
    }

    @Test
    void withNoArrivalsAVisitArrivesWhenTheLastOneEnds() throws IOException {
        hasTheVisits(read(lines(
                "case,activity,start,end",
                v -> v.id() + "," + v.station() + "," + iso(v.start()) + "," + iso(v.end()))));
        assertThat(model.warnings()).singleElement().asString().contains("first wait, at 'a', cannot be known");
        hasTheVisits(read(events().replaceAll(".*SCHEDULE.*\n", "")));
    }

    @Test
    void oneStampGivesDelaysAndSaysWhatCannotBeKnown() throws IOException {
        VisitLog log = read(lines("case,activity,timestamp", v -> v.id() + "," + v.station() + "," + iso(v.end())));
        assertThat(rows(log)).contains("a 8.0 8.0 8.0", "b 8.0 8.0 21.0");
        assertThat(model.warnings())
                .singleElement()
                .asString()
                .contains("at 'a', 'b', so waits, service times and servers");
        assertThatThrownBy(() -> read(dated("yyyy-MM-dd HH:mm").replace("start_time,end_time", "seen,gone")))
                .hasMessageContaining("--column start=HEADING");
    }

    @Test
    void aPhoneSystemsExport() throws IOException {
        assertThat(rows(read("""
                        call_id,date,call_started,call_answered,call_ended,q_exit
                        NA,2024-03-14,7:00:00,7:01:00,7:05:00,7:01:00
                        2,2024-03-14,7:02:00,0:00:00,0:00:00,7:04:00
                        3,2024-03-14,7:03:00,0:00:00,7:06:00,7:06:00
                        4,2024-03-14,23:58:00,0:00:00,0:03:00,0:00:00
                        """)))
                .containsExactly(
                        "queue 420.0 421.0 425.0",
                        "queue 422.0 NaN 424.0",
                        "queue 423.0 NaN 426.0",
                        "queue 1438.0 1440.0 1443.0");
        assertThat(model.warnings()).singleElement().asString().contains("'NA' was taken for the name of one case");
    }

    @Test
    void stationsWithNoCasesNeedTheUsersWord() throws IOException {
        String text = dated("yyyy-MM-dd HH:mm").replace("case_id", "mrn");
        assertThatThrownBy(() -> read(text)).hasMessageContaining("--column case=none");
        hasTheVisits(open(folder.resolve("log").toString(), Map.of("case", "none")));
    }

    @Test
    void xmlAndGzipHaveLimitsAndEntitiesStayOff() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "<event>marker</event>");
        assertThatThrownBy(() -> read(
                        "<!DOCTYPE log [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><log><trace>&e;</trace></log>"))
                .hasMessageContaining("a DOCTYPE is not allowed");
        assertThatThrownBy(() -> read("<log>" + "<a>".repeat(50))).hasMessageContaining("limit of 40 levels");
        assertThatThrownBy(() -> read("<log><trace><event a='" + "x".repeat(2 << 20)))
                .hasMessageContaining("limit of 1,048,576 characters");
        byte[] packed = gzip(xes().getBytes(UTF_8));
        assertThatThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 20)))
                .hasMessageContaining("cut short");
        try (InputSource zeros = InputSource.of(
                Files.write(folder.resolve("zeros"), gzip(new byte[30 << 20])).toString())) {
            assertThatThrownBy(() -> zeros.head(30 << 20)).hasMessageContaining("limit of 300 times its size");
        }
    }

    @Test
    void damagedLogsAreReadOrClearlyRefused() throws IOException {
        Random random = new Random(21);
        List<byte[]> seeds = List.of(
                events().getBytes(UTF_8),
                xes().getBytes(UTF_8),
                dated("yy/MM/dd HH.mm 'CET'").getBytes(UTF_8),
                gzip(events().getBytes(UTF_8)));
        int runs = Integer.getInteger("fuzz", 3_000) / 15;
        int refused = 0;
        for (int run = 0; run < runs; run++) {
            try {
                VisitTable visits =
                        read(Damage.to(seeds.get(run % seeds.size()), random)).visits();
                assertThat(IntStream.range(0, visits.size()))
                        .allMatch(row -> Double.isFinite(visits.arrival(row)) && !(visits.waited(row) < 0));
            } catch (BadInput clear) {
                assertThat(clear.getMessage()).contains("log").doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isBetween(runs / 4, runs - 5);
    }
}
