package orthant.engine.bounds.tagged;

import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.model.Branch;
import orthant.engine.productform.JacksonNetwork;

/**
 * The law of the tagged customer's own way through the network, as a Markov chain of stops. That way is drawn
 * independently of everything else, so it may be conditioned without changing how the other customers move.
 */
public record Itinerary(List<Stop> stops) {
    /** A visit to a step, the chance that the sojourn ends after it, and the ways on. */
    public record Stop(int step, double exit, List<Leg> legs) {}

    /** The chance of going on to a stop. */
    public record Leg(int stop, double share) {}

    /** Returns the network's own routing, with a stop for each step. */
    public static Itinerary of(JacksonNetwork jackson) {
        return new Itinerary(IntStream.range(0, jackson.network().steps().size())
                .mapToObj(step -> {
                    List<Branch> branches = jackson.step(step).branches();
                    return new Stop(
                            step,
                            branches.stream()
                                    .filter(jackson::ends)
                                    .mapToDouble(Branch::share)
                                    .sum(),
                            branches.stream()
                                    .filter(branch -> !jackson.ends(branch))
                                    .map(branch -> new Leg(branch.target(), branch.share()))
                                    .toList());
                })
                .toList());
    }

    public Stop stop(int stop) {
        return stops.get(stop);
    }
}
