package orthant.jobs.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.text.Words;
import orthant.jobs.yaml.Node;

/** Reads a list of numbers, written out or as a range. */
public final class Ranges {
    /** The most values that one parameter may take. */
    public static final int MOST_VALUES = 1_000_000;

    private static final String STEPS = "give steps, which is the number of values and not the distance between them";

    private Ranges() {}

    /** Reads a list, one value, {from, to, steps} with both ends included, or {from, to} for the whole numbers. */
    public static List<Double> list(Node node, Values values, ToDoubleFunction<Node> reader, int most) {
        if (!(node instanceof Node.Entries)) {
            return node.oneOrMore().stream().map(reader::applyAsDouble).toList();
        }
        StudyFormat.RANGE.check(node.advising(Map.of("step", STEPS, "by", STEPS)));
        double from = reader.applyAsDouble(node.get("from"));
        double to = reader.applyAsDouble(node.get("to"));
        if (!node.has("steps") && (from != Math.rint(from) || to != Math.rint(to) || to < from)) {
            throw node.fault("without steps, a range runs up through whole numbers, but this is from "
                    + Words.number(from) + " to " + Words.number(to) + "; say how many values with steps");
        }
        double count = node.has("steps") ? values.whole(node.get("steps")) : to - from + 1;
        int least = from == to ? 1 : 2;
        if (count < least || count > most) {
            throw node.find("steps")
                    .orElse(node)
                    .fault("the range includes both ends, and must have from " + least + " to "
                            + Words.count(most, "value") + ", but has " + Words.number(count, 15));
        }
        // Decimal arithmetic makes the 0.3 of a range the same number as a 0.3 that is written out.
        BigDecimal first = new BigDecimal(Words.exactly(from));
        BigDecimal span = new BigDecimal(Words.exactly(to)).subtract(first);
        BigDecimal gaps = new BigDecimal(Math.max(1, (int) count - 1));
        return IntStream.range(0, (int) count)
                .mapToObj(i -> first.add(span.multiply(new BigDecimal(i)).divide(gaps, MathContext.DECIMAL128))
                        .doubleValue())
                .toList();
    }
}
