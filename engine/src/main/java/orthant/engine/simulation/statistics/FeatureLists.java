package orthant.engine.simulation.statistics;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import orthant.engine.model.Feature;

/** The features under which each of the simulator's short cuts is known to hold. A new feature is denied them all. */
public final class FeatureLists {
    /** A visit, once its service has started, runs its course and frees its server. */
    private static final Set<Feature> UNBROKEN = with(
            Set.of(),
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PRIORITY,
            Feature.POPULATION,
            Feature.BATCH,
            Feature.PROFILE,
            Feature.LINKED_ARRIVALS,
            Feature.ROTATION,
            Feature.LINKED_ROUTING);

    /** A customer whose service has started never waits again at that visit. */
    public static final Set<Feature> WAIT_ENDS_AT_START = with(UNBROKEN, Feature.KEPT_SERVER, Feature.FORK);

    /** Whatever disturbs a visit shows in its station's breakdowns and shifts, or in blocking at the next one. */
    public static final Set<Feature> LOCAL = with(
            UNBROKEN,
            Feature.PREEMPTIVE,
            Feature.SHARING,
            Feature.CAPACITY,
            Feature.BLOCKING,
            Feature.BREAKDOWNS,
            Feature.SHIFTS,
            Feature.PATIENCE);

    /** Each station's work is its customers' services and repairs, so that the control variates have mean 0. */
    public static final Set<Feature> WORK_IS_CONSERVED = with(
            LOCAL,
            Feature.LIFO,
            Feature.RANDOM_ORDER,
            Feature.SHORTEST_FIRST,
            Feature.LONGEST_FIRST,
            Feature.SHIFT_FINISH,
            Feature.BALKING,
            Feature.STEP_PRIORITY,
            Feature.WEIGHTS);

    /** A trip is one visit after another, each at one station from its start to its end. */
    public static final Set<Feature> TRIP_IS_ITS_VISITS = with(
            WORK_IS_CONSERVED,
            Feature.RESTART,
            Feature.BREAKDOWN_KINDS,
            Feature.CALENDAR_BREAKDOWNS,
            Feature.MAINTENANCE,
            Feature.BATCH_SERVICE,
            Feature.SETUP,
            Feature.REPLICAS,
            Feature.SHORTEST_QUEUE,
            Feature.SATURATED,
            Feature.MODULATED,
            Feature.SERVICE_PROFILE);

    /** All that the simulator covers. */
    public static final Set<Feature> COVERED = with(
            TRIP_IS_ITS_VISITS,
            Feature.KEPT_SERVER,
            Feature.ALSO_NEEDS,
            Feature.SKILLS,
            Feature.FORK,
            Feature.RETRY,
            Feature.ORPHANED_WORK);

    private FeatureLists() {}

    private static Set<Feature> with(Set<Feature> base, Feature... more) {
        Set<Feature> all = EnumSet.copyOf(List.of(more));
        all.addAll(base);
        return Collections.unmodifiableSet(all);
    }
}
