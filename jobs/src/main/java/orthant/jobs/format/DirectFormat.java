package orthant.jobs.format;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import orthant.engine.model.Chain;
import orthant.engine.model.Diffusion;
import orthant.jobs.yaml.Node;

/** The keys of the models that are given directly, in place of a network. */
final class DirectFormat {
    private static final Key<List<Double>> DRIFT =
            Key.of("drift", Shape.ANY_UNIT.list(), "The drift of each coordinate.");
    private static final Key<List<Double>> PULL =
            Key.of("pull", Shape.RATE.list(), "The rate at which each coordinate is drawn to 0.");
    private static final Key<List<List<Double>>> COVARIANCE = Key.of("covariance", Shape.MATRIX, "A list of rows.");
    private static final Key<List<List<Double>>> REFLECTION =
            Key.of("reflection", Shape.MATRIX, "A list of rows; column j is the push on face j.");

    static final Shape<Diffusion> DIFFUSION = Shape.of(
            "diffusion",
            List.of(
                    DRIFT.alwaysHeldIn(Diffusion::drift),
                    PULL.alwaysHeldIn(Diffusion::pull),
                    COVARIANCE.spelledBy(
                            (diffusion, text) -> diffusion.covariance().forEach(text::numbers)),
                    REFLECTION.spelledBy(
                            (diffusion, text) -> diffusion.reflection().forEach(text::numbers))),
            DirectFormat::diffusion);

    private static final Shape<Map<String, Double>> CHANCES = Shape.NUMBER.byName();

    private static final Key<Map<String, Map<String, Double>>> RATES =
            Key.of("rates", Shape.RATE.byName().byName(), "For each state, the rate of each jump.");
    private static final Key<Node> START = Key.of(
            "start",
            Shape.written(new Form.AnyOf(List.of(Shape.NAME.form(), CHANCES.form()), false)),
            "A state, or a chance for each of several.");
    private static final Key<List<String>> TARGET =
            Key.of("target", Shape.NAME.oneOrMore(), "The states whose first entry is timed.");
    private static final Key<List<String>> CUT =
            Key.of("cut", Shape.NAME.oneOrMore(), "States after which nothing is known.");

    /** Each jump and each listed state is a line of its own, so that their order does not matter. */
    static final Shape<Chain> CHAIN = Shape.of(
            "chain",
            List.of(
                    RATES.spelledBy((chain, text) -> chain.rates()
                            .forEach((from, row) -> row.forEach((to, rate) -> text.word("jump")
                                    .word(from)
                                    .word(to)
                                    .number(rate)
                                    .end()))),
                    START.spelledBy((chain, text) -> chain.start()
                            .forEach((state, chance) -> text.word("start")
                                    .word(state)
                                    .number(chance)
                                    .end())),
                    TARGET.spelledBy((chain, text) -> chain.target()
                            .forEach(state -> text.word("target").word(state).end())),
                    CUT.spelledBy((chain, text) -> chain.cut()
                            .forEach(state -> text.word("cut").word(state).end()))),
            DirectFormat::chain);

    private DirectFormat() {}

    private static Diffusion diffusion(Node node, Values values) {
        List<Double> drift = DRIFT.get(node, values);
        List<Double> pull = PULL.find(node, values).orElse(Collections.nCopies(drift.size(), 0.0));
        return new Diffusion(drift, COVARIANCE.get(node, values), REFLECTION.get(node, values), pull);
    }

    private static Chain chain(Node node, Values values) {
        Map<String, Map<String, Double>> rates = RATES.get(node, values);
        Node start = START.get(node, values);
        return new Chain(
                rates,
                start instanceof Node.Text ? Map.of(start.text(), 1.0) : CHANCES.read(start, values),
                TARGET.get(node, values),
                CUT.find(node, values).orElse(List.of()));
    }
}
