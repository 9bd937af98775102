package orthant.jobs.fit.traces;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.engine.method.Monitor;
import orthant.engine.method.Scope;
import orthant.engine.text.Words;
import orthant.jobs.draft.ClassSection;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.expression.Unit;
import orthant.jobs.fit.check.CheckClock;
import orthant.jobs.fit.check.FitCheck;
import orthant.jobs.fit.check.Observed;
import orthant.jobs.fit.check.Predictions;
import orthant.jobs.fit.check.Suspects;
import orthant.jobs.fit.check.TimeBlockMeans;
import orthant.jobs.fit.check.TimedSample;
import orthant.jobs.fit.estimation.LawFit;
import orthant.jobs.fit.reading.FitOptions;
import orthant.jobs.fit.traces.CallTrees.Call;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.InputSource;
import orthant.jobs.yaml.Place;

/** Fits a model to traces: a station for each service, and a class for each kind of request. */
public final class TraceFit {
    private static final int MOST_KINDS = 30;
    private static final int LEAST_THREADS = 8;
    private static final int LEAST_CHECKED = 10;

    /** The slowest share of a kind's requests, which has steps of its own if the kind has so many requests. */
    private record Band(String name, double share, int leastRequests) {}

    /** A slow request is often slow in many calls at once, which independent times would lose. */
    private static final List<Band> BANDS =
            List.of(new Band(" slowest", 0.01, 1_000), new Band(" slow", 0.1, 10), new Band(" slower half", 0.5, 100));

    private final ModelFile model;
    private final Place origin;
    private final Spans spans;
    private final List<Call> requests;
    private final Unit unit;
    private final long first;
    private final long last;

    private TraceFit(String file, Spans spans, Unit unit, ModelFile model) {
        this.model = model;
        this.origin = Place.of(file, 0);
        this.spans = spans;
        this.unit = unit;
        this.requests = new CallTrees(file, spans.all, model).requests;
        this.first =
                requests.stream().mapToLong(call -> call.span().start()).min().orElse(0);
        this.last =
                requests.stream().mapToLong(call -> call.span().start()).max().orElse(0);
        if (last == first) {
            throw new BadInput(file, 0, "it takes requests at two or more times to give a rate of arrivals");
        }
    }

    /** Tells whether an input holds traces, and not an event log. */
    public static boolean reads(InputSource source, FitOptions options) {
        return isJson(source) || SpanTable.isOne(source, options);
    }

    private static boolean isJson(InputSource source) {
        return new String(source.head(1_000), StandardCharsets.ISO_8859_1)
                .replace("\0", "")
                .matches("(?s)[\\s\\x80-\\xff]*(\\[\\s*)?\\{\\s*[\"}].*");
    }

    /** Writes the model, and returns its check against the traces. */
    public static FitCheck write(InputSource source, FitOptions options, ModelFile model, Monitor monitor) {
        boolean json = isJson(source);
        refuse(options.period() != null, "--period", "traces, whose arrivals are taken to be steady");
        refuse(json && !options.columns().isEmpty(), "--column", "JSON");
        refuse(json && options.logUnit() != null, "--log-unit", "JSON");
        refuse(json && options.encoding() != null, "--encoding", "JSON");
        refuse(json && options.dateOrder() != null, "--dates", "JSON");
        refuse(json && options.zone() != null, "--zone", "JSON");
        Spans spans = new Spans(source.name(), options.skipBadRows(), monitor);
        if (json) {
            SpanJson.read(source, spans);
        } else {
            SpanTable.read(source, options, spans, model);
        }
        spans.finish(model);
        Unit unit = Objects.requireNonNullElse(options.timeUnit(), Unit.MILLISECOND);
        return new TraceFit(source.name(), spans, unit, model).write(monitor);
    }

    private static void refuse(boolean given, String option, String input) {
        if (given) {
            throw new BadInput(option + " has no meaning for " + input);
        }
    }

    private FitCheck write(Monitor monitor) {
        double seconds = (last - first) / 1e9;
        double rate = (requests.size() - 1) / seconds;
        model.timeUnit(unit);
        model.note(
                "Fitted to " + Words.count(spans.all.size(), "span") + " of " + Words.count(requests.size(), "request")
                        + " over " + Words.number(seconds, 3) + " s. A traffic of 1 is their " + Words.number(rate, 3)
                        + " a second; if the traces are a sample of one in n, the real traffic is n.");
        model.warn(
                "traces do not show how many calls a replica can serve at once, so set 'threads', or each service's own."
                        + " Any queueing in the traces counts as a service's own time");
        String traffic = model.parameter("traffic", "1");
        writeServices();
        List<Observed> places = new ArrayList<>();
        kinds().forEach((kind, calls) -> {
            CallGraph graph = graph(calls);
            ClassSection customers = model.customers(kind);
            if (graph.needsChoice()) {
                model.station(CallGraph.CHOICE, FlowMap.of("servers", "infinite"), "", origin);
            }
            graph.write(customers);
            graph.entries()
                    .forEach((step, count) -> customers.arrivals(
                            step,
                            FlowMap.of("rate", traffic + " * " + LawFit.number(rate * count / requests.size()) + "/s"),
                            origin));
            if (calls.size() >= LEAST_CHECKED && calls.size() < requests.size()) {
                places.add(observe("sojourn of " + kind, Scope.ofClass(kind), calls));
            }
        });
        places.add(observe("sojourn", Scope.NETWORK, requests));
        Suspects suspects = new Suspects();
        suspects.endToEnd(
                Suspects.Effect.EITHER, "the times of a request's calls depend on each other more than the model's do");
        return Predictions.check(
                model, places, new CheckClock(" " + unit.abbreviation(), 0, 0, time -> time), suspects, monitor);
    }

