package orthant.engine.bounds.tagged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.model.Branch;
import orthant.engine.model.Traffic;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.productform.ProductFormLaw;

/**
 * The stages of a tagged customer who begins at one step. The first stage is that step's.
 *
 * @param stops for each stage, the ways on, whose legs lead to stages
 * @param inflow for each step, the Poisson stream that comes to it from outside the disturbed stations
 * @param conditioning the factor on the product of the marginals at the start, by the total seen then
 */
public record TaggedRoute(
        JacksonNetwork jackson,
        ProductFormLaw stationary,
        List<StagePlan> stages,
        List<Itinerary.Stop> stops,
        List<Double> inflow,
        IntToDoubleFunction conditioning) {
    /** Beyond these sizes even the states with a handful of customers are too many. */
    private static final int MOST_TRACKED = 40;

    private static final int MOST_STAGES = 1_000;

    /** Plans the route, unless it is hopelessly large. Without shortcuts, every station is tracked throughout. */
    public static Optional<TaggedRoute> of(
            JacksonNetwork jackson,
            ProductFormLaw stationary,
            TaggedInfluence influence,
            int entry,
            boolean shortcuts) {
        BitSet disturbed = shortcuts ? influence.disturbed(entry) : visited(jackson);
        List<Integer> order = influence.stops(entry);
        if (order.size() > MOST_STAGES) {
            return Optional.empty();
        }
        double[] stepInflow = inflow(jackson, disturbed);
        double[] inflow = new double[jackson.size()];
        for (int s = 0; s < stepInflow.length; s++) {
            inflow[jackson.station(s)] += stepInflow[s];
        }
        List<StagePlan> stages = new ArrayList<>();
        List<Itinerary.Stop> stops = new ArrayList<>();
        for (int number : order) {
            Itinerary.Stop stop = influence.itinerary().stop(number);
            BitSet tracked = shortcuts ? influence.tracked(number, disturbed) : disturbed;
            if (tracked.cardinality() > MOST_TRACKED) {
                return Optional.empty();
            }
            stages.add(StagePlan.of(jackson, stop.step(), tracked, inflow));
            stops.add(new Itinerary.Stop(
                    stop.step(),
                    stop.exit(),
                    stop.legs().stream()
                            .map(leg -> new Itinerary.Leg(order.indexOf(leg.stop()), leg.share()))
                            .toList()));
        }
        return Optional.of(new TaggedRoute(
                jackson,
                stationary,
                stages,
                stops,
                Arrays.stream(stepInflow).boxed().toList(),
                stationary.conditioning(seenAtStart(stages.get(0)))));
    }

    private static BitSet visited(JacksonNetwork jackson) {
        BitSet visited = new BitSet();
        IntStream.range(0, jackson.size())
                .filter(j -> !jackson.stepsAt(j).isEmpty())
                .forEach(visited::set);
        return visited;
    }

    private static double[] inflow(JacksonNetwork jackson, BitSet disturbed) {
        Traffic traffic = jackson.network().traffic();
        double[] inflow = new double[jackson.network().steps().size()];
        for (int s = 0; s < inflow.length; s++) {
            inflow[s] += traffic.outside(s);
            for (Branch branch : jackson.step(s).branches()) {
                if (!branch.exits() && !disturbed.get(jackson.station(s))) {
                    inflow[branch.target()] += traffic.flow(s) * branch.share();
                }
            }
        }
        return inflow;
    }

    public StagePlan first() {
        return stages.get(0);
    }

    public boolean lumps() {
        return stages.stream().allMatch(StagePlan::lumps);
    }

    /** Tells whether a stage tracks the whole of a closed population, so that its counts have a fixed total. */
    boolean tracksAll(StagePlan stage) {
        return jackson.isClosed() && stage.stations().size() == visited(jackson).cardinality();
    }

    /** Returns the stations whose counts at the start decide the first state. */
    private static BitSet seenAtStart(StagePlan first) {
        BitSet seen = new BitSet();
        first.stations().forEach(seen::set);
        if (!first.alone()) {
            seen.set(first.station());
        }
        return seen;
    }

    /** Returns the rate at which a customer in service at a stage ends its sojourn. */
    double exitRate(Itinerary.Stop stop) {
        return jackson.stepRate(stop.step()) * stop.exit();
    }

    /** Returns the highest rate at which the sojourn can end, in any state at all. */
    double fastestExit() {
        return stops.stream().mapToDouble(this::exitRate).max().orElseThrow();
    }
}
