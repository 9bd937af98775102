package orthant.engine.simulation.statistics;

/** The sums that a batch holds for each collector. The counts of its histograms follow them. */
public enum BatchCell {
    // By the clock: what happened within the batch, or within one part of the period.
    TIME,
    SERVER_TIME,
    ENTERED,
    LEFT,
    COMPLETED,
    QUEUE_AREA,
    SERVICE_AREA,
    /** Server time taken by repairs and by blocked customers. */
    HELD_AREA,
    // By customer: whole visits or trips, under the part of the period in which they began.
    RECORDED,
    WAIT_SUM,
    SERVICE_SUM,
    WAITED,
    TURNED_AWAY,
    /** Trips that ended at a full station inside the network. */
    DROPPED,
    ABANDONED,
    // By replication.
    REPLICATIONS,
    INSIDE;

    static final int COUNT = values().length;

    @SuppressWarnings("EnumOrdinal")
    public int at(int offset) {
        return offset + ordinal();
    }
}
