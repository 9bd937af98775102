package orthant.engine.simulation.statistics;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.events.Branchless;

/**
 * Observations of whole visits or trips: their count, the sums of their waits and services, and their histograms. What a
 * tally is told, it passes on to the wider one that holds it.
 */
public final class TimeTally {
    /** Observations are held back and added up so many at once, which is several times faster than amid the events. */
    private static final int HELD = 128;

    /** Where this tally's cells start in a batch. */
    public final int offset;

    public final @Nullable Histogram waits;
    public final @Nullable Histogram sojourns;

    private final @Nullable TimeTally wider;
    private final BatchLayout layout;

    /** The observations held back: each a wait, and then a service time. Most tallies only ever hear from finer ones. */
    private double[] times = new double[0];

    /** Their bins, which are the same in the histograms of all wider tallies. */
    private int[] places = new int[0];

    private int held;

    // Without histograms only sums are held back, in ticks. Hundreds of buffers would not fit in the processor's cache.
    private long loose;
    private long looseWaiters;
    private double looseWait;
    private double looseService;

    private long recorded;
    private long waited;
    private long turnedAway;
    private long dropped;
    private long abandoned;

    /** In the model's unit of time, and complete only after every finer tally's {@link #flush}. */
    double waitSum;

    double serviceSum;

    /** A typical time sets the histograms' scale, and must be the same as the wider tally's. */
    TimeTally(BatchLayout layout, int offset, @Nullable TimeTally wider, double typical) {
        this.layout = layout;
        this.offset = offset;
        this.wider = wider;
        this.waits = layout.zones() == 0 ? null : new Histogram(layout, typical, layout.bits());
        this.sojourns = layout.zones() == 0 ? null : new Histogram(layout, typical, layout.bits());
    }

    /** Takes a wait and a service time, in ticks. */
    void record(double wait, double service) {
        if (waits == null) {
            loose++;
            looseWaiters += Branchless.exceeds(wait, 0);
            looseWait += wait;
            looseService += service;
        } else {
            prepare();
            recordPrepared(wait, service);
        }
    }

    public boolean isFull() {
        return held >= times.length;
    }

    public void prepare() {
        if (isFull()) {
            makeRoom();
        }
    }

    public void recordPrepared(double wait, double service) {
        double[] buffer = times;
        int at = held;
        held = at + 2;
        buffer[at + 1] = service;
        buffer[at] = wait;
    }

    private void makeRoom() {
        flush();
        if (times.length == 0) {
            times = new double[2 * HELD];
            places = new int[waits == null ? 0 : times.length];
        }
    }

    /** Counts one who did not complete. One who is turned away is not recorded as well. */
    void count(StatCollector.Fate fate) {
        for (TimeTally tally = this; tally != null; tally = tally.wider) {
            tally.turnedAway += fate == StatCollector.Fate.TURNED_AWAY ? 1 : 0;
            tally.dropped += fate == StatCollector.Fate.DROPPED ? 1 : 0;
            tally.abandoned += fate == StatCollector.Fate.ABANDONED ? 1 : 0;
        }
    }

    /** Adds up the observations held back, here and in every wider tally. */
    void flush() {
        if (loose > 0) {
            addSums(
                    loose,
                    looseWaiters,
                    layout.scale().time(looseWait),
                    layout.scale().time(looseService));
            loose = looseWaiters = 0;
            looseWait = looseService = 0;
        }
        if (held > 0) {
            flushBuffer();
        }
    }

    private void addSums(long count, long waiters, double waitTotal, double serviceTotal) {
        for (TimeTally tally = this; tally != null; tally = tally.wider) {
            tally.recorded += count;
            tally.waited += waiters;
            tally.waitSum += waitTotal;
            tally.serviceSum += serviceTotal;
        }
    }

    private void flushBuffer() {
        double[] buffer = times;
        int count = held / 2;
        double tick = layout.scale().tick();
        double waitTotal = 0;
        double serviceTotal = 0;
        int waiters = 0;
        int end = held;
        for (int i = 0; i < end; i += 2) {
            double wait = buffer[i] * tick;
            double service = buffer[i + 1] * tick;
            waiters += Branchless.exceeds(wait, 0);
            waitTotal += wait;
            serviceTotal += service;
            buffer[i] = wait;
            buffer[i + 1] = wait + service;
        }
        int highest = waits == null ? 0 : findBins(waits);
        addSums(count, waiters, waitTotal, serviceTotal);
        for (TimeTally tally = this; tally != null; tally = tally.wider) {
            if (tally.waits != null && tally.sojourns != null) {
                tally.waits.add(buffer, places, 0, held, highest);
                tally.sojourns.add(buffer, places, 1, held, highest);
            }
        }
        held = 0;
    }

    /** Returns the highest bin. */
    private int findBins(Histogram scale) {
        double[] buffer = times;
        int[] bins = places;
        int end = held;
        int highest = 0;
        for (int i = 0; i < end; i++) {
            int bin = scale.binOf(buffer[i]);
            bins[i] = bin;
            highest = Math.max(highest, bin);
        }
        return highest;
    }

    /** Moves the sums to a batch, and starts them afresh. */
    void drainSums(double[] row) {
        row[BatchCell.RECORDED.at(offset)] += (double) recorded;
        row[BatchCell.WAITED.at(offset)] += (double) waited;
        row[BatchCell.TURNED_AWAY.at(offset)] += (double) turnedAway;
        row[BatchCell.DROPPED.at(offset)] += (double) dropped;
        row[BatchCell.ABANDONED.at(offset)] += (double) abandoned;
        row[BatchCell.WAIT_SUM.at(offset)] += waitSum;
        row[BatchCell.SERVICE_SUM.at(offset)] += serviceSum;
        recorded = waited = turnedAway = dropped = abandoned = 0;
        waitSum = serviceSum = 0;
    }

    /** Completes a batch with the sums and the histograms' zones. */
    void closeBatch(double[] row) {
        drainSums(row);
        if (waits != null && sojourns != null) {
            waits.drain(row, offset + layout.waitsAt());
            sojourns.drain(row, offset + layout.sojournsAt());
        }
    }

    Stream<Histogram> histograms() {
        return waits == null || sojourns == null ? Stream.of() : Stream.of(waits, sojourns);
    }
}
