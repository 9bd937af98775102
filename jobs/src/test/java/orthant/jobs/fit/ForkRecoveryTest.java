package orthant.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.jobs.cli.Cli;
import orthant.jobs.draft.Printed;

class ForkRecoveryTest {
    /** By hand: 2 with the doctor, then 10 at the lab beside 4 and 3 at scan and report, or the lab alone, then 1. */
    @Test
    void visitsThatOverlapAreAFork(@TempDir Path folder) {
        StringBuilder log = new StringBuilder("case,station,arrival,start,end");
        Random random = new Random(4);
        int at = 0;
        for (int i = 0; i < 400; i++) {
            at += 1 + random.nextInt(4);
            visit(log, i, "doctor", at, 2);
            visit(log, i, "lab", at + 2, 10);
            if (i % 4 > 0) {
                visit(log, i, "scan", at + 2, 4);
                visit(log, i, "report", at + 6, 3);
            }
            visit(log, i, "review", at + 12, 1);
        }
        Printed fit = Printed.by("fit", Cli.write(folder, "log.csv", log.toString()));
        assertThat(fit.body())
                .contains(
                        "  fork 1: {fork: {to: {lab in fork 1: 1, scan: 1}}}",
                        "  doctor: {lab: 0.25, fork 1: 0.75}",
                        "  scan: {report: 1}",
                        "  fork 1: {review: 1}");
        assertThat(fit.text()).containsPattern("mean sojourn +13 +13\\b");
        assertThat(fit.warnings()).doesNotContain("one after another");
    }

    private static void visit(StringBuilder log, int id, String station, int at, int time) {
        log.append('\n').append(id + "," + station + "," + at + "," + at + "," + (at + time));
    }
}
