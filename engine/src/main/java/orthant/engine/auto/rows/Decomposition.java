package orthant.engine.auto.rows;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.NetworkKind;
import orthant.engine.method.Estimate;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;

/** A network solved approximately, whose figures a fit can correct. */
public interface Decomposition {
    /** The kind of network that this is, or is closest to, and what puts it outside that kind's calibration. */
    record Domain(NetworkKind kind, Optional<String> departure) {}

    /** Names the approach, as in "auto used ...". */
    String way();

    Domain domain();

    /** Says why there are no figures, if there are none. */
    default Optional<String> fault() {
        return Optional.empty();
    }

    /** Tells whether a fit knows networks of this sort, if only smaller or tamer ones. */
    default boolean isCorrected() {
        return true;
    }

    /** Returns the factor by which the ranges of the percentiles must exceed those that its kind usually needs. */
    default double percentileWidening() {
        return 1;
    }

    Means solve(Corrector corrector);

    /** Returns the shape of the sojourn in each section that runs end to end. */
    Map<Scope, SojournShape> shapes(Means means);

    /** Returns further rows, all approximations, after {@link #solve}. */
    default List<Estimate> others(Outputs outputs) {
        return List.of();
    }

    default List<String> notes() {
        return List.of();
    }
}
