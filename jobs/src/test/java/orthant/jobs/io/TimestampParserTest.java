package orthant.jobs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimestampParserTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-14 13:05",
                "2024-03-14T13:05:00",
                "2024-03-14T13:05:00.000Z",
                "2024-03-14 13:05:00,0 UTC",
                "2024/3/14 1:05 PM",
                "2024-03-14 13:05:00 +0100",
                "2024-03-14T13:05+01:00[Europe/Paris]",
                "14/03/2024 13:05",
                "3/14/24 1:05:00 p.m.",
                "14.03.24, 13:05",
                "14-03-2024 13:05",
                "14-Mar-24 13:05",
                "14MAR2024 13:05",
                "Thursday, March 14th, 2024 at 1:05pm",
                "Thu, 14 Mar 2024 13:05:00 GMT",
                "14. März 2024 13:05",
                "14 de marzo de 2024 13:05",
                "2024-Mar-14 13:05",
                "20240314T130500",
                "202403141305",
                "14-03-2024 13.05",
                "14-MAR-24 01.05.00.000000 PM",
                "20240314 13:05:00",
                "14032024 13:05",
                "14/Mar/2024:13:05:00 +0000",
                "Thu Mar 14 13:05:00 CET 2024",
                "2024-03-14 13:05 America/New_York"
            })
    void readsOneMomentInManySpellings(String text) {
        assertThat(new TimestampParser(null, null).seconds(text))
                .isEqualTo((double) Instant.parse("2024-03-14T13:05:00Z").getEpochSecond());
    }

    @ParameterizedTest
    @CsvSource({
        "12:30 AM, 1800",
        "12:30 PM, 45000",
        "0:00:01.25, 1.25",
        "25:00, 90000",
        "1970-01-02, 86400",
        "1970-01-01 3 pm, 54000"
    })
    void readsTimesOfDay(String text, double seconds) {
        assertThat(new TimestampParser(null, null).seconds(text)).isCloseTo(seconds, within(1e-9));
    }

    @Test
    void keepsTheOffsetAndWantsOneOnEveryTime() {
        TimestampParser timestamps = new TimestampParser(null, null);
        assertThat(timestamps.seconds("1970-01-01 01:50-03:30")).isEqualTo(6_600);
        assertThat(timestamps.offset()).isEqualTo(-12_600);
        assertThatThrownBy(() -> timestamps.seconds("2024-03-31 04:00")).hasMessageContaining("has no time zone");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023-02-29 10:00",
                "13/13/2024 10:00",
                "2024-03-14 10:75",
                "2024-03-14 13:05 PM",
                "2024-03-14 10:00 XYZ",
                "2024-03-14 10.5",
                "2024-03",
                "soon",
                "2024-03-14 10"
            })
    void refuses(String text) {
        assertThatThrownBy(() -> new TimestampParser(null, null).seconds(text)).isInstanceOf(DateTimeException.class);
    }

    @Test
    void damagedTextIsReadOrRefused() {
        Random random = new Random(5);
        int refused = 0;
        for (int run = 0; run < 5_000; run++) {
            StringBuilder text =
                    new StringBuilder(random.nextBoolean() ? "2024-03-14T13:05:00.5+01:00" : "14 Mar 24 1:05 PM");
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(9), String.valueOf("019:/-. TZ$\\".charAt(random.nextInt(12))));
            try {
                assertThat(new TimestampParser(null, null).seconds(text.toString()))
                        .isFinite();
            } catch (DateTimeException clear) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 4_900);
    }

    @ParameterizedTest
    @CsvSource({
        "01-14 10:00 EST, -5",
        "07-14 10:00 cest, 2",
        "07-14 10:00 Europe/Berlin, 2",
        "07-14 10:00 -0700 PDT, -7"
    })
    void readsTheNamesOfZones(String text, int hours) {
        TimestampParser timestamps = new TimestampParser(null, null);
        timestamps.seconds("2024-" + text);
        assertThat(timestamps.offset()).isEqualTo(3_600 * hours);
    }

    @Test
    void aNameThatZonesShareNeedsThePlace() {
        TimestampParser unplaced = new TimestampParser(null, null);
        unplaced.seconds("2024-03-30 10:00 GMT");
        assertThatThrownBy(() -> unplaced.seconds("2024-03-31 10:00 IST")).hasMessageContaining("--zone");
        TimestampParser dublin = new TimestampParser(null, ZoneId.of("Europe/Dublin"));
        dublin.seconds("2024-03-31 10:00 IST");
        assertThat(dublin.offset()).isEqualTo(3_600);
    }

    @ParameterizedTest
    @CsvSource({
        "24/03/14 24/03/15 24/03/23, YMD",
        "14/03/24 15/03/24 23/03/24, DMY",
        "03/12/24 03/13/24, MDY",
        "240314 240315, YMD",
        "24-Mar-14 24-Mar-15, YMD",
        "24.03.14 24.03.15, YMD",
        "01.03.24 02.03.24, DMY",
        "01/03/24 02/03/24, --dates dmy or --dates mdy",
        "14/03/15 20/03/21, --dates dmy or --dates ymd"
    })
    void allDatesTogetherSettleTheOrderOrNameTheOption(String dates, String expected) {
        TimestampParser timestamps = new TimestampParser(null, null);
        Stream.of(dates.split(" ", -1)).forEach(timestamps::seconds);
        if (expected.startsWith("--")) {
            assertThatThrownBy(timestamps.dates()::settle).hasMessageEndingWith(expected);
        } else {
            assertThat(timestamps.dates().settle()).contains(DateOrder.valueOf(expected));
        }
    }
}
