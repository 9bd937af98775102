package orthant.jobs.fit.visits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.method.Scope;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.check.Observed;
import orthant.jobs.fit.check.Suspects;
import orthant.jobs.fit.check.TimeBlockMeans;
import orthant.jobs.fit.check.TimedSample;
import orthant.jobs.fit.reading.VisitLog;
import orthant.jobs.fit.reading.VisitTable;

/** Joins rows into cases, and tallies each step's services, its entries and where customers go next. */
public final class CaseTraces {
    private record Key(int group, int station, int visit, int fork) {}

    private final VisitTable visits;
    private final int unnamed;
    private final Map<Key, StepTally> steps = new HashMap<>();
    private final Map<Integer, List<StepTally>> routes = new HashMap<>();
    private final TimeBlockMeans sojourns;
    private final TimedSample someSojourns;
    private final List<OpeningHours> hours;
    private final Censoring censoring;
    private final CaseFlaws flaws = new CaseFlaws();
    private final LogClock timeline;
    private final double tick;

    /** The cases that left their first step at once. Only those who joined its queue have a sojourn. */
    private final Map<StepTally, TimeBlockMeans> leftAtOnce = new LinkedHashMap<>();

    /** A service that began before this has outlasted every other, so its end was not noted. */
    private final double staleBefore;

    private int[] rows;
    private BitSet unseen;
    private long count;

    public CaseTraces(
            VisitLog log,
            StationQueues queues,
            List<OpeningHours> hours,
            LogClock timeline,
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
        Forks forks = new Forks(visits, rows);
        findRoutes(forks);
        each((from, to) -> tally(from, to, forks.of(from, to)));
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
        flaws.switched += changes ? 1 : 0;
    }

    private void findRoutes(Forks forks) {
        FixedRoutes paths = new FixedRoutes();
        each((from, to) -> {
            if (isOver(rows[to - 1])) {
                paths.add(visits, rows, from, to, !forks.of(from, to).isEmpty());
            }
        });
        paths.found().forEach((group, path) -> {
            Map<Integer, Integer> seen = new HashMap<>();
            routes.put(
                    group,
                    path.stream()
                            .map(station -> step(group, station, seen.merge(station, 1, Integer::sum), 0))
                            .toList());
        });
    }

    /** Tells whether a case's last row shows that it completed. */
    private boolean isOver(int last) {
        return visits.isServed(last) && !censoring.isLate(last);
    }

    private StepTally step(int group, int station, int visit, int fork) {
        return steps.computeIfAbsent(
                new Key(group, station, visit, fork), key -> new StepTally(group, station, visit, fork, tick));
    }

    private void tally(int from, int to, Map<Integer, Forks.Made> forks) {
        int group = visits.group(rows[from]);
        List<StepTally> route = route(group);
        count++;
        if (!route.isEmpty() && !follows(route, from, to)) {
            enter(route.get(0), from, to);
            flaws.offRoute++;
            return;
        }
        StepTally step = null;
        int last = rows[from];
        for (int i = from; i < to; ) {
            Forks.Made fork = route.isEmpty() ? forks.get(i) : null;
            StepTally next = fork != null
                    ? visit(fork, group)
                    : visit(
                            route.isEmpty() ? step(group, visits.station(rows[i]), 1, 0) : route.get(i - from),
                            rows[i]);
            if (step == null) {
                enter(next, from, to);
            } else {
                move(step, last, next, rows[i]);
            }
            step = next;
            last = fork == null
                    ? rows[i]
                    : fork.places()
                            .mapToObj(place -> rows[place])
                            .max(Comparator.comparingDouble(visits::end))
                            .orElseThrow();
            i = fork == null ? i + 1 : fork.places().max().orElseThrow() + 1;
        }
        leave(Objects.requireNonNull(step), last);
    }

    private void leave(StepTally step, int last) {
        boolean over = visits.isServed(last) || visits.start(last) < staleBefore;
        step.exits += over && !censoring.isLate(last) ? 1 : 0;
        flaws.unfinished += !over && Double.isNaN(visits.end(last)) ? 1 : 0;
        flaws.unrecorded += over && !visits.isServed(last) ? 1 : 0;
    }

    private void enter(StepTally first, int from, int to) {
        double arrival = visits.arrival(rows[from]);
        first.enter(arrival);
        double end = visits.end(rows[to - 1]);
        for (int i = from; i < to - 1; i++) {
            end = visits.end(rows[i]) > end ? visits.end(rows[i]) : end;
        }
        if (censoring.isLate(rows[to - 1])) {
            flaws.censored++;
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

    /** Tallies a fork's tasks, and returns the fork's own step. */
    private StepTally visit(Forks.Made made, int group) {
        StepTally fork = step(group, visits.station(rows[made.branches().get(0).get(0)]), 0, made.number());
        Map<Integer, Integer> seen = new HashMap<>();
        fork.tasks.clear();
        for (List<Integer> branch : made.branches()) {
            StepTally before = null;
            for (int place : branch) {
                int station = visits.station(rows[place]);
                StepTally task =
                        visit(step(group, station, seen.merge(station, 1, Integer::sum), made.number()), rows[place]);
                if (before == null) {
                    fork.tasks.add(task);
                } else {
                    before.onward.merge(task, 1L, Long::sum);
                }
                before = task;
            }
        }
        return fork;
    }

    private StepTally visit(StepTally step, int row) {
        if (visits.isServed(row)) {
            step.service.add(hours.get(visits.station(row)).work(visits, row));
        }
        step.unserved.add(visits, row, unseen.get(row) && visits.gaveUp(row));
        flaws.distant += visits.end(row) - timeline.to() > 3 * timeline.span() ? 1 : 0;
        return step;
    }

    private void move(StepTally from, int ended, StepTally to, int begun) {
        if (!censoring.isLate(ended)) {
            from.onward.merge(to, 1L, Long::sum);
        }
        double gap = visits.arrival(begun) - visits.end(ended);
        flaws.unrecorded += visits.isServed(ended) ? 0 : 1;
        flaws.moves++;
        flaws.overlaps += gap < 0 ? 1 : 0;
        flaws.transit += gap > 0 ? gap : 0;
    }

    public void warn(ModelFile model, Suspects suspects) {
        flaws.warn(count, sojourns.mean(), timeline, model, suspects);
    }
}
