package orthant.jobs.cli.terminal;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Monitor;

/** Shows the progress of work once it has proved long, and keeps the clock going where the work itself says nothing. */
public final class Heartbeat implements Monitor, AutoCloseable {
    private final ProgressBar bar;
    private final Duration quiet;
    private final Timer timer = new Timer("orthant-progress", true);
    private @Nullable String state;
    private double share;
    private long started;

    public Heartbeat(ProgressBar bar, Duration quiet) {
        this.bar = bar;
        this.quiet = quiet;
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        beat();
                    }
                },
                0,
                250);
    }

    @Override
    public synchronized void progress(double done, String now) {
        if (state == null) {
            started = System.nanoTime();
        }
        share = done;
        state = now;
    }

    @Override
    public boolean isCancelled() {
        return bar.isCancelled();
    }

    /** The bar stops short of its end, which would start its clock again. */
    private synchronized void beat() {
        if (state != null && System.nanoTime() - started >= quiet.toNanos()) {
            bar.draw(Math.min(share, 0.99), state, started);
        }
    }

    /** Clears the line for an answer, and is quiet again for the next piece of work. */
    public synchronized void rest() {
        state = null;
        bar.clear();
    }

    @Override
    public void close() {
        timer.cancel();
        rest();
    }
}
