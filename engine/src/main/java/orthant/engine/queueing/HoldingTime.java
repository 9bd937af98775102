package orthant.engine.queueing;

import orthant.engine.model.Law;
import orthant.engine.model.Station;

/**
 * The time for which a service holds its server, repairs included: the effective process time of Hopp and Spearman,
 * with the up time's own SCV where they take 1. The variance is exact for exponential up times, and otherwise that of
 * the long run, by the renewal-reward theorem.
 */
public final class HoldingTime {
    private HoldingTime() {}

    public static double mean(Law service, Station station) {
        return service.mean() / station.availability();
    }

    public static double variance(Law service, Station station) {
        double mean = mean(service, station);
        return mean * mean * service.scv() + service.mean() * repairVariance(station);
    }

    public static double secondMoment(Law service, Station station) {
        double availability = station.availability();
        return service.secondMoment() / (availability * availability) + service.mean() * repairVariance(station);
    }

    /** Returns the variance of the repair time that a unit of work brings. */
    public static double repairVariance(Station station) {
        return station.breakdowns() == null
                ? 0
                : station.allBreakdowns().stream()
                        .mapToDouble(HoldingTime::repairVariance)
                        .sum();
    }

    private static double repairVariance(Station.Breakdowns kind) {
        double repair = kind.repair().mean();
        return repair
                * repair
                * (kind.repair().scv() + kind.up().scv())
                / kind.up().mean();
    }
}
