package orthant.engine.simulation.kernel;

/**
 * What a customer can do at a step. A step's program is a set of these bits, carried out from the lowest up by the
 * {@link Interpreter}. Most steps are {@code ENTER | SEIZE | SERVE | LEAVE}.
 */
final class Operation {
    /** Turns away if the station is full. */
    static final int BALK = 1;

    /** Starts the trip. It is added for a customer who comes from outside, or starts a closed class's cycle. */
    static final int START = 1 << 1;

    /** Makes the whole visit at a {@link LindleyStation}, in place of all that follows. */
    static final int FUSED = 1 << 2;

    /** Counts in at the station, and draws the way on and the service time. */
    static final int ENTER = 1 << 3;

    /** Draws its patience, and starts that clock. */
    static final int RENEGE = 1 << 4;

    /** Takes a server, or waits in line for one. */
    static final int SEIZE = 1 << 5;

    /** Keeps the server busy until the service is complete. */
    static final int SERVE = 1 << 6;

    /** Shares the station's servers until the service is complete, in place of the last two. */
    static final int SHARE = 1 << 7;

    /** Takes the branch whose turn it is, where a rotation follows the order of leaving. */
    static final int ROTATE = 1 << 8;

    /** Waits, with its server, until the next station has room: blocking after service. */
    static final int RESERVE = 1 << 9;

    /** Releases the server, counts out, and goes to the next step or the exit. */
    static final int LEAVE = 1 << 10;

    private Operation() {}
}
