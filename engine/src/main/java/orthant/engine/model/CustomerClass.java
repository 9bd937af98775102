package orthant.engine.model;

import org.jspecify.annotations.Nullable;

/**
 * Customers who share arrivals and routes.
 *
 * @param name null for the one class of a network that names none
 * @param priority 1 is served first
 * @param population the customers of a closed class; 0 for an open one
 * @param start the step at which a closed class's cycle begins; -1 for an open one
 */
public record CustomerClass(@Nullable String name, int priority, int population, int start) {
    /** The priority of a class that states none: after all that do. */
    public static final int LAST = Integer.MAX_VALUE;

    public boolean isClosed() {
        return population > 0;
    }
}
