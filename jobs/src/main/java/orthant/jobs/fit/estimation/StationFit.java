package orthant.jobs.fit.estimation;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import orthant.engine.method.Scope;
import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.check.Observed;
import orthant.jobs.fit.check.Suspects;
import orthant.jobs.fit.check.Suspects.Effect;
import orthant.jobs.fit.check.TimeBlockMeans;
import orthant.jobs.fit.check.TimedSample;
import orthant.jobs.fit.reading.VisitLog;
import orthant.jobs.fit.reading.VisitTable;
import orthant.jobs.fit.visits.LogClock;
import orthant.jobs.fit.visits.OpeningHours;
import orthant.jobs.fit.visits.Overtaking;
import orthant.jobs.fit.visits.StationQueues;
import orthant.jobs.fit.visits.StepTally;
import orthant.jobs.fit.visits.UnservedCounts;
import orthant.jobs.yaml.Place;

/** What the log shows of one station, over all classes. */
public final class StationFit {
    /** The most waits that are kept for the check, over all stations. */
    private static final int KEPT_WAITS = 400_000;

    public final int number;
    public final String name;
    final double firstArrival;
    public final Observed waits;
    public final Overtaking overtaking;
    private final int count;
    private final TimeBlockMeans services;
    private final ServerFit staffing;
    private final Optional<ShiftFit.Shifts> shifts;
    private final OpeningHours hours;
    private final Rota rota;
    private final boolean unseenWaits;
    private final LogClock timeline;
    private final boolean blurred;
    private final boolean unstarted;
    private final OptionalInt capacity;

    private StationFit(
            VisitLog log, StationQueues.Queue queue, List<StepTally> steps, OpeningHours hours, LogClock timeline) {
        VisitTable visits = log.visits();
        int first = queue.order[queue.from];
        this.number = visits.station(first);
        this.name = log.stations().name(number);
        this.firstArrival = visits.arrival(first);
        this.count = queue.to - queue.from;
        this.timeline = timeline;
        this.unstarted = log.gaps().unstarted().get(number);
        this.services = new TimeBlockMeans(timeline.from(), timeline.to());
        queue.rows().forEach(row -> services.add(visits.arrival(row), hours.work(visits, row)));
        this.hours = hours;
        this.unseenWaits = log.gaps().unseenWaits().get(number);
        this.rota = new Rota(visits, queue, hours, timeline);
        CapacityFit capacityFit = new CapacityFit();
        ShiftFit shiftFit = new ShiftFit(timeline, hours);
        this.staffing = new ServerFit(visits, queue.order, queue.from, queue.to, shiftFit, capacityFit);
        this.shifts = shiftFit.find(staffing.servers(), rota);
        List<UnservedCounts> unserved = steps.stream()
                .filter(step -> step.station == number)
                .map(step -> step.unserved)
                .toList();
        this.capacity = capacityFit.capacity(unserved);
        this.blurred = capacityFit.isBlurred(unserved);
        this.waits = observe(
                visits,
                queue,
                shareJoined(unserved),
                2 * (KEPT_WAITS / 2 / log.stations().size()));
        this.overtaking = queue.overtaking;
    }

    /** As in the model, a pause is part of the wait. Takes the share of those who left at once who joined the queue. */
    private Observed observe(VisitTable visits, StationQueues.Queue queue, double joined, int kept) {
        TimeBlockMeans stayed = new TimeBlockMeans(timeline.from(), timeline.to());
        TimeBlockMeans leftAtOnce = new TimeBlockMeans(timeline.from(), timeline.to());
        TimedSample sample = new TimedSample(timeline.from(), timeline.to(), Math.min(kept, TimedSample.ENOUGH));
        TimedSample untilService = new TimedSample(timeline.from(), timeline.to(), Math.min(kept, TimedSample.ENOUGH));
        queue.rows().forEach(row -> {
            double wait = visits.waited(row) + hours.pause(visits, row);
            (visits.leftAtOnce(row) ? leftAtOnce : stayed).add(visits.arrival(row), wait);
            if (!visits.leftAtOnce(row) || joined > 0.5) {
                sample.add(visits.arrival(row), wait);
            }
            untilService.add(visits.arrival(row), visits.gaveUp(row) ? Double.POSITIVE_INFINITY : visits.waited(row));
        });
        return new Observed(
                "wait at " + name, Scope.ofStation(name), stayed.plus(leftAtOnce, joined), sample, untilService);
    }

    /** Returns the stations in the order in which the log first reaches them. */
    public static List<StationFit> all(
            VisitLog log, StationQueues queues, List<StepTally> steps, List<OpeningHours> hours, LogClock timeline) {
        return queues.all().stream()
                .map(queue -> new StationFit(
                        log, queue, steps, hours.get(log.visits().station(queue.order[queue.from])), timeline))
                .sorted(Comparator.<StationFit>comparingDouble(station -> station.firstArrival)
                        .thenComparing(station -> station.name))
                .toList();
    }

