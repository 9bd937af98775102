package orthant.jobs.cli.terminal;

import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C, or a request to terminate, into a request to stop. Java runs a shutdown hook on either signal and ends
 * when the hook returns, so the hook waits while the command prints its best so far. The exit status is the signal's.
 */
public final class Interrupt {
    private static final int GRACE_SECONDS = 10;
    private static final CountDownLatch FINISHED = new CountDownLatch(1);

    private static volatile boolean heeded;
    private static volatile boolean requested;

    private Interrupt() {}

    /** Starts to listen. Only a process that the command line owns may do so. */
    public static void listen(PrintWriter err) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> await(err), "orthant-interrupt"));
    }

    /** Declares that the command under way looks at {@link #requested}. Any other ends at once on a signal. */
    public static void heed() {
        heeded = true;
    }

    public static boolean requested() {
        return requested;
    }

    /** Says that all output is written. */
    public static void finished() {
        FINISHED.countDown();
    }

    private static void await(PrintWriter err) {
        if (!heeded || FINISHED.getCount() == 0) {
            return;
        }
        err.println("\northant: interrupted; stopping with the best so far");
        requested = true;
        try {
            if (!FINISHED.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
                err.println("orthant: the method under way has no partial answer to give");
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
