package orthant.engine.exact;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.markov.PhaseType;
import orthant.engine.markov.SparseChain;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.numerics.TimeLaw;
import orthant.engine.productform.ExponentialVisit;

/**
 * The sojourn through a product-form network in which nobody can overtake, directly or through other customers. The
 * visits of a path are then independent (Walrand and Varaiya 1980), and its first and last stations may have several
 * servers (Schassberger and Daduna 1987).
 */
final class EndToEnd {
    private final Network network;
    private final Map<Integer, VisitedStation> sites = new HashMap<>();
    private final List<VisitedStation> all;
    private final BitSet instant = new BitSet();
    private final boolean forest;

    EndToEnd(Network network, OpenLayout layout) {
        this.network = network;
        layout.sites().stream()
                .filter(site -> layout.inCore(site)
                        && !site.shares()
                        && !site.reorders()
                        && !site.isCopied()
                        && site.serviceMemory().isEmpty())
                .forEach(site -> sites.put(site.index(), site));
        all = layout.sites();
        all.stream()
                .filter(VisitedStation::instant)
                .forEach(site -> site.steps().forEach(instant::set));
        forest = isForest();
    }

    /** With no cycle even when the directions are ignored, there is only one way between any two stations. */
    private boolean isForest() {
        int[] parent = IntStream.range(0, network.stations().size()).toArray();
        for (VisitedStation site : all) {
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
        SparseChain chain = new SparseChain();
        Map<Integer, ExponentialVisit.Phases> visits = new TreeMap<>();
        for (int s : timed(steps)) {
            if (!sites.containsKey(network.steps().get(s).station()) || chain.states() > PhaseType.MOST_PHASES) {
                return null;
            }
            visits.put(s, ProductFormStation.visit(site(s)).addTo(chain));
        }
        if (visits.isEmpty()) {
            return TimeLaw.NONE;
        }
        return chain.states() > PhaseType.MOST_PHASES || passesThroughPool(steps) ? null : link(steps, visits, chain);
    }

    private boolean passesThroughPool(List<Integer> steps) {
        return timed(steps).stream()
                .flatMap(s -> next(s).keySet().stream())
                .anyMatch(s -> s != Branch.EXIT && site(s).servers() > 1 && !isLast(s));
    }

    /** Leaves out the steps at stations that take no time. */
    List<Integer> timed(List<Integer> steps) {
        return steps.stream().filter(s -> !instant.get(s)).toList();
    }

    /** Tells whether nobody goes on from a step to a station that takes time. */
    boolean isLast(int step) {
        BitSet seen = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(step));
        while (!open.isEmpty()) {
            for (Branch branch : network.steps().get(open.pop()).branches()) {
                if (branch.exits() || seen.get(branch.target())) {
                    continue;
                }
                if (!instant.get(branch.target())) {
                    return false;
                }
                seen.set(branch.target());
                open.push(branch.target());
            }
        }
        return true;
    }

    /** Returns the share who go from a step to each next one that takes time, or to the exit. There must be no loop. */
    private Map<Integer, Double> next(int step) {
        Map<Integer, Double> shares = new TreeMap<>();
        network.steps().get(step).branches().stream().forEach(branch -> reach(branch.target(), branch.share(), shares));
        return shares;
    }

    private void reach(int step, double share, Map<Integer, Double> shares) {
        if (step != Branch.EXIT && instant.get(step)) {
            next(step).forEach((onward, part) -> shares.merge(onward, share * part, Double::sum));
        } else {
            shares.merge(step, share, Double::sum);
        }
    }

    /**
     * Tells whether the time that a customer takes to reach a station which loses customers is independent of its fate
     * there. In reversed time that is a sojourn which later arrivals cannot affect, so on the way there must be no
     * sharing, and no overtaking after a queue.
     */
    boolean fatesAreIndependent() {
        Map<Integer, Set<Integer>> feeds = new HashMap<>();
        Map<Integer, Set<Integer>> fedBy = new HashMap<>();
        for (VisitedStation site : all) {
            feeds.put(site.index(), site.next());
            site.next()
                    .forEach(to ->
                            fedBy.computeIfAbsent(to, key -> new HashSet<>()).add(site.index()));
        }
        Set<Integer> leading = beyond(site -> site.isLimited() || site.hasPatience() || site.balks(), fedBy);
        Set<Integer> afterQueue = beyond(site -> !site.station().isDelay(), feeds);
        return all.stream()
                .filter(site -> leading.contains(site.index()) && !site.instant())
                .allMatch(site -> site.station().isDelay()
                        ? !afterQueue.contains(site.index())
                        : forest
                                && !site.shares()
                                && !site.reorders()
                                && !site.isCopied()
                                && (site.servers() == 1 || !afterQueue.contains(site.index())));
    }

    private PhaseType link(List<Integer> steps, Map<Integer, ExponentialVisit.Phases> visits, SparseChain chain) {
        double entrants = steps.stream().mapToDouble(network.traffic()::outside).sum();
        Map<Integer, Double> entries = new TreeMap<>();
        steps.forEach(s -> reach(s, network.traffic().outside(s) / entrants, entries));
        visits.forEach((s, visit) -> {
            visit.enter(chain::addStart, entries.getOrDefault(s, 0.0));
            next(s).forEach((target, share) -> {
                if (target == Branch.EXIT) {
                    chain.addRate(visit.last(), SparseChain.TARGET, visit.rate() * share);
                } else {
                    Objects.requireNonNull(visits.get(target))
                            .enter((phase, rate) -> chain.addRate(visit.last(), phase, rate), visit.rate() * share);
                }
            });
        });
        return new PhaseType(chain);
    }

    private VisitedStation site(int step) {
        return Objects.requireNonNull(sites.get(network.steps().get(step).station()));
    }

    /** Returns the stations that are one or more arcs from some. */
    private Set<Integer> beyond(Predicate<VisitedStation> origin, Map<Integer, Set<Integer>> arcs) {
        Set<Integer> found = new HashSet<>();
        Deque<Integer> open = new ArrayDeque<>(
                all.stream().filter(origin).map(VisitedStation::index).toList());
        while (!open.isEmpty()) {
            arcs.getOrDefault(open.pop(), Set.of()).stream().filter(found::add).forEach(open::push);
        }
        return found;
    }
}
