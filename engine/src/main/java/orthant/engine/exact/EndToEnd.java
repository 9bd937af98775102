package orthant.engine.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.numerics.TimeLaw;

/**
 * The sojourn through a product-form network in which nobody can overtake, directly or through other customers. The
 * visits of a path are then independent (Walrand and Varaiya 1980), and its first and last stations may have several
 * servers (Schassberger and Daduna 1987).
 */
final class EndToEnd {
    private final Network network;
    private final Map<Integer, Site> sites = new HashMap<>();
    private final boolean forest;

    EndToEnd(Network network, OpenLayout layout) {
        this.network = network;
        layout.sites().stream()
                .filter(site -> layout.inCore(site)
                        && !site.shares()
                        && site.serviceMemory().isEmpty())
                .forEach(site -> sites.put(site.index(), site));
        forest = isForest(layout.sites());
    }

    /** With no cycle even when the directions are ignored, there is only one way between any two stations. */
    private boolean isForest(List<Site> all) {
        int[] parent = IntStream.range(0, network.stations().size()).toArray();
        for (Site site : all) {
            for (int next : site.next()) {
                int from = root(parent, site.index());
                int to = root(parent, next);
                if (from == to) {
                    return false;
                }
                parent[from] = to;
            }
        }
        return true;
    }

    private static int root(int[] parent, int station) {
        int at = station;
        while (parent[at] != at) {
            at = parent[at];
        }
        return at;
    }

    /** Returns the law for those who take these steps, which are whole classes; null if it has no closed form. */
    @Nullable
    TimeLaw sojourn(List<Integer> steps) {
        if (!forest) {
            return null;
        }
        Map<Integer, Integer> firstPhase = new HashMap<>();
        int phases = 0;
        for (int s : steps) {
            if (!sites.containsKey(network.steps().get(s).station())) {
                return null;
            }
            firstPhase.put(s, phases);
            phases += ProductFormStation.phases(site(s));
        }
        return phases > PhaseType.MOST_PHASES || passesThroughPool(steps) ? null : build(steps, firstPhase, phases);
    }

    private boolean passesThroughPool(List<Integer> steps) {
        return steps.stream()
                .flatMap(s -> network.steps().get(s).branches().stream())
                .filter(branch -> !branch.exits() && site(branch.target()).servers() > 1)
                .flatMap(branch -> network.steps().get(branch.target()).branches().stream())
                .anyMatch(onward -> !onward.exits());
    }

    private PhaseType build(List<Integer> steps, Map<Integer, Integer> firstPhase, int phases) {
        PhaseType law = new PhaseType(phases);
        double entrants = steps.stream().mapToDouble(network.traffic()::outside).sum();
        firstPhase.forEach((s, first) -> {
            Site site = site(s);
            ProductFormStation.addPhases(law, first, site);
            ProductFormStation.enter(
                    site, first, law::addStart, network.traffic().outside(s) / entrants);
            int last = first + ProductFormStation.phases(site) - 1;
            for (Branch branch : network.steps().get(s).branches()) {
                Integer next = firstPhase.get(branch.target());
                if (next != null) {
                    ProductFormStation.enter(
                            site(branch.target()),
                            next,
                            (phase, chance) -> law.addMove(last, phase, chance),
                            branch.share());
                }
            }
        });
        return law;
    }

    private Site site(int step) {
        return Objects.requireNonNull(sites.get(network.steps().get(step).station()));
    }
}
