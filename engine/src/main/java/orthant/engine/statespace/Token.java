package orthant.engine.statespace;

/**
 * A customer, with all that its future depends on; or a clock that runs without one.
 *
 * @param step the customer's step; for a gap, the source
 * @param phase of the service or the gap; {@link #NONE} before a service starts and after it ends
 * @param detail the phase of a repair, or the step that a blocked customer is bound for
 * @param patience the phase of the patience; {@link #NONE} if that can no longer run out
 * @param kept the mask of the {@link KeptServers} that the customer has
 */
record Token(Activity activity, int step, int phase, int detail, int patience, int kept, boolean tagged) {
    static final int NONE = -1;

    /** What a token is doing. */
    enum Activity {
        WAITING,
        IN_SERVICE,
        IN_REPAIR,
        BLOCKED,
        /** A server whose customer has gone on, and which still takes up that customer's place. */
        KEPT,
        /** A repair whose customer has given up. */
        EMPTY_REPAIR,
        /** The time to a source's next arrival. */
        GAP;

        boolean takesPlace() {
            return this != EMPTY_REPAIR && this != GAP;
        }

        boolean holdsServer() {
            return this != WAITING && this != GAP;
        }
    }

    static Token gap(int source, int phase) {
        return new Token(Activity.GAP, source, phase, NONE, NONE, 0, false);
    }

    static Token keptServer(int step) {
        return new Token(Activity.KEPT, step, NONE, NONE, NONE, 0, false);
    }

    Token doing(Activity next, int nextDetail) {
        return new Token(next, step, phase, nextDetail, patience, kept, tagged);
    }

    Token inPhase(int next) {
        return new Token(activity, step, next, detail, patience, kept, tagged);
    }

    Token withPatience(int next) {
        return new Token(activity, step, phase, detail, next, kept, tagged);
    }
}
