package orthant.jobs.format;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.CustomerClass;
import orthant.jobs.yaml.Node;

/** The keys of a class of customers. */
final class ClassFormat {
    private static final Key<List<String>> OVER =
            Key.required("steps", Shape.NAME.list(), "The steps whose flows were measured, this one included.");
    private static final Key<List<Double>> MEAN =
            Key.required("mean", Shape.RATE.list(), "The net flow out of each, in a unit of busy time.");
    private static final Key<List<List<Double>>> COVARIANCE =
            Key.required("covariance", Shape.MATRIX, "The covariance of those flows, as a list of rows.");
    private static final Part FLOW = Part.of("measured", OVER, MEAN, COVARIANCE);

    private static final Key<Map<String, Node>> ARRIVALS = Key.of(
            "arrivals",
            Shape.written(ArrivalsFormat.PART).byName(),
            "Streams from outside, by the step that they enter.");
    private static final Key<Map<String, Node>> ROUTING = Key.of(
            "routing",
            Shape.written(Shape.NUMBER.byName().form()).byName(),
            "From each step, the share that goes to each other. The rest exits.");
    private static final Key<List<String>> ROUTE =
            Key.of("route", Shape.NAME.list(), "A fixed path, in place of routing.");
    private static final Key<Map<String, Node>> STEPS =
            Key.of("steps", Shape.written(StepFormat.PART).byName(), "Named kinds of visit to a station.");
    private static final Key<List<String>> ROTATION =
            Key.of("rotation", Shape.NAME.oneOrMore(), "Steps whose branches are taken in turn.");
    private static final Key<List<String>> SHORTEST_QUEUE = Key.of(
            "shortest_queue",
            Shape.NAME.oneOrMore(),
            "Steps from which customers go on to the station with the fewest present.");
    private static final Key<Map<String, Node>> MEASURED = Key.of(
            "measured", Shape.written(FLOW).byName(), "Steps whose service and routing are given by measured flows.");
    private static final Key<Integer> PRIORITY = Key.of("priority", Shape.WHOLE, "1 is served first.");
    private static final Key<Integer> POPULATION =
            Key.of("population", Shape.WHOLE, "Makes the class closed, with so many customers.");
    private static final Key<String> START =
            Key.of("start", Shape.NAME, "The step at which a closed class's cycle starts.");

    static final List<Field<CustomerClass, ?>> FIELDS = List.of(
            ARRIVALS.resolved(),
            ROUTING.resolved(),
            ROUTE.resolved(),
            STEPS.resolved(),
            ROTATION.resolved(),
            SHORTEST_QUEUE.resolved(),
            MEASURED.resolved(),
            PRIORITY.alwaysHeldIn(CustomerClass::priority),
            POPULATION.alwaysHeldIn(CustomerClass::population),
            START.spelledBy((customers, text) -> text.step(customers.start())));

    static final Part PART = Part.of("customers", FIELDS);

    private final Node node;
    private final Values values;
    private final ClassBuilder builder;

    private ClassFormat(Node node, Values values, ClassBuilder builder) {
        this.node = node;
        this.values = values;
        this.builder = builder;
    }

    /** Reads the class's keys from a node, which may be the whole document and so have others. */
    static void read(Node node, Values values, ClassBuilder builder) {
        new ClassFormat(node, values, builder).readAll();
    }

    private void readAll() {
        each(STEPS, (name, step) -> StepFormat.read(name, step, values, builder));
        each(ARRIVALS, (name, stream) -> stream.build(() -> ArrivalsFormat.read(name, stream, values, builder)));
        each(ROUTING, this::routing);
        each(MEASURED, this::measured);
        ROUTE.find(node, values).ifPresent(route -> ROUTE.at(node).build(() -> builder.route(route)));
        ROTATION.find(node, values).ifPresent(steps -> steps.forEach(builder::rotation));
        SHORTEST_QUEUE
                .find(node, values)
                .ifPresent(steps -> steps.forEach(step -> builder.step(step).joinShortestQueue()));
        PRIORITY.find(node, values).ifPresent(rank -> PRIORITY.at(node).build(() -> builder.priority(rank)));
        if (POPULATION.isIn(node)) {
            String start = ROUTE.isIn(node) && !START.isIn(node)
                    ? ROUTE.get(node, values).get(0)
                    : START.get(node, values);
            node.build(() -> builder.population(POPULATION.get(node, values), start));
        } else if (START.isIn(node)) {
            throw START.at(node).fault("start belongs to a closed class, which needs a population");
        }
    }

    private void each(Key<Map<String, Node>> key, BiConsumer<String, Node> reader) {
        node.entriesOf(key.name()).forEach(reader);
    }

    private void routing(String from, Node row) {
        if (row instanceof Node.Text && !row.isEmpty() && !List.of("null", "~").contains(row.text())) {
            throw row.fault("a routing row needs shares, such as {" + row.text() + ": 1}");
        }
        row.entries().forEach((to, share) -> row.build(() -> builder.routing(from, to, values.number(share))));
    }

    private void measured(String name, Node flow) {
        FLOW.check(flow);
        if (ROUTE.isIn(node) || node.entriesOf(ROUTING.name()).containsKey(name)) {
            throw flow.fault(
                    "the measured flow says where customers go from '" + name + "', so route and routing must not");
        }
        flow.build(() ->
                builder.measured(name, OVER.get(flow, values), MEAN.get(flow, values), COVARIANCE.get(flow, values)));
    }
}
