package orthant.engine.simulation.policy;

/**
 * What a customer can do at a step. A step's program is a set of these bits, which the interpreter carries out from the
 * lowest up. Every program also counts the customer in and draws its service and its way on, just after {@link #START}, and
 * ends by releasing the server, counting out and moving on. A fused station does all of that at once.
 */
public final class Operation {
    /** Picks one of the replicas, or of the stations that may serve the step. */
    public static final int CHOOSE = 1;

    /** Turns away if the station is full, or its queue looks too long. */
    public static final int BALK = 1 << 1;

    /** Starts the trip. It is added for a customer who comes from outside, or starts a closed class's cycle. */
    public static final int START = 1 << 2;

    /** Draws its patience, and starts that clock. */
    public static final int RENEGE = 1 << 3;

    /** Takes a server, or waits in line for one. The station then gathers any batch, borrows, sets up and serves. */
    public static final int SEIZE = 1 << 4;

    /** Shares the station's servers until the service is complete. */
    public static final int SHARE = 1 << 5;

    /** Gives back the servers that were borrowed for the service. */
    public static final int RETURN = 1 << 6;

    /** Sends out tasks, and waits for the join. */
    public static final int FORK = 1 << 7;

    /** Picks the way on as it leaves: in rotation, or by the shortest queue. */
    public static final int ROUTE = 1 << 8;

    /** Waits, with its server, until the next station has room: blocking after service. */
    public static final int RESERVE = 1 << 9;

    /** Finishes the step: gives back the servers that were kept until it, and forgets the failed tries at it. */
    public static final int FINISH = 1 << 10;

    /** Leaves a stand-in with the server, in place of releasing it. */
    public static final int KEEP = 1 << 11;

    /** All that can follow a service. */
    public static final int AFTER_SERVICE = -RETURN;

    private Operation() {}

    public static boolean has(int program, int operations) {
        return (program & operations) != 0;
    }
}
