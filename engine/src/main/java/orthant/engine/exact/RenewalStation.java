package orthant.engine.exact;

import java.util.Optional;
import orthant.engine.exact.StationSolution.Fates;
import orthant.engine.exact.StationSolution.Visit;
import orthant.engine.model.Law;
import orthant.engine.numerics.TimeLaw;
import orthant.engine.productform.ExponentialVisit;
import orthant.engine.queueing.Distribution;
import orthant.engine.renewal.GiMc;
import orthant.engine.renewal.RenewalQueue;

/** A station fed by one renewal stream that is not Poisson: GI/M/c, or one at which nobody can ever wait. */
final class RenewalStation {
    private RenewalStation() {}

    static boolean covers(VisitedStation site) {
        return queue(site).isPresent();
    }

    static StationSolution solve(VisitedStation site) {
        RenewalQueue queue = queue(site).orElseThrow();
        Visit visit = queue.neverWaits() ? withoutWait(queue.service()) : withExponentialService(queue);
        return StationSolution.of(site.steps(), s -> visit, null);
    }

    private static Optional<RenewalQueue> queue(VisitedStation site) {
        return RenewalQueue.at(site.network(), site.index())
                .filter(queue -> !site.isCopied() && !site.balks() && site.batching() == null)
                .filter(queue -> !Distribution.isExponential(queue.gap()))
                .filter(queue -> Distribution.isExponential(queue.service()) || queue.neverWaits());
    }

    /** The search for a quantile cannot tell where a flat stretch between listed times begins. */
    private static Visit withoutWait(Law service) {
        TimeLaw sojourn = service instanceof Law.Empirical ? null : Distribution.of(service)::survival;
        return new Visit(Fates.ALL_SERVED, service.mean(), 0, 0.0, TimeLaw.NONE, sojourn);
    }

    private static Visit withExponentialService(RenewalQueue queue) {
        double mean = queue.service().mean();
        GiMc wait = GiMc.of(queue.gap(), mean, queue.servers());
        ExponentialVisit laws = ExponentialVisit.afterWait(wait.waitChance(), wait.waitRate(), 1 / mean);
        return new Visit(
                Fates.ALL_SERVED,
                mean,
                wait.meanWait(),
                wait.waitChance(),
                laws.waitLaw()::tail,
                laws.sojournLaw()::tail);
    }
}
