package orthant.engine.model;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import orthant.engine.text.Words;

/**
 * A finite Markov chain in continuous time, and a question about it: how long until it first enters the target?
 *
 * @param rates for each state, the rate of each jump out of it
 * @param start the chance of starting in each state; what these leave over is unknown, as in a truncated chain
 * @param cut the states at which a truncated chain stops: nothing is known of what happens after them
 */
public record Chain(
        Map<String, Map<String, Double>> rates, Map<String, Double> start, List<String> target, List<String> cut)
        implements Model {
    public Chain {
        Map<String, Map<String, Double>> rows = new LinkedHashMap<>();
        Set<String> states = new LinkedHashSet<>(rates.keySet());
        rates.forEach((from, row) -> {
            row.forEach((to, rate) -> {
                if (!(rate >= 0 && rate <= Require.LARGEST) || to.equals(from)) {
                    throw new ModelException(
                            "the rate from '" + from + "' to '" + to
                                    + "' must be 0 or more, and lead to another state, but is " + Words.number(rate),
                            "rates",
                            from,
                            to);
                }
            });
            states.addAll(row.keySet());
            rows.put(from, Collections.unmodifiableMap(new LinkedHashMap<>(row)));
        });
        rates = Collections.unmodifiableMap(rows);
        start = Collections.unmodifiableMap(new LinkedHashMap<>(start));
        target = List.copyOf(target);
        cut = List.copyOf(cut);
        checkStates("start", start.keySet(), states);
        checkStates("target", target, states);
        checkStates("cut", cut, states);
        double known = start.values().stream()
                .mapToDouble(chance -> Require.between("start", chance, 0, 1))
                .sum();
        if (!(known > 0 && known <= 1 + Require.ROUNDING)) {
            throw new ModelException(
                    "the chances in start must add up to more than 0 and at most 1, but add up to "
                            + Words.number(known, 10),
                    "start");
        }
        if (target.isEmpty() || !Collections.disjoint(target, cut)) {
            throw new ModelException("target must list at least one state, and none that is also in cut", "target");
        }
    }

    private static void checkStates(String key, Collection<String> names, Set<String> states) {
        for (String name : names) {
            if (!states.contains(name)) {
                throw new ModelException(Words.unknown("state", name, states), key);
            }
        }
    }
}
