package orthant.engine.simulation.experiment;

import org.jspecify.annotations.Nullable;
import orthant.engine.method.Options;
import orthant.engine.simulation.output.PrecisionTarget;
import orthant.engine.simulation.time.Horizon;

/**
 * The options of a simulation.
 *
 * @param precision the relative half-width of the 95% interval that the target must reach
 * @param events the budget
 */
public record SimulationOptions(
        double precision,
        PrecisionTarget target,
        long seed,
        boolean controls,
        long events,
        Horizon ending,
        @Nullable ThresholdStoppingRule threshold) {
    public static SimulationOptions read(Options options) {
        return new SimulationOptions(
                options.number("precision", 0.01, 1e-5, 0.5),
                PrecisionTarget.read(options),
                options.whole("seed", 1, 0, 1L << 53),
                options.flag("controls", true),
                options.whole("events", 500_000_000L, 10_000, 1_000_000_000_000L),
                Horizon.read(options),
                options.group(ThresholdStoppingRule.KEY, ThresholdStoppingRule::read)
                        .orElse(null));
    }

    public boolean isSteady() {
        return !ending.isFinite();
    }

    /** Returns the length of a run from time 0, or infinity for the steady state. */
    public double horizon() {
        return ending.time();
    }
}
