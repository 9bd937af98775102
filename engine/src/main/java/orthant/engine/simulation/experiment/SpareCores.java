package orthant.engine.simulation.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Lends the process's idle cores to simulations. How many there are changes only how soon an answer comes. */
public final class SpareCores {
    /** What a sample path may need for its customers and histograms. */
    private static final long BYTES_A_PATH = 400L << 20;

    private static final long POLL_MILLIS = 100;
    private static final AtomicInteger BUSY = new AtomicInteger();
    private static volatile int limit = Integer.MAX_VALUE;

    private SpareCores() {}

    /** Sets how many cores the process's simulations may use together, where that is fewer than the machine has. */
    public static void limit(int cores) {
        limit = cores;
    }

    /** Counts the calling thread as busy while it works. */
    static <T> T occupy(Supplier<T> work) {
        BUSY.incrementAndGet();
        try {
            return work.get();
        } finally {
            BUSY.decrementAndGet();
        }
    }

    /**
     * Does the first task on the calling thread, and beside it as many of the next as there are idle cores.
     *
     * @param meanwhile is called now and then while the caller waits for the others
     * @return the results of the tasks that were done, in order; one that failed throws when it is read
     */
    static <T> List<Supplier<T>> runSome(List<Supplier<T>> tasks, Runnable meanwhile) {
        List<FutureTask<T>> started = new ArrayList<>(List.of(new FutureTask<>(tasks.get(0)::get)));
        List<Thread> helpers = new ArrayList<>();
        while (started.size() < tasks.size() && borrow()) {
            FutureTask<T> task = new FutureTask<>(tasks.get(started.size())::get);
            started.add(task);
            Thread helper = new Thread(task, "orthant-sample-path");
            helper.setDaemon(true);
            helpers.add(helper);
        }
        try {
            helpers.forEach(Thread::start);
            started.get(0).run();
            helpers.forEach(helper -> await(helper, meanwhile));
        } finally {
            BUSY.addAndGet(-helpers.size());
        }
        return started.stream().<Supplier<T>>map(task -> () -> result(task)).toList();
    }

    private static boolean borrow() {
        Runtime runtime = Runtime.getRuntime();
        long most = Math.min(Math.min(limit, runtime.availableProcessors()), runtime.maxMemory() / BYTES_A_PATH);
        return BUSY.getAndUpdate(busy -> busy < most ? busy + 1 : busy) < most;
    }

    /** An interrupt is kept for the caller's monitor, as it is while the caller itself simulates. */
    private static void await(Thread helper, Runnable meanwhile) {
        boolean interrupted = false;
        while (helper.isAlive()) {
            try {
                helper.join(POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            meanwhile.run();
            interrupted |= Thread.interrupted();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static <T> T result(FutureTask<T> finished) {
        try {
            return finished.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException("a finished task does not wait", e);
        }
    }
}
