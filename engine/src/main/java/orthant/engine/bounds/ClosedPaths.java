package orthant.engine.bounds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import orthant.engine.markov.SparseChain;
import orthant.engine.markov.WorkBudget;
import orthant.engine.model.Branch;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.productform.ProductFormLaw;
import orthant.engine.productform.QueueLengthLaw;

/**
 * The cycle time of a closed network in which nobody overtakes. Along a path it is distributed as if the customer found
 * at each queue the count of one and the same stationary state of the others. The chain draws those counts as it
 * goes, so its state is the path so far and how many customers are still unplaced.
 */
final class ClosedPaths {
    private static final int MOST_PREFIXES = 500;

    private final JacksonNetwork jackson;
    private final ProductFormLaw stationary;
    private final SparseChain chain = new SparseChain();
    private final WorkBudget budget;
    private final int size;
    private int prefixes;
    private double bytes;

    /** The ways into a visit: given the unplaced customers, spreads an amount over the phases. */
    @FunctionalInterface
    private interface Entrance {
        void enter(int unplaced, double amount, BiConsumer<Integer, Double> into);
    }

    private ClosedPaths(JacksonNetwork jackson, ProductFormLaw stationary, WorkBudget budget) {
        this.jackson = jackson;
        this.stationary = stationary;
        this.budget = budget;
        size = jackson.population();
    }

    /** Returns the chain, unless there are too many paths for the budget. */
    static Optional<SparseChain> of(JacksonNetwork jackson, ProductFormLaw stationary, int start, WorkBudget budget) {
        ClosedPaths paths = new ClosedPaths(jackson, stationary, budget);
        return paths.visit(start, new BitSet()).map(entrance -> {
            entrance.enter(stationary.others(), 1, paths.chain::addStart);
            return paths.chain;
        });
    }

    private Optional<Entrance> visit(int step, BitSet placed) {
        int station = jackson.station(step);
        boolean queues = !jackson.isDelay(station);
        bytes += 40.0 * size * (6 + (queues ? Math.min(size, jackson.servers(station)) : 0));
        budget.spend(queues ? 0.5 * size * size * (jackson.size() - placed.cardinality()) : 0);
        if (++prefixes > MOST_PREFIXES || bytes > budget.mostBytes() || budget.work() < 0) {
            return Optional.empty();
        }
        BitSet after = (BitSet) placed.clone();
        after.set(station, queues);
        int serving = addPhases();
        for (Branch branch : jackson.step(step).branches()) {
            Optional<Entrance> next = jackson.ends(branch)
                    ? Optional.of((unplaced, amount, into) -> into.accept(SparseChain.TARGET, amount))
                    : visit(branch.target(), after);
            if (next.isEmpty()) {
                return next;
            }
            for (int unplaced = 0; unplaced < size; unplaced++) {
                int from = serving + unplaced;
                next.get()
                        .enter(
                                unplaced,
                                jackson.stepRate(step) * branch.share(),
                                (to, rate) -> chain.addRate(from, to, rate));
            }
        }
        return Optional.of(
                queues
                        ? queue(station, serving, stationary.totalOutside(after))
                        : (unplaced, amount, into) -> into.accept(serving + unplaced, amount));
    }

    /** Adds a phase for each number of unplaced customers, and returns the first. */
    private int addPhases() {
        int first = chain.states();
        IntStream.range(0, size).forEach(unplaced -> chain.addState());
        return first;
    }

    /** Past the servers each further customer has the same weight, so a wait is drawn one turn at a time. */
    private Entrance queue(int station, int serving, double[] rest) {
        int servers = jackson.servers(station);
        QueueLengthLaw marginal = stationary.marginal(station);
        int waiting = addPhases();
        double turnRate = servers * jackson.rate(station);
        double[] longer = new double[size];
        for (int unplaced = 0; unplaced < size; unplaced++) {
            double more = unplaced == 0 ? 0 : stationary.load(station) * longer[unplaced - 1];
            longer[unplaced] = rest[unplaced] + more;
            if (longer[unplaced] > 0) {
                chain.addRate(waiting + unplaced, serving + unplaced, turnRate * (rest[unplaced] / longer[unplaced]));
                chain.addRate(waiting + unplaced, waiting + unplaced - 1, turnRate * (more / longer[unplaced]));
            } else {
                chain.addRate(waiting + unplaced, serving + unplaced, turnRate);
            }
        }
        return (unplaced, amount, into) -> {
            double[] weights = new double[1 + Math.min(servers, unplaced)];
            Arrays.setAll(
                    weights, found -> marginal.chance(found) * (found < servers ? rest : longer)[unplaced - found]);
            double total = Arrays.stream(weights).sum();
            if (total == 0) {
                // This many unplaced customers are too unlikely for a double, so the phase is never entered.
                into.accept(serving, amount);
            }
            for (int found = 0; found < weights.length && total > 0; found++) {
                into.accept(
                        (found < servers ? serving : waiting) + unplaced - found, amount * (weights[found] / total));
            }
        };
    }
}
