package orthant.jobs.fit.estimation;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import orthant.engine.model.Law;
import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.check.Suspects;
import orthant.jobs.fit.check.Suspects.Effect;
import orthant.jobs.fit.check.TimeBlockMeans;
import orthant.jobs.fit.visits.ClockResolution;
import orthant.jobs.fit.visits.LogClock;

/** Fits the streams from outside, and warns where they are not the steady, independent arrivals of the model. */
public final class ArrivalFit {
    private static final int THIN = 100;
    private static final int RUN = 32;

    private final LogClock timeline;
    private final ModelFile model;
    private final Suspects suspects;
    private final double from;
    private final double to;
    private final double wallFrom;
    private final double wallTo;
    private final ClockResolution resolution;
    private final CyclicProfile common;
    private final int streams;

    /** The window opens and closes on an arrival, so it holds one gap fewer than arrivals. */
    private final double gapsPerEvent;

    /** Takes each stream's sorted times. */
    public ArrivalFit(
            Collection<double[]> entries,
            ClockResolution resolution,
            LogClock timeline,
            ModelFile model,
            Suspects suspects) {
        double[] all = entries.size() == 1 ? entries.iterator().next() : merged(entries);
        this.timeline = timeline;
        this.model = model;
        this.suspects = suspects;
        this.from = all[0];
        this.to = all[all.length - 1];
        this.wallFrom = timeline.onWall(from);
        this.wallTo = timeline.onWall(to);
        this.resolution = resolution;
        this.streams = entries.size();
        this.common = CyclicProfile.of(onWall(all, timeline), wallFrom, wallTo, timeline);
        this.gapsPerEvent = (all.length - 1.0) / all.length;
    }

    private static double[] merged(Collection<double[]> entries) {
        double[] all =
                new double[entries.stream().mapToInt(times -> times.length).sum()];
        int at = 0;
        for (double[] times : entries) {
            System.arraycopy(times, 0, all, at, times.length);
            at += times.length;
        }
        Arrays.sort(all);
        return all;
    }

    /** Returns sorted times as the wall clock showed them, in order. */
    private static double[] onWall(double[] times, LogClock timeline) {
        if (Arrays.stream(times).allMatch(time -> timeline.onWall(time) == time)) {
            return times;
        }
        double[] shown = times.clone();
        Arrays.setAll(shown, i -> timeline.onWall(times[i]));
        Arrays.sort(shown);
        return shown;
    }

    public boolean hasSpan() {
        return to > from;
    }

    /** Returns a stream's YAML. It overwrites the times. The place completes messages. */
    public FlowMap stream(double[] times, String demand, String where) {
        Map<String, Double> sizes = batches(times);
        double[] events = sizes.isEmpty()
                ? times
                : IntStream.range(0, times.length)
                        .filter(i -> i == 0 || times[i] > times[i - 1])
                        .mapToDouble(i -> times[i])
                        .toArray();
        boolean rounded = IntStream.range(1, events.length).anyMatch(i -> events[i] == events[i - 1]);
        double[] shown = onWall(events, timeline);
        CyclicProfile cycle = cycle(shown);
        if (!cycle.isFlat()) {
            Arrays.setAll(events, i -> cycle.clock(shown[i]));
        }
        double first = cycle.isFlat() ? from : cycle.clock(wallFrom);
        double last = cycle.isFlat() ? to : cycle.clock(wallTo);
        double span = last - first;
        FlowMap stream = FlowMap.of("rate", demand + " * " + timeline.rate(events.length * gapsPerEvent / span));
        // Rounding blurs the gaps of a busy stream, but not the time taken by a run that outlasts a few steps of the
        // clock.
        double step = rounded ? resolution.step() * cycle.pace() : 0;
        int run = (int) Math.max(1, Math.ceil(4 * step * events.length / span));
        double scv = events.length / run <= LawFit.FOR_SPREAD ? 1 : scv(events, run, step);
        boolean poisson = Double.isNaN(scv) || LawFit.isNearOne(scv, events.length / run);
        if (!cycle.isFlat()) {
            stream = stream.with("profile", cycle.yaml(timeline));
            timeline.noteOrigin(model);
            if (!poisson && Math.abs(scv - 1) > 0.15) {
                model.warn("apart from their cycle, the gaps between arrivals" + where + " have SCV "
                        + Words.number(scv, 2) + ", but a profile makes them Poisson, with SCV 1");
                suspectSpread(scv > 1, where);
            }
        } else if (!poisson) {
            stream = stream.with("scv", scv < 1e-6 ? "0" : Words.number(Math.min(scv, Law.LARGEST_SCV), 3));
        }
        diagnose(events, new TimeBlockMeans(first, last), where);
        checkRuns(events, scv, run, step, where);
        if (sizes.size() == 1) {
            return stream.with("batch", sizes.keySet().iterator().next());
        }
        return sizes.isEmpty()
                ? stream
                : stream.with("batch", FlowMap.shares(sizes, 3).toString().replace("\"", ""));
    }

