package orthant.engine.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;

/** Describes one class of customers by the names of its steps. Each station is a step of its own name. */
public final class ClassBuilder {
    /** The name, in {@link #serviceIfNext}, of leaving the network. */
    public static final String EXIT = "exit";

    record SourcePlan(String name, @Nullable Arrivals arrivals, Map<String, Double> entries, Source.Spread spread) {}

    record MeasuredPlan(List<String> steps, List<List<Double>> covariance, Law service) {}

    private final NetworkBuilder network;
    final @Nullable String name;
    final Map<String, StepPlan> steps = new LinkedHashMap<>();
    final List<SourcePlan> sources = new ArrayList<>();
    final Map<String, Map<String, Double>> routing = new LinkedHashMap<>();
    final Map<String, Map<String, Law>> serviceIfNext = new LinkedHashMap<>();
    final Map<String, MeasuredPlan> measured = new LinkedHashMap<>();
    final Set<String> rotating = new LinkedHashSet<>();
    List<String> route = List.of();
    int priority = CustomerClass.LAST;
    int population;

    @Nullable
    String start;

    ClassBuilder(NetworkBuilder network, @Nullable String name) {
        this.network = network;
        this.name = name;
    }

    ClassBuilder copyFor(NetworkBuilder owner) {
        ClassBuilder copy = new ClassBuilder(owner, name);
        copy.steps.putAll(steps);
        copy.sources.addAll(sources);
        routing.forEach((from, row) -> copy.routing.put(from, new LinkedHashMap<>(row)));
        serviceIfNext.forEach((from, row) -> copy.serviceIfNext.put(from, new LinkedHashMap<>(row)));
        copy.measured.putAll(measured);
        copy.rotating.addAll(rotating);
        copy.route = route;
        copy.priority = priority;
        copy.population = population;
        copy.start = start;
        return copy;
    }

    /** Adds a step, or overrides a station's own. */
    public ClassBuilder step(String step, String station, @Nullable Law service, @Nullable Patience patience) {
        steps.put(step, new StepPlan(station, service, patience));
        return this;
    }

    /** Sets a step's service time and keeps the rest of it. An undeclared step is the station of its name. */
    public ClassBuilder service(String step, Law service) {
        return change(step, plan -> plan.withService(service));
    }

    /** Sets a step's patience and keeps the rest of it. */
    public ClassBuilder patience(String step, Patience patience) {
        return change(step, plan -> plan.withPatience(patience));
    }

    /** Returns a builder for the rest of a step. An undeclared step is the station of its name. */
    public StepBuilder step(String step) {
        change(step, plan -> plan);
        return new StepBuilder(this, step);
    }

    ClassBuilder change(String step, UnaryOperator<StepPlan> change) {
        steps.put(step, change.apply(declared(step)));
        return this;
    }

    /** Returns what this class says of a step, which for a station's own may be nothing. */
    StepPlan declared(String step) {
        return steps.getOrDefault(step, new StepPlan(step, null, null));
    }

    /** Tells whether the step of this name would not take the service of the station of this name. */
    boolean overrides(String step) {
        StepPlan own = steps.get(step);
        return own != null && (own.service() != null || !own.station().equals(step));
    }

    /** Changes a stream's events in a unit of time, before any profile; 0 switches it off. Its gaps keep their shape. */
    public ClassBuilder arrivalRate(String stream, double rate) {
        Require.notNegative("rate", rate);
        List<SourcePlan> named =
                sources.stream().filter(source -> source.name().equals(stream)).toList();
        if (named.size() != 1) {
            throw new ModelException(
                    named.isEmpty()
                            ? Words.unknown("stream", stream, streamNames())
                            : "several streams are named '" + stream + "'",
                    "arrivals");
        }
        SourcePlan old = named.get(0);
        if (old.arrivals() == null && rate > 0) {
            throw new ModelException(
                    "stream '" + stream
                            + "' is switched off, so its gaps have no shape to keep; start from a rate above 0",
                    "arrivals",
                    stream);
        }
        Arrivals changed =
                old.arrivals() == null || rate == 0 ? null : old.arrivals().withRate(rate);
        sources.set(sources.indexOf(old), new SourcePlan(stream, changed, old.entries(), old.spread()));
        return this;
    }

