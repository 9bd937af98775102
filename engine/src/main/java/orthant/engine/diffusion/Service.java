package orthant.engine.diffusion;

import java.util.List;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/**
 * What one visit to a step costs a server, repairs included, and where the customer goes next.
 *
 * @param inTurn whether the ways are taken in rotation, so that the choice adds no variance in the long run
 */
record Service(List<Way> ways, boolean inTurn) {
    /** One way on, with the mean and variance of the server's time for those who take it. */
    record Way(int target, double share, double mean, double variance) {}

    static Service of(Step step, Station station) {
        double availability = station.availability();
        return new Service(
                step.branches().stream()
                        .map(branch -> {
                            double work = branch.service().mean();
                            double mean = work / availability;
                            return new Way(
                                    branch.target(),
                                    branch.share(),
                                    mean,
                                    mean * mean * branch.service().scv() + work * repairVariance(station));
                        })
                        .toList(),
                step.rotates());
    }

    /** Returns the variance of the repair time that a unit of work brings, by the renewal-reward theorem. */
    static double repairVariance(Station station) {
        Station.Breakdowns breakdowns = station.breakdowns();
        if (breakdowns == null) {
            return 0;
        }
        double repair = breakdowns.repair().mean();
        return repair
                * repair
                * (breakdowns.repair().scv() + breakdowns.up().scv())
                / breakdowns.up().mean();
    }

    double mean() {
        double mean = 0;
        for (Way way : ways) {
            mean += way.share() * way.mean();
        }
        return mean;
    }
}
