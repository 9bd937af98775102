package orthant.engine.exact;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import orthant.engine.exact.StationSolution.Fates;
import orthant.engine.exact.StationSolution.Visit;
import orthant.engine.model.Law;
import orthant.engine.numerics.Erlang;
import orthant.engine.numerics.TimeLaw;
import orthant.engine.productform.ExponentialVisit;
import orthant.engine.queueing.Distribution;

/** A station of an open product-form network, which has the queue length of M/M/c or of M/M/infinity. */
final class ProductFormStation {
    private ProductFormStation() {}

    /** Solves a pure delay. The number present is Poisson only if the arrivals are. */
    static StationSolution delay(VisitedStation site, boolean poisson) {
        return StationSolution.of(
                site.steps(),
                s -> {
                    Law service = site.step(s).service();
                    TimeLaw stay = service.mean() == 0
                            ? TimeLaw.NONE
                            : Distribution.isExponential(service) ? time -> Math.exp(-time / service.mean()) : null;
                    return new Visit(Fates.ALL_SERVED, service.mean(), 0, 0.0, TimeLaw.NONE, stay);
                },
                poisson ? level -> poissonTail(site.offered(), level) : null);
    }

    static StationSolution pool(VisitedStation site) {
        int servers = site.servers();
        double offered = site.offered();
        double delayed = Erlang.delay(servers, offered);
        IntToDoubleFunction tail = level -> level >= servers - 1
                ? delayed * Math.pow(offered / servers, level + 1.0 - servers)
                : delayed + (1 - delayed) * Erlang.tailWhileIdle(servers, offered, level);
        if (site.shares()) {
            // Under sharing a visit's mean time is in proportion to its own service time.
            return StationSolution.of(
                    site.steps(),
                    s -> {
                        double mean = site.step(s).service().mean();
                        return new Visit(
                                Fates.ALL_SERVED, mean, mean * delayed / (servers - offered), null, null, null);
                    },
                    tail);
        }
        double mean = site.first().service().mean();
        double drain = (servers - offered) / mean;
        ExponentialVisit laws = visit(site);
        Visit visit = new Visit(
                Fates.ALL_SERVED, mean, delayed / drain, delayed, laws.waitLaw()::tail, laws.sojournLaw()::tail);
        return StationSolution.of(site.steps(), s -> visit, tail);
    }

    /** Returns a visit to a station whose steps share one exponential service time. */
    static ExponentialVisit visit(VisitedStation site) {
        return new ExponentialVisit(
                site.servers(), site.offered(), 1 / site.first().service().mean());
    }

    private static double poissonTail(double mean, int level) {
        return mean == 0 ? 0 : PoissonDistribution.of(mean).survivalProbability(level);
    }
}
