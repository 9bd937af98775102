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
    // Server time that is not in the service area.
    SETUP_AREA,
    BLOCKED_AREA,
    REPAIR_AREA,
    IDLE_REPAIR_AREA,
    /** The part of the service area in which a server was only kept. */
    KEPT_AREA,
    /** The service area less the work done: what a batch shares, and below 0 what a restart wastes. */
    UNWORKED_AREA,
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