    Set<String> streamNames() {
        return sources.stream().map(SourcePlan::name).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Adds arrivals at one step. */
    public ClassBuilder arrivals(String step, Arrivals arrivals) {
        return arrivals(step, arrivals, Map.of(step, 1.0), Source.Spread.RANDOM);
    }

    /** Adds a stream that feeds several steps, in the map's order. Null arrivals are a stream that is switched off. */
    public ClassBuilder arrivals(
            String stream, @Nullable Arrivals arrivals, Map<String, Double> entries, Source.Spread spread) {
        if (spread != Source.Spread.TOGETHER) {
            Require.sumsToOne(
                    "split",
                    entries.values().stream()
                            .mapToDouble(share -> Require.between("split", share, 0, 1))
                            .sum());
        } else if (entries.isEmpty()) {
            throw new ModelException("together must list at least one step", "together");
        }
        sources.add(new SourcePlan(stream, arrivals, new LinkedHashMap<>(entries), spread));
        return this;
    }

    /** Sends a share of those who finish one step to another. What a step's shares leave over exits. */
    public ClassBuilder routing(String from, String to, double share) {
        if (!(share >= 0 && share <= 1 + Require.ROUNDING)) {
            throw new ModelException(
                    "the share from '" + from + "' to '" + to + "' must be from 0 to 1, but is "
                            + Words.number(share, 10),
                    to);
        }
        routing.computeIfAbsent(from, key -> new LinkedHashMap<>()).put(to, share);
        return this;
    }

    /** Makes those who finish the step take its branches in turn, not at random. */
    public ClassBuilder rotation(String step) {
        rotating.add(step);
        return this;
    }

    /** Gives those who go from a step to the next one, or to {@link #EXIT}, a service law of their own at the first. */
    public ClassBuilder serviceIfNext(String step, String next, Law service) {
        serviceIfNext.computeIfAbsent(step, key -> new LinkedHashMap<>()).put(next, service);
        return this;
    }

    /**
     * Gives a step's service and routing by measurement (Harrison and Williams 1987, section 2): the mean and the
     * covariance of the net flow out of each listed step in a unit of one server's busy time. The step itself must be
     * listed; flows into other steps are negative.
     */
    public ClassBuilder measured(String step, List<String> over, List<Double> mean, List<List<Double>> covariance) {
        int own = over.indexOf(step);
        if (own < 0 || Set.copyOf(over).size() != over.size() || mean.size() != over.size()) {
            throw new ModelException(
                    "a measured flow must list '" + step + "' itself, each step once, and one mean for each", "steps");
        }
        Matrices.checkCovariance(Matrices.square("covariance", covariance, over.size()));
        double rate = Require.positive("mean", mean.get(own));
        for (int k = 0; k < over.size(); k++) {
            if (k != own) {
                routing(step, over.get(k), -Require.between("mean", mean.get(k), -rate, 0) / rate);
            }
        }
        Law service = Law.of(1 / rate, covariance.get(own).get(own) / rate);
        measured.put(
                step,
                new MeasuredPlan(
                        List.copyOf(over), covariance.stream().map(List::copyOf).toList(), service));
        return this;
    }

    /** Sets a fixed path in place of routing. Names may repeat, and a closed class goes round it for ever. */
    public ClassBuilder route(List<String> path) {
        if (path.isEmpty() || path.size() > Network.MOST_STEPS) {
            throw new ModelException(
                    "route must list from 1 to " + Words.count(Network.MOST_STEPS, "step") + ", but lists "
                            + path.size(),
                    "route");
        }
        route = List.copyOf(path);
        return this;
    }

    /** Sets the class's rank at stations that serve by priority; 1 is first. */
    public ClassBuilder priority(int rank) {
        priority = (int) Require.between("priority", rank, 1, 1e6);
        return this;
    }

    /** Makes the class closed: so many customers, whose cycle runs from one arrival at the step to the next. */
    public ClassBuilder population(int customers, String startStep) {
        population = (int) Require.between("population", customers, 1, 1e6);
        start = startStep;
        return this;
    }

    /** Builds the whole network that this class belongs to. */
    public Network build() {
        return network.build();
    }
}
