package orthant.engine.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Section;

/**
 * The running sums for one section: the visits to some steps, or some trips from end to end. What a collector is told, it
 * passes on to the wider one that holds it.
 */
final class StatCollector extends Headcount {
    /** How a visit or a trip ended. */
    enum Fate {
        COMPLETED,
        ABANDONED,
        DROPPED
    }

    /** Records are held back and added up so many at once, which is several times faster than amid the events. */
    static final int HELD = 128;

    /** Stands for the part of the period of a customer who was there at time 0, and so is no arrival. */
    static final int INITIAL = Periods.MOST_PARTS;

    /** Where this collector's cells start in a batch. */
    final int offset;

    final Section section;
    final @Nullable StatCollector wider;
    final @Nullable Histogram waits;
    final @Nullable Histogram sojourns;

    /** The collectors for those who came in each part of the period. */
    final StatCollector[] byPart;

    /** The twin for those who complete. Its waits are their times until service first starts. */
    final @Nullable StatCollector served;

    private final BatchLayout layout;
    /** The records held back: each a wait, and then a service time. */
    private final double[] times = new double[2 * HELD];

    private int held;
    private int presentBefore;
    private long entered;
    private long cutShort;
    private long recorded;
    private long waited;
    private long turnedAway;
    private long dropped;
    private long abandoned;
    private double waitSum;
    private double serviceSum;
    private double heldSum;
    // What the visits under way add to the sums: now, and when the collector was last settled.
    private double openWait;
    private double openService;
    private double openHeld;
    private double carriedWait;
    private double carriedService;
    private double carriedHeld;

    StatCollector(BatchLayout layout, Section section, int offset, @Nullable StatCollector wider, double typical) {
        this(layout, section, offset, wider, typical, layout.periods().parts(), layout.followsServed());
    }

    private StatCollector(
            BatchLayout layout,
            Section section,
            int offset,
            @Nullable StatCollector wider,
            double typical,
            int parts,
            boolean twin) {
        super(layout.outputs().levels());
        this.layout = layout;
        this.section = section;
        this.offset = offset;
        this.wider = wider;

        this.waits = layout.zones() == 0 ? null : new Histogram(layout, typical, layout.bits());
        this.sojourns = layout.zones() == 0 ? null : new Histogram(layout, typical, layout.bits());
        this.byPart = new StatCollector[parts];
        for (int part = 0; part < parts; part++) {

            byPart[part] =
                    new StatCollector(layout, section, offset + (part + 1) * layout.cells(), null, typical, 0, twin);
        }
        this.served =
                twin ? new StatCollector(layout, section, offset + layout.twinsAt(), null, typical, 0, false) : null;
    }

    void enter(double now) {
        countIn(now);
        entered++;
        if (wider != null) {
            wider.enter(now);
        }
    }

    void leave(double now) {
        countOut(now);
        if (wider != null) {
            wider.leave(now);
        }
    }

    /** Counts in a customer whose wait and service are known already. The collector must have been prepared. */
    void enterAndRecord(double now, double wait, double service) {
        countIn(now);
        entered++;
        record(wait, service);
        if (served != null) {
            served.prepare();
            served.record(wait, service);
        }
        if (wider != null) {
            wider.prepare();
            wider.enterAndRecord(now, wait, service);
        }
    }

    /** Counts out and records a customer who came in the given part of the period, and first started after the delay. */
    void end(double now, int part, double wait, double service, double delay, Fate fate) {
        countOut(now);
        cutShort += fate == Fate.COMPLETED ? 0 : 1;
        if (part == INITIAL) {
            carriedWait -= layout.scale().time(wait);
            carriedService -= layout.scale().time(service);
        } else {
            record(wait, service, delay, fate);
            if (byPart.length > 0) {
                byPart[part].record(wait, service, delay, fate);
            }
        }
        if (wider != null) {
            wider.end(now, part, wait, service, delay, fate);
        }
    }

    void turnAway(int part) {
        for (StatCollector collector = this; collector != null; collector = collector.wider) {
            collector.turnedAway++;
            if (collector.byPart.length > 0) {
                collector.byPart[part].turnedAway++;
            }
        }
    }

    /** Adds a spell in which a server was taken but did not work. */
    void hold(double time) {
        for (StatCollector collector = this; collector != null; collector = collector.wider) {
            collector.heldSum += layout.scale().time(time);
        }
    }

