package orthant.jobs.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Outcome;
import orthant.jobs.expression.Unit;

/**
 * What one method made of one model of a file.
 *
 * @param model the model's name where the file has several, and otherwise null
 */
public record Answer(
        String file, @Nullable String model, String method, Outcome outcome, double seconds, Optional<Unit> timeUnit) {}
