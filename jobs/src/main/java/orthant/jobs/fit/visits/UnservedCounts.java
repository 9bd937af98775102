package orthant.jobs.fit.visits;

import java.util.List;
import orthant.jobs.fit.reading.VisitTable;

/**
 * Counts those who left one step unserved. A row that ends as it arrives is of a customer who was turned away, or who
 * gave up before the clock next ticked. No row tells which, but those who gave up later show how many did the second.
 */
public final class UnservedCounts {
    private final double tick;
    private long count;
    private long atOnce;
    private long untimed;
    private double waited;

    // The rest are of waits whose end was noted.
    private double noted;
    private long pastOneTick;
    private long pastTwoTicks;

    /** Takes the shortest time that the log shows. */
    UnservedCounts(double tick) {
        this.tick = tick;
    }

    /** Takes any visit to the step, and whether its end is an estimate. */
    public void add(VisitTable visits, int row, boolean customer) {
        count += visits.gaveUp(row) ? 1 : 0;
        atOnce += visits.leftAtOnce(row) ? 1 : 0;
        untimed += customer ? 1 : 0;
        double wait = visits.waited(row);
        waited += wait > 0 ? wait : 0;
        if (wait > 0 && !customer) {
            noted += wait;
            pastOneTick++;
            pastTwoTicks += wait > 1.5 * tick ? 1 : 0;
        }
    }

    public double tick() {
        return tick;
    }

    public long count() {
        return count;
    }

    public long atOnce() {
        return atOnce;
    }

    public long untimed() {
        return untimed;
    }

    /** Returns the time that all customers spent in the queue, served or not. */
    public double waited() {
        return waited;
    }

    /**
     * Returns how many of those who left at once ran out of patience. They do so at one rate for each unit of waiting,
     * so it is the later quits times the waiting done in the tick of arrival, over the rest of the waiting.
     */
    private double quick() {
        if (later() == 0) {
            return 0;
        }
        double early = tick * pastOneTick * meanTimeToTick();
        return Math.min((double) atOnce, later() * early / (noted - early));
    }

    /** Returns the variance of those who left at once less {@link #quick}, if nobody was turned away. */
    private double variance() {
        return later() == 0 ? 0 : quick() * (1 + quick() / later());
    }

    /** Returns those who left at once beyond what patience explains. */
    public long excess() {
        return atOnce - Math.round(quick());
    }

    /** Tells whether some gave up within a tick, and too few waits lasted two ticks to show well how many. */
    public boolean isRough() {
        return quick() >= 1 && 10 * pastTwoTicks < pastOneTick;
    }

    /** Tells whether the excess is at least 10, and beyond four standard errors and a tenth of the estimate. */
    public static boolean exceedPatience(List<UnservedCounts> steps) {
        double doubt = 4
                        * Math.sqrt(steps.stream()
                                .mapToDouble(UnservedCounts::variance)
                                .sum())
                + 0.1 * steps.stream().mapToDouble(UnservedCounts::quick).sum();
        return steps.stream().mapToLong(UnservedCounts::excess).sum() >= Math.max(10, doubt);
    }

    private long later() {
        return count - atOnce - untimed;
    }

    /**
     * Returns the waiting done in the tick of arrival, in ticks, for each wait that outlasted that tick. Arrivals fall
     * evenly within a tick, and waits die away exponentially. If none lasted two ticks, the log gives only a lower bound
     * on how fast, so they go at least as fast as customers left.
     */
    private double meanTimeToTick() {
        double decay = pastTwoTicks > 0
                ? Math.log((double) pastOneTick / pastTwoTicks)
                : Math.max(Math.log(2.0 * pastOneTick), (double) (count - untimed) / pastOneTick);
        return decay < 1e-4 ? 0.5 : -1 / Math.expm1(-decay) - 1 / decay;
    }
}
