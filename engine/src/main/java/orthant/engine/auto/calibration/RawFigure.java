package orthant.engine.auto.calibration;

import org.jspecify.annotations.Nullable;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;

/**
 * A figure of a decomposition that a fit corrects. The row that it stands for is its origin plus so many units.
 *
 * @param floor what is added to the value and to the truth before their ratio is taken
 * @param inputs what the correction is told, none of which has a unit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record RawFigure(CorrectionName fit, Row row, double value, double floor, double[] inputs) {
    /** A row of results, and how its value follows from the quantity's. */
    public record Row(Metric metric, Scope scope, @Nullable Double point, double origin, double unit) {
        public Row(Metric metric, Scope scope) {
            this(metric, scope, null, 0, 1);
        }

        /** Returns the wait that a row has beyond a part that is known. */
        public static Row waitBeyond(Scope scope, double known) {
            return new Row(Metric.MEAN_WAIT, scope, null, known, 1);
        }

        /** Returns the share by which a throughput falls short of its ceiling. */
        public static Row shortfall(Scope scope, double ceiling) {
            return new Row(Metric.THROUGHPUT, scope, null, ceiling, -ceiling);
        }

        /** Returns the quantity that gives the row this value. */
        public double quantity(double value) {
            return Math.max(0, (value - origin) / unit);
        }
    }

    public Prediction uncorrected() {
        return new Prediction(value, floor, 0);
    }
}
