package orthant.engine.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;

/** Turns one class's names into the indexed steps that its customers can reach, and checks that they can leave. */
final class ClassLayout {
    /** A step by name, at a place on the fixed route, or at -1 under routing. */
    private record Place(String name, int position) {}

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
        plan.steps.forEach((name, own) -> {
            StepPlan base = stationSteps.get(own.station());
            if (base == null) {
                throw new ModelException(
                        Words.unknown("station", own.station(), stationSteps.keySet()), "steps", name, "station");
            }
            ownSteps.put(name, own.over(base));
        });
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
        checkWayOut(start);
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
        StepPlan own = known(name);
        List<Branch> branches = new ArrayList<>();
        if (place.position() >= 0) {
            int next = plan.population > 0 ? (place.position() + 1) % plan.route.size() : place.position() + 1;
            int target = next == plan.route.size() ? Branch.EXIT : index(new Place(plan.route.get(next), next));
            branches.add(new Branch(
                    target, 1, service(name, target == Branch.EXIT ? ClassBuilder.EXIT : plan.route.get(next))));
        } else {
            Map<String, Double> row = plan.routing.getOrDefault(name, Map.of());
            double sum = row.values().stream().mapToDouble(share -> share).sum();
            boolean full = sum >= 1 - Require.ROUNDING;
            row.forEach((to, share) -> {
                if (share > 0) {
                    branches.add(new Branch(index(new Place(to, -1)), full ? share / sum : share, service(name, to)));
                }
            });
            if (!full) {
                branches.add(new Branch(Branch.EXIT, 1 - sum, service(name, ClassBuilder.EXIT)));
            }
        }
        Law one = branches.get(0).service();
        Law service =
                branches.stream().allMatch(branch -> branch.service().equals(one)) ? one : new Law.Mixture(branches);
        int station = Objects.requireNonNull(stationIndices.get(own.station()));
        visited.set(station);
        boolean rotates = plan.rotating.contains(name) && branches.size() > 1;
        return new Step(name, classIndex, station, service, branches, rotates, own.patience(), measured(name));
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

    private Law service(String name, String next) {
        ClassBuilder.MeasuredPlan flow = plan.measured.get(name);
        StepPlan own = known(name);
        Law law = flow != null
                ? flow.service()
                : plan.serviceIfNext.getOrDefault(name, Map.of()).get(next);
        law = law == null ? own.service() : law;
        if (law == null) {
            throw new ModelException(
                    "customers reach '" + name + "', but neither that step nor station '" + own.station()
                            + "' has a service time",
                    "steps",
                    name);
        }
        return law;
    }

    /** An open class must be able to leave from every step; a closed one must never leave, and always come round. */
    private void checkWayOut(int start) {
        Map<Integer, List<Integer>> feeders = new HashMap<>();
        for (int s = first; s < steps.size(); s++) {
            Step step = steps.get(s);
            if (start >= 0 && (step.exitShare() > 0 || step.patience() != null)) {
                throw new ModelException(
                        "a class with a population never leaves, but customers can leave from '" + step.name() + "'",
                        "routing",
                        step.name());
            }
            for (Branch branch : step.branches()) {
                feeders.computeIfAbsent(branch.target(), key -> new ArrayList<>())
                        .add(s);
            }
        }
        Set<Integer> reaching = new HashSet<>();
        Deque<Integer> open = new ArrayDeque<>(List.of(start >= 0 ? start : Branch.EXIT));
        while (!open.isEmpty()) {
            feeders.getOrDefault(open.pop(), List.of()).stream()
                    .filter(reaching::add)
                    .forEach(open::push);
        }
        List<String> trapped = IntStream.range(first, steps.size())
                .filter(s -> !reaching.contains(s))
                .mapToObj(s -> steps.get(s).name())
                .toList();
        if (!trapped.isEmpty()) {
            String goal = start >= 0 ? "return to '" + plan.start + "'" : "leave the network";
            throw new ModelException(
                    "customers at '" + String.join("', '", trapped) + "' can never " + goal,
                    "routing",
                    trapped.get(trapped.size() - 1));
        }
    }
}
