package orthant.engine.simulation;

import org.jspecify.annotations.Nullable;

/** One customer's stay at a {@link Room}. The room keeps a table of these and uses them again and again. */
final class Visit {
    /** What a visit takes, with its share of the tables that point to it. */
    static final int BYTES = 184;

    static final int FREE = 0;
    static final int WAITING = 1;
    static final int WORKING = 2;
    static final int IN_REPAIR = 3;
    static final int BLOCKED = 4;
    /** The customer gave up during a repair, which goes on without it. */
    static final int LEFT_IN_REPAIR = 5;

    final int id;
    int state;
    int way;
    int part;
    long ticket;
    /** The wait and the service at earlier visits. */
    double waited;

    double served;
    double delayed;
    double arrived;
    double started;
    double service;
    /** When the present state began, and the service that was then still owed. */
    double since;

    double remaining;
    /** When the present spell of work or repair will end. */
    double until;
    /** When the customer will give up; while that clock is stopped, infinity, with the rest in {@link #patience}. */
    double deadline;

    double patience;
    /** The working time that the customer's server had left before its next failure. */
    double upTime;
    /** The neighbours in a list, or -1. */
    int next;

    int previous;
    /** Where a blocked customer is going. */
    @Nullable
    CompiledStep bound;

    Visit(int id) {
        this.id = id;
    }
}
