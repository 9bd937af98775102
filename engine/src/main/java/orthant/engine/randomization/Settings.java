package orthant.engine.randomization;

import orthant.engine.method.Options;

/**
 * The options of the method.
 *
 * @param shortcuts whether to use exact laws and to drop the states that cannot matter
 */
record Settings(double gap, long mostStates, double mostWork, boolean shortcuts) {
    /** At 24 bytes a state, two solves at once fit a heap of 1 GB with room to spare. */
    static final long DEFAULT_STATES = 10_000_000;

    static final double DEFAULT_WORK = 2e10;

    static Settings read(Options options) {
        return new Settings(
                options.number("gap", 1e-3, 1e-9, 1),
                options.whole("max_states", DEFAULT_STATES, 1, 1_000_000_000),
                options.number("max_work", DEFAULT_WORK, 1, 1e15),
                options.flag("shortcuts", true));
    }

    Budget budget() {
        return new Budget(mostStates, mostWork);
    }
}
