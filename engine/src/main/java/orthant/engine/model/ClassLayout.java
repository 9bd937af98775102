package orthant.engine.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;

/** Turns one class's names into the indexed steps that its customers can reach, and checks that they can leave. */
final class ClassLayout {
    /**
     * A step by name, at a place on the fixed route, or at -1 under routing.
     *
     * @param station null for the step's first station; else another that may serve it, or one that it also needs
     */
    private record Place(
            String name, int position, @Nullable String station, boolean borrowed) {
        Place(String name, int position) {
            this(name, position, null, false);
        }
    }

    private final ClassBuilder plan;
    private final int classIndex;
    private final List<Station> stations;
    private final Map<String, Integer> stationIndices;
    private final Map<String, StepPlan> stationSteps;
    private final Map<String, StepPlan> ownSteps = new LinkedHashMap<>();
    private final Map<String, Integer> firstOnRoute = new HashMap<>();
    private final BitSet visited = new BitSet();
    private final List<Step> steps;
    private final int first;
    private final List<Place> places = new ArrayList<>();
    private final Map<Place, Integer> indices = new HashMap<>();

    ClassLayout(
            ClassBuilder plan,
            int classIndex,
            List<Station> stations,
            Map<String, Integer> stationIndices,
            Map<String, StepPlan> stationSteps,
            List<Step> steps) {
        this.plan = plan;
        this.classIndex = classIndex;
        this.stations = stations;
        this.stationIndices = stationIndices;
        this.stationSteps = stationSteps;
        this.steps = steps;
        this.first = steps.size();
        plan.steps.forEach((name, own) -> ownSteps.put(name, own.over(station(own.station(), name, "station"))));
        IntStream.range(0, plan.route.size()).forEach(i -> firstOnRoute.putIfAbsent(plan.route.get(i), i));
    }

    /** Adds the class's steps and sources. The only class of a network also owns the customers present at time 0. */
    CustomerClass addTo(List<Source> sources, boolean onlyClass) {
        checkNames();
        int start = plan.start == null ? -1 : index(entry(plan.start, "start"));
        for (ClassBuilder.SourcePlan source : plan.sources) {
            addSource(source, sources);
        }
        layOut();
        for (int j = 0; onlyClass && j < stations.size(); j++) {
            if (stations.get(j).initial() > 0 && !visited.get(j)) {
                index(entry(stations.get(j).name(), "route"));
                layOut();
            }
        }
        new Reachability(steps, first, plan.start).check(start);
        if (start >= 0
                && steps.subList(first, steps.size()).stream()
                        .allMatch(step -> step.service().mean() == 0)) {
            throw new ModelException(
                    "a class with a population needs a step that takes time, or it would cycle endlessly in an instant",
                    "population");
        }
        return new CustomerClass(plan.name, plan.priority, plan.population, start);
    }

    private void checkNames() {
        if (!plan.route.isEmpty() && !plan.routing.isEmpty()) {
            throw new ModelException("give either route or routing, not both", "route");
        }
        if (plan.population > 0 && !plan.sources.isEmpty()) {
            throw new ModelException("a class with a population is closed, and can have no arrivals", "arrivals");
        }
        if (plan.population == 0 && plan.sources.isEmpty() && plan.name != null) {
            throw new ModelException("class '" + plan.name + "' needs arrivals or a population");
        }
        IntStream.range(0, plan.route.size()).forEach(i -> known(plan.route.get(i), "route", Integer.toString(i)));
        plan.steps.forEach(this::checkNames);
        plan.rotating.forEach(name -> known(name, "rotation"));
        plan.measured.forEach((name, flow) -> flow.steps().forEach(step -> known(step, "measured", name, "steps")));
        plan.routing.forEach((from, row) -> {
            known(from, "routing", from);
            row.keySet().forEach(to -> known(to, "routing", from, to));
            double sum = row.values().stream().mapToDouble(share -> share).sum();
            if (sum > 1 + Require.ROUNDING) {
                throw new ModelException(
                        "the shares that leave '" + from + "' add up to " + Words.number(sum, 10)
                                + ", which is more than 1",
                        "routing",
                        from);
            }
        });
        plan.serviceIfNext.forEach((from, laws) -> {
            known(from, "steps", from);
            Set<String> next = new LinkedHashSet<>(
                    plan.routing.getOrDefault(from, Map.of()).keySet());
            next.add(ClassBuilder.EXIT);
            laws.keySet().stream().filter(to -> !next.contains(to)).findFirst().ifPresent(to -> {
                throw new ModelException(Words.unknown("next step", to, next), "steps", from, "service_if_next", to);
            });
        });
    }

