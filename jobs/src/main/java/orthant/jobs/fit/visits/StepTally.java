package orthant.jobs.fit.visits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** What the log shows of one class at one station, at one place on its fixed route, or at a fork or one of its tasks. */
public final class StepTally {
    public final int group;
    public final int station;

    /** Which visit to the station this is on a fixed route or in a fork, from 1; 0 for the fork itself. */
    public final int visit;

    /** The number of the fork, from 1; 0 outside any. */
    public final int fork;

    /** The steps at which a fork's tasks begin. */
    public final List<StepTally> tasks = new ArrayList<>();

    public final DurationSample service = new DurationSample();
    public final Map<StepTally, Long> onward = new HashMap<>();
    public final UnservedCounts unserved;
    public long exits;
    private DoubleStream.Builder entries = DoubleStream.builder();

    StepTally(int group, int station, int visit, int fork, double tick) {
        this.group = group;
        this.station = station;
        this.visit = visit;
        this.fork = fork;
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
