package orthant.jobs.fit.visits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.method.Scope;
import orthant.engine.text.Words;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.check.Observed;
import orthant.jobs.fit.check.Suspects;
import orthant.jobs.fit.check.Suspects.Effect;
import orthant.jobs.fit.check.TimeBlockMeans;
import orthant.jobs.fit.check.TimedSample;
import orthant.jobs.fit.reading.VisitLog;
import orthant.jobs.fit.reading.VisitTable;

/** Joins rows into cases, and tallies each step's services, its entries and where customers go next. */
public final class CaseTraces {
    private record Key(int group, int station, int visit) {}

    private final VisitTable visits;
    private final int unnamed;
    private final Map<Key, StepTally> steps = new HashMap<>();
    private final Map<Integer, List<StepTally>> routes = new HashMap<>();
    private final TimeBlockMeans sojourns;
    private final TimedSample someSojourns;
    private final List<OpeningHours> hours;
    private final Censoring censoring;
    private final Timeline timeline;
    private final double tick;

    /** The cases that left their first step at once. Only those who joined its queue have a sojourn. */
    private final Map<StepTally, TimeBlockMeans> leftAtOnce = new LinkedHashMap<>();

    /** A service that began before this has outlasted every other, so its end was not noted. */
    private final double staleBefore;

    private int[] rows;
    private BitSet unseen;
    private long count;
    private long switched;
    private long offRoute;
    private long unfinished;
    private long unrecorded;
    private long censored;
    private long distant;
    private long moves;
    private long overlaps;
    private double transit;

    public CaseTraces(
            VisitLog log,
            StationQueues queues,
            List<OpeningHours> hours,
            Timeline timeline,
            ClockResolution resolution,
            ModelFile model) {
        this.tick = resolution.least();
        this.timeline = timeline;
        this.visits = log.visits();
        this.unnamed = IntStream.range(0, log.classes().size())
                .filter(c -> log.classes().name(c).isEmpty())
                .findFirst()
                .orElse(-1);
        this.sojourns = new TimeBlockMeans(timeline.from(), timeline.to());
        this.someSojourns = new TimedSample(timeline.from(), timeline.to(), TimedSample.ENOUGH);
        this.hours = hours;
        rows = visits.byCase(visits::byTime);
        VisitCleaner tidying = new VisitCleaner(visits, rows);
        tidying.warn(model);
        rows = tidying.rows();
        each(this::settleClass);
        unseen = neverSeen();
        AbandonmentImputation.settle(visits, queues, unseen);
        this.staleBefore = timeline.to()
                - Arrays.stream(rows)
                        .filter(visits::isServed)
                        .mapToDouble(row -> visits.end(row) - visits.start(row))
                        .max()
                        .orElse(0);
        this.censoring = new Censoring(log, rows, timeline);
        findRoutes();
        each(this::tally);
        rows = new int[0];
        unseen = new BitSet();
        visits.forgetCases();
    }

    public long count() {
        return count;
    }

    public Collection<StepTally> steps() {
        return steps.values();
    }

    /** Returns a class's fixed route, or nothing if its cases branch or never come back to a station. */
    public List<StepTally> route(int group) {
        return routes.getOrDefault(group, List.of());
    }

    /** Takes the share of those who left each step at once who count as having joined its queue. */
    public Observed sojourns(ToDoubleFunction<StepTally> joined) {
        TimeBlockMeans all = sojourns;
        for (Map.Entry<StepTally, TimeBlockMeans> step : leftAtOnce.entrySet()) {
            all = all.plus(step.getValue(), joined.applyAsDouble(step.getKey()));
        }
        return new Observed("sojourn", Scope.NETWORK, all, someSojourns, null);
    }

    private void each(VisitTable.Range range) {
        visits.eachCase(rows, range);
    }

    private BitSet neverSeen() {
        BitSet blank = new BitSet();
        each((from, to) -> {
            int last = rows[to - 1];
            blank.set(last, Double.isNaN(visits.start(last)) && Double.isNaN(visits.end(last)));
        });
        return blank;
    }

    /** A case keeps the first class that any of its rows gives. */
    private void settleClass(int from, int to) {
        int group = unnamed;
        boolean changes = false;
        for (int i = from; i < to; i++) {
            int given = visits.group(rows[i]);
            changes |= group != unnamed && given != unnamed && given != group;
            group = group == unnamed ? given : group;
        }
        for (int i = from; i < to; i++) {
            visits.relabel(rows[i], visits.station(rows[i]), group);
        }
        switched += changes ? 1 : 0;
    }

    private void findRoutes() {
        FixedRoutes paths = new FixedRoutes();
        each((from, to) -> {
            if (isOver(rows[to - 1])) {
                paths.add(visits, rows, from, to);
            }
        });
        paths.found().forEach((group, path) -> {
            Map<Integer, Integer> seen = new HashMap<>();
            routes.put(
                    group,
                    path.stream()
                            .map(station -> step(group, station, seen.merge(station, 1, Integer::sum)))
                            .toList());
        });
    }

