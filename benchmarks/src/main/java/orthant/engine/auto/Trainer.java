package orthant.engine.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.auto.calibration.Correction;
import orthant.engine.auto.calibration.Perceptron;

/**
 * Fits a perceptron by Adam with weight decay. The loss is the likelihood of a Student's t law whose centre and scale
 * are the two outputs; the simulation's own noise is added to that scale, so that noisy truths count for less.
 */
final class Trainer {
    private static final int BATCH = 32;
    private static final double RATE = 0.006;
    private static final double FREEDOM = 4;

    /** The least noise, in the correction's unit, so that cases which are already right cannot take over. */
    private static final double LEAST_NOISE = 0.05;

    /** The size and the training of one correction. */
    record Plan(List<Integer> hidden, int epochs, double decay) {}

    private final Perceptron perceptron;
    private final List<double[][]> gradient;
    private final List<double[][]> momentum;
    private final List<double[][]> energy;
    private final Random random;

    private Trainer(int inputs, Plan plan, int seed) {
        random = new Random(seed);
        List<Integer> widths = new ArrayList<>(plan.hidden());
        widths.add(0, inputs);
        widths.add(2);
        perceptron = new Perceptron(zeros(widths));
        gradient = zeros(widths);
        momentum = zeros(widths);
        energy = zeros(widths);
        for (double[][] layer : perceptron.layers()) {
            for (double[] unit : layer) {
                Arrays.setAll(unit, i -> 0.5 * random.nextGaussian() / Math.sqrt(unit.length));
            }
        }
    }

    /** Returns a correction whose member k - 1 has never seen fold k. */
    static Correction fit(List<Example> examples, Plan plan) {
        Correction scaled = new Correction(scales(examples), List.of());
        List<Example> standard = examples.stream()
                .map(one -> new Example(
                        one.fold(), scaled.standardize(one.inputs()), one.miss(), one.noise(), one.weight()))
                .toList();
        List<Perceptron> members = examples.stream().map(Example::fold).distinct().sorted().toList().parallelStream()
                .map(fold -> new Trainer(scaled.scales().length, plan, fold)
                        .train(
                                standard.stream()
                                        .filter(one -> one.fold() != fold)
                                        .collect(Collectors.toCollection(ArrayList::new)),
                                plan))
                .toList();
        return new Correction(scaled.scales(), members);
    }

    private static double[][] scales(List<Example> examples) {
        double[][] scales = new double[examples.get(0).inputs().length][];
        Arrays.setAll(scales, i -> {
            double[] values = examples.stream()
                    .mapToDouble(one -> one.inputs()[i])
                    .sorted()
                    .toArray();
            double mean = Arrays.stream(values).average().orElseThrow();
            double variance = Arrays.stream(values)
                    .map(value -> (value - mean) * (value - mean))
                    .average()
                    .orElseThrow();
            int rare = values.length / 1000;
            return new double[] {values[rare], values[values.length - 1 - rare], mean, Math.sqrt(variance) + 1e-6};
        });
        return scales;
    }

    private static List<double[][]> zeros(List<Integer> widths) {
        return IntStream.range(1, widths.size())
                .mapToObj(layer -> new double[widths.get(layer)][widths.get(layer - 1) + 1])
                .toList();
    }

    private Perceptron train(List<Example> examples, Plan plan) {
        int steps = 0;
        for (int epoch = 0; epoch < plan.epochs(); epoch++) {
            double rate = RATE * (1 + Math.cos(Math.PI * epoch / plan.epochs())) / 2;
            Collections.shuffle(examples, random);
            for (int k = 0; k < examples.size(); k++) {
                learn(examples.get(k));
                if ((k + 1) % BATCH == 0) {
                    step(rate, plan.decay(), ++steps);
                }
            }
        }
        return perceptron;
    }

    private void learn(Example example) {
        int layers = perceptron.layers().size();
        double[][] values = new double[layers + 1][];
        values[0] = example.inputs();
        for (int layer = 0; layer < layers; layer++) {
            values[layer + 1] = perceptron.apply(layer, values[layer]);
        }
        double[] slopes = lossSlopes(values[layers], example);
        for (int layer = layers - 1; layer >= 0; layer--) {
            double[] below = values[layer];
            double[] passed = new double[below.length];
            for (int unit = 0; unit < slopes.length; unit++) {
                double[] weights = perceptron.layers().get(layer)[unit];
                double[] sums = gradient.get(layer)[unit];
                double slope = slopes[unit];
                for (int i = 0; i < below.length; i++) {
                    sums[i] += slope * below[i];
                }
                for (int i = 0; layer > 0 && i < below.length; i++) {
                    passed[i] += slope * weights[i];
                }
                sums[below.length] += slope;
            }
            for (int i = 0; layer > 0 && i < below.length; i++) {
                passed[i] *= 1 - below[i] * below[i];
            }
            slopes = passed;
        }
    }

    /** The slopes are weighted by the root of the scale, which keeps the hard cases from being given up as noise. */
    private static double[] lossSlopes(double[] outputs, Example example) {
        double own = Math.exp(2 * outputs[1]);
        double variance = own + Math.pow(example.noise() / Correction.UNIT, 2) + LEAST_NOISE * LEAST_NOISE;
        double residual = example.miss() / Correction.UNIT - outputs[0];
        double pull = (FREEDOM + 1) * residual / (FREEDOM * variance + residual * residual);
        double weight = example.weight() * Math.pow(own + LEAST_NOISE * LEAST_NOISE, 0.25);
        return new double[] {-weight * pull, weight * (1 - pull * residual) * own / variance};
    }

    private void step(double rate, double decay, int steps) {
        double warm = Math.sqrt(1 - Math.pow(0.999, steps)) / (1 - Math.pow(0.9, steps));
        for (int layer = 0; layer < gradient.size(); layer++) {
            for (int unit = 0; unit < gradient.get(layer).length; unit++) {
                double[] weights = perceptron.layers().get(layer)[unit];
                double[] slopes = gradient.get(layer)[unit];
                double[] means = momentum.get(layer)[unit];
                double[] squares = energy.get(layer)[unit];
                for (int i = 0; i < weights.length; i++) {
                    means[i] += 0.1 * (slopes[i] - means[i]);
                    squares[i] += 0.001 * (slopes[i] * slopes[i] - squares[i]);
                    weights[i] -= rate * (warm * means[i] / (Math.sqrt(squares[i]) + 1e-8) + decay * weights[i]);
                    slopes[i] = 0;
                }
            }
        }
    }
}
