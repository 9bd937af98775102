package orthant.jobs.ingest.log;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** What the log shows of one class at one station, or at one place on its fixed route. */
final class StepTally {
    final int group;
    final int station;

    /** Which visit to the station this is on a fixed route, from 1. */
    final int visit;

    final Durations service = new Durations();
    final Map<StepTally, Long> onward = new HashMap<>();
    final Leavers leavers;
    long exits;
    private DoubleStream.Builder entries = DoubleStream.builder();

    StepTally(int group, int station, int visit, double tick) {
        this.group = group;
        this.station = station;
        this.visit = visit;
        this.leavers = new Leavers(tick);
    }

    void enter(double time) {
        entries.add(time);
    }

    /** Returns the times at which cases began here, in order, and forgets them. */
    double[] takeEntries() {
        double[] times = entries.build().toArray();
        entries = DoubleStream.builder();
        Arrays.sort(times);
        return times;
    }

    long departures() {
        return exits + onward.values().stream().mapToLong(count -> count).sum();
    }
}
