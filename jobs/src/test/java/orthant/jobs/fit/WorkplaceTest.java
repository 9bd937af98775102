package orthant.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.jobs.cli.Cli;
import orthant.jobs.draft.Printed;

/** Logs of places with opening hours, rotas and queues at the end. Each is built from figures that the fit must give back. */
class WorkplaceTest {
    private static final int DAY = 1_440;

    @TempDir
    Path folder;

    private final List<String> rows = new ArrayList<>();
    private final Random random = new Random(3);

    private void row(Object... cells) {
        rows.add(String.join(",", List.of(cells).stream().map(String::valueOf).toList()));
    }

    private Printed fit(String header) {
        return Printed.by(
                "fit", Cli.write(folder, "log.csv", header + "\n" + String.join("\n", rows)), "--log-unit", "min");
    }

    private static List<Integer> each(int parts, IntUnaryOperator servers) {
        return IntStream.range(0, parts).map(servers).boxed().toList();
    }

    @Test
    void workThatSpansNightsAndWeekendsIsPaused() {
        List<Integer> hours = each(336, half -> half < 5 * 48 && half % 48 >= 17 && half % 48 < 34 ? 1 : 0);
        String source = "time_unit: min\nstations: {s: {shifts: {period: 7 d, servers: " + hours
                + "}, service: {mean: 20, scv: 0.25}}}\narrivals: {s: {rate: 0.03, profile: {period: 7 d, factors: "
                + hours + "}}}";
        String log = Cli.ok("log", Cli.write(folder, "m.yaml", source), "--customers", 4_000);
        Printed fit = Printed.by("fit", Cli.write(folder, "log.csv", log));
        assertThat(fit.station("s").shifts().servers()).isEqualTo(hours);
        assertThat(fit.step("s").service().mean()).isCloseTo(20, withinPercentage(3));
        assertThat(fit.text()).contains("the pause was taken out of", "mean wait at s from 16:00");
    }

    /** Four work from 08:00 to 16:00 and two otherwise. They take turns, and the load is too light for a queue. */
    @Test
    void namesGiveTheStaffOfEachHourWhereNoQueueDoes() {
        List<Integer> staff = each(24, hour -> hour >= 8 && hour < 16 ? 4 : 2);
        for (int i = 0; i < 10 * DAY / 10; i++) {
            double at = 10 * i + random.nextDouble();
            int hour = 10 * i % DAY / 60;
            row(i, at, at, at + 4 + 4 * random.nextDouble(), "shift " + hour / 8 + " no. " + i % staff.get(hour));
        }
        assertThat(fit("call,arrival,start,end,agent").station("queue").shifts().servers())
                .isEqualTo(staff);
    }

    /** Station b takes 11 minutes for each 10, so a tenth of the cases have not begun there when the log ends. */
    @Test
    void thoseWithNoRowYetHaveNotLeft() {
        for (int i = 0; i < 500; i++) {
            row(i, "a", 10 * i, 10 * i + 4);
            if (11 * i + 15 < 5_000) {
                row(i, "b", 11 * i + 4, 11 * i + 15);
            }
        }
        Printed fit = fit("case,activity,start,end");
        assertThat(fit.share("a", "b")).isEqualTo(1);
        assertThat(fit.text()).contains("may still have been waiting");
        assertThat(Cli.rejected("fit", Cli.write(folder, "x.csv", "case,where,start,end\n" + String.join("\n", rows))))
                .contains("--column station=HEADING");
    }

    /** The later of each pair is served first, so the last one's service does not show that the one before has gone. */
    @Test
    void oneWhoWasPassedJustBeforeTheEndStillWaits() {
        for (int i = 0; i < 100; i++) {
            row(2 * i, "s", 20 * i, i < 99 ? 20 * i + 6 : "", i < 99 ? 20 * i + 10 : "");
            row(2 * i + 1, "s", 20 * i + 1, 20 * i + 2, 20 * i + 6);
        }
        assertThat(fit("case,station,arrival,start,end").step("s").patience()).isNull();
    }

    @Test
    void theCheckNamesStaffWhoAreSharedAsTheCause() {
        double free = 0;
        double at = 0;
        for (int i = 0; i < 3_000; i++) {
            at += 10 * random.nextExponential();
            double start = Math.max(at, free);
            free = start + 7 * random.nextExponential();
            row(i, random.nextBoolean() ? "phone" : "desk", at, start, free, "Kim");
        }
        assertThat(fit("case,station,arrival,start,end,employee").warnings())
                .containsPattern("mean wait at desk is .* Likely cause: its staff also work at 'phone'")
                .containsPattern("mean sojourn is .* Likely cause: the waits differ at");
    }

    /** Three cases in five take 1 at both of two delays, and the rest 9. Independent times keep the mean, but not the median. */
    @Test
    void percentilesDifferWhereMeansAgree() {
        double at = 0;
        for (int i = 0; i < 2_000; i++) {
            at += random.nextExponential();
            double time = (i % 5 < 3 ? 1 : 9) + random.nextDouble() / 10;
            row(i, "a", at, at, at + time);
            row(i, "b", at + time, at + time, at + time + time);
        }
        assertThat(fit("case,station,arrival,start,end").warnings())
                .containsPattern("p50 sojourn is 10.*, but the log's is 2.* --column class=HEADING")
                .doesNotContain("mean sojourn is");
    }
}
