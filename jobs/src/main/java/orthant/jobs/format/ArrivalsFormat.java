package orthant.jobs.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Modulation;
import orthant.engine.model.Source;
import orthant.engine.text.Words;
import orthant.jobs.yaml.Node;

/** The keys of a stream of arrivals. */
final class ArrivalsFormat {
    private static final Key<Double> PERIOD =
            Key.required("period", Shape.TIME, "The time after which the factors repeat.");
    private static final Key<List<Double>> FACTORS = Key.required(
            "factors", Shape.NUMBER.list(), "Factors on the rate or the time, over equal parts of the period.");
    static final Shape<Arrivals.Profile> CYCLE = Shape.of(
            "profile",
            List.of(PERIOD.alwaysHeldIn(Arrivals.Profile::period), FACTORS.alwaysHeldIn(Arrivals.Profile::factors)),
            (node, values) -> new Arrivals.Profile(PERIOD.get(node, values), FACTORS.get(node, values)));

    private static final Key<List<Double>> LEVELS =
            Key.required("factors", Shape.NUMBER.list(), "The factor on the rate in each state.");
    private static final Key<List<List<Double>>> SWITCHING = Key.required(
            "switching", Shape.RATE.list().list(), "The rate from each state to each other, as a list of rows.");
    private static final Shape<Modulation> CHAIN = Shape.of(
            "modulated",
            List.of(LEVELS.alwaysHeldIn(Modulation::factors), SWITCHING.alwaysHeldIn(Modulation::switching)),
            (node, values) -> new Modulation(LEVELS.get(node, values), SWITCHING.get(node, values)));
    private static final Shape<Arrivals.Batch> SIZES = new Shape<>(
            new Form.AnyOf(List.of(Shape.WHOLE.form(), Shape.NUMBER.byName().form()), true),
            ArrivalsFormat::batch,
            (batch, text) -> text.numbers(batch.sizes()).numbers(batch.chances()));

    private static final Key<Double> RATE =
            Key.of("rate", Shape.RATE, "Arrival events a unit of time.").replacing("gap", "saturated");
    private static final Key<Double> SCV = Key.of("scv", Shape.NUMBER, "SCV of the gaps. Default 1, which is Poisson.");
    private static final Key<Law> GAP = Key.of(
                    "gap", LawFormat.LAW, "The time between events, in place of rate and scv.")
            .replacing("rate", "scv", "saturated");
    private static final Key<Arrivals.Batch> BATCH =
            Key.of("batch", SIZES, "Customers an arrival: a number, or each size with its chance.");
    private static final Key<Arrivals.Profile> PROFILE =
            Key.of("profile", CYCLE, "How a Poisson rate varies through a period.");
    private static final Key<Map<String, Double>> SPLIT =
            Key.of("split", Shape.NUMBER.byName(), "Shares of this stream that enter at each step.");
    private static final Key<Boolean> ROTATION = Key.of("rotation", Shape.FLAG, "Whether the split is taken in turn.");
    private static final Key<List<String>> TOGETHER =
            Key.of("together", Shape.NAME.list(), "Steps that each get a customer at every arrival.");
    private static final Key<Modulation> MODULATED =
            Key.of("modulated", CHAIN, "A Markov chain whose state multiplies a Poisson rate.");
    private static final Key<Boolean> SATURATED = Key.of(
                    "saturated", Shape.FLAG, "In place of a rate: a new customer is always ready.")
            .replacing("rate", "scv", "gap");

    static final List<Field<Arrivals, ?>> FIELDS = List.of(
            RATE.resolved(),
            SCV.resolved(),
            GAP.alwaysHeldIn(Arrivals::gap),
            BATCH.alwaysHeldIn(Arrivals::batch),
            PROFILE.heldIn(Arrivals::profile),
            SPLIT.resolved(),
            ROTATION.resolved(),
            TOGETHER.resolved(),
            MODULATED.heldIn(Arrivals::modulation),
            SATURATED.heldIn(Arrivals::saturated, false));

    static final Part PART = Part.of("arrivals", FIELDS).checkingOverrides(ArrivalsFormat::checkShapeIsKept);

    private ArrivalsFormat() {}

    static ClassBuilder read(String name, Node node, Values values, ClassBuilder builder) {
        if (node instanceof Node.Text && !node.isEmpty()) {
            throw node.fault("arrivals need a rate or a gap, such as {rate: " + node.text() + "}");
        }
        Arrivals arrivals = arrivals(PART.check(node), values);
        boolean rotates = ROTATION.find(node, values).orElse(false);
        if (SPLIT.isIn(node) && TOGETHER.isIn(node)) {
            throw node.fault("give either split or together, not both");
        }
        if (SPLIT.isIn(node)) {
            return builder.arrivals(
                    name, arrivals, SPLIT.get(node, values), rotates ? Source.Spread.ROTATION : Source.Spread.RANDOM);
        }
        if (rotates) {
            throw ROTATION.at(node).fault("rotation needs a split to take turns over");
        }
        if (TOGETHER.isIn(node)) {
            Map<String, Double> entries = new LinkedHashMap<>();
            for (Node step : TOGETHER.at(node).items()) {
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
    private static @Nullable Arrivals arrivals(Node node, Values values) {
        Arrivals.Batch batch = BATCH.find(node, values).orElse(Arrivals.Batch.SINGLE);
        Arrivals.Profile profile = PROFILE.find(node, values).orElse(null);
        Modulation chain = MODULATED.find(node, values).orElse(null);
        if (SATURATED.find(node, values).orElse(false)) {
            if (RATE.isIn(node) || SCV.isIn(node) || GAP.isIn(node)) {
                throw SATURATED.at(node).fault("a saturated stream has no rate, scv or gap: its station sets the pace");
            }
            return new Arrivals(Arrivals.SATURATED.gap(), batch, profile, chain, true);
        }
        if (GAP.isIn(node)) {
            if (RATE.isIn(node) || SCV.isIn(node)) {
                throw GAP.at(node).fault("give either gap, or rate and scv, not both");
            }
            return new Arrivals(GAP.get(node, values), batch, profile, chain, false);
        }
        double rate = RATE.get(node, values);
        if (rate < 0) {
            throw RATE.at(node).fault("rate must be 0 or more, but is " + Words.number(rate));
        }
        double scv = SCV.find(node, values).orElse(1.0);
        Arrivals arrivals = new Arrivals(Arrivals.of(rate == 0 ? 1 : rate, scv).gap(), batch, profile, chain, false);
        return rate == 0 ? null : arrivals;
    }

    private static Arrivals.Batch batch(Node node, Values values) {
        if (node instanceof Node.Text) {
            return new Arrivals.Batch(List.of(values.whole(node)), List.of(1.0));
        }
        List<Integer> sizes = node.entries().entrySet().stream()
                .map(entry -> values.whole(new Node.Text(entry.getValue().place(), entry.getKey())))
                .toList();
        return new Arrivals.Batch(
                sizes, node.entries().values().stream().map(values::number).toList());
    }

    private static void checkShapeIsKept(Node base, Node over) {
        boolean shaped = GAP.isIn(base)
                && (!(GAP.at(base) instanceof Node.Entries gap) || gap.entries().size() > 1);
        if (shaped && RATE.isIn(over) && !GAP.isIn(over) && !SCV.isIn(over)) {
            throw RATE.at(over)
                    .fault(
                            "the model gives these arrivals a gap law, whose shape a bare rate would drop; give a gap, or an scv too");
        }
    }
}