    private StepPlan station(String name, String step, String key) {
        StepPlan base = stationSteps.get(name);
        if (base == null) {
            throw new ModelException(Words.unknown("station", name, stationSteps.keySet()), "steps", step, key);
        }
        return base;
    }

    private void checkNames(String step, StepPlan own) {
        StepPlan.Rules rules = own.rules();
        rules.otherStations.forEach(name -> station(name, step, "station"));
        for (String name : rules.alsoNeeds) {
            station(name, step, "also_needs");
            if (name.equals(own.station()) || rules.otherStations.contains(name)) {
                throw new ModelException(
                        "also_needs names '" + name + "', which serves the step itself", "steps", step, "also_needs");
            }
        }
        rules.tasks.keySet().forEach(to -> known(to, "steps", step, "fork", "to", to));
        rules.ifGivesUp.keySet().forEach(to -> known(to, "steps", step, "if_gives_up", to));
        rules.ifFull.keySet().forEach(to -> known(to, "steps", step, "if_full", to));
        if (rules.keepUntil != null && !rules.keepUntil.equals(ClassBuilder.EXIT)) {
            known(rules.keepUntil, "steps", step, "keep_until");
        }
    }

    private StepPlan known(String name, String... path) {
        StepPlan step = ownSteps.getOrDefault(name, stationSteps.get(name));
        if (step == null) {
            Set<String> declared = new LinkedHashSet<>(stationSteps.keySet());
            declared.addAll(ownSteps.keySet());
            throw new ModelException(Words.unknown("station or step", name, declared), path);
        }
        return step;
    }

    private Place entry(String name, String... path) {
        known(name, path);
        if (!plan.route.isEmpty() && !firstOnRoute.containsKey(name)) {
            throw new ModelException("'" + name + "' is not on the route", path);
        }
        return new Place(name, firstOnRoute.getOrDefault(name, -1));
    }

    private int index(Place place) {
        return indices.computeIfAbsent(place, added -> {
            places.add(added);
            return (int) Require.between("steps", first + places.size(), 1, Network.MOST_STEPS) - 1;
        });
    }

    private void addSource(ClassBuilder.SourcePlan source, List<Source> sources) {
        List<Source.Entry> entries = new ArrayList<>();
        Arrivals arrivals = source.arrivals();
        source.entries().forEach((name, share) -> {
            Place place = entry(name, "arrivals", source.name());
            if (arrivals != null && share > 0) {
                entries.add(new Source.Entry(index(place), source.spread() == Source.Spread.TOGETHER ? 1 : share));
            }
        });
        if (arrivals != null) {
            sources.add(new Source(
                    source.name(),
                    classIndex,
                    arrivals,
                    entries,
                    entries.size() == 1 ? Source.Spread.RANDOM : source.spread()));
        }
    }

    private void layOut() {
        while (steps.size() < first + places.size()) {
            steps.add(step(places.get(steps.size() - first)));
        }
    }

    private Step step(Place place) {
        String name = place.name();
        String other = place.station();
        StepPlan own = other == null || place.borrowed()
                ? known(name)
                : plan.declared(name).over(station(other, name, "station"));
        int station = Objects.requireNonNull(stationIndices.get(other == null ? own.station() : other));
        visited.set(station);
        List<Branch> branches = branches(place, own);
        Law one = branches.get(0).service();
        Law service =
                branches.stream().allMatch(branch -> branch.service().equals(one)) ? one : new Law.Mixture(branches);
        Arrivals.Profile profile = own.rules().serviceProfile;
        if (profile != null && (plan.serviceIfNext.containsKey(name) || plan.measured.containsKey(name))) {
            throw new ModelException(
                    "a service that varies through a cycle cannot go with service_if_next or measured", "steps", name);
        }
        if (place.borrowed()) {
            Law held = service instanceof Law.Mixture ? Law.of(service.mean(), service.scv()) : service;
            return new Step(
                    name,
                    classIndex,
                    station,
                    held,
                    List.of(new Branch(Branch.EXIT, 1, held)),
                    false,
                    null,
                    null,
                    StepRules.NONE,
                    profile);
        }
        boolean rotates = plan.rotating.contains(name) && branches.size() > 1;
        return new Step(
                name,
                classIndex,
                station,
                service,
                branches,
                rotates,
                own.patience(),
                measured(name),
                rules(place, own),
                profile);
    }

