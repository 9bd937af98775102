package orthant.jobs.cli.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import orthant.jobs.print.Terminal;
import orthant.jobs.run.Progress;

/** Progress on standard error. On a terminal it redraws one line; in a log it prints a line for each tenth. */
public final class ProgressBar implements Progress {
    private static final int WIDTH = 20;
    private static final int LONGEST_ON_A_TERMINAL = 42;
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

    public ProgressBar(PrintWriter err, boolean terminal, BooleanSupplier cancelled) {
        this.err = err;
        this.terminal = terminal;
        this.cancelled = cancelled;
    }

    @Override
    public synchronized void say(String message) {
        err.println((lineOpen ? "\n" : "") + Terminal.printable(message));
        err.flush();
        lineOpen = false;
    }

    @Override
    public void warn(String message) {
        say("orthant: warning: " + message);
    }

    @Override
    public synchronized void progress(double share, String what) {
        draw(share, what, lastTenth == NO_STAGE ? System.nanoTime() : started);
    }

    /** Ends a stage that is not drawn to its end. */
    public synchronized void clear() {
        if (lineOpen) {
            err.print("\r\033[K");
            err.flush();
        }
        lineOpen = false;
        lastTenth = NO_STAGE;
    }

    /** Draws a stage that began at the given reading of {@link System#nanoTime}. */
    public synchronized void draw(double share, String what, long since) {
        long now = System.nanoTime();
        double done = Math.max(0, Math.min(1, share));
        int tenth = (int) (10 * done);
        started = since;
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
                    Terminal.printable(terminal ? clipped(what) : what),
                    Duration.ofNanos(now - started).toSeconds(),
                    terminal ? "\033[K" : "",
                    lineOpen ? "" : "\n");
            err.flush();
            drawn = now;
        }
        lastTenth = done == 1 ? NO_STAGE : tenth;
    }

    /** A line that wraps at 80 columns cannot be drawn over. */
    private static String clipped(String text) {
        return text.length() <= LONGEST_ON_A_TERMINAL ? text : text.substring(0, LONGEST_ON_A_TERMINAL - 3) + "...";
    }

    @Override
    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }
}
