package orthant.jobs.run;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** A progress bar. On a terminal it redraws one line; in a log it prints a line for each tenth. */
public final class Progress {
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final boolean terminal;
    private long started;
    private long lastTenth = -1;

    public Progress(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    public void say(String message) {
        err.println(message);
        err.flush();
    }

    void show(long done, long total) {
        long tenth = 10 * done / total;
        if (lastTenth < 0) {
            started = System.nanoTime();
        }
        if (terminal || tenth != lastTenth) {
            int filled = (int) (WIDTH * done / total);
            err.printf(
                    Locale.ROOT,
                    "%s[%s%s] %3d%%  %,d of %,d outcomes, %d s%s",
                    terminal ? "\r" : "",
                    "#".repeat(filled),
                    "-".repeat(WIDTH - filled),
                    100 * done / total,
                    done,
                    total,
                    Duration.ofNanos(System.nanoTime() - started).toSeconds(),
                    terminal && done < total ? "" : "\n");
            err.flush();
        }
        lastTenth = done == total ? -1 : tenth;
    }
}
