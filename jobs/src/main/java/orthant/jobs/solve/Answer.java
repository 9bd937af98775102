package orthant.jobs.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Outcome;
import orthant.jobs.expression.Unit;
import orthant.jobs.forecast.CycleClock;

/**
 * What one method made of one model of a file.
 *
 * @param model the model's name where the file has several, and otherwise null
 * @param clock labels the periods of its rows
 */
public record Answer(
        String file,
        @Nullable String model,
        String method,
        Outcome outcome,
        double seconds,
        Optional<Unit> timeUnit,
        CycleClock clock) {}
