package orthant.engine.markov;

import org.jspecify.annotations.Nullable;
import orthant.engine.method.Monitor;

/** What one solve may still spend: multiplications, and numbers kept until the rows are written. */
public final class WorkBudget {
    /** At 24 bytes a state, two solves at once fit a heap of 1 GB with room to spare. */
    public static final long DEFAULT_STATES = 10_000_000;

    public static final double DEFAULT_WORK = 1.5e10;

    /** 64 MB of curves. */
    private static final long MOST_KEPT = 8_000_000;

    private final long mostStates;
    private final @Nullable WorkBudget whole;
    private final Monitor monitor;
    private final double granted;
    private double work;
    private long room;

    /** The work that was left when the monitor last heard. */
    private double reported;

    public WorkBudget(long mostStates, double work) {
        this(mostStates, work, Monitor.NONE);
    }

    /** Makes a budget that reports its spending, and has no work left once the monitor cancels. */
    public WorkBudget(long mostStates, double work, Monitor monitor) {
        this(mostStates, work, MOST_KEPT, null, monitor);
    }

    private WorkBudget(long mostStates, double work, long room, @Nullable WorkBudget whole, Monitor monitor) {
        this.monitor = monitor;
        this.granted = work;
        this.reported = work;
        this.mostStates = mostStates;
        this.work = work;
        this.room = room;
        this.whole = whole;
    }

    /** Returns one of so many equal shares of what is left. What the share spends is taken from this budget too. */
    public WorkBudget share(int ways) {
        return new WorkBudget(mostStates, work / ways, room / ways, this, monitor);
    }

    public long mostStates() {
        return mostStates;
    }

    /** Returns the memory that one chain may take, tables included. */
    public double mostBytes() {
        return 24.0 * mostStates + 4096;
    }

    public double work() {
        return monitor.isCancelled() ? -1 : work;
    }

    public boolean isCancelled() {
        return monitor.isCancelled();
    }

    long room() {
        return room;
    }

    public void spend(double multiplications) {
        work -= multiplications;
        if (whole != null) {
            whole.spend(multiplications);
        } else if (reported - work > granted / 200) {
            reported = work;
            monitor.progress(Math.min(1, 1 - work / granted), "narrowing the bounds");
        }
    }

    public void keep(long numbers) {
        room -= numbers;
        if (whole != null) {
            whole.keep(numbers);
        }
    }
}
