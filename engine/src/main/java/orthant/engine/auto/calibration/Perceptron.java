package orthant.engine.auto.calibration;

import java.util.List;

/**
 * A small feed-forward network with tanh units and linear outputs.
 *
 * @param layers for each layer and unit, a weight for each input and then the bias
 */
public record Perceptron(List<double[][]> layers) {
    public double[] apply(double[] inputs) {
        double[] values = inputs;
        for (int layer = 0; layer < layers.size(); layer++) {
            values = apply(layer, values);
        }
        return values;
    }

    public double[] apply(int layer, double[] inputs) {
        double[][] units = layers.get(layer);
        double[] outputs = new double[units.length];
        for (int unit = 0; unit < units.length; unit++) {
            double sum = units[unit][inputs.length] + dot(units[unit], inputs);
            outputs[unit] = layer + 1 < layers.size() ? 1 - 2 / (Math.exp(2 * sum) + 1) : sum;
        }
        return outputs;
    }

    /** Four running sums keep the processor's adders busy. */
    private static double dot(double[] weights, double[] inputs) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < inputs.length; i += 4) {
            a += weights[i] * inputs[i];
            b += weights[i + 1] * inputs[i + 1];
            c += weights[i + 2] * inputs[i + 2];
            d += weights[i + 3] * inputs[i + 3];
        }
        for (; i < inputs.length; i++) {
            a += weights[i] * inputs[i];
        }
        return a + b + c + d;
    }
}
