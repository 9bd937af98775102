package orthant.jobs.study;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.format.Ranges;
import orthant.jobs.format.StudyFormat;
import orthant.jobs.format.Values;
import orthant.jobs.yaml.Node;

/** Points that fill a box of parameter values, or follow their laws, evenly. They follow from the seed, so each executor makes its own copy. */
public final class Sample implements Axis {
    static final int MOST_CELLS = 20_000_000;

    private static final long serialVersionUID = 1L;
    private static final int MOST_PARAMETERS = 1_000;
    private static final double SOBOL_SCALE = 0x1p52;

    /** A law if there is one; else one of some choices, or if there are none, any number between two ends. */
    private record Side(
            int dimension,
            double from,
            double to,
            List<Double> choices,
            @Nullable ParameterLaw law) implements Serializable {
        DoubleUnaryOperator quantiles() {
            if (law != null) {
                return law.quantiles();
            }
            return share -> choices.isEmpty()
                    ? from + share * (to - from)
                    : choices.get(Math.min(choices.size() - 1, (int) (share * choices.size())));
        }
    }

    private final Map<String, Side> sides;
    private final List<String> parameters;
    private final boolean sobol;
    private final int count;
    private final int seed;
    private transient volatile double @Nullable [][] columns;

    private Sample(Map<String, Side> sides, boolean sobol, int count, int seed) {
        this.sides = sides;
        this.parameters = List.copyOf(sides.keySet());
        this.sobol = sobol;
        this.count = count;
        this.seed = seed;
    }

    static Optional<Axis> read(Node node, Values own, Set<String> fixed) {
        StudyFormat.SAMPLE.check(node);
        Map<String, Side> sides = new LinkedHashMap<>();
        node.get("ranges").entries().forEach((name, range) -> sides.put(name, side(sides.size(), name, range, own)));
        if (sides.isEmpty() || sides.size() > MOST_PARAMETERS) {
            throw node.get("ranges")
                    .fault("give from 1 to " + Words.count(MOST_PARAMETERS, "parameter") + ", not " + sides.size());
        }
        int count = own.whole(node.get("count"));
        if (count < 1 || count > MOST_CELLS / sides.size()) {
            throw node.get("count")
                    .fault("must be from 1 to " + MOST_CELLS / sides.size() + " for these ranges, but is " + count);
        }
        boolean sobol = node.find("method")
                .map(word -> word.word(List.of("latin", "sobol")).equals("sobol"))
                .orElse(false);
        int seed = node.find("seed").map(own::whole).orElse(1);
        sides.keySet().removeAll(fixed);
        return sides.isEmpty() ? Optional.empty() : Optional.of(new Sample(sides, sobol, count, seed));
    }

    private static Side side(int dimension, String name, Node range, Values own) {
        range.build(() -> own.parameter(name));
        ToDoubleFunction<Node> reader = value -> own.valueFor(name, value);
        if (range instanceof Node.Entries
                && Stream.of("distribution", "mean", "sd").anyMatch(range::has)) {
            return new Side(dimension, 0, 0, List.of(), ParameterLaw.read(range, reader));
        }
        if (range instanceof Node.Entries
                && !range.only(List.of("from", "to", "steps")).has("steps")) {
            return new Side(
                    dimension,
                    reader.applyAsDouble(range.get("from")),
                    reader.applyAsDouble(range.get("to")),
                    List.of(),
                    null);
        }
        List<Double> choices = Ranges.list(range, own, reader, Ranges.MOST_VALUES);
        if (choices.isEmpty()) {
            throw range.fault("list at least one value");
        }
        return new Side(dimension, 0, 0, choices, null);
    }

    /** Returns a design's sample, if it has one. */
    public static Optional<Sample> of(Design design) {
        return design.axes().stream()
                .filter(Sample.class::isInstance)
                .map(Sample.class::cast)
                .findFirst();
    }

    /** Returns as many points again, independent of these: the next dimensions of the same sequence. */
    public Sample twin() {
        int used = sides.values().stream().mapToInt(Side::dimension).max().orElseThrow() + 1;
        Map<String, Side> others = new LinkedHashMap<>();
        sides.forEach((name, side) ->
                others.put(name, new Side(side.dimension + used, side.from, side.to, side.choices, side.law)));
        return new Sample(others, sobol && 2 * used <= MOST_PARAMETERS, count, seed);
    }

    /** Returns one point, by parameter. */
    public Map<String, Double> draw(int index) {
        double[] row = row(index);
        Map<String, Double> draw = new LinkedHashMap<>();
        parameters.forEach(name -> draw.put(name, row[draw.size()]));
        return draw;
    }

    @Override
    public List<String> parameters() {
        return parameters;
    }

    @Override
    public int size() {
        return count;
    }

    @Override
    public double[] row(int index) {
        double[][] known = columns;
        return Stream.of(known == null ? generate() : known)
                .mapToDouble(column -> column[index])
                .toArray();
    }

    private synchronized double[][] generate() {
        double[][] known = columns;
        if (known == null) {
            known = sides.values().stream()
                    .map(side -> Arrays.stream(shares(side.dimension()))
                            .map(side.quantiles())
                            .toArray())
                    .toArray(double[][]::new);
            columns = known;
        }
        return known;
    }

    /** Latin: one point in each of count equal slices. Sobol: the sequence under a random digital shift, which keeps its balance. */
    private double[] shares(int dimension) {
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(((long) seed << 32) + dimension);
        double[] shares = new double[count];
        if (sobol) {
            long shift = random.nextLong() >>> 12;
            SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimension + 1);
            Arrays.setAll(
                    shares,
                    i -> (double) ((long) (sequence.nextVector()[dimension] * SOBOL_SCALE) ^ shift) / SOBOL_SCALE);
        } else {
            int[] slices = new PermutationSampler(random, count, count).sample();
            Arrays.setAll(shares, i -> (slices[i] + random.nextDouble()) / count);
        }
        return shares;
    }
}
