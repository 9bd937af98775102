package orthant.engine.method;

/**
 * Follows long work, and may ask it to stop. The work calls it on its own thread, so both calls should return at once.
 * An outcome does not depend on its monitor, unless that cancels.
 */
public interface Monitor {
    /** Ignores progress, and never cancels. */
    Monitor NONE = new Monitor() {};

    /**
     * Hears how far the work is.
     *
     * @param share the part that is done, from 0 to 1, as well as the work can tell
     * @param state a short phrase for a person, such as the estimate so far
     */
    default void progress(double share, String state) {}

    /** Tells whether the work should stop. A method then ends {@link Status#EXHAUSTED}, with the best that it has. */
    default boolean isCancelled() {
        return false;
    }
}
