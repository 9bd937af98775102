package orthant.engine.simulation.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Section;
import orthant.engine.simulation.time.Periods;

/**
 * The statistics of one section: the visits to some steps, or some trips from end to end. It keeps those that go by the
 * clock itself, and those that go by customer in tallies. What it is told, it passes on to the wider collector.
 */
public final class StatCollector extends Headcount {
    /** How a visit or a trip ended. */
    public enum Fate {
        COMPLETED,
        ABANDONED,
        /** It never began, because the station was full. */
        TURNED_AWAY,
        /** The trip ended at a full station inside the network. */
        DROPPED
    }

    /** Stands for the part of the period of a customer who was there at time 0, and so is no arrival. */
    public static final int INITIAL = Periods.MOST_PARTS;

    private static final int FIRST_USE = BatchCell.SETUP_AREA.at(0);

    /** Where this collector's cells start in a batch. */
    public final int offset;

    public final Section section;
    final @Nullable StatCollector wider;
    final double typical;

    private final BatchLayout layout;
    private final TimeTally whole;

    /** All customers, and then those who came in each part of the period. */
    private final TimeTally[] all;

    /** The same for those who complete, whose waits here are the times until service first starts; or empty. */
    private final TimeTally[] served;

    /** Whether there are no tallies but the whole one. */
    private final boolean plain;

    /** A time until service beyond all those asked about, which stands for any longer one. */
    private final double lateDelay;

    private int presentBefore;
    private long entered;
    private long cutShort;

    /** Server time by its use, from the cell of setups on. */
    private final double[] uses = new double[BatchCell.UNWORKED_AREA.at(1) - FIRST_USE];

    // What the visits under way add to the sums: now, and when the collector was last settled.
    private double openWait;
    private double openService;
    private double carriedWait;
    private double carriedService;

    StatCollector(BatchLayout layout, Section section, int offset, @Nullable StatCollector wider, double typical) {
        super(layout.outputs().levels());
        this.layout = layout;
        this.section = section;
        this.offset = offset;
        this.wider = wider;
        this.typical = typical;
        all = new TimeTally[1 + layout.periods().parts()];
        served = new TimeTally[layout.followsServed() ? all.length : 0];
        Arrays.setAll(
                all,
                i -> new TimeTally(layout, offset + i * layout.cells(), wider == null ? null : wider.all[i], typical));
        Arrays.setAll(
                served,
                i -> new TimeTally(
                        layout, all[i].offset + layout.twinsAt(), wider == null ? null : wider.served[i], typical));
        whole = all[0];
        lateDelay = layout.scale()
                .ticks(Math.min(
                        1e9 * typical,
                        typical
                                + 2
                                        * layout.outputs().times().stream()
                                                .mapToDouble(time -> time)
                                                .max()
                                                .orElse(0)));
        plain = all.length + served.length == 1;
    }

    /** Returns the tally of those who came in a part of the period, or at any time for -1. */
    public TimeTally tally(int part) {
        return all[part + 1];
    }

    /** Returns the same for those who complete, if the layout follows them. */
    @Nullable
    public TimeTally servedTally(int part) {
        return served.length == 0 ? null : served[part + 1];
    }

    List<TimeTally> tallies() {
        return Stream.of(all, served).flatMap(Arrays::stream).toList();
    }

    public void enter(double now) {
        StatCollector collector = this;
        do {
            collector.countIn(now);
            collector.entered++;
            collector = collector.wider;
        } while (collector != null);
    }

    public void leave(double now) {
        StatCollector collector = this;
        do {
            collector.countOut(now);
            collector = collector.wider;
        } while (collector != null);
    }

    /** Counts in a customer who is sure to be served, and whom the whole tally has already. There may be no parts. */
    public void enterServed(double now, double wait, double service) {
        enter(now);
        if (!plain) {
            recordServed(0, wait + service, wait);
        }
    }

    /** Counts out and records a customer who came in the given part of the period, and first started after the delay. */
    public void end(double now, int part, double wait, double service, double delay, Fate fate) {
        leave(now);
        if (plain && part == 0) {
            whole.record(wait, service);
        } else {
            recordInDetail(part, wait, service, delay, fate);
        }
    }

