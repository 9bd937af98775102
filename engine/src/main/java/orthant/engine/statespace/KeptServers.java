package orthant.engine.statespace;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/** Which servers a customer can be keeping at each step. A set of them is a mask, with a bit for each step that keeps. */
final class KeptServers {
    private static final int MOST_KEEPERS = 16;

    private final Network network;

    /** The steps that keep their server, by bit. */
    final int[] keepers;

    private final int[] bits;

    /** By step: the masks with which customers can come there. */
    private final List<Set<Integer>> masks;

    private @Nullable String keptTwice;

    KeptServers(Network network) {
        this.network = network;
        keepers = IntStream.range(0, network.steps().size())
                .filter(s -> step(s).rules().keepUntil() != null)
                .toArray();
        bits = new int[network.steps().size()];
        for (int k = 0; k < keepers.length; k++) {
            bits[keepers[k]] = 1 << k;
        }
        masks = Stream.<Set<Integer>>generate(HashSet::new)
                .limit(network.steps().size())
                .toList();
        if (keepers.length > 0 && keepers.length <= MOST_KEEPERS) {
            search();
        }
    }

    private void search() {
        record Arrival(int step, int mask) {}
        Deque<Arrival> open = new ArrayDeque<>();
        IntStream.range(0, masks.size())
                .filter(s -> network.traffic().outside(s) > 0 || startsCycle(s))
                .forEach(s -> open.add(new Arrival(s, 0)));
        for (Arrival next = open.poll(); next != null; next = open.poll()) {
            int s = next.step();
            if ((next.mask() & bit(s)) != 0) {
                keptTwice = step(s).name();
            } else if (masks.get(s).add(next.mask())) {
                int onward = (next.mask() & ~releasedAt(s)) | bit(s);
                step(s).branches().stream()
                        .filter(branch -> !branch.exits() && !startsCycle(branch.target()))
                        .forEach(branch -> open.add(new Arrival(branch.target(), onward)));
            }
        }
    }

    /** Says why the chain cannot follow the kept servers. */
    Optional<String> objection() {
        if (keepers.length > MOST_KEEPERS) {
            return Optional.of("keep_until at more than " + MOST_KEEPERS + " steps");
        }
        if (keptTwice != null) {
            return Optional.of("a return to step '" + keptTwice + "' by one who still keeps its server");
        }
        if (Arrays.stream(keepers)
                        .filter(this::isInstant)
                        .map(s -> step(s).station())
                        .distinct()
                        .count()
                > 1) {
            return Optional.of("keep_until without a service time at more than one station");
        }
        return Arrays.stream(keepers)
                .mapToObj(s -> network.stationOf(step(s)))
                .filter(station -> station.isDelay()
                        || station.breakdowns() != null
                        || station.discipline() == Station.Discipline.PREEMPTIVE)
                .findFirst()
                .map(station -> "keep_until with breakdowns, preemption or unlimited servers, as at station '"
                        + station.name() + "'");
    }

    /** Returns the bit of a step, or 0 if it keeps no server. */
    int bit(int step) {
        return bits[step];
    }

    /** Returns the servers that are given back when a step ends. */
    int releasedAt(int step) {
        int mask = 0;
        for (int k = 0; k < keepers.length; k++) {
            mask |= step(step).name().equals(step(keepers[k]).rules().keepUntil()) ? 1 << k : 0;
        }
        return mask;
    }

    /** Tells whether a step only takes its server, in no time. */
    boolean isInstant(int step) {
        return bit(step) != 0 && step(step).service().mean() == 0;
    }

    boolean areKeptAt(int station) {
        return Arrays.stream(keepers).anyMatch(s -> step(s).station() == station);
    }

    /** Tells whether all who come to a step keep a server, so that their number has a limit. */
    boolean limits(int step) {
        return !masks.get(step).isEmpty() && !masks.get(step).contains(0);
    }

    /** Returns the room at a station if the customers who keep servers were spread evenly over the stations that they visit. */
    int evenRoom() {
        long stations = IntStream.range(0, masks.size())
                .filter(this::limits)
                .map(s -> step(s).station())
                .distinct()
                .count();
        int servers = Arrays.stream(keepers)
                .map(s -> network.stationOf(step(s)).servers())
                .min()
                .orElse(1);
        return (int) Math.max(1, servers / Math.max(1, stations));
    }

    private boolean startsCycle(int step) {
        return network.classes().get(step(step).customerClass()).start() == step;
    }

    private Step step(int step) {
        return network.steps().get(step);
    }
}
