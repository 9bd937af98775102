package orthant.jobs.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class HeartbeatTest {
    private final StringWriter err = new StringWriter();
    private final ProgressBar bar = new ProgressBar(new PrintWriter(err), false, () -> false);

    @Test
    @Timeout(60)
    void longWorkIsShownWithoutAnotherWordFromIt() throws InterruptedException {
        try (Heartbeat heartbeat = new Heartbeat(bar, Duration.ZERO)) {
            heartbeat.progress(0.5, "qnet \033[2J");
            while (!err.toString().endsWith("\n")) {
                Thread.sleep(20);
            }
        }
        assertThat(err.toString()).startsWith("[##########----------]  50%  qnet ?[2J, ");
    }

    @Test
    void shortWorkIsNot() throws InterruptedException {
        try (Heartbeat heartbeat = new Heartbeat(bar, Duration.ofHours(1))) {
            heartbeat.progress(0.5, "qnet");
            Thread.sleep(400);
        }
        assertThat(err.toString()).isEmpty();
    }
}
