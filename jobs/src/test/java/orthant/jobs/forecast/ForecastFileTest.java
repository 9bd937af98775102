package orthant.jobs.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.jobs.cli.Cli;
import orthant.jobs.io.BadInput;
import orthant.jobs.yaml.Node;

class ForecastFileTest {
    @TempDir
    Path folder;

    private Node read(String text) {
        return ForecastFile.read(Cli.write(folder, "f.csv", text).toString(), null, Set.of("calls"));
    }

    /** Returns "label=calls" for each interval that has a value. */
    private static List<String> rows(Node table) {
        List<Node> calls = table.get("columns").get("calls").items();
        return IntStream.range(0, calls.size())
                .filter(i -> !calls.get(i).isEmpty())
                .mapToObj(i ->
                        table.get("clock").texts().get(i) + "=" + calls.get(i).text())
                .toList();
    }

    /** Thursday 1 and Friday 2 February 2024, which is the only reading in which the days follow each other. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Interval|yyyy-MM-dd,HH:mm",
                "Date,Time|dd/MM/yyyy,H:mm",
                "Date,Time|M/d/yyyy,h:mm a",
                "Date,Start time|dd.MM.yy,HH:mm:ss",
                "Date,Time|yy-MM-dd,HHmm",
                "Date,Time|d-MMM-yy,HH.mm",
                "Day,Date,Interval|EEE,yyyyMMdd,HH:mm'-23:59'",
                "Date,Interval|yyyy-MM-dd' 00:00:00',h:mm a' - 11:59 PM'",
                "Day,Time|EEEE,HH:mm",
                "Interval|EEE HH:mm",
                "Timestamp|yyyy-MM-dd'T'HH:mm:ss'-05:00'",
                "Date|MM/dd/yyyy HH:mm"
            })
    void everySpellingGivesTheSameIntervals(String layout) {
        String[] parts = layout.split("\\|", -1);
        DateTimeFormatter format = DateTimeFormatter.ofPattern(parts[1], Locale.US);
        StringBuilder text = new StringBuilder("Weekly forecast\n\n" + parts[0] + ",Calls,Comment\n");
        for (int i = 0; i < 4; i++) {
            text.append(format.format(LocalDateTime.of(2024, 2, 1 + i / 2, 13, 30 * (i % 2))))
                    .append("," + i + ",\"1,234\"\n");
        }
        Node table = read(text + "Total\n");
        assertThat(rows(table)).containsExactly("Thu 13:00=0", "Thu 13:30=1", "Fri 13:00=2", "Fri 13:30=3");
        assertThat(table.get("clock").texts()).hasSize(96).startsWith("Thu 00:00");
    }

    @Test
    void aDateMayStandOnlyInItsDaysFirstRow() {
        assertThat(rows(read("Date,Hour,Calls\n2024-02-01,8,1\n,9,2\n2024-02-12,8,3\n,9,n/a\n")))
                .containsExactly("Thu 1 Feb 08:00=1", "Thu 1 Feb 09:00=2", "Mon 12 Feb 08:00=3");
    }

    /** A spreadsheet's day 45,323 is 1 February 2024. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Start,Calls~45323,1~45323.020833,2",
                "Date,Time,Calls~45323,00:00,1~45323,00:30,2",
                "Date,Start,Calls~2024-02-01,2024-02-01,1~2024-02-01,2024-02-01 00:30:00,2"
            })
    void midnightAndSerialNumbersAreDates(String text) {
        assertThat(rows(read(text.replace('~', '\n')))).containsExactly("Thu 00:00=1", "Thu 00:30=2");
    }

    @Test
    void oneDayOfDoubtfulDateGetsNoName() {
        assertThat(rows(read("Date,Time,Calls\n01/02/2024,08:00,1\n01/02/2024,09:00,2\n")))
                .containsExactly("08:00=1", "09:00=2");
    }

    /** The JDK's rules for the zone say which half hours pass. The rows are shuffled where offsets tell them apart. */
    @ParameterizedTest
    @CsvSource({
        "Europe/Berlin, 2024-03-31, 46, yyyy-MM-dd HH:mm",
        "Europe/London, 2024-10-27, 50, yyyy-MM-dd HH:mm",
        "America/New_York, 2024-11-03, 50, yyyy-MM-dd'T'HH:mmxxx",
        "Australia/Sydney, 2024-10-06, 46, yyyy-MM-dd'T'HH:mmxxx"
    })
    void aChangeOfTheClocksKeepsEveryRowInItsOrder(String zone, String day, int count, String pattern) {
        ZonedDateTime midnight = LocalDateTime.parse(day + "T00:00").atZone(ZoneId.of(zone));
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            lines.add(DateTimeFormatter.ofPattern(pattern).format(midnight.plusMinutes(30L * i)) + "," + i);
        }
        if (pattern.endsWith("x")) {
            Collections.shuffle(lines, new Random(1));
        }
        Node table = read("Start,Calls\n" + String.join("\n", lines));
        assertThat(table.get("columns").get("calls").texts())
                .isEqualTo(IntStream.range(0, count).mapToObj(String::valueOf).toList());
        assertThat(table.get("clock").texts()).doesNotHaveDuplicates().endsWith("Sun 23:30");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Calls|00:03:05|185.0 seconds",
                "Calls (mm:ss)|3:05|185.0 seconds",
                "Calls (hh:mm)|3:05|11100.0 seconds",
                "Calls [sec]|185|185 seconds",
                "Calls (per hour)|12|12 / 1 hours",
                "Calls (s)|2 min|2 minutes",
                "Calls (%)|30|0.30",
                "CALLS (#)|7|7"
            })
    void headingsAndCellsGiveUnits(String heading, String cell, String expression) {
        assertThat(rows(read("Time," + heading + "\n08:00," + cell + "\n09:00,\n")))
                .containsExactly("08:00=" + expression);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Time,Calls~08:00,1~08:30,2~08:00,3|f.csv:4: the interval 08:00 is also on line 2",
                "Time,Calls~08:00,1~08:30,2~09:00,2~09:31,3|f.csv:5: the rows are mostly 30 min apart, but this one starts at 09:31",
                "Time,Calls~08:00,1~08:07,2|does not divide a day",
                "Time,Calls~08:00,1|two times or more",
                "Time,Calls~23:00,1~24:00,1|must start before 24:00",
                "Time,Calls~08:00,1~09:00,many|f.csv:3: Calls: 'many' is not a number",
                "Time,Calls~08:00,1~09:00,3:05|end the heading with (mm:ss)",
                "Time,Calls~08:00,1~09:00,\"1,234\"|may be a decimal mark",
                "Time,Calls~08:00,1~noon,2|f.csv:3: Time: 'noon' is not a time",
                "Interval,Calls~1,1~2,2|no column has times",
                "Time,Calls,calls~08:00,1,1~09:00,2,2|have the same name",
                "Date,Time,Calls~2024-02-28,08:00,1~2024-02-30,08:00,1|f.csv:3: Date: '2024-02-30 08:00' is not a day",
                "Date,Time,Calls~2024-02-01,08:00,1~2024-02-01,08:30,1~2025-02-01,08:00,1|limit of 10,000 intervals",
                "Time,Calls|no rows",
                "Time,Calls~08:00,~09:00,-|'Calls' has no values",
                "Time,Calls~,per hour~08:00,1~09:00,2|units belong in the headings",
                "Date,Time,Calls~2024-02-04,01:00,1~2024-02-04,01:00,1~2024-02-04,02:00,1|is also on line 2"
            })
    void faultsAreNamed(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }
}
