package orthant.engine.simulation.kernel;

/**
 * What a customer can do at a step. A step's program is a set of these bits, which the {@link Interpreter} carries out from
 * the lowest up. Every program also counts the customer in and draws its service and its way on, just after {@link #START},
 * and ends by releasing the server, counting out and moving on. A {@link LindleyStation} does all of that at once.
 */
final class Operation {
    /** Turns away if the station is full. */
    static final int BALK = 1;

    /** Starts the trip. It is added for a customer who comes from outside, or starts a closed class's cycle. */
    static final int START = 1 << 1;

    /** Draws its patience, and starts that clock. */
    static final int RENEGE = 1 << 2;

    /** Takes a server, or waits in line for one, and keeps it busy until the service is complete. */
    static final int SEIZE = 1 << 3;

    /** Shares the station's servers until the service is complete. */
    static final int SHARE = 1 << 4;

    /** Takes the branch whose turn it is, where a rotation follows the order of leaving. */
    static final int ROTATE = 1 << 5;

    /** Waits, with its server, until the next station has room: blocking after service. */
    static final int RESERVE = 1 << 6;

    private Operation() {}
}
