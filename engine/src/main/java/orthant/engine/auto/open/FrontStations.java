package orthant.engine.auto.open;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.method.Figure;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.queueing.Distribution;
import orthant.engine.renewal.GiG1;
import orthant.engine.renewal.GiMc;
import orthant.engine.renewal.RenewalQueue;

/** The mean waits that need no approximation: those of stations that only one stream from outside feeds. */
final class FrontStations {
    /** The lattice allowed for a network's only queue, which takes seconds at worst, and for one among several. */
    private static final int POINTS_ALONE = 1 << 19;

    private static final int POINTS_AMONG_OTHERS = 1 << 12;

    /** Among other queues, bounds are kept only if they are at most this share of the wait apart. */
    private static final double WIDEST_AMONG_OTHERS = 0.02;

    private FrontStations() {}

    /** Returns the waits that are exact or bounded, by the queue's place in the list. */
    static Map<Integer, Figure> waits(Network network, List<MergedStation> queues) {
        Map<Integer, Figure> waits = new TreeMap<>();
        boolean alone = queues.size() == 1;
        for (int i = 0; i < queues.size(); i++) {
            MergedStation queue = queues.get(i);
            int place = i;
            RenewalQueue.at(network, queue.station())
                    .flatMap(front -> meanWait(front, alone ? POINTS_ALONE : POINTS_AMONG_OTHERS))
                    .filter(wait -> alone || width(wait, queue) <= WIDEST_AMONG_OTHERS)
                    .ifPresent(wait -> waits.put(place, wait));
        }
        return waits;
    }

    /** Returns the distance between the bounds as a share of the wait, or of a time too short to matter. */
    static double width(Figure wait, MergedStation queue) {
        return (Objects.requireNonNull(wait.upper()) - Objects.requireNonNull(wait.lower()))
                / Math.max(wait.value(), 1e-4 * queue.mean());
    }

    private static Optional<Figure> meanWait(RenewalQueue queue, int points) {
        Law gap = queue.gap();
        Law service = queue.service();
        if (queue.neverWaits()) {
            return Optional.of(Figure.exact(0));
        }
        if (Distribution.isExponential(service)) {
            return Optional.of(
                    Figure.exact(GiMc.of(gap, service.mean(), queue.servers()).meanWait()));
        }
        if (queue.servers() > 1) {
            return Optional.empty();
        }
        // With Poisson arrivals this is Pollaczek and Khinchine's formula.
        return Optional.of(
                Distribution.isExponential(gap)
                        ? Figure.exact(service.secondMoment() / (2 * (gap.mean() - service.mean())))
                        : GiG1.meanWait(gap, service, points));
    }
}
