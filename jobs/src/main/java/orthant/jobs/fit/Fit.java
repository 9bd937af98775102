package orthant.jobs.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.engine.method.Monitor;
import orthant.engine.text.Words;
import orthant.jobs.draft.ClassSection;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.check.CheckClock;
import orthant.jobs.fit.check.FitCheck;
import orthant.jobs.fit.check.Predictions;
import orthant.jobs.fit.check.Suspects;
import orthant.jobs.fit.estimation.ArrivalFit;
import orthant.jobs.fit.estimation.ServiceFit;
import orthant.jobs.fit.estimation.StationFit;
import orthant.jobs.fit.reading.FitOptions;
import orthant.jobs.fit.reading.LogReader;
import orthant.jobs.fit.reading.VisitLog;
import orthant.jobs.fit.traces.TraceFit;
import orthant.jobs.fit.visits.CaseTraces;
import orthant.jobs.fit.visits.ClockResolution;
import orthant.jobs.fit.visits.DurationSample;
import orthant.jobs.fit.visits.LogClock;
import orthant.jobs.fit.visits.OpeningHours;
import orthant.jobs.fit.visits.Overtaking;
import orthant.jobs.fit.visits.StationQueues;
import orthant.jobs.fit.visits.StepTally;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.InputSource;
import orthant.jobs.run.Progress;
import orthant.jobs.yaml.Place;

/** Fits a model to an event log, whose rows may be in any order, or to traces. */
public final class Fit {
    /** A model, with its check against what it was fitted to. */
    public record Result(ModelFile model, FitCheck check) {}

    private final String file;
    private final ModelFile model;
    private final Place origin;
    private final VisitLog log;
    private final LogClock timeline;
    private final ClockResolution resolution;
    private final StationQueues queues;
    private final List<OpeningHours> hours;
    private final CaseTraces cases;
    private final Suspects suspects = new Suspects();
    private final Map<Integer, StationFit> stations = new LinkedHashMap<>();
    private final Map<StepTally, String> names = new HashMap<>();

    /** Fits a model. Part of a log makes no model, so cancelling throws {@link java.util.concurrent.CancellationException}. */
    public static Result of(String file, FitOptions options, Progress progress) {
        try (InputSource source = InputSource.of(file)) {
            ModelFile model = new ModelFile(source.name());
            FitCheck check = TraceFit.reads(source, options)
                    ? TraceFit.write(source, options, model, progress)
                    : new Fit(source, options, model, progress).write(progress);
            return new Result(model, check);
        }
    }

    private Fit(InputSource source, FitOptions options, ModelFile model, Progress progress) {
        this.file = source.name();
        this.model = model;
        this.origin = Place.of(file, 0);
        this.log = LogReader.read(source, options, model, progress);
        this.timeline = LogClock.of(log, options, model);
        this.resolution = ClockResolution.of(log.visits(), timeline.from());
        this.queues = new StationQueues(log);
        this.hours = OpeningHours.of(log, timeline);
        this.cases = new CaseTraces(log, queues, hours, timeline, resolution, model);
        if (log.gaps().stationless() && log.visits().size() > 1.2 * cases.count()) {
            throw new BadInput(
                    file,
                    0,
                    "cases have several visits, but no column names a station; name it with --column station=HEADING."
                            + " For one queue, give --column station=none, and --column case=none if each row is a new customer");
        }
    }

    private FitCheck write(Monitor monitor) {
        model.note("Fitted to " + Words.count(log.visits().size(), "visit") + " of "
                + Words.count(cases.count(), "case") + ", over " + timeline.words(timeline.span()) + "."
                + (timeline.unit() == null ? " Times are in the log's own unit." : ""));
        cases.warn(model, suspects);
        Map<StepTally, FlowMap> streams = streams();
        StationFit.all(log, queues, List.copyOf(cases.steps()), hours, timeline)
                .forEach(station -> stations.put(station.number, station));
        queues.forget();
        Optional<int[]> ranks = ranks();
        stations.values().forEach(station -> station.write(ranks.isPresent(), model, origin));
        stations.values().forEach(station -> station.diagnose(stations.values(), model, suspects));
        List<Integer> reached = List.copyOf(stations.keySet());
        Comparator<StepTally> order = Comparator.<StepTally, String>comparing(this::className)
                .thenComparing(step -> reached.indexOf(step.station))
                .thenComparing(step -> step.fork)
                .thenComparing(step -> step.visit);
        List<StepTally> steps = cases.steps().stream().sorted(order).toList();
        checkExits(steps);
        steps.forEach(step -> names.put(step, stepName(step, steps)));
        for (StepTally step : steps) {
            ClassSection customers = model.customers(className(step));
            ranks.ifPresent(all -> customers.set("priority", Integer.toString(all[step.group])));
            write(step, customers, order);
            Optional.ofNullable(streams.get(step)).ifPresent(stream -> customers.arrivals(name(step), stream, origin));
        }
        return check(monitor);
    }

    private FitCheck check(Monitor monitor) {
        return Predictions.check(
                model,
                Stream.concat(
                                stations.values().stream().map(station -> station.waits),
                                Stream.of(cases.sojourns(step -> station(step).shareJoined(List.of(step.unserved)))))
                        .toList(),
                new CheckClock(
                        timeline.unit() == null ? "" : " " + timeline.unit().abbreviation(),
                        resolution.step(),
                        timeline.daily() ? timeline.period() : 0,
                        timeline::onWall),
                suspects,
                monitor);
    }

