package orthant.engine.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts a network together from names, as a model file does. */
public final class NetworkBuilder {
    private final Map<String, Station> stations = new LinkedHashMap<>();
    private final Map<String, StepPlan> stationSteps = new LinkedHashMap<>();
    private final List<ClassBuilder> classes = new ArrayList<>();

    NetworkBuilder() {}

    /** Adds a first-come, first-served station with unlimited room. */
    public NetworkBuilder station(String name, int servers, Law service) {
        return station(Station.of(name, servers), service, null);
    }

    /** Adds a station, with the service and patience of the steps there that state none of their own. */
    public NetworkBuilder station(Station station, @Nullable Law service, @Nullable Patience patience) {
        if (stations.putIfAbsent(station.name(), station) != null) {
            throw new ModelException("there are two stations named '" + station.name() + "'", "stations");
        }
        Require.between("stations", stations.size(), 1, Network.MOST_STATIONS);
        stationSteps.put(station.name(), new StepPlan(station.name(), service, patience));
        return this;
    }

    /** Returns the one unnamed class of a network that names none. */
    public ClassBuilder customers() {
        return find(null);
    }

    /** Returns the class of this name, adding it if it is new. */
    public ClassBuilder customers(String name) {
        return find(name);
    }

    private ClassBuilder find(@Nullable String name) {
        for (ClassBuilder known : classes) {
            if (Objects.equals(known.name, name)) {
                return known;
            }
            if (known.name == null || name == null) {
                throw new ModelException(
                        "describe customers either at the top level or under classes, not both", "classes");
            }
        }
        ClassBuilder added = new ClassBuilder(this, name);
        classes.add(added);
        return added;
    }

    /** Checks the whole and returns it. Throws {@link ModelException} if it is not a legal network. */
    public Network build() {
        if (stations.isEmpty()) {
            throw new ModelException("the network has no stations", "stations");
        }
        List<Station> all = List.copyOf(stations.values());
        List<Step> steps = new ArrayList<>();
        List<Source> sources = new ArrayList<>();
        List<CustomerClass> built = new ArrayList<>();
        for (ClassBuilder plan : classes) {
            try {
                built.add(new ClassLayout(plan, built.size(), all, stationSteps, steps)
                        .addTo(sources, classes.size() == 1));
            } catch (ModelException fault) {
                throw plan.name == null ? fault : fault.under("classes", plan.name);
            }
        }
        if (steps.isEmpty()) {
            throw new ModelException(
                    "nobody enters the network: give arrivals at a rate above 0, or a population", "arrivals");
        }
        return new Network(all, built, steps, sources);
    }
}
