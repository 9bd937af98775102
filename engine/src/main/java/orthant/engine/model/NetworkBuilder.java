package orthant.engine.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;

/** Puts a network together from names, as a model file does. */
public final class NetworkBuilder {
    private final Map<String, Station> stations = new LinkedHashMap<>();
    private final Map<String, StepPlan> stationSteps = new LinkedHashMap<>();
    private final Map<Optional<String>, ClassBuilder> classes = new LinkedHashMap<>();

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

    /** Makes a station's own service time vary through a cycle, by factors above 0. */
    public NetworkBuilder serviceProfile(String station, Arrivals.Profile profile) {
        if (stationSteps.computeIfPresent(station, (name, own) -> own.withServiceProfile(profile)) == null) {
            throw new ModelException(Words.unknown("station", station, stations.keySet()), "stations");
        }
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
        if (!classes.isEmpty() && classes.containsKey(Optional.<String>empty()) != (name == null)) {
            throw new ModelException(
                    "describe customers either at the top level or under classes, not both", "classes");
        }
        return classes.computeIfAbsent(Optional.ofNullable(name), key -> new ClassBuilder(this, name));
    }

    /** Replaces a station by a changed copy of the same name. */
    public NetworkBuilder changeStation(String name, UnaryOperator<Station> change) {
        Station old = stations.get(name);
        if (old == null) {
            throw new ModelException(Words.unknown("station", name, stations.keySet()), "stations");
        }
        Station changed = change.apply(old);
        if (!changed.name().equals(name)) {
            throw new ModelException(
                    "station '" + name + "' must keep its name, but became '" + changed.name() + "'", "stations", name);
        }
        stations.put(name, changed);
        return this;
    }

    NetworkBuilder changeService(String step, Law service) {
        StepPlan atStation = stationSteps.get(step);
        if (atStation != null && classes.values().stream().noneMatch(plan -> plan.overrides(step))) {
            stationSteps.put(step, atStation.withService(service));
        } else {
            owner("step", step, plan -> atStation == null || plan.overrides(step) ? plan.steps.keySet() : Set.of())
                    .service(step, service);
        }
        return this;
    }

    /** Returns the one class that has this name among some of its names. */
    ClassBuilder owner(String what, String name, Function<ClassBuilder, Set<String>> names) {
        List<ClassBuilder> owners = classes.values().stream()
                .filter(plan -> names.apply(plan).contains(name))
                .toList();
        if (owners.isEmpty()) {
            throw new ModelException(Words.unknown(
                    what,
                    name,
                    classes.values().stream()
                            .flatMap(plan -> names.apply(plan).stream())
                            .distinct()
                            .toList()));
        }
        if (owners.size() > 1) {
            throw new ModelException(
                    "classes '" + owners.get(0).name + "' and '" + owners.get(1).name + "' each have a " + what + " '"
                            + name + "'; change one of them through toBuilder().customers(NAME)");
        }
        return owners.get(0);
    }

    NetworkBuilder copy() {
        NetworkBuilder copy = new NetworkBuilder();
        copy.stations.putAll(stations);
        copy.stationSteps.putAll(stationSteps);
        classes.forEach((name, plan) -> copy.classes.put(name, plan.copyFor(copy)));
        return copy;
    }

    /** Checks the whole and returns it. Throws {@link ModelException} if it is not a legal network. */
    public Network build() {
        if (stations.isEmpty()) {
            throw new ModelException("the network has no stations", "stations");
        }
        Map<String, StepPlan> declared = new LinkedHashMap<>(stationSteps);
        List<Station> all = new ArrayList<>(stations.values());
        classes.values().forEach(plan -> addForkStations(plan, all, declared));
        List<Step> steps = new ArrayList<>();
        List<Source> sources = new ArrayList<>();
        List<CustomerClass> built = new ArrayList<>();
        Map<String, Integer> stationIndices = new HashMap<>();
        all.forEach(station -> stationIndices.put(station.name(), stationIndices.size()));
        for (ClassBuilder plan : classes.values()) {
            try {
                built.add(new ClassLayout(plan, built.size(), all, stationIndices, declared, steps)
                        .addTo(sources, classes.size() == 1));
            } catch (ModelException fault) {
                throw plan.name == null ? fault : fault.under("classes", plan.name);
            }
        }
        if (steps.isEmpty()) {
            throw new ModelException(
                    "nobody enters the network: give arrivals at a rate above 0, or a population", "arrivals");
        }
        Network network = new Network(
                all,
                built,
                steps,
                sources,
                copy(),
                UnusedDeclarations.of(all, stationSteps, List.copyOf(classes.values()), steps));
        Combinations.check(network, families());
        return network;
    }

    /** A step that only forks gets a pure delay of its own name, where the customer stays until the join. */
    private void addForkStations(ClassBuilder plan, List<Station> all, Map<String, StepPlan> declared) {
        plan.steps.forEach((name, step) -> {
            if (!step.rules().tasks.isEmpty()
                    && step.service() == null
                    && step.station().equals(name)
                    && !declared.containsKey(name)) {
                all.add(Station.of(name, Station.UNLIMITED));
                declared.put(name, new StepPlan(name, null, null).with(rules -> rules.keepsServer = true));
            }
        });
    }

    /** Returns the families that a table of setups may name, if there is one. Customers need not reach them. */
    private Set<String> families() {
        Set<String> families = new LinkedHashSet<>();
        if (stations.values().stream()
                .anyMatch(station -> !station.setups().byPair().isEmpty())) {
            for (ClassBuilder plan : classes.values()) {
                Stream.concat(plan.steps.keySet().stream(), stations.keySet().stream())
                        .map(step -> Objects.requireNonNullElse(
                                plan.declared(step).rules().family, Network.ownFamily(plan.name, step)))
                        .forEach(families::add);
            }
        }
        return families;
    }
}