    /** Adds the share of a visit under way, just before the collector is settled. */
    void accrue(double wait, double service, double held) {
        for (StatCollector collector = this; collector != null; collector = collector.wider) {
            collector.openWait += layout.scale().time(wait);
            collector.openService += layout.scale().time(service);
            collector.openHeld += layout.scale().time(held);
        }
    }

    private void record(double wait, double service, double delay, Fate fate) {
        prepare();
        record(wait, service);
        if (fate != Fate.COMPLETED) {
            abandoned += fate == Fate.ABANDONED ? 1 : 0;
            dropped += fate == Fate.DROPPED ? 1 : 0;
        } else if (served != null) {
            served.prepare();
            served.record(delay, wait + service - delay);
        }
    }

    private void record(double wait, double service) {
        int at = held;
        held = at + 2;
        times[at + 1] = service;
        times[at] = wait;
    }

    boolean isFull() {
        return held >= times.length;
    }

    /** Makes room for one more record. */
    void prepare() {
        if (isFull()) {
            flush();
        }
    }

    /** Adds up the records held back. The sums are only complete after this. */
    void flush() {
        int count = held / 2;
        double waitTotal = 0;
        double serviceTotal = 0;
        int waiters = 0;
        double tick = layout.scale().tick();
        for (int i = 0; i < held; i += 2) {
            times[i] *= tick;
            times[i + 1] *= tick;
            waiters += Branchless.exceeds(times[i], 0);
            waitTotal += times[i];
            serviceTotal += times[i + 1];
            times[i + 1] += times[i];
        }
        if (waits != null && sojourns != null) {
            waits.add(times, 0, count);
            sojourns.add(times, 1, count);
        }
        recorded += count;
        waited += waiters;
        waitSum += waitTotal;
        serviceSum += serviceTotal;
        held = 0;
    }

    /** Returns the integral over time of the number waiting since the collector was last settled. Only at a station. */
    double queueArea() {
        return waitSum + openWait - carriedWait;
    }

    double serviceArea() {
        return serviceSum + openService - carriedService;
    }

    /** Adds the counts that go by the clock to the cells that start at the given place. */
    void copyFlows(double[] row, int at, double now) {
        long left = entered + presentBefore - present;
        row[BatchCell.ENTERED.at(at)] += (double) entered;
        row[BatchCell.LEFT.at(at)] += (double) left;
        row[BatchCell.COMPLETED.at(at)] += (double) (left - cutShort);
        row[BatchCell.HELD_AREA.at(at)] += heldSum + openHeld - carriedHeld;
        copyDwell(row, at + layout.levelsAt(), now, layout.scale());
    }

    /** Leaves those present out of the count of arrivals. */
    void seat() {
        entered = 0;
        presentBefore = present;
    }

    /** Moves the sums that go by customer to a batch, and starts all sums afresh. */
    void drain(double[] row, double now) {
        flush();
        row[BatchCell.RECORDED.at(offset)] += (double) recorded;
        row[BatchCell.WAITED.at(offset)] += (double) waited;
        row[BatchCell.TURNED_AWAY.at(offset)] += (double) turnedAway;
        row[BatchCell.DROPPED.at(offset)] += (double) dropped;
        row[BatchCell.ABANDONED.at(offset)] += (double) abandoned;
        row[BatchCell.WAIT_SUM.at(offset)] += waitSum;
        row[BatchCell.SERVICE_SUM.at(offset)] += serviceSum;

        resetDwell(now);
        seat();
        cutShort = recorded = waited = turnedAway = dropped = abandoned = 0;
        waitSum = serviceSum = heldSum = 0;
        carriedWait = openWait;
        carriedService = openService;
        carriedHeld = openHeld;
        openWait = openService = openHeld = 0;
    }

    /** Completes a batch, which has just been settled, with the histograms and the parts of the period. */
    void closeBatch(double[] row, double now) {
        if (waits != null && sojourns != null) {
            waits.drain(row, offset + layout.waitsAt());
            sojourns.drain(row, offset + layout.sojournsAt());
        }
        for (StatCollector part : byPart) {
            part.drain(row, now);
            part.closeBatch(row, now);
        }
        if (served != null) {
            served.drain(row, now);
            served.closeBatch(row, now);
        }
    }

    /** Goes back to time 0, with nobody present. */
    void rewind() {
        carriedWait = carriedService = carriedHeld = 0;
        resetDwell(0);
    }

    void refocus() {
        if (waits != null && sojourns != null) {
            waits.refocus();
            sojourns.refocus();
        }
        Arrays.stream(byPart).forEach(StatCollector::refocus);
        if (served != null) {
            served.refocus();
        }
    }
}
