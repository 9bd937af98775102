package orthant.jobs.ingest.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import orthant.engine.text.Words;
import orthant.jobs.ingest.Flow;
import orthant.jobs.ingest.ModelFile;
import orthant.jobs.yaml.Place;

/** What the log shows of one station, over all classes. */
final class StationFit {
    final int number;
    final String name;
    final double firstArrival;
    final Blocks waits;
    final Overtaking overtaking;
    private final int count;
    private final Blocks services;
    private final Staffing staffing;
    private final Timeline timeline;

    /** Takes the station's range of rows, in order of arrival. */
    private StationFit(Log log, int[] rows, int from, int to, Timeline timeline) {
        Visits visits = log.visits();
        this.number = visits.station(rows[from]);
        this.name = log.stations().name(number);
        this.firstArrival = visits.arrival(rows[from]);
        this.count = to - from;
        this.timeline = timeline;
        this.waits = new Blocks(timeline.from(), timeline.to());
        this.services = new Blocks(timeline.from(), timeline.to());
        Arrays.stream(rows, from, to).forEach(row -> {
            waits.add(visits.arrival(row), visits.leftAtOnce(row) ? Double.NaN : visits.waited(row));
            services.add(visits.arrival(row), visits.end(row) - visits.start(row));
        });
        this.staffing = new Staffing(visits, rows, from, to, timeline);
        this.overtaking = new Overtaking(visits, rows, from, to, log.classes().size());
    }

    /** Returns the stations in the order in which the log first reaches them. */
    static List<StationFit> all(Log log, Timeline timeline) {
        Visits visits = log.visits();
        int[] rows = visits.sorted(log.stations().size(), visits::station, visits::byTime);
        List<StationFit> stations = new ArrayList<>();
        for (int from = 0, to = 0; from < rows.length; from = to) {
            while (to < rows.length && visits.station(rows[to]) == visits.station(rows[from])) {
                to++;
            }
            stations.add(new StationFit(log, rows, from, to, timeline));
        }
        stations.sort(Comparator.<StationFit>comparingDouble(station -> station.firstArrival)
                .thenComparing(station -> station.name));
        return stations;
    }

    /** Returns NaN if nobody was served here. */
    double meanService() {
        return services.mean();
    }

    boolean hasCapacity() {
        return staffing.capacity().isPresent();
    }

    void write(boolean ranked, ModelFile model, Place origin) {
        String where = " at '" + name + "'";
        String remark = Words.count(count, "visit");
        List<Integer> shifts = staffing.shifts();
        Flow settings;
        if (Set.copyOf(shifts).size() > 1) {
            settings = Flow.EMPTY.with(
                    "shifts",
                    Flow.of("period", timeline.length(timeline.period()))
                            .with("servers", Flow.list(shifts.stream().map(String::valueOf))));
            timeline.noteOrigin(model);
        } else if (!shifts.isEmpty()) {
            settings = Flow.of(
                    "servers", model.parameter(name + " servers", shifts.get(0).toString()));
        } else if (staffing.nobodyWaited() && staffing.servers() > 1 && !hasCapacity()) {
            settings = Flow.of("servers", "infinite");
            model.warn(
                    "nobody waited" + where + ", so the log does not show its servers, and it is a pure delay; up to "
                            + staffing.servers() + " were served at once");
        } else {
            settings = Flow.of("servers", model.parameter(name + " servers", Integer.toString(staffing.servers())));
            if (staffing.idleShare() > 0.1) {
                model.warn(
                        "for " + percent(staffing.idleShare()) + " of the time with a queue" + where
                                + ", fewer than its " + Words.count(staffing.servers(), "server")
                                + " worked; breaks, shifts, set-ups or interrupted service may be the cause, and the model has none of them");
            }
        }
        if (hasCapacity()) {
            settings = settings.with(
                    "capacity", Integer.toString(staffing.capacity().orElseThrow()));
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

    static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