    /** Cases that all end unserved or unfinished can leave a loop of steps with no way out. */
    private void checkExits(List<StepTally> steps) {
        List<StepTally> trapped = new ArrayList<>(steps);
        Set<StepTally> leaving = new HashSet<>();
        for (int known = -1; known < leaving.size(); trapped.removeIf(leaving::contains)) {
            known = leaving.size();
            for (StepTally step : trapped) {
                if (step.exits > 0
                        || step.onward.isEmpty()
                        || step.onward.keySet().stream().anyMatch(leaving::contains)) {
                    leaving.add(step);
                }
            }
        }
        if (!trapped.isEmpty()) {
            throw new BadInput(
                    file,
                    0,
                    "no case with a visit" + where(trapped.get(0))
                            + " ends in a finished service, so the log does not show how those customers leave");
        }
    }

    private Map<StepTally, FlowMap> streams() {
        Map<StepTally, double[]> entries = new LinkedHashMap<>();
        cases.steps().stream()
                .sorted(Comparator.comparing(this::where))
                .forEach(step -> entries.put(step, step.takeEntries()));
        entries.values().removeIf(times -> times.length == 0);
        ArrivalFit arrivals = new ArrivalFit(entries.values(), resolution, timeline, model, suspects);
        if (!arrivals.hasSpan()) {
            throw new BadInput(file, 0, "every case begins at the same time, so the log gives no rate of arrivals");
        }
        String demand = model.parameter("demand", "1");
        Map<StepTally, FlowMap> streams = new HashMap<>();
        entries.forEach((step, times) -> streams.put(step, arrivals.stream(times, demand, where(step))));
        return streams;
    }

    private Optional<int[]> ranks() {
        List<Overtaking.Precedence> all = stations.values().stream()
                .flatMap(station -> station.overtaking.precedences().stream())
                .distinct()
                .toList();
        Optional<int[]> ranks = Overtaking.ranks(all, log.classes().size());
        if (ranks.isEmpty()) {
            model.warn("the classes have priorities that contradict each other, so the model has none");
        }
        return ranks.filter(found -> !all.isEmpty());
    }

    private void write(StepTally step, ClassSection customers, Comparator<StepTally> order) {
        if (step.tasks.isEmpty()) {
            FlowMap patience = station(step).patience(step.unserved).write(where(step), timeline, model);
            customers.step(name(step), station(step).name, service(step), patience);
        } else {
            FlowMap tasks = FlowMap.EMPTY;
            for (StepTally task : step.tasks) {
                tasks = tasks.with(name(task), "1");
            }
            customers.keys(name(step), FlowMap.EMPTY.with("fork", FlowMap.EMPTY.with("to", tasks)), origin);
        }
        List<StepTally> route = cases.route(step.group);
        if (!route.isEmpty()) {
            customers.set("route", FlowMap.list(route.stream().map(this::name).map(FlowMap::name)));
            return;
        }
        Map<String, Double> shares = new LinkedHashMap<>();
        double departures = step.departures();
        step.onward.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(order))
                .forEach(branch -> shares.put(name(branch.getKey()), branch.getValue() / departures));
        customers.routing(name(step), FlowMap.shares(shares, FlowMap.FITTED_DIGITS), origin);
    }

    private FlowMap service(StepTally step) {
        DurationSample times = step.service;
        double mean = times.count() > 0 ? times.mean() : station(step).meanService();
        if (Double.isNaN(mean)) {
            throw new BadInput(
                    file,
                    0,
                    "no visit" + where(step) + " has both a start and an end, so the log gives no service time there");
        }
        return new ServiceFit(timeline, resolution, model, suspects).law(times, mean, station(step).name, where(step));
    }

    private StationFit station(StepTally step) {
        return Objects.requireNonNull(stations.get(step.station));
    }

    private String name(StepTally step) {
        return Objects.requireNonNull(names.get(step));
    }

    /** A class's first step at a station has the station's name. */
    private String stepName(StepTally step, List<StepTally> steps) {
        String station = station(step).name;
        boolean first = step.visit == 1
                && (step.fork == 0
                        || steps.stream()
                                .noneMatch(other -> other.group == step.group
                                        && other.station == step.station
                                        && other.visit > 0
                                        && other.fork < step.fork));
        if (first) {
            return station;
        }
        String name = step.visit == 0
                ? "fork " + step.fork
                : station
                        + (step.fork == 0 ? "" : " in fork " + step.fork)
                        + (step.visit == 1 ? "" : " visit " + step.visit);
        Set<String> taken = stations.values().stream().map(other -> other.name).collect(Collectors.toSet());
        while (taken.contains(name)) {
            name += "_";
        }
        return name;
    }

    /** Returns the empty name if no case has a class. */
    private String className(StepTally step) {
        String name = log.classes().name(step.group);
        return name.isEmpty() && log.classes().size() > 1 ? "(no class)" : name;
    }

    private String where(StepTally step) {
        return (className(step).isEmpty() ? "" : " of class '" + className(step) + "'") + " at '"
                + log.stations().name(step.station) + "'" + (step.fork == 0 ? "" : " in fork " + step.fork)
                + (step.visit <= 1 ? "" : " on visit " + step.visit);
    }
}