    private void recordInDetail(int part, double wait, double service, double delay, Fate fate) {
        if (fate != Fate.COMPLETED) {
            for (StatCollector collector = this; collector != null; collector = collector.wider) {
                collector.cutShort++;
            }
        }
        if (part == INITIAL) {
            accrueUnrecorded(wait, service);
            return;
        }
        record(0, wait, service, delay, fate);
        if (all.length > 1) {
            record(part + 1, wait, service, delay, fate);
        }
    }

    private void record(int index, double wait, double service, double delay, Fate fate) {
        all[index].record(wait, service);
        if (fate != Fate.COMPLETED) {
            all[index].count(fate);
        } else if (served.length > 0) {
            recordServed(index, wait + service, delay);
        }
    }

    private void recordServed(int index, double sojourn, double delay) {
        double counted = Math.min(delay, lateDelay);
        served[index].record(counted, sojourn - counted);
    }

    /** Adds to the areas a whole visit that no tally takes. */
    private void accrueUnrecorded(double wait, double service) {
        for (StatCollector collector = this; collector != null; collector = collector.wider) {
            collector.carriedWait -= layout.scale().time(wait);
            collector.carriedService -= layout.scale().time(service);
        }
    }

    public void turnAway(int part) {
        whole.count(Fate.TURNED_AWAY);
        if (all.length > 1) {
            all[part + 1].count(Fate.TURNED_AWAY);
        }
    }

    /** Adds server time to one of the cells for its uses. */
    public void use(BatchCell cell, double time) {
        for (StatCollector collector = this; collector != null; collector = collector.wider) {
            collector.uses[cell.at(-FIRST_USE)] += layout.scale().time(time);
        }
    }

    /** Counts out one who waited here, but whose visit another collector has taken in. The wait stays in this one's queue. */
    public void handOver(StatCollector other, double now, double wait) {
        leave(now);
        for (StatCollector collector = this; collector != null; collector = collector.wider) {
            collector.entered--;
        }
        accrueUnrecorded(wait, 0);
        other.accrueUnrecorded(-wait, 0);
    }

    /** Returns the collector of the whole station, or the whole network. */
    public StatCollector widest() {
        return wider == null ? this : wider.widest();
    }

    /** Adds the share of a visit under way, just before the collector is settled. */
    public void accrue(double wait, double service) {
        double tick = layout.scale().tick();
        for (StatCollector collector = this; collector != null; collector = collector.wider) {
            collector.openWait += wait * tick;
            collector.openService += service * tick;
        }
    }

    /** Adds up the observations held back. The areas are only complete after this, here and in every finer collector. */
    void flush() {
        whole.flush();
    }

    /** Returns the integral over time of the number waiting since the collector was last settled. Only at a station. */
    double queueArea() {
        return whole.waitSum + openWait - carriedWait;
    }

    double serviceArea() {
        return whole.serviceSum + openService - carriedService;
    }

    /** Adds the counts that go by the clock to the cells that start at the given place. */
    void copyFlows(double[] row, int at, double now) {
        long left = entered + presentBefore - present;
        row[BatchCell.ENTERED.at(at)] += (double) entered;
        row[BatchCell.LEFT.at(at)] += (double) left;
        row[BatchCell.COMPLETED.at(at)] += (double) (left - cutShort);
        for (int use = 0; use < uses.length; use++) {
            row[at + FIRST_USE + use] += uses[use];
        }
        copyDwell(row, at + layout.levelsAt(), now, layout.scale());
    }

    /** Leaves those present out of the count of arrivals. */
    public void seat() {
        entered = 0;
        presentBefore = present;
    }

    /** Moves the whole tally's sums to a batch, and starts all sums that go by the clock afresh. */
    void drain(double[] row, double now) {
        whole.drainSums(row);
        resetDwell(now);
        seat();
        cutShort = 0;
        Arrays.fill(uses, 0);
        carriedWait = openWait;
        carriedService = openService;
        openWait = openService = 0;
    }

    /** Goes back to time 0, with nobody present. */
    void rewind(double now) {
        carriedWait = carriedService = 0;
        resetDwell(now);
    }
}
