package orthant.engine.exact;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import orthant.engine.model.Network;

/**
 * Decides whether an open network has exact means, and by which formula at each station.
 *
 * <p>The core is the product-form stations that only Poisson streams and other core stations feed. What leaves it is
 * independent Poisson streams (Kelly 1979, chapter 3), so a station that only the core feeds can be solved alone.
 * What leaves such a station is not Poisson, and may pass only through pure delays.
 */
final class OpenLayout {
    private final List<VisitedStation> sites;

    /** For each station that gets customers from outside the core, the first cause of that. */
    private final Map<Integer, String> disturbed = new HashMap<>();

    private final Set<Integer> outsideCore = new HashSet<>();

    OpenLayout(Network network) {
        sites = VisitedStation.of(network);
        Map<Integer, VisitedStation> byIndex =
                sites.stream().collect(Collectors.toMap(VisitedStation::index, site -> site));
        for (VisitedStation site : sites) {
            Optional<String> cause = site.clash()
                    .or(site::arrivalMemory)
                    .or(() -> site.hasBatches() ? Optional.of("batch arrivals") : Optional.empty())
                    .or(site::departureFromProductForm);
            if (cause.isPresent()) {
                outsideCore.add(site.index());
                spread(site, site.named() + ", which has " + cause.get(), byIndex);
            }
        }
    }

    private void spread(VisitedStation origin, String cause, Map<Integer, VisitedStation> byIndex) {
        Deque<Integer> open = new ArrayDeque<>(origin.next());
        while (!open.isEmpty()) {
            int j = open.pop();
            if (disturbed.putIfAbsent(j, cause) == null && byIndex.containsKey(j)) {
                outsideCore.add(j);
                open.addAll(byIndex.get(j).next());
            }
        }
    }

    List<VisitedStation> sites() {
        return sites;
    }

    boolean inCore(VisitedStation site) {
        return !outsideCore.contains(site.index());
    }

    /** Names the first station that has no closed form, and why. */
    Optional<String> objection() {
        for (VisitedStation site : sites) {
            boolean known = inCore(site) || site.isPlainDelay() || RenewalStation.covers(site);
            if (known && site.clash().isEmpty()) {
                continue;
            }
            Optional<String> reason = site.clash()
                    .or(site::arrivalMemory)
                    .or(() -> unsolvedAlone(site))
                    .map(feature -> "it has " + feature)
                    .or(() -> Optional.ofNullable(disturbed.get(site.index()))
                            .map(cause -> "customers come to it from " + cause));
            if (reason.isPresent()) {
                return reason.map(why -> "exact has no closed form for " + site.named() + ": " + why);
            }
        }
        return Optional.empty();
    }

    private static Optional<String> unsolvedAlone(VisitedStation site) {
        if (!site.hasBatches() && site.departureFromProductForm().isEmpty()) {
            return Optional.empty();
        }
        if (site.balks()) {
            return BalkingStation.objection(site);
        }
        if (site.batching() != null) {
            return BatchServiceStation.objection(site);
        }
        return site.isLimited() || site.hasPatience() ? LossStation.objection(site) : PriorityStation.objection(site);
    }

    /** Solves one station of a network that met no objection. */
    StationSolution solve(VisitedStation site) {
        StationSolution inOrder = solveOneCopy(site);
        return StationSolution.of(
                site.steps(),
                s -> site.reorders() ? inOrder.visit(s).withoutLaws() : inOrder.visit(s),
                site.isCopied() ? null : inOrder.numberTail());
    }

    /** Takes the order to be first come, unless it is by priority or sharing. */
    private StationSolution solveOneCopy(VisitedStation site) {
        if (site.isPlainDelay()) {
            return ProductFormStation.delay(site, inCore(site));
        }
        if (inCore(site)) {
            return ProductFormStation.pool(site);
        }
        if (RenewalStation.covers(site)) {
            return RenewalStation.solve(site);
        }
        if (site.balks()) {
            return BalkingStation.solve(site);
        }
        if (site.batching() != null) {
            return new BatchServiceStation(site).solution();
        }
        return site.isLimited() || site.hasPatience() ? LossStation.solve(site) : PriorityStation.solve(site);
    }
}
