package orthant.jobs.fit.visits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** What the log shows of one class at one station, or at one place on its fixed route. */
public final class StepTally {
    public final int group;
    public final int station;

    /** Which visit to the station this is on a fixed route, from 1. */
    public final int visit;

    public final DurationSample service = new DurationSample();
    public final Map<StepTally, Long> onward = new HashMap<>();
    public final UnservedCounts unserved;
    public long exits;
    private DoubleStream.Builder entries = DoubleStream.builder();

    StepTally(int group, int station, int visit, double tick) {
        this.group = group;
        this.station = station;
        this.visit = visit;
        this.unserved = new UnservedCounts(tick);
    }

    void enter(double time) {
        entries.add(time);
    }

    /** Returns the times at which cases began here, in order, and forgets them. */
    public double[] takeEntries() {
        double[] times = entries.build().toArray();
        entries = DoubleStream.builder();
        Arrays.sort(times);
        return times;
    }

    public long departures() {
        return exits + onward.values().stream().mapToLong(count -> count).sum();
    }
}
