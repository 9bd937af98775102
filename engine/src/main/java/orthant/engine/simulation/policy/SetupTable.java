package orthant.engine.simulation.policy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Law;
import orthant.engine.model.Setups;
import orthant.engine.simulation.random.RandomStreams;
import orthant.engine.simulation.random.VariateGenerator;

/** The setup times between the families of one station, by their numbers. */
public final class SetupTable {
    /** The family of a server that has served nobody. */
    public static final int NO_FAMILY = -1;

    private final Setups setups;
    private final List<String> families;
    private final boolean[] needed;
    private final Map<Law, VariateGenerator> generators = new HashMap<>();

    /** The generator for each pair, in rows that are made when they are first needed. The first row is for no family. */
    private final @Nullable VariateGenerator[][] byPair;

    public SetupTable(Setups setups, List<String> families, String name, RandomStreams streams) {
        this.setups = setups;
        this.families = families;
        byPair = new VariateGenerator[families.size() + 1][];
        needed = new boolean[families.size()];
        for (int f = 0; f < needed.length; f++) {
            needed[f] = setups.changes(families.get(f));
        }
        Optional.ofNullable(setups.time()).ifPresent(law -> generators.put(law, streams.variates(law, name, "setup")));
        setups.byPair()
                .forEach((from, row) -> row.forEach((to, law) ->
                        generators.computeIfAbsent(law, key -> streams.variates(law, name, "setup " + law))));
    }

    public boolean changes(int family) {
        return needed[family];
    }

    /** Draws the time between two different families. */
    public double draw(int from, int to) {
        if (byPair[from + 1] == null) {
            byPair[from + 1] = row(from);
        }
        VariateGenerator times = byPair[from + 1][to];
        return times == null ? 0 : times.next();
    }

    private @Nullable VariateGenerator[] row(int from) {
        return families.stream()
                .map(to -> setups.between(from == NO_FAMILY ? null : families.get(from), to)
                        .map(generators::get)
                        .orElse(null))
                .toArray(VariateGenerator[]::new);
    }
}
