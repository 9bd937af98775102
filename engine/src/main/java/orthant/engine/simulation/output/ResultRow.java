package orthant.engine.simulation.output;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.text.Words;

/** A row of results that is worked out only if somebody wants it. It has no figure where the run saw too little. */
public record ResultRow(
        Metric metric, Scope scope, @Nullable Double point, Supplier<Optional<Figure>> figure) {
    public String describe() {
        return metric.name()
                + (point == null ? "" : " at " + Words.number(point))
                + (scope.station() == null ? "" : " of station '" + scope.station() + "'")
                + (scope.customerClass() == null ? "" : " for class '" + scope.customerClass() + "'")
                + (scope.detail() == null ? "" : " (" + scope.detail() + ")");
    }
}
