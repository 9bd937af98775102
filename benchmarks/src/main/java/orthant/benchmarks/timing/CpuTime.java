package orthant.benchmarks.timing;

import java.lang.management.ManagementFactory;
import orthant.engine.simulation.experiment.SpareCores;

/** Times work by the CPU time of its thread, which other processes disturb less than they do the clock. */
public final class CpuTime {
    private CpuTime() {}

    /** Returns the seconds that some work takes. Simulations keep to the thread from then on. */
    public static double of(Runnable work) {
        SpareCores.limit(1);
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }
}
