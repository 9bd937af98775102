package orthant.engine.bounds;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import orthant.engine.markov.SparseChain;
import orthant.engine.model.Branch;
import orthant.engine.productform.ExponentialVisit;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.productform.ProductFormLaw;

/** The laws that are sums of exponential phases, and so need no state for the other customers. */
final class PhaseLaws {
    private PhaseLaws() {}

    /** Chains the visits of an open network's steps, whose times are independent where nobody overtakes. */
    static SparseChain openPaths(JacksonNetwork jackson, List<Integer> steps) {
        SparseChain chain = new SparseChain();
        Map<Integer, ExponentialVisit.Phases> visits = new HashMap<>();
        steps.forEach(step -> visits.put(step, jackson.visit(step).addTo(chain)));
        Objects.requireNonNull(visits.get(steps.get(0))).enter(chain::addStart, 1);
        for (int step : steps) {
            ExponentialVisit.Phases visit = Objects.requireNonNull(visits.get(step));
            for (Branch branch : jackson.step(step).branches()) {
                double rate = visit.rate() * branch.share();
                if (branch.exits()) {
                    chain.addRate(visit.last(), SparseChain.TARGET, rate);
                } else {
                    Objects.requireNonNull(visits.get(branch.target()))
                            .enter((phase, part) -> chain.addRate(visit.last(), phase, part), rate);
                }
            }
        }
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
