package orthant.engine.model;

import java.util.List;
import java.util.stream.IntStream;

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

    Network(List<Station> stations, List<CustomerClass> classes, List<Step> steps, List<Source> sources) {
        this.stations = List.copyOf(stations);
        this.classes = List.copyOf(classes);
        this.steps = List.copyOf(steps);
        this.sources = List.copyOf(sources);
        this.traffic = new Traffic(this.stations, this.classes, this.steps, this.sources);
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

    public boolean hasClosedClass() {
        return classes.stream().anyMatch(CustomerClass::isClosed);
    }

    public Station stationOf(Step step) {
        return stations.get(step.station());
    }

    /** Returns the indices of the steps at a station. */
    public int[] stepsAt(int station) {
        return IntStream.range(0, steps.size())
                .filter(s -> steps.get(s).station() == station)
                .toArray();
    }
}
