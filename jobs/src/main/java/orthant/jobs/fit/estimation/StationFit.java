package orthant.jobs.fit.estimation;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.reading.VisitLog;
import orthant.jobs.fit.reading.VisitTable;
import orthant.jobs.fit.visits.Overtaking;
import orthant.jobs.fit.visits.StationQueues;
import orthant.jobs.fit.visits.StepTally;
import orthant.jobs.fit.visits.TimeBlockMeans;
import orthant.jobs.fit.visits.Timeline;
import orthant.jobs.fit.visits.UnservedCounts;
import orthant.jobs.yaml.Place;

/** What the log shows of one station, over all classes. */
public final class StationFit {
    public final int number;
    public final String name;
    final double firstArrival;
    public final TimeBlockMeans waits;
    public final Overtaking overtaking;
    private final int count;
    private final TimeBlockMeans services;
    private final ServerFit staffing;
    private final Timeline timeline;
    private final boolean blurred;
    private final boolean unstarted;
    private final OptionalInt capacity;

    private StationFit(VisitLog log, StationQueues.Queue queue, List<StepTally> steps, Timeline timeline) {
        VisitTable visits = log.visits();
        int first = queue.order[queue.from];
        this.number = visits.station(first);
        this.name = log.stations().name(number);
        this.firstArrival = visits.arrival(first);
        this.count = queue.to - queue.from;
        this.timeline = timeline;
        this.unstarted = log.gaps().unstarted().get(number);
        this.services = new TimeBlockMeans(timeline.from(), timeline.to());
        TimeBlockMeans stayed = new TimeBlockMeans(timeline.from(), timeline.to());
        TimeBlockMeans leftAtOnce = new TimeBlockMeans(timeline.from(), timeline.to());
        queue.rows().forEach(row -> {
            (visits.leftAtOnce(row) ? leftAtOnce : stayed).add(visits.arrival(row), visits.waited(row));
            services.add(visits.arrival(row), visits.end(row) - visits.start(row));
        });
        CapacityFit capacityFit = new CapacityFit();
        this.staffing = new ServerFit(visits, queue.order, queue.from, queue.to, timeline, capacityFit);
        List<UnservedCounts> unserved = steps.stream()
                .filter(step -> step.station == number)
                .map(step -> step.unserved)
                .toList();
        this.capacity = capacityFit.capacity(unserved);
        this.blurred = capacityFit.isBlurred(unserved);
        this.waits = stayed.plus(leftAtOnce, shareJoined(unserved));
        this.overtaking = queue.overtaking;
    }

    /** Returns the stations in the order in which the log first reaches them. */
    public static List<StationFit> all(VisitLog log, StationQueues queues, List<StepTally> steps, Timeline timeline) {
        return queues.all().stream()
                .map(queue -> new StationFit(log, queue, steps, timeline))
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
        String where = " at '" + name + "'";
        String remark = Words.count(count, "visit");
        List<Integer> shifts = staffing.shifts();
        FlowMap settings;
        if (unstarted) {
            settings = FlowMap.of("servers", "infinite");
        } else if (Set.copyOf(shifts).size() > 1) {
            settings = FlowMap.EMPTY.with(
                    "shifts",
                    FlowMap.of("period", timeline.length(timeline.period()))
                            .with("servers", FlowMap.list(shifts.stream().map(String::valueOf))));
            settings = withCapacity(settings);
            timeline.noteOrigin(model);
        } else if (!shifts.isEmpty()) {
            settings = servers(shifts.get(0), model);
        } else if (staffing.nobodyWaited() && staffing.servers() > 1 && capacity.isEmpty()) {
            settings = FlowMap.of("servers", "infinite");
            model.warn(
                    "nobody waited" + where + ", so the log does not show its servers, and it is a pure delay; up to "
                            + staffing.servers() + " were served at once");
        } else {
            settings = servers(staffing.servers(), model);
            if (staffing.idleShare() > 0.1) {
                model.warn(
                        "for " + percent(staffing.idleShare()) + " of the time with a queue" + where
                                + ", fewer than its " + Words.count(staffing.servers(), "server")
                                + " worked; breaks, shifts, set-ups or interrupted service may be the cause, and the model has none of them");
            }
        }
        if (overtaking.unexplainedShare() > 0.05) {
            model.warn(percent(overtaking.unexplainedShare()) + " of those who met a queue" + where
                    + " passed someone in it, which the model's order of service does not explain");
        }
        services.trendOfMean()
                .ifPresent(trend ->
                        model.warn("trend: the service time" + where + " " + trend + "; the model has the mean"));
        model.station(
                name,
                ranked && !overtaking.precedences().isEmpty() ? settings.with("discipline", "priority") : settings,
                remark,
                origin);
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
