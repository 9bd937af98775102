package orthant.jobs.fit.check;

import org.jspecify.annotations.Nullable;
import orthant.engine.method.Scope;

/**
 * What was seen of the waits at a station, or of the sojourns of a class or the network.
 *
 * @param name such as "wait at desk"
 * @param all every time, for the mean
 * @param untilService at a station, the time until service first began: infinite for those who were never served
 */
public record Observed(
        String name,
        Scope scope,
        TimeBlockMeans all,
        TimedSample sample,
        @Nullable TimedSample untilService) {
    boolean isWait() {
        return scope.station() != null;
    }
}
