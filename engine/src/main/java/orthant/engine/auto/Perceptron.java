package orthant.engine.auto;

import java.util.List;

/**
 * A small feed-forward network with tanh units and linear outputs.
 *
 * @param layers for each layer and unit, a weight for each input and then the bias
 */
record Perceptron(List<double[][]> layers) {
    double[] apply(double[] inputs) {
        double[] values = inputs;
        for (int layer = 0; layer < layers.size(); layer++) {
            values = apply(layer, values);
        }
        return values;
    }

    double[] apply(int layer, double[] inputs) {
        double[][] units = layers.get(layer);
        double[] outputs = new double[units.length];
        for (int unit = 0; unit < units.length; unit++) {
            double sum = units[unit][inputs.length];
            for (int i = 0; i < inputs.length; i++) {
                sum += units[unit][i] * inputs[i];
            }
            outputs[unit] = layer + 1 < layers.size() ? 1 - 2 / (Math.exp(2 * sum) + 1) : sum;
        }
        return outputs;
    }
}
