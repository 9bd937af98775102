package orthant.engine.exact;

import java.util.Objects;
import java.util.Optional;
import orthant.engine.exact.StationSolution.Fates;
import orthant.engine.exact.StationSolution.Visit;
import orthant.engine.model.Batching;

/**
 * One exponential server under Neuts's general bulk-service rule. While it works, the number waiting is geometric, with
 * the ratio r for which r + r² + ... + r^max is the offered load. The balance of the idle states gives the rest.
 */
final class BatchServiceStation {
    private final VisitedStation site;
    private final double busy;
    private final double queue;

    /** The chance that an arrival completes the least batch at an idle server. */
    private final double startsAtOnce;

    BatchServiceStation(VisitedStation site) {
        this.site = site;
        Batching rule = Objects.requireNonNull(site.batching());
        double offered = site.flow() * site.first().service().mean();
        double low = 0;
        double high = 1;
        for (double middle = 0.5; low < middle && middle < high; middle = (low + high) / 2) {
            if (middle * -Math.expm1(rule.max() * Math.log(middle)) / (1 - middle) < offered) {
                low = middle;
            } else {
                high = middle;
            }
        }
        // The weights are those beside 1 for a busy server.
        double total = 1;
        double waiting = low / (1 - low);
        double idle = 0;
        for (int gathered = 0; gathered < rule.min(); gathered++) {
            idle = -Math.expm1((gathered + 1) * Math.log(low)) / offered;
            total += idle;
            waiting += gathered * idle;
        }
        busy = 1 / total;
        queue = waiting / total;
        startsAtOnce = idle / total;
    }

    static Optional<String> objection(VisitedStation site) {
        Batching rule = Objects.requireNonNull(site.batching());
        if (site.servers() > 1 || site.steps().size() > 1 || site.isLimited()) {
            return Optional.of("batch service and several servers, several steps or a capacity");
        }
        if (rule.min() > 1 && Double.isFinite(rule.maxWait())) {
            return Optional.of("batch service with max_wait");
        }
        if (site.flow() * site.first().service().mean() >= rule.max() * (1 - 1e-9)) {
            return Optional.of("batches too small for its queue to be stable");
        }
        return site.beyondPlainPool().map(feature -> "batch service and " + feature);
    }

    StationSolution solution() {
        Visit visit = new Visit(
                Fates.ALL_SERVED, site.first().service().mean(), queue / site.flow(), 1 - startsAtOnce, null, null);
        return StationSolution.of(site.steps(), s -> visit, null);
    }

    /** Returns the share of the time for which the server works, on a batch of any size. */
    double utilization() {
        return busy;
    }
}
