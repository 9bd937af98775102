package orthant.engine.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a server spends before a service whose family is not its last, and how it avoids that.
 *
 * @param time the setup between families that the table leaves out; null for none
 * @param byPair the setup by the family before, or {@link #ANY}, and then by the family after
 * @param prefersFamily whether a free server takes its own family first, among those of the best priority
 * @param leastRun a server takes its own family before any priority, if one waits, until it has served so many
 * @param waitsForRun whether a server that has served fewer stays idle, rather than change to another family
 */
public record Setups(
        @Nullable Law time,
        Map<String, Map<String, Law>> byPair,
        boolean prefersFamily,
        int leastRun,
        boolean waitsForRun) {
    public static final Setups NONE = new Setups(null, Map.of(), false, 1, false);

    /** In the table, stands for every family before that has no entry of its own. */
    public static final String ANY = "any";

    public Setups {
        Require.between("least_run", leastRun, 1, 1e6);
        Map<String, Map<String, Law>> table = new LinkedHashMap<>();
        byPair.forEach((from, row) -> table.put(from, Collections.unmodifiableMap(new LinkedHashMap<>(row))));
        byPair = Collections.unmodifiableMap(table);
    }

    /** Returns the setup between two different families. The first is null for a server that has served nobody. */
    public Optional<Law> between(@Nullable String from, String to) {
        return Optional.ofNullable(byPair.getOrDefault(from, Map.of()).get(to))
                .or(() -> Optional.ofNullable(byPair.getOrDefault(ANY, Map.of()).get(to)))
                .or(() -> Optional.ofNullable(time));
    }

    /** Tells whether a family changes a server. One that a table leaves out altogether runs on it as it stands. */
    public boolean changes(String family) {
        return time != null || byPair.isEmpty() || byPair.values().stream().anyMatch(row -> row.containsKey(family));
    }

    public Setups withTime(Law law) {
        return new Setups(law, byPair, prefersFamily, leastRun, waitsForRun);
    }

    public Setups withPairs(Map<String, Map<String, Law>> table) {
        return new Setups(time, table, prefersFamily, leastRun, waitsForRun);
    }

    public Setups withPreference(boolean ownFirst) {
        return new Setups(time, byPair, ownFirst, leastRun, waitsForRun);
    }

    public Setups withLeastRun(int services) {
        return new Setups(time, byPair, prefersFamily, services, waitsForRun);
    }

    public Setups withWaitingForRun(boolean staysIdle) {
        return new Setups(time, byPair, prefersFamily, leastRun, staysIdle);
    }
}
