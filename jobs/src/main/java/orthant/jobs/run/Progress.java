package orthant.jobs.run;

/** Hears how long work is going, and can stop it. Its methods may be called from any thread. */
public interface Progress {
    /** Hears nothing, and never cancels. */
    Progress NONE = new Progress() {};

    /** Announces a stage of the work, in a sentence. */
    default void say(String message) {}

    /** Warns of something that does not stop the work. */
    default void warn(String message) {}

    /** Tells the share of the current stage that is done, from 0 to 1, and what that stage is. */
    default void advance(double share, String what) {}

    /** Tells whether to stop soon, with the best result so far. */
    default boolean cancelled() {
        return false;
    }
}