    /** Returns the chance of each size, if far more customers come at the same instant than a coarse clock explains. */
    private Map<String, Double> batches(double[] times) {
        Map<Integer, Long> counts = new TreeMap<>();
        for (int i = 0, j = 0; i < times.length; i = j) {
            while (j < times.length && times[j] == times[i]) {
                j++;
            }
            counts.merge(j - i, 1L, Long::sum);
        }
        long events = counts.values().stream().mapToLong(count -> count).sum();
        double byChance = 0.5 * resolution.least() * events / (to - from) * times.length;
        Map<String, Double> chances = new LinkedHashMap<>();
        if (times.length - events > 5 + 0.01 * times.length + (common.isFlat() ? 3 : 10) * byChance) {
            counts.forEach((size, count) -> chances.put(size.toString(), (double) count / events));
        }
        return chances;
    }

    /** A thin stream does better with the cycle of all arrivals, or with none, than with a noisy one of its own. */
    private CyclicProfile cycle(double[] events) {
        CyclicProfile own = CyclicProfile.of(events, wallFrom, wallTo, timeline);
        if (streams == 1) {
            return own;
        }
        CyclicProfile plain =
                common.likelihood(events, wallFrom, wallTo) > CyclicProfile.FLAT.likelihood(events, wallFrom, wallTo)
                        ? common
                        : CyclicProfile.FLAT;
        return own.likelihood(events, wallFrom, wallTo) - Math.min(own.parts(), LogClock.PARTS + 7)
                        > plain.likelihood(events, wallFrom, wallTo)
                ? own
                : plain;
    }

    /**
     * Returns the SCV of the time that so many arrivals take, times that many. It is the same for all if gaps are
     * independent. What a clock with this step adds to the variance is taken off.
     */
    private static double scv(double[] events, int run, double step) {
        SummaryStatistics gaps = new SummaryStatistics();
        for (int i = run; i < events.length; i += run) {
            gaps.addValue(events[i] - events[i - run]);
        }
        return run
                * Math.max(0, gaps.getVariance() - ClockResolution.variance(step))
                / (gaps.getMean() * gaps.getMean());
    }

    private void diagnose(double[] events, TimeBlockMeans blocks, String where) {
        if (events.length < THIN) {
            model.warn("thin data: " + Words.count(events.length, "arrival") + where
                    + ", so that rate is known only to about " + Math.round(196 / Math.sqrt(events.length)) + "%");
            return;
        }
        Arrays.stream(events).forEach(time -> blocks.add(time, 1));
        blocks.trendOfCount().ifPresent(trend -> {
            model.warn("trend: the rate of arrivals" + where + " " + trend + "; the model has the mean");
            suspects.everywhere(
                    Effect.LONGER, "the rate of arrivals" + where + " has a trend, so fit a shorter stretch");
        });
        double longest = IntStream.range(1, events.length)
                .mapToDouble(i -> events[i] - events[i - 1])
                .max()
                .orElse(0);
        if (longest > Math.max(0.05, 100.0 / events.length) * (events[events.length - 1] - events[0])) {
            model.warn(
                    "there is a pause of " + timeline.words(longest) + " in the arrivals" + where
                            + ", which lowers their rate and raises their SCV; see whether a time is wrong or the place was closed, and fit the parts apart");
            suspects.everywhere(Effect.EITHER, "the arrivals" + where + " have a long pause");
        }
    }

    private void checkRuns(double[] events, double scv, int shortRun, double step, String where) {
        int run = Math.max(RUN, 4 * shortRun);
        // The log of a variance from k runs has standard error sqrt(2 / k).
        double runs = (events.length - 1.0) / run;
        double longRun = scv(events, run, step);
        if (runs >= 10
                && Math.max(scv, longRun) > 0.05
                && Math.abs(Math.log(longRun / scv)) > Math.max(Math.log(1.25), 3.5 * Math.sqrt(2 / runs))) {
            model.warn("correlated arrivals" + where + ": single gaps have SCV " + Words.number(scv, 2)
                    + ", but runs of " + run + " vary as if it were " + Words.number(longRun, 2)
                    + ", so the model " + (longRun > scv ? "understates" : "overstates") + " waits at busy stations"
                    + (timeline.period() == 0 && longRun > scv
                            ? "; if they follow a cycle, give --period or --log-unit"
                            : ""));
            suspectSpread(longRun > scv, where);
        }
    }

    private void suspectSpread(boolean burstier, String where) {
        suspects.everywhere(
                burstier ? Effect.LONGER : Effect.SHORTER,
                "the arrivals" + where
                        + (burstier ? " come in bursts that the model lacks" : " are more even than the model's"));
    }
}
