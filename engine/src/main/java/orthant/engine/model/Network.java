package orthant.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A queueing network, checked and flattened: its parts refer to each other by index. It holds only the steps that
 * somebody can reach, so a station or a class may have none.
 */
public final class Network implements Model {
    /** The most stations in a network. */
    public static final int MOST_STATIONS = 2_000;

    /** The most steps in a network, over all classes. */
    public static final int MOST_STEPS = 20_000;

    private final List<Station> stations;
    private final List<CustomerClass> classes;
    private final List<Step> steps;
    private final List<Source> sources;
    private final Traffic traffic;
    private final int[][] stepsAt;
    private final NetworkBuilder plan;
    private final List<String> unused;
    private volatile @Nullable Map<Feature, String> features;
    private volatile Stability.@Nullable Finding stability;

    /** The plan is the network's own copy of its builder. */
    Network(
            List<Station> stations,
            List<CustomerClass> classes,
            List<Step> steps,
            List<Source> sources,
            NetworkBuilder plan,
            List<String> unused) {
        this.stations = List.copyOf(stations);
        this.classes = List.copyOf(classes);
        this.steps = List.copyOf(steps);
        this.sources = List.copyOf(sources);
        this.traffic = new Traffic(this.stations, this.classes, this.steps, this.sources, null);
        this.stepsAt = byStation(steps, stations.size());
        this.plan = plan;
        this.unused = List.copyOf(unused);
    }

    private static int[][] byStation(List<Step> steps, int stations) {
        int[] counts = new int[stations];
        steps.forEach(step -> counts[step.station()]++);
        int[][] lists = new int[stations][];
        Arrays.setAll(lists, j -> new int[counts[j]]);
        for (int s = steps.size() - 1; s >= 0; s--) {
            int j = steps.get(s).station();
            lists[j][--counts[j]] = s;
        }
        return lists;
    }

    public static NetworkBuilder builder() {
        return new NetworkBuilder();
    }

    public List<Station> stations() {
        return stations;
    }

    public List<CustomerClass> classes() {
        return classes;
    }

    public List<Step> steps() {
        return steps;
    }

    public List<Source> sources() {
        return sources;
    }

    /** Returns the flows and loads if nobody gives up or is turned away. */
    public Traffic traffic() {
        return traffic;
    }

    /** Returns the flows and loads that would hold if every profile stayed as it is at this time in its cycle. */
    public Traffic trafficAt(double time) {
        return new Traffic(stations, classes, steps, sources, time);
    }

    public boolean hasClosedClass() {
        return classes.stream().anyMatch(CustomerClass::isClosed);
    }

    public Station stationOf(Step step) {
        return stations.get(step.station());
    }

    /** Returns a step's rank where service goes by priority: its own, or else its class's. */
    public int priorityOf(Step step) {
        return step.rules().priority() > 0
                ? step.rules().priority()
                : classes.get(step.customerClass()).priority();
    }

    /** Returns how a step is batched, by its own rule or else by its station's; null if it is not. */
    public @Nullable Batching batchingOf(Step step) {
        return step.batchingAt(stationOf(step));
    }

    /** Returns what a step shares a batch or a setup by: its {@code family}, or else CLASS.STEP. */
    public String familyOf(Step step) {
        return Objects.requireNonNullElseGet(
                step.rules().family(),
                () -> ownFamily(classes.get(step.customerClass()).name(), step.name()));
    }

    static String ownFamily(@Nullable String customerClass, String step) {
        return customerClass == null ? step : customerClass + "." + step;
    }

    /** Returns the indices of the steps at a station. */
    public int[] stepsAt(int station) {
        return station >= 0 && station < stepsAt.length ? stepsAt[station].clone() : new int[0];
    }

    /** Says what was declared and left out of the network, as a step that nobody reaches is. */
    public List<String> unused() {
        return unused;
    }

    /** Returns a new builder that holds this network, to change and build again. */
    public NetworkBuilder toBuilder() {
        return plan.copy();
    }

    /** Returns a copy with one station changed, as in {@code withStation("bed", bed -> bed.withCapacity(20, true))}. */
    public Network withStation(String station, UnaryOperator<Station> change) {
        return toBuilder().changeStation(station, change).build();
    }

    /** Returns a copy with so many servers at a station, in place of any shifts. */
    public Network withServers(String station, int servers) {
        return withStation(station, old -> old.withServers(servers));
    }

    /**
     * Returns a copy in which a stream has so many events in a unit of time, or is switched off by 0. Only one class
     * may have a stream of this name; otherwise name the class, through {@link #toBuilder}.
     */
    public Network withArrivalRate(String stream, double rate) {
        return toBuilder()
                .owner("stream", stream, ClassBuilder::streamNames)
                .arrivalRate(stream, rate)
                .build();
    }

    /**
     * Returns a copy with another service time at a step. A station's name stands for the service that the station
     * gives to steps with none of their own. Only one class may give the step a service of its own; otherwise name
     * the class, through {@link #toBuilder}.
     */
    public Network withService(String step, Law service) {
        return toBuilder().changeService(step, service).build();
    }

    Map<Feature, String> features() {
        Map<Feature, String> found = features;
        if (found == null) {
            found = Feature.find(this);
            features = found;
        }
        return found;
    }

    Stability.Finding stability() {
        Stability.Finding found = stability;
        if (found == null) {
            found = Stability.judge(this);
            stability = found;
        }
        return found;
    }
}