    /** Tells whether a case's last row shows that it completed. */
    private boolean isOver(int last) {
        return visits.isServed(last) && !censoring.isLate(last);
    }

    private StepTally step(int group, int station, int visit) {
        return steps.computeIfAbsent(new Key(group, station, visit), key -> new StepTally(group, station, visit, tick));
    }

    private void tally(int from, int to) {
        int group = visits.group(rows[from]);
        int last = rows[to - 1];
        List<StepTally> route = route(group);
        count++;
        StepTally step = route.isEmpty() ? step(group, visits.station(rows[from]), 1) : route.get(0);
        addSojourn(step, from, to);
        step.enter(visits.arrival(rows[from]));
        if (!route.isEmpty() && !follows(route, from, to)) {
            offRoute++;
            return;
        }
        for (int i = from; i < to - 1; i++) {
            visit(step, rows[i]);
            unrecorded += visits.isServed(rows[i]) ? 0 : 1;
            move(visits.arrival(rows[i + 1]) - visits.end(rows[i]));
            StepTally next = route.isEmpty() ? step(group, visits.station(rows[i + 1]), 1) : route.get(i + 1 - from);
            if (!censoring.isLate(rows[i])) {
                step.onward.merge(next, 1L, Long::sum);
            }
            step = next;
        }
        visit(step, last);
        boolean over = visits.isServed(last) || visits.start(last) < staleBefore;
        step.exits += over && !censoring.isLate(last) ? 1 : 0;
        unfinished += !over && Double.isNaN(visits.end(last)) ? 1 : 0;
        unrecorded += over && !visits.isServed(last) ? 1 : 0;
    }

    private void addSojourn(StepTally first, int from, int to) {
        double arrival = visits.arrival(rows[from]);
        double end = visits.end(rows[to - 1]);
        for (int i = from; i < to - 1; i++) {
            end = visits.end(rows[i]) > end ? visits.end(rows[i]) : end;
        }
        if (censoring.isLate(rows[to - 1])) {
            censored++;
        } else if (visits.leftAtOnce(rows[from])) {
            leftAtOnce
                    .computeIfAbsent(first, key -> new TimeBlockMeans(timeline.from(), timeline.to()))
                    .add(arrival, end - arrival);
        } else {
            sojourns.add(arrival, end - arrival);
            someSojourns.add(arrival, end - arrival);
        }
    }

    private boolean follows(List<StepTally> route, int from, int to) {
        return (to - from == route.size() || (to - from < route.size() && !isOver(rows[to - 1])))
                && IntStream.range(from, to).allMatch(i -> visits.station(rows[i]) == route.get(i - from).station);
    }

    private void visit(StepTally step, int row) {
        if (visits.isServed(row)) {
            step.service.add(hours.get(visits.station(row)).work(visits, row));
        }
        step.unserved.add(visits, row, unseen.get(row) && visits.gaveUp(row));
        distant += visits.end(row) - timeline.to() > 3 * timeline.span() ? 1 : 0;
    }

    private void move(double gap) {
        moves++;
        overlaps += gap < 0 ? 1 : 0;
        transit += gap > 0 ? gap : 0;
    }

    public void warn(ModelFile model, Suspects suspects) {
        if (censored > 0) {
            model.note(Words.count(censored, "case")
                    + " may still have been waiting when the log ended, and did not count as gone.");
        }
        model.warn(switched, "case", "changed class, and kept the first");
        model.warn(
                offRoute,
                "case",
                "strayed from the route that the rest of the class keeps to, and counted as keeping to it");
        model.warn(
                unfinished,
                "visit",
                "had no end, and counted as still going on; for a customer who left unserved, give the end and no start");
        model.warn(
                unrecorded,
                "visit",
                "had no end but must have been over, and counted as served for a time that is not known");
        model.warn(
                distant,
                "visit",
                "ended long after the last arrival; if that date stands for no end, leave the cell empty");
        if (overlaps > moves / 100) {
            model.warn(
                    overlaps,
                    "visit",
                    "began before the case's last one ended; the model takes them one after another");
            suspects.endToEnd(Effect.SHORTER, "visits overlap in the log, and follow each other in the model");
        }
        if (transit / count > 0.02 * sojourns.mean()) {
            model.warn(
                    "a case spends " + timeline.words(transit / count)
                            + " between stations, which the model leaves out; add a station with 'servers: infinite' for it, or see whether cases share a name");
            suspects.endToEnd(Effect.LONGER, "the model leaves out the time between stations");
        }
        if (sojourns.mean() > 0.03 * timeline.span()) {
            model.warn(
                    "the log spans only " + Words.number(timeline.span() / sojourns.mean(), 2)
                            + " mean sojourns; cases cut off at its ends distort entries and exits, and its waits may not have settled");
            suspects.everywhere(Effect.SHORTER, "the log is too short for its queues to have settled");
        }
    }
}
