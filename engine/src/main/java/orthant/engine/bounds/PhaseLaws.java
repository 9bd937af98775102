package orthant.engine.bounds;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import orthant.engine.markov.ExactCdf;
import orthant.engine.markov.SparseChain;
import orthant.engine.model.Branch;
import orthant.engine.numerics.Erlang;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.productform.ProductFormLaw;

/** The laws that are sums of exponential phases, and so need no state for the other customers. */
final class PhaseLaws {
    private PhaseLaws() {}

    /** Chains the visits of an open network's steps, whose times are independent where nobody overtakes. */
    static SparseChain openPaths(JacksonNetwork jackson, List<Integer> steps) {
        SparseChain chain = new SparseChain();
        Map<Integer, Visit> visits = new HashMap<>();
        steps.forEach(step -> visits.put(step, visit(jackson, step, chain)));
        Objects.requireNonNull(visits.get(steps.get(0))).enter(chain::addStart, 1);
        for (int step : steps) {
            Visit visit = Objects.requireNonNull(visits.get(step));
            for (Branch branch : jackson.step(step).branches()) {
                double rate = visit.rate() * branch.share();
                if (branch.exits()) {
                    chain.addRate(visit.serving(), SparseChain.TARGET, rate);
                } else {
                    Objects.requireNonNull(visits.get(branch.target()))
                            .enter((phase, part) -> chain.addRate(visit.serving(), phase, part), rate);
                }
            }
        }
        return chain;
    }

    private record Visit(int waiting, double waitChance, int serving, double rate) {
        void enter(BiConsumer<Integer, Double> into, double amount) {
            into.accept(waiting, amount * waitChance);
            into.accept(serving, amount * (1 - waitChance));
        }
    }

    private static Visit visit(JacksonNetwork jackson, int step, SparseChain chain) {
        int station = jackson.station(step);
        int serving = chain.addState();
        if (jackson.isDelay(station)) {
            return new Visit(serving, 0, serving, jackson.stepRate(step));
        }
        int servers = jackson.servers(station);
        double spare = (servers - jackson.work(station)) * jackson.rate(station);
        if (servers == 1) {
            return new Visit(serving, 0, serving, spare);
        }
        int waiting = chain.addState();
        chain.addRate(waiting, serving, spare);
        return new Visit(waiting, Erlang.delay(servers, jackson.work(station)), serving, jackson.rate(station));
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

    /** The wait in M/M/c: none, or else exponential at the rate of the spare capacity. */
    record Wait(double chance, double spare) implements ExactCdf {
        static final Wait NONE = new Wait(0, 1);

        @Override
        public double lower(double time) {
            return 1 - chance - chance * Math.expm1(-spare * time);
        }

        @Override
        public double tail(double time) {
            return chance * Math.exp(-spare * time);
        }
    }

    /** A wait and then an exponential service, in a form that stays accurate when their rates are close or equal. */
    record Stay(Wait delay, double rate) implements ExactCdf {
        @Override
        public double lower(double time) {
            return Math.max(0, -Math.expm1(-rate * time) - heldUp(time));
        }

        @Override
        public double tail(double time) {
            return Math.exp(-rate * time) + heldUp(time);
        }

        /** Returns the chance that the service alone would be over, but not the wait and the service. */
        private double heldUp(double time) {
            double apart = Math.abs(rate - delay.spare());
            double span = apart * time == 0 ? time : -Math.expm1(-apart * time) / apart;
            return delay.chance() * rate * span * Math.exp(-Math.min(rate, delay.spare()) * time);
        }
    }
}
