package orthant.engine.bounds.tagged;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import orthant.engine.markov.GapTarget;
import orthant.engine.markov.PassageBounds;
import orthant.engine.markov.SparseChain;
import orthant.engine.markov.StateSpaceExplorer;
import orthant.engine.markov.WorkBudget;
import orthant.engine.model.Branch;
import orthant.engine.productform.JacksonNetwork;

/**
 * The tagged customer's chain where counts are not enough, because customers at one station go on in different ways.
 * A state then lists the step of every customer in queue order, so the states grow exponentially with the queues.
 *
 * <p>A state is a string with a character for each customer, station by station. The empty string is the target.
 */
public final class OrderedQueues {
    /** Added to the tagged customer's step. It is above the number of any step. */
    private static final int TAG = 1 << 15;

    /** Building a transition takes about as long as this many multiplications. */
    private static final int BUILDING = 600;

    private final TaggedRoute route;
    private final JacksonNetwork jackson;
    private final Truncation truncation;
    private final Map<Integer, BitSet> tracked = new HashMap<>();
    private final List<Integer> sources;
    private final StateSpaceExplorer<String> explorer;
    private long startsLeft;

    public OrderedQueues(TaggedRoute route, Truncation truncation, long mostStates) {
        this.route = route;
        this.truncation = truncation;
        jackson = route.jackson();
        for (StagePlan stage : route.stages()) {
            BitSet stations = new BitSet();
            stage.stations().forEach(stations::set);
            tracked.put(stage.step(), stations);
        }
        sources = IntStream.range(0, route.inflow().size())
                .filter(s -> route.inflow().get(s) > 0)
                .boxed()
                .toList();
        explorer = new StateSpaceExplorer<>(String::isEmpty, this::isKept, mostStates);
        startsLeft = 4 * mostStates;
    }

    /** Raises the level until the goal is met or the chain outgrows the budget, and returns the best run. */
    public static Optional<PassageBounds> refine(TaggedRoute route, GapTarget goal, WorkBudget budget) {
        int arcs = route.stages().stream()
                .mapToInt(stage -> 2 * stage.moves().size() + 2)
                .max()
                .orElseThrow();
        PassageBounds best = null;
        double bestMiss = Double.POSITIVE_INFINITY;
        for (double level = 1;
                level < TruncationRefinement.HIGHEST_LEVEL && bestMiss > 1;
                level += bestMiss > 30 ? 1 : 0.5) {
            long most =
                    (long) Math.min(budget.mostBytes() / (200 + 40.0 * arcs), budget.work() / (2.0 * BUILDING * arcs));
            Truncation truncation = new Truncation.Level(route.stationary(), level + TruncationRefinement.NUDGE);
            Optional<SparseChain> chain = ChainSize.of(route, truncation, budget)
                    .flatMap(fits -> new OrderedQueues(route, truncation, most).build());
            if (chain.isEmpty()) {
                break;
            }
            budget.spend((double) BUILDING * chain.get().arcs());
            PassageBounds passage = PassageBounds.run(chain.get().randomize(route.fastestExit()), goal, budget);
            if (goal.miss(passage) < bestMiss) {
                best = passage;
                bestMiss = goal.miss(passage);
            }
        }
        return Optional.ofNullable(best);
    }

    /** Returns the chain, unless it has too many states. */
    public Optional<SparseChain> build() {
        StagePlan first = route.first();
        InitialDistribution.forEach(route, new TruncatedRegion(route, first, truncation), (counts, found, chance) -> {
            IntStream.Builder places = IntStream.builder();
            for (int i = 0; i < counts.length; i++) {
                IntStream.range(0, counts[i])
                        .map(constant(first.stations().get(i)))
                        .forEach(places);
            }
            IntStream.range(0, first.tracksOwn() ? 0 : found)
                    .map(constant(first.station()))
                    .forEach(places);
            start(places.build().sorted().toArray(), chance);
        });
        if (startsLeft < 0 || explorer.isFull()) {
            return Optional.empty();
        }
        SparseChain chain = explorer.explore(this::moves);
        return explorer.isFull() ? Optional.empty() : Optional.of(chain);
    }