    private StepRules rules(Place place, StepPlan own) {
        StepPlan.Rules rules = own.rules();
        boolean keepsServer = rules.keepsServer
                || station(own.station(), place.name(), "station").rules().keepsServer;
        List<StepRules.Onward> tasks = onward(rules.tasks, to -> new Place(to, -1));
        Function<String, Place> detour = to -> nearest(to, place.position());
        return new StepRules(
                rules.keepUntil,
                rules.alsoNeeds.stream()
                        .map(at -> index(new Place(place.name(), place.position(), at, true)))
                        .toList(),
                rules.otherStations.stream()
                        .filter(at -> place.station() == null)
                        .map(at -> index(new Place(place.name(), place.position(), at, false)))
                        .toList(),
                tasks.isEmpty() ? null : new StepRules.Fork(tasks, rules.waitFor, keepsServer),
                onward(rules.ifGivesUp, detour),
                onward(rules.ifFull, detour),
                rules.maxTries,
                rules.workGoesOn,
                rules.family,
                rules.priority,
                rules.weight,
                rules.joinsShortest,
                rules.batching);
    }

    private List<StepRules.Onward> onward(Map<String, Double> amounts, Function<String, Place> placeOf) {
        return amounts.entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .map(entry -> new StepRules.Onward(index(placeOf.apply(entry.getKey())), entry.getValue()))
                .toList();
    }

    /** Returns the last place of this name on the route up to a position, or else the first after it, or else none. */
    private Place nearest(String name, int position) {
        int earlier = plan.route.subList(0, position + 1).lastIndexOf(name);
        return new Place(name, earlier >= 0 || position < 0 ? earlier : firstOnRoute.getOrDefault(name, -1));
    }

    private List<Branch> branches(Place place, StepPlan own) {
        String name = place.name();
        List<Branch> branches = new ArrayList<>();
        if (place.position() >= 0) {
            int next = plan.population > 0 ? (place.position() + 1) % plan.route.size() : place.position() + 1;
            int target = next == plan.route.size() ? Branch.EXIT : index(new Place(plan.route.get(next), next));
            branches.add(new Branch(
                    target, 1, service(name, own, target == Branch.EXIT ? ClassBuilder.EXIT : plan.route.get(next))));
        } else {
            Map<String, Double> row = plan.routing.getOrDefault(name, Map.of());
            double sum = row.values().stream().mapToDouble(share -> share).sum();
            boolean full = sum >= 1 - Require.ROUNDING;
            row.forEach((to, share) -> {
                if (share > 0) {
                    branches.add(
                            new Branch(index(new Place(to, -1)), full ? share / sum : share, service(name, own, to)));
                }
            });
            if (!full) {
                branches.add(new Branch(Branch.EXIT, 1 - sum, service(name, own, ClassBuilder.EXIT)));
            }
        }
        return branches;
    }

    private Step.@Nullable FlowCovariance measured(String name) {
        ClassBuilder.MeasuredPlan flow = plan.measured.get(name);
        return flow == null
                ? null
                : new Step.FlowCovariance(
                        flow.steps().stream()
                                .map(step -> index(new Place(step, -1)))
                                .toList(),
                        flow.covariance());
    }

    private Law service(String name, StepPlan own, String next) {
        ClassBuilder.MeasuredPlan flow = plan.measured.get(name);
        Law law = flow != null
                ? flow.service()
                : plan.serviceIfNext.getOrDefault(name, Map.of()).get(next);
        law = law == null ? own.service() : law;
        if (law == null && (own.rules().keepUntil != null || !own.rules().tasks.isEmpty())) {
            return new Law.Constant(0);
        }
        if (law == null) {
            throw new ModelException(
                    "customers reach '" + name + "', but neither that step nor station '" + own.station()
                            + "' has a service time",
                    "steps",
                    name);
        }
        return law;
    }
}
