package orthant.engine.statespace;

/** The things that can befall a customer at a step, whose rates give the flows and shares. */
enum Passage {
    /** Begins a trip: comes in from outside, or starts a cycle. */
    ADMITTED,
    /** Comes from outside, and is turned away. */
    REFUSED,
    /** Comes from another step, and is turned away. */
    DROPPED,
    ENTERED,
    /** Enters, and finds no server. */
    QUEUED,
    ABANDONED,
    /** Goes on from the step, and keeps its server. */
    KEPT,
    /** Leaves the step with a full service, and gives back its server. */
    COMPLETED,
    /** Does so and ends its trip. */
    FINISHED,
    /** Is taken out by the cut, which the real network would not do. */
    CUT
}