    /** By default there are threads enough that the traces' own traffic hardly queues. */
    private void writeServices() {
        Map<String, List<Call>> served = requests.stream()
                .flatMap(TraceFit::withCallees)
                .collect(Collectors.groupingBy(call -> call.span().service(), TreeMap::new, Collectors.toList()));
        int busiest = served.entrySet().stream()
                .mapToInt(service ->
                        (int) Math.ceil((double) mostAtOnce(service.getValue()) / replicas(service.getKey())))
                .max()
                .orElse(0);
        String threads = model.parameter("threads", Integer.toString(Math.max(LEAST_THREADS, 2 * busiest)));
        served.forEach((service, calls) -> model.station(
                service,
                FlowMap.of("servers", model.parameter(service + " threads", threads))
                        .with("replicas", model.parameter(service + " replicas", Integer.toString(replicas(service)))),
                Words.count(calls.size(), "call"),
                origin));
    }

    private int replicas(String service) {
        return Objects.requireNonNull(spans.instances.get(service)).size();
    }

    private static Stream<Call> withCallees(Call call) {
        return Stream.concat(
                Stream.of(call),
                call.stages().stream()
                        .flatMap(List::stream)
                        .flatMap(List::stream)
                        .flatMap(TraceFit::withCallees));
    }

    private static int mostAtOnce(List<Call> calls) {
        long[] starts =
                calls.stream().mapToLong(call -> call.span().start()).sorted().toArray();
        long[] ends =
                calls.stream().mapToLong(call -> call.span().end()).sorted().toArray();
        int most = 0;
        for (int started = 0, ended = 0; started < starts.length; started++) {
            while (ended < started && ends[ended] <= starts[started]) {
                ended++;
            }
            most = Math.max(most, started + 1 - ended);
        }
        return most;
    }

    /** Returns the requests of each kind, the commonest first. The rarest share one. */
    private Map<String, List<Call>> kinds() {
        Map<String, List<Call>> kinds = new LinkedHashMap<>();
        requests.stream()
                .collect(Collectors.groupingBy(TraceFit::kind, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparingInt(kind -> -kind.getValue().size()))
                .forEach(kind -> kinds.computeIfAbsent(
                                kinds.size() < MOST_KINDS ? kind.getKey() : "(other)", key -> new ArrayList<>())
                        .addAll(kind.getValue()));
        return kinds;
    }

    /** A gateway may give all requests one name, such as GET or a wildcard; what it calls then tells them apart. */
    private static String kind(Call request) {
        String operation = request.span().operation();
        if (!request.stages().isEmpty()
                && !operation.isEmpty()
                && operation.matches("(HTTP ?)?(GET|POST|PUT|PATCH|DELETE)? ?(/?\\*+)?")) {
            return kind(request.stages().get(0).get(0).get(0));
        }
        return operation.isEmpty() ? request.span().service() : operation;
    }

    private CallGraph graph(List<Call> calls) {
        long[] sorted = calls.stream().mapToLong(Call::duration).sorted().toArray();
        CallGraph graph = new CallGraph(1e9 * unit.seconds(), spans.instances.keySet(), origin);
        for (Call call : calls) {
            graph.add(
                    call,
                    BANDS.stream()
                            .filter(band -> sorted.length >= band.leastRequests()
                                    && call.duration() > sorted[(int) (sorted.length * (1 - band.share()) + 1e-9) - 1])
                            .map(Band::name)
                            .findFirst()
                            .orElse(""));
        }
        return graph;
    }

    private Observed observe(String name, Scope scope, List<Call> calls) {
        TimeBlockMeans all = new TimeBlockMeans(0, time(last - first));
        TimedSample sample = new TimedSample(0, time(last - first), TimedSample.ENOUGH);
        for (Call call : calls) {
            all.add(time(call.span().start() - first), time(call.duration()));
            sample.add(time(call.span().start() - first), time(call.duration()));
        }
        return new Observed(name, scope, all, sample, null);
    }

    private double time(long nanoseconds) {
        return nanoseconds / (1e9 * unit.seconds());
    }
}
