package orthant.jobs.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import orthant.jobs.run.Progress;

/** Progress on standard error. On a terminal it redraws one line; in a log it prints a line for each tenth. */
final class ProgressBar implements Progress {
    private static final int WIDTH = 30;
    private static final Duration REDRAW_EVERY = Duration.ofMillis(200);
    private static final Duration LOG_EVERY = Duration.ofSeconds(30);
    private static final int NO_STAGE = -1;

    private final PrintWriter err;
    private final boolean terminal;
    private final BooleanSupplier cancelled;
    private long started;
    private long drawn;
    private int lastTenth = NO_STAGE;
    private boolean lineOpen;

    ProgressBar(PrintWriter err, boolean terminal, BooleanSupplier cancelled) {
        this.err = err;
        this.terminal = terminal;
        this.cancelled = cancelled;
    }

    @Override
    public synchronized void say(String message) {
        err.println((lineOpen ? "\n" : "") + Main.printable(message));
        err.flush();
        lineOpen = false;
    }

    @Override
    public void warn(String message) {
        say("orthant: warning: " + message);
    }

    @Override
    public synchronized void progress(double share, String what) {
        long now = System.nanoTime();
        double done = Math.max(0, Math.min(1, share));
        int tenth = (int) (10 * done);
        if (lastTenth == NO_STAGE) {
            started = now;
        }
        if (tenth != lastTenth || now - drawn > (terminal ? REDRAW_EVERY : LOG_EVERY).toNanos()) {
            int filled = (int) (WIDTH * done);
            lineOpen = terminal && done < 1;
            err.printf(
                    Locale.ROOT,
                    "%s[%s%s] %3d%%  %s, %d s%s%s",
                    terminal ? "\r" : "",
                    "#".repeat(filled),
                    "-".repeat(WIDTH - filled),
                    (int) (100 * done),
                    Main.printable(what),
                    Duration.ofNanos(now - started).toSeconds(),
                    terminal ? "\033[K" : "",
                    lineOpen ? "" : "\n");
            err.flush();
            drawn = now;
        }
        lastTenth = done == 1 ? NO_STAGE : tenth;
    }

    @Override
    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }
}
