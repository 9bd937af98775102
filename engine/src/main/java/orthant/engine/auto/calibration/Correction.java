package orthant.engine.auto.calibration;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A fitted factor on an estimate, with the scale of the error that remains: the mean of a few perceptrons.
 *
 * @param scales for each input its least value, greatest value, mean and standard deviation in the fitted networks
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Correction(double[][] scales, List<Perceptron> members) {
    /** The perceptrons' first output is the factor's logarithm in this unit, and the second the log of the spread in it. */
    public static final double UNIT = 0.1;

    /**
     * The spans leave out the most extreme thousandth of the values at each end. Those lie up to about this share of a span
     * beyond it.
     */
    private static final double MARGIN = 0.7;

    public Prediction apply(double estimate, double floor, double[] inputs) {
        double[] standard = standardize(inputs);
        double shift = 0;
        double logSpread = 0;
        for (Perceptron member : members) {
            double[] outputs = member.apply(standard);
            shift += outputs[0] / members.size();
            logSpread += outputs[1] / members.size();
        }
        return new Prediction(
                Math.max(0, (estimate + floor) * Math.exp(UNIT * shift) - floor), floor, UNIT * Math.exp(logSpread));
    }

    /** Tells whether every input is one that the fitted networks could have had. */
    public boolean covers(double[] inputs) {
        return IntStream.range(0, scales.length).allMatch(i -> {
            double margin = MARGIN * (scales[i][1] - scales[i][0]);
            return inputs[i] >= scales[i][0] - margin && inputs[i] <= scales[i][1] + margin;
        });
    }

    /** Inputs are held to the fitted span, so that the correction never extrapolates. */
    public double[] standardize(double[] inputs) {
        double[] standard = new double[scales.length];
        for (int i = 0; i < standard.length; i++) {
            double[] scale = scales[i];
            standard[i] = (Math.max(scale[0], Math.min(scale[1], inputs[i])) - scale[2]) / scale[3];
        }
        return standard;
    }
}
