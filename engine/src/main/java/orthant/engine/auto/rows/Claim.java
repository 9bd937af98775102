package orthant.engine.auto.rows;

import org.jspecify.annotations.Nullable;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.calibration.RowGroup;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;

/** An estimate of one row, whose range reaches as far as its group's do. */
public record Claim(Metric metric, Scope scope, @Nullable Double point, RowGroup group, Prediction prediction) {
    public static Claim share(Metric metric, Scope scope, Prediction prediction) {
        return new Claim(metric, scope, null, RowGroup.SHARE, prediction);
    }
}
