package orthant.jobs.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Source;
import orthant.engine.text.Words;
import orthant.jobs.yaml.Node;

/** Reads the keys that describe one class of customers. */
final class ClassReader {
    private final Values values;
    private final LawReader laws;

    ClassReader(Values values, LawReader laws) {
        this.values = values;
        this.laws = laws;
    }

    void read(Node node, ClassBuilder builder) {
        node.entriesOf("steps").forEach((name, step) -> step(name, step.only(Keys.STEP), builder));
        node.entriesOf("arrivals").forEach((name, stream) -> stream.build(() -> stream(name, stream, builder)));
        node.entriesOf("routing").forEach((from, row) -> routing(from, row, builder));
        node.entriesOf("measured").forEach((name, flow) -> measured(name, flow.only(Keys.MEASURED), node, builder));
        node.find("route").ifPresent(route -> route.build(() -> builder.route(route.texts())));
        node.find("rotation").ifPresent(steps -> steps.oneOrMore().forEach(step -> builder.rotation(step.text())));
        node.find("priority").ifPresent(rank -> rank.build(() -> builder.priority(values.whole(rank))));
        if (node.has("population")) {
            Node start = node.has("route") && !node.has("start")
                    ? node.get("route").items().get(0)
                    : node.get("start");
            node.build(() -> builder.population(values.whole(node.get("population")), start.text()));
        } else if (node.has("start")) {
            throw node.get("start").fault("start belongs to a closed class, which needs a population");
        }
    }

    private void routing(String from, Node row, ClassBuilder builder) {
        if (row instanceof Node.Text && !row.isEmpty() && !List.of("null", "~").contains(row.text())) {
            throw row.fault("a routing row needs shares, such as {" + row.text() + ": 1}");
        }
        row.entries().forEach((to, share) -> row.build(() -> builder.routing(from, to, values.number(share))));
    }

    private void step(String name, Node node, ClassBuilder builder) {
        builder.step(
                name,
                node.find("station").map(Node::text).orElse(name),
                node.find("service").map(laws::law).orElse(null),
                node.find("patience").map(laws::patience).orElse(null));
        node.entriesOf("service_if_next").forEach((next, law) -> builder.serviceIfNext(name, next, laws.law(law)));
    }

    private void measured(String name, Node flow, Node owner, ClassBuilder builder) {
        if (owner.has("route") || owner.entriesOf("routing").containsKey(name)) {
            throw flow.fault(
                    "the measured flow says where customers go from '" + name + "', so route and routing must not");
        }
        flow.build(() -> builder.measured(
                name,
                flow.get("steps").texts(),
                values.numbers(flow.get("mean"), values::rate),
                values.matrix(flow.get("covariance"))));
    }

    private ClassBuilder stream(String name, Node node, ClassBuilder builder) {
        if (node instanceof Node.Text && !node.isEmpty()) {
            throw node.fault("arrivals need a rate or a gap, such as {rate: " + node.text() + "}");
        }
        Arrivals arrivals = arrivals(node.only(Keys.ARRIVALS));
        boolean rotates = node.find("rotation").map(Node::flag).orElse(false);
        if (node.has("split") && node.has("together")) {
            throw node.fault("give either split or together, not both");
        }
        if (node.has("split")) {
            return builder.arrivals(
                    name,
                    arrivals,
                    ModelReader.byName(node.get("split"), values::number),
                    rotates ? Source.Spread.ROTATION : Source.Spread.RANDOM);
        }
        if (rotates) {
            throw node.get("rotation").fault("rotation needs a split to take turns over");
        }
        if (node.has("together")) {
            Map<String, Double> entries = new LinkedHashMap<>();
            for (Node step : node.get("together").items()) {
                if (entries.put(step.text(), 1.0) != null) {
                    throw step.fault(
                            "'" + step.text() + "' is listed twice; use batch for several customers at one step");
                }
            }
            return builder.arrivals(name, arrivals, entries, Source.Spread.TOGETHER);
        }
        return builder.arrivals(name, arrivals, Map.of(name, 1.0), Source.Spread.RANDOM);
    }

    /** Returns null for a stream whose rate is 0. */
    private @Nullable Arrivals arrivals(Node node) {
        Arrivals.Batch batch = node.find("batch").map(this::batch).orElse(Arrivals.Batch.SINGLE);
        Arrivals.Profile profile = node.find("profile").map(this::profile).orElse(null);
        if (node.has("gap")) {
            if (node.has("rate") || node.has("scv")) {
                throw node.get("gap").fault("give either gap, or rate and scv, not both");
            }
            return new Arrivals(laws.law(node.get("gap")), batch, profile);
        }
        double rate = values.rate(node.get("rate"));
        if (rate < 0) {
            throw node.get("rate").fault("rate must be 0 or more, but is " + Words.number(rate));
        }
        double scv = node.find("scv").map(values::number).orElse(1.0);
        Arrivals arrivals = new Arrivals(Arrivals.of(rate == 0 ? 1 : rate, scv).gap(), batch, profile);
        return rate == 0 ? null : arrivals;
    }

    private Arrivals.Batch batch(Node node) {
        if (node instanceof Node.Text) {
            return new Arrivals.Batch(List.of(values.whole(node)), List.of(1.0));
        }
        List<Integer> sizes = node.entries().entrySet().stream()
                .map(entry -> values.whole(new Node.Text(entry.getValue().place(), entry.getKey())))
                .toList();
        return new Arrivals.Batch(
                sizes, node.entries().values().stream().map(values::number).toList());
    }

    private Arrivals.Profile profile(Node node) {
        node.only(Keys.PROFILE);
        return node.build(() -> new Arrivals.Profile(
                values.time(node.get("period")), values.numbers(node.get("factors"), values::number)));
    }
}
