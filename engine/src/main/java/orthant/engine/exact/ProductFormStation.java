package orthant.engine.exact;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import orthant.engine.exact.StationSolution.Fates;
import orthant.engine.exact.StationSolution.Visit;
import orthant.engine.markov.PhaseType;
import orthant.engine.model.Law;
import orthant.engine.numerics.Erlang;
import orthant.engine.numerics.TimeLaw;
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
                : delayed + (1 - delayed) * truncatedTail(offered, level, servers - 1);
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
        PhaseType sojourn = new PhaseType(phases(site));
        addPhases(sojourn, 0, site);
        enter(site, 0, sojourn::addStart, 1);
        Visit visit = new Visit(
                Fates.ALL_SERVED, mean, delayed / drain, delayed, time -> delayed * Math.exp(-drain * time), sojourn);
        return StationSolution.of(site.steps(), s -> visit, tail);
    }

    /** Takes a chance of entering a phase. */
    @FunctionalInterface
    interface Entrance {
        void add(int phase, double chance);
    }

    /** Returns the phases of a visit to a first-come, first-served station; a visit always ends with the last. */
    static int phases(VisitedStation site) {
        return site.servers() == 1 || site.station().isDelay() ? 1 : 2;
    }

    /** Sets the rates of a visit's phases, from the given one on: a wait and a service, or with one server their sum. */
    static void addPhases(PhaseType law, int first, VisitedStation site) {
        double mean = site.first().service().mean();
        if (site.station().isDelay()) {
            law.setRate(first, 1 / mean);
            return;
        }
        law.setRate(first, (site.servers() - site.offered()) / mean);
        if (site.servers() > 1) {
            law.setRate(first + 1, 1 / mean);
            law.addMove(first, first + 1, 1);
        }
    }

    /** Deals a chance of starting the visit to its phases. */
    static void enter(VisitedStation site, int first, Entrance entrance, double chance) {
        if (phases(site) == 1) {
            entrance.add(first, chance);
        } else {
            double delayed = Erlang.delay(site.servers(), site.offered());
            entrance.add(first, chance * delayed);
            entrance.add(first + 1, chance * (1 - delayed));
        }
    }

    private static double poissonTail(double mean, int level) {
        return mean == 0 ? 0 : PoissonDistribution.of(mean).survivalProbability(level);
    }

    private static double truncatedTail(double mean, int level, int most) {
        PoissonDistribution count = PoissonDistribution.of(mean);
        return count.probability(level, most) / count.cumulativeProbability(most);
    }
}
