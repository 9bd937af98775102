package orthant.engine.simulation.rare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.simulation.rare.RareEvent.Cause;

/** Works out what the undersampled {@link RareEvents} would add to the averages of each section. */
public final class UnseenEffects {
    /** So many of the network's events are followed beyond their own stations, which bounds the work. */
    private static final int MOST_FOLLOWED = 256;

    /**
     * What one kind of event adds to a section's averages.
     *
     * @param exposure how well the run samples it, as in {@link RareEvent#exposure}
     * @param waiting the mean number waiting
     * @param service the mean number in service
     * @param disturbed the share of the time, and so of the customers
     * @param stopped the share by which flows change
     * @param touched the share of the customers who bring the event themselves
     * @param quadratic the mean number waiting that it would add by the Brownian model, which the controls assume
     * @param isQuadratic whether that model holds however large the event is
     */
    record Effect(
            RareEvent event,
            double exposure,
            double waiting,
            double service,
            double disturbed,
            double stopped,
            double touched,
            double quadratic,
            boolean isQuadratic) {}

    /** An amount that a run is likely to have missed, and the event that holds most of it. */
    public record Missed(double amount, String name) {
        public static final Missed NOTHING = new Missed(0, "");

        Missed times(double factor) {
            return new Missed(amount == 0 ? 0 : amount * factor, name);
        }

        Missed plus(Missed other) {
            return new Missed(amount + other.amount, amount >= other.amount ? name : other.name);
        }
    }

    /** How a section feels one station: its share of the waiting there and beyond, and of the disturbance. */
    private record Link(double waiting, double disturbed) {}

    private final OperatingPoints points;
    private final Network network;
    private final RareEvents rare;
    private final Map<Integer, List<RareEvent>> byStation;
    private final List<RareEvent> followed;

    public UnseenEffects(OperatingPoints points, RareEvents rare) {
        this.points = points;
        this.network = points.network;
        this.rare = rare;
        byStation = rare.undersampled().stream().collect(Collectors.groupingBy(RareEvent::station));
        followed = rare.undersampled().stream()
                .sorted(Comparator.comparingDouble(event -> -event.rate()
                        * (event.impact().waiting() + event.impact().duration())
                        * Math.exp(-event.exposure(points.time))))
                .limit(MOST_FOLLOWED)
                .toList();
    }

    public boolean isEmpty() {
        return followed.isEmpty();
    }

    /** The section has so many arrivals in a unit of time. */
    public List<Effect> on(Section section, double arrivals) {
        Map<Integer, Double> flows = new TreeMap<>();
        section.steps().forEach(s -> flows.merge(network.steps().get(s).station(), points.flow(s), Double::sum));
        Set<Integer> steps = new HashSet<>(section.steps());
        int lastPriority = steps.stream().mapToInt(this::priority).max().orElse(Integer.MAX_VALUE);
        Map<Integer, Link> links = new HashMap<>();
        List<Effect> effects = new ArrayList<>();
        Stream.concat(
                        flows.keySet().stream().flatMap(j -> byStation.getOrDefault(j, List.of()).stream()),
                        followed.stream().filter(event -> !flows.containsKey(event.station())))
                .filter(event -> !yieldsTo(event, lastPriority))
                .forEach(event -> effects.add(effect(
                        event,
                        links.computeIfAbsent(event.station(), j -> link(j, flows, arrivals)),
                        steps.contains(event.step()),
                        arrivals)));
        return effects;
    }

    private int priority(int step) {
        return network.classes().get(network.steps().get(step).customerClass()).priority();
    }

    /** Nobody waits for a customer whom it preempts. */
    private boolean yieldsTo(RareEvent event, int priority) {
        Station station = network.stations().get(event.station());
        return station.discipline() == Station.Discipline.PREEMPTIVE
                && station.capacity() == Station.UNLIMITED
                && event.step() != RareEvent.ANY_STEP
                && priority(event.step()) > priority;
    }

    private Link link(int from, Map<Integer, Double> flows, double arrivals) {
        double own = 0;
        double beyond = 0;
        double disturbed = 0;
        for (Map.Entry<Integer, Double> entry : flows.entrySet()) {
            int to = entry.getKey();
            double flow = entry.getValue();
            if (flow > 0) {
                double waiting =
                        points.spillover(from, to) * flow / points.at(to).flow();
                own += to == from ? waiting : 0;
                beyond = Math.max(beyond, to == from ? 0 : waiting);
                disturbed = Math.max(disturbed, points.coupling(from, to) * Math.min(1, flow / arrivals));
            }
        }
        return new Link(own + beyond, disturbed);
    }

    private Effect effect(RareEvent event, Link link, boolean isOwn, double arrivals) {
        OperatingPoint point = points.at(event.station());
        boolean brings = isOwn && event.cause() != Cause.LULL;
        return new Effect(
                event,
                event.exposure(points.time),
                event.rate() * event.impact().waiting() * link.waiting,
                brings ? event.rate() * event.impact().service() : 0,
                event.rate() * event.impact().duration() * link.disturbed,
                event.rate() * event.impact().stoppage() * link.disturbed,
                brings ? Math.min(1, event.rate() / arrivals) : 0,
                rare.varianceShare(event) * point.queue() * link.waiting,
                point.isQuadratic());
    }

    /**
     * Adds up one measure of the effects, each discounted by the run's exposure to it and to larger ones. Many rare
     * events of one size are sampled well together, and the spread between batches then shows their error.
     */
    static Missed missed(List<Effect> effects, ToDoubleFunction<Effect> measure) {
        record Term(Effect effect, double amount) {}
        List<Term> terms = effects.stream()
                .map(effect -> new Term(effect, measure.applyAsDouble(effect)))
                .filter(term -> term.amount > 0)
                .sorted(Comparator.comparingDouble(term -> -term.amount / term.effect.event.rate()))
                .toList();
        double exposure = 0;
        double sum = 0;
        Missed largest = Missed.NOTHING;
        for (Term term : terms) {
            exposure += term.effect.exposure;
            double amount = term.amount * Math.exp(-exposure);
            sum += amount;
            largest = amount > largest.amount ? new Missed(amount, term.effect.event.name()) : largest;
        }
        return new Missed(sum, largest.name);
    }
}
