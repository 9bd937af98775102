package orthant.engine.model;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What a model may have beyond an open, first-come, first-served network. A method must name each one it covers.
 *
 * <p>Whatever else is true only of some models, such as a fast path, a formula for loads or a label of trust, must
 * list the features that it allows and ask {@link #within}. A list of those that it forbids would let the next one in.
 */
public enum Feature {
    NETWORK("a network of stations", inModel(model -> model instanceof Network)),
    DIFFUSION("a diffusion given directly", inModel(model -> model instanceof Diffusion)),
    PULL(
            "a diffusion with pull",
            inModel(model -> model instanceof Diffusion diffusion
                    && diffusion.pull().stream().anyMatch(pull -> pull > 0))),
    CHAIN("a Markov chain given directly", inModel(model -> model instanceof Chain)),
    DELAY("servers: infinite", atStation(Station::isDelay)),
    PRIORITY("discipline: priority", atStation(station -> station.discipline() == Station.Discipline.PRIORITY)),
    PREEMPTIVE("discipline: preemptive", atStation(station -> station.discipline() == Station.Discipline.PREEMPTIVE)),
    SHARING("discipline: sharing", atStation(station -> station.discipline() == Station.Discipline.SHARING)),
    CAPACITY("a capacity", atStation(station -> station.capacity() != Station.UNLIMITED)),
    BLOCKING("when_full: block", atStation(Station::blocks)),
    BREAKDOWNS("breakdowns", atStation(station -> station.breakdowns() != null)),
    SHIFTS("shifts", atStation(station -> station.shifts() != null)),
    PATIENCE("patience", atStep(step -> step.patience() != null)),
    POPULATION("a closed population", inClass(CustomerClass::isClosed)),
    BATCH("batch arrivals", atSource(source -> !source.arrivals().batch().isSingle())),
    PROFILE("an arrival profile", atSource(source -> source.arrivals().profile() != null)),
    LINKED_ARRIVALS(
            "arrival streams that depend on each other",
            atSource(source -> source.entries().size() > 1)),
    ROTATION("routing in rotation", atStep(Step::rotates)),
    LINKED_ROUTING(
            "a service time tied to the next step (service_if_next)",
            atStep(step -> step.service() instanceof Law.Mixture)),
    MEASURED("a measured flow", atStep(step -> step.measured() != null)),
    LIFO("discipline: lifo", inOrder(Station.Discipline.LIFO)),
    RANDOM_ORDER("discipline: random", inOrder(Station.Discipline.RANDOM)),
    SHORTEST_FIRST("discipline: shortest", inOrder(Station.Discipline.SHORTEST)),
    LONGEST_FIRST("discipline: longest", inOrder(Station.Discipline.LONGEST)),
    RESTART("after_preemption: restart", atStation(Station::restarts)),
    SHIFT_FINISH(
            "shifts with at_end: finish",
            atStation(station -> station.shifts() != null && station.shifts().finishes())),
    BREAKDOWN_KINDS(
            "several kinds of breakdowns",
            atStation(station -> !station.moreBreakdowns().isEmpty())),
    CALENDAR_BREAKDOWNS(
            "breakdowns with clock: calendar",
            atStation(station -> station.allBreakdowns().stream().anyMatch(Station.Breakdowns::byCalendar))),
    MAINTENANCE(
            "breakdowns with after_job",
            atStation(station -> station.allBreakdowns().stream().anyMatch(Station.Breakdowns::afterJob))),
    BATCH_SERVICE(
            "batch service",
            inNetwork(network -> first(network.steps(), step -> network.batchingOf(step) != null)
                    .map(step -> place(network, step)))),
    SETUP("a setup", atStation(station -> !station.setups().equals(Setups.NONE))),
    REPLICAS("replicas", atStation(station -> station.replicas() > 1)),
    BALKING("balk", atStation(station -> !station.balking().isEmpty())),
    KEPT_SERVER("keep_until", inRules(rules -> rules.keepUntil() != null)),
    ALSO_NEEDS("also_needs", inRules(rules -> !rules.alsoNeeds().isEmpty())),
    SKILLS(
            "a step with a list of stations",
            inRules(rules -> !rules.alternatives().isEmpty())),
    FORK("a fork", inRules(rules -> rules.fork() != null)),
    RETRY(
            "if_gives_up or if_full",
            inRules(rules -> !rules.ifGivesUp().isEmpty() || !rules.ifFull().isEmpty())),
    ORPHANED_WORK("work_goes_on", inRules(StepRules::workGoesOn)),
    STEP_PRIORITY("a step's own priority", inRules(rules -> rules.priority() > 0)),
    WEIGHTS("a weight", inRules(rules -> rules.weight() != 1)),
    SHORTEST_QUEUE("routing by shortest_queue", inRules(StepRules::joinsShortest)),
    SATURATED("a saturated stream", atSource(source -> source.arrivals().saturated())),
    MODULATED("modulated arrivals", atSource(source -> source.arrivals().modulation() != null)),
    SERVICE_PROFILE("a service time that varies through a cycle", atStep(step -> step.serviceProfile() != null));

    /** The features under which everybody who arrives follows the routing to its end. */
    private static final Set<Feature> KEEPING_FLOWS = EnumSet.of(
            NETWORK,
            DELAY,
            PRIORITY,
            PREEMPTIVE,
            SHARING,
            BREAKDOWNS,
            SHIFTS,
            POPULATION,
            BATCH,
            PROFILE,
            SERVICE_PROFILE,
            LINKED_ARRIVALS,
            ROTATION,
            LINKED_ROUTING,
            MEASURED,
            LIFO,
            RANDOM_ORDER,
            SHORTEST_FIRST,
            LONGEST_FIRST,
            RESTART,
            SHIFT_FINISH,
            BREAKDOWN_KINDS,
            CALENDAR_BREAKDOWNS,
            MAINTENANCE,
            BATCH_SERVICE,
            SETUP,
            REPLICAS,
            KEPT_SERVER,
            ALSO_NEEDS,
            FORK,
            STEP_PRIORITY,
            WEIGHTS,
            MODULATED);

    private final String phrase;

    @SuppressWarnings("ImmutableEnumChecker") // The finders hold no state.
    private final Function<Model, Optional<String>> firstPlace;

    Feature(String phrase, Function<Model, Optional<String>> firstPlace) {
        this.phrase = phrase;
        this.firstPlace = firstPlace;
    }

    /** Returns the features of a model, each with a phrase that names it and the first place where it occurs. */
    public static Map<Feature, String> of(Model model) {
        return new EnumMap<>(known(model));
    }

    /** Tells whether the model has no features but the allowed ones. */
    public static boolean within(Model model, Set<Feature> allowed) {
        return allowed.containsAll(known(model).keySet());
    }

    /** Names each of the model's features that is not allowed, with its first place. */
    public static List<String> beyond(Model model, Set<Feature> allowed) {
        return known(model).entrySet().stream()
                .filter(found -> !allowed.contains(found.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Tells whether the real flows may differ from the traffic equations', as when customers give up or are turned away. */
    public static boolean thinsFlows(Network network) {
        return !within(network, KEEPING_FLOWS);
    }

    private static Map<Feature, String> known(Model model) {
        return model instanceof Network network ? network.features() : find(model);
    }

    static Map<Feature, String> find(Model model) {
        Map<Feature, String> found = new EnumMap<>(Feature.class);
        for (Feature feature : values()) {
            feature.firstPlace.apply(model).ifPresent(place -> found.put(feature, feature.phrase + place));
        }
        return found;
    }

    private static Function<Model, Optional<String>> inModel(Predicate<Model> has) {
        return model -> has.test(model) ? Optional.of("") : Optional.empty();
    }

    /** A station that nobody visits has no features. */
    private static Function<Model, Optional<String>> atStation(Predicate<Station> has) {
        return inNetwork(network -> first(network.steps(), step -> has.test(network.stationOf(step)))
                .map(step -> place(network, step)));
    }

    private static Function<Model, Optional<String>> inOrder(Station.Discipline order) {
        return atStation(station -> station.discipline() == order);
    }

    private static Function<Model, Optional<String>> inRules(Predicate<StepRules> has) {
        return inNetwork(network ->
                first(network.steps(), step -> has.test(step.rules())).map(step -> " at step '" + step.name() + "'"));
    }

    private static Function<Model, Optional<String>> atStep(Predicate<Step> has) {
        return inNetwork(network -> first(network.steps(), has).map(step -> place(network, step)));
    }

    private static Function<Model, Optional<String>> atSource(Predicate<Source> has) {
        return inNetwork(network -> first(network.sources(), has).map(source -> " at '" + source.name() + "'"));
    }

    private static Function<Model, Optional<String>> inClass(Predicate<CustomerClass> has) {
        return inNetwork(network -> first(network.classes(), has)
                .map(customers -> customers.name() == null ? "" : " in class '" + customers.name() + "'"));
    }

    private static Function<Model, Optional<String>> inNetwork(Function<Network, Optional<String>> finder) {
        return model -> model instanceof Network network ? finder.apply(network) : Optional.empty();
    }

    private static <T> Optional<T> first(List<T> parts, Predicate<T> has) {
        for (T part : parts) {
            if (has.test(part)) {
                return Optional.of(part);
            }
        }
        return Optional.empty();
    }

    private static String place(Network network, Step step) {
        return " at station '" + network.stationOf(step).name() + "'";
    }
}
