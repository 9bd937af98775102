package orthant.engine.method;

import org.jspecify.annotations.Nullable;

/**
 * The part of a model that an estimate is about.
 *
 * @param station null for the whole network, end to end
 * @param customerClass null for all classes
 * @param detail null except on finer rows, such as {@code step=again}
 */
public record Scope(
        @Nullable String station,
        @Nullable String customerClass,
        @Nullable String detail) {
    public static final Scope NETWORK = new Scope(null, null, null);

    public static Scope ofStation(String station) {
        return new Scope(station, null, null);
    }

    public static Scope ofClass(String customerClass) {
        return new Scope(null, customerClass, null);
    }

    public Scope withDetail(String finer) {
        return new Scope(station, customerClass, finer);
    }

    /** Narrows this scope to the customers who complete, and neither give up nor are turned away. */
    public Scope served() {
        return withDetail((detail == null ? "" : detail + ",") + "fate=served");
    }
}