    private static IntUnaryOperator constant(int value) {
        return ignored -> value;
    }

    /** Given the counts, each place holds a step at random, in proportion to the work that the step brings. */
    private void start(int[] places, double chance) {
        int[] choice = new int[places.length];
        while (chance > 0 && !explorer.isFull() && --startsLeft >= 0) {
            StringBuilder state = new StringBuilder();
            double weight = chance;
            for (int i = 0; i < places.length; i++) {
                int step = jackson.stepsAt(places[i]).get(choice[i]);
                state.append((char) step);
                weight *= jackson.stepWork(step) / jackson.work(places[i]);
            }
            explorer.start(tidy(joined(state, TAG + route.first().step())), weight);
            int digit = 0;
            while (digit < places.length
                    && ++choice[digit] == jackson.stepsAt(places[digit]).size()) {
                choice[digit++] = 0;
            }
            if (digit == places.length) {
                return;
            }
        }
    }

    private void moves(String state, BiConsumer<String, Double> sink) {
        if (explorer.isFull()) {
            return;
        }
        for (int source : sources) {
            sink.accept(
                    tidy(joined(new StringBuilder(state), source)),
                    route.inflow().get(source));
        }
        for (int i = 0, place = 0; i < state.length(); i++, place++) {
            char customer = state.charAt(i);
            if (i > 0 && station(state.charAt(i - 1)) != station(customer)) {
                place = 0;
            }
            if (place < jackson.servers(station(customer))) {
                complete(state, i, sink);
            }
        }
    }

    private void complete(String state, int position, BiConsumer<String, Double> sink) {
        int step = state.charAt(position) % TAG;
        int tag = state.charAt(position) - step;
        for (Branch branch : jackson.step(step).branches()) {
            StringBuilder rest = new StringBuilder(state).deleteCharAt(position);
            String next = tag > 0 && jackson.ends(branch)
                    ? ""
                    : tidy(branch.exits() ? rest : joined(rest, tag + branch.target()));
            sink.accept(next, jackson.stepRate(step) * branch.share());
        }
    }

    private StringBuilder joined(StringBuilder state, int customer) {
        int end = state.length();
        while (end > 0 && station(state.charAt(end - 1)) > station(customer)) {
            end--;
        }
        return state.insert(end, (char) customer);
    }

    /** Drops the customers who cannot matter, and sorts those in service, whose order does not. */
    private String tidy(StringBuilder state) {
        int tagged = 0;
        while (state.charAt(tagged) < TAG) {
            tagged++;
        }
        int own = station(state.charAt(tagged));
        BitSet stations = Objects.requireNonNull(tracked.get(state.charAt(tagged) - TAG));
        char[] kept = new char[state.length()];
        int size = 0;
        int first = 0;
        for (int i = 0; i < state.length(); i++) {
            int station = station(state.charAt(i));
            if (stations.get(station) || i == tagged || (station == own && i < tagged && !jackson.isDelay(own))) {
                first = size > 0 && station(kept[size - 1]) == station ? first : size;
                kept[size++] = state.charAt(i);
                if (size - first > 1 && size - first <= jackson.servers(station)) {
                    Arrays.sort(kept, first, size);
                }
            }
        }
        return new String(kept, 0, size);
    }

    /** Applies the rule of {@link TruncatedRegion}: the tracked counts share the allowance, and an untracked queue has its own. */
    private boolean isKept(String state) {
        int tagged =
                state.chars().filter(customer -> customer >= TAG).findFirst().orElseThrow();
        int[] counts = new int[jackson.size()];
        state.chars().filter(customer -> customer < TAG).forEach(customer -> counts[station(customer)]++);
        double left = truncation.allowance();
        if (counts[station(tagged)] > truncation.most(station(tagged), left, true)) {
            return false;
        }
        for (int j : Objects.requireNonNull(tracked.get(tagged - TAG)).stream().toArray()) {
            if (counts[j] < truncation.least(j, left) || counts[j] > truncation.most(j, left, j == station(tagged))) {
                return false;
            }
            left -= truncation.cost(j, counts[j]);
        }
        return true;
    }

    private int station(int customer) {
        return jackson.station(customer % TAG);
    }
}
