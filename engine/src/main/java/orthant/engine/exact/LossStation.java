package orthant.engine.exact;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.engine.exact.StationSolution.Fates;
import orthant.engine.exact.StationSolution.Visit;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.numerics.TimeLaw;
import orthant.engine.queueing.BirthDeathRates;
import orthant.engine.queueing.Distribution;

/** A station with Poisson arrivals that loses customers: Erlang B, M/M/c/K and Erlang A. */
final class LossStation {
    private LossStation() {}

    static Optional<String> objection(VisitedStation site) {
        String loses = site.hasPatience() ? "patience" : "a capacity";
        boolean preempts = site.station().discipline() == Station.Discipline.PREEMPTIVE
                && site.steps().stream()
                                .map(s -> site.network()
                                        .classes()
                                        .get(site.step(s).customerClass())
                                        .priority())
                                .distinct()
                                .count()
                        > 1;
        if (site.offered() == 0) {
            return Optional.of("a capacity, no service time, and arrivals that may come at the same instant");
        }
        if (site.station().breakdowns() != null) {
            return Optional.of(loses + " and breakdowns");
        }
        if (site.hasBatches()) {
            return Optional.of(loses + " and batch arrivals");
        }
        if (site.isRanked() || preempts) {
            return Optional.of(loses + " and classes of different priority");
        }
        if (!site.hasPatience()) {
            return site.hasNoQueue() || site.shares()
                    ? Optional.empty()
                    : site.serviceMemory().map(feature -> "a limited waiting room and " + feature);
        }
        if (site.shares()) {
            return Optional.of("patience and sharing");
        }
        return patienceMemory(site).or(() -> site.serviceMemory().map(feature -> "patience and " + feature));
    }

    private static Optional<String> patienceMemory(VisitedStation site) {
        Patience first = site.patience(site.steps().get(0));
        for (int s : site.steps()) {
            Patience own = site.patience(s);
            if (own != null && !Distribution.isExponential(own.law())) {
                return Optional.of("patience that is not exponential");
            }
            if (own == null
                    || first == null
                    || own.inService() != first.inService()
                    || !VisitedStation.sameExponential(first.law(), own.law())) {
                return Optional.of("steps with different patience");
            }
        }
        return Optional.empty();
    }

    static StationSolution solve(VisitedStation site) {
        Patience patience = site.patience(site.steps().get(0));
        double reneging = patience == null ? 0 : 1 / patience.law().mean();
        double cutShort = patience != null && patience.inService() ? reneging : 0;
        double mean = site.offered() / site.flow();
        BirthDeathRates pool = new BirthDeathRates(
                site.flow(),
                BirthDeathRates.limit(site.servers()),
                BirthDeathRates.limit(site.station().capacity()),
                1 / mean + cutShort,
                reneging);
        BirthDeathQueue chain = BirthDeathQueue.of(pool, site.named());
        double busy = chain.mean(present -> Math.min(present, pool.servers()));
        double queue = chain.mean(present -> Math.max(0, present - pool.servers()));
        Fates fates = new Fates(
                chain.between(pool.capacity(), pool.capacity()),
                chain.between(0, pool.capacity() - 1),
                (reneging * queue + cutShort * busy) / site.flow(),
                busy / site.offered());
        double entering = fates.entering() * site.flow();
        boolean inOrder = site.hasNoQueue() || !site.shares();
        Double waitChance = inOrder ? chain.between(pool.servers(), pool.capacity() - 1) : null;
        TimeLaw wait = site.hasNoQueue() ? TimeLaw.NONE : inOrder ? chain.waitLaw() : null;
        TimeLaw sojourn = inOrder && site.serviceMemory().isEmpty() ? sojourn(site, pool, chain) : null;
        StationSolution.Served served = reneging > 0 ? chain.served() : null;
        return StationSolution.of(
                site.steps(),
                s -> {
                    // Where means differ the chain is insensitive to them, and each step takes its share of the work.
                    double scale = site.step(s).service().mean() / mean / entering;
                    return served == null
                            ? new Visit(fates, busy * scale, queue * scale, waitChance, wait, sojourn)
                            : new Visit(fates, busy * scale, queue * scale, waitChance, wait, sojourn, served);
                },
                chain.tail());
    }

    private static @Nullable TimeLaw sojourn(VisitedStation site, BirthDeathRates pool, BirthDeathQueue chain) {
        if (site.hasNoQueue()) {
            return time -> Math.exp(-pool.release() * time);
        }
        return pool.reneging() == 0 ? chain.sojournLaw() : null;
    }
}
