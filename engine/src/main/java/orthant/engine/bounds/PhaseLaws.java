package orthant.engine.bounds;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import orthant.engine.bounds.tagged.Itinerary;
import orthant.engine.bounds.tagged.TaggedInfluence;
import orthant.engine.markov.SparseChain;
import orthant.engine.productform.ExponentialVisit;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.productform.ProductFormLaw;

/** The laws that are sums of exponential phases, and so need no state for the other customers. */
final class PhaseLaws {
    private PhaseLaws() {}

    /** Chains the visits of an open network's steps, whose times are independent where nobody overtakes. */
    static SparseChain openPaths(JacksonNetwork jackson, TaggedInfluence influence, int entry) {
        SparseChain chain = new SparseChain();
        Map<Integer, ExponentialVisit.Phases> visits = new LinkedHashMap<>();
        Itinerary itinerary = influence.itinerary();
        influence
                .stops(entry)
                .forEach(stop -> visits.put(
                        stop, jackson.visit(itinerary.stop(stop).step()).addTo(chain)));
        Objects.requireNonNull(visits.get(entry)).enter(chain::addStart, 1);
        visits.forEach((number, visit) -> {
            Itinerary.Stop stop = itinerary.stop(number);
            if (stop.exit() > 0) {
                chain.addRate(visit.last(), SparseChain.TARGET, visit.rate() * stop.exit());
            }
            for (Itinerary.Leg leg : stop.legs()) {
                Objects.requireNonNull(visits.get(leg.stop()))
                        .enter((phase, part) -> chain.addRate(visit.last(), phase, part), visit.rate() * leg.share());
            }
        });
        return chain;
    }

    /** Returns the chain of one visit to a queue of a closed network, with or without the service itself. */
    static SparseChain closedVisit(
            JacksonNetwork jackson, ProductFormLaw stationary, int station, boolean withService) {
        SparseChain chain = new SparseChain();
        int phase = withService ? chain.addState() : SparseChain.TARGET;
        if (withService) {
            chain.addRate(phase, SparseChain.TARGET, jackson.rate(station));
        }
        int servers = jackson.servers(station);
        for (int found = 0; found <= stationary.others(); found++) {
            if (found >= servers) {
                int behind = chain.addState();
                chain.addRate(behind, phase, servers * jackson.rate(station));
                phase = behind;
            }
            chain.addStart(phase, stationary.chance(station, found, stationary.others()));
        }
        return chain;
    }
}
