package orthant.jobs.run;

import orthant.engine.method.Monitor;

/** A monitor of work that has stages and may have warnings. Its methods may be called from any thread. */
public interface Progress extends Monitor {
    /** Hears nothing, and never cancels. */
    Progress NONE = new Progress() {};

    /** Announces a stage of the work, in a sentence. */
    default void say(String message) {
        progress(0, message);
    }

    /** Warns of something that does not stop the work. */
    default void warn(String message) {
        say("Warning: " + message);
    }

    /** Returns the monitor itself if it tells stages apart, and otherwise one that passes them on as progress of 0. */
    static Progress of(Monitor monitor) {
        if (monitor instanceof Progress own) {
            return own;
        }
        return new Progress() {
            @Override
            public void progress(double share, String state) {
                monitor.progress(share, state);
            }

            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }
        };
    }
}