    /** Returns NaN if nobody was served here. */
    public double meanService() {
        return services.mean();
    }

    public PatienceFit patience(UnservedCounts step) {
        return new PatienceFit(step, capacity.isPresent(), blurred);
    }

    /** Returns the share of those who left these steps at once who count as having joined the queue. */
    public double shareJoined(List<UnservedCounts> steps) {
        return (double) steps.stream()
                        .map(this::patience)
                        .mapToLong(PatienceFit::joined)
                        .sum()
                / Math.max(1, steps.stream().mapToLong(UnservedCounts::atOnce).sum());
    }

    public void write(boolean ranked, ModelFile model, Place origin) {
        FlowMap settings = staff(model);
        if (hours.pausesWork()) {
            model.note("Work at '" + name + "' stops while it is closed; the pause was taken out of "
                    + Words.count(hours.paused(), "service") + ".");
        }
        model.station(
                name,
                ranked && !overtaking.precedences().isEmpty() ? settings.with("discipline", "priority") : settings,
                Words.count(count, "visit"),
                origin);
    }

    private FlowMap staff(ModelFile model) {
        FlowMap delay = FlowMap.of("servers", "infinite");
        if (unstarted) {
            return delay;
        }
        // Starts are no arrivals: a queue in the model would make those wait again who have waited unseen.
        boolean unknown = staffing.nobodyWaited() && !hours.pausesWork() && capacity.isEmpty();
        if (unknown && (unseenWaits || (shifts.isEmpty() && staffing.servers() > 1))) {
            model.warn((unseenWaits ? "the log shows no wait" : "nobody waited") + " at '" + name
                    + "', so the log does not show its servers, and it is a pure delay; the most served at once was "
                    + staffing.servers());
            return delay;
        }
        List<Integer> servers = shifts.map(ShiftFit.Shifts::servers).orElse(List.of(staffing.servers()));
        if (Set.copyOf(servers).size() == 1) {
            return servers(servers.get(0), model);
        }
        timeline.noteOrigin(model);
        ShiftFit.Shifts found = shifts.orElseThrow();
        FlowMap roster = FlowMap.of("period", timeline.length(found.period()))
                .with("servers", FlowMap.list(servers.stream().map(String::valueOf)));
        return withCapacity(FlowMap.EMPTY.with("shifts", found.finishes() ? roster.with("at_end", "finish") : roster));
    }

    /** Warns of what the log shows here and the model lacks. */
    public void diagnose(Collection<StationFit> stations, ModelFile model, Suspects suspects) {
        String where = " at '" + name + "'";
        double idle = shifts.map(ShiftFit.Shifts::idleShare).orElse(staffing.idleShare());
        if (idle > 0.1) {
            model.warn(
                    "for " + percent(idle) + " of the time with a queue" + where + ", fewer than its "
                            + (shifts.isPresent() ? "servers" : Words.count(staffing.servers(), "server"))
                            + " worked; breaks, shifts, set-ups or interrupted service may be the cause, and the model has none of them");
            suspects.atStation(
                    name,
                    Effect.LONGER,
                    stations.stream()
                            .filter(other ->
                                    other.number != number && other.rota.staff().intersects(rota.staff()))
                            .findFirst()
                            .map(other -> "its staff also work at '" + other.name + "'")
                            .orElse(
                                    "servers stood idle while customers waited, or the wait includes a delay that needs no server"));
        }
        if (overtaking.unexplainedShare() > 0.05) {
            model.warn(percent(overtaking.unexplainedShare()) + " of those who met a queue" + where
                    + " passed someone in it, which the model's order of service does not explain");
            suspects.atStation(
                    name,
                    Effect.EITHER,
                    "customers are not served in turn; if some kinds go first, give --column class=HEADING");
        }
        services.trendOfMean().ifPresent(trend -> {
            model.warn("trend: the service time" + where + " " + trend + "; the model has the mean");
            suspects.atStation(name, Effect.LONGER, "the service time has a trend, so fit a shorter stretch");
        });
        if (unseenWaits) {
            suspects.atStation(name, Effect.SHORTER, "the log does not show the waits of those who begin there");
        }
        if (shifts.isEmpty() && services.sum() > 0.9 * staffing.servers() * timeline.span()) {
            suspects.atStation(
                    name, Effect.EITHER, "it is over 90% busy, so a small error in its load moves the wait a long way");
        }
    }

    /** A station with no room to wait keeps none when its servers are changed. */
    private FlowMap servers(int servers, ModelFile model) {
        String parameter = model.parameter(name + " servers", Integer.toString(servers));
        FlowMap settings = FlowMap.of("servers", parameter);
        return capacity.equals(OptionalInt.of(servers)) ? settings.with("capacity", parameter) : withCapacity(settings);
    }

    private FlowMap withCapacity(FlowMap settings) {
        return capacity.isPresent() ? settings.with("capacity", Integer.toString(capacity.getAsInt())) : settings;
    }

    public static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
