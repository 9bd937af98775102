package orthant.engine.qnet;

import java.util.List;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.HoldingTime;

/**
 * What one visit to a step costs a server, repairs included, and where the customer goes next.
 *
 * @param inTurn whether the ways are taken in rotation, so that the choice adds no variance in the long run
 */
record StepService(List<ServiceBranch> ways, boolean inTurn) {
    /** One way on, with the mean and variance of the server's time for those who take it. */
    record ServiceBranch(int target, double share, double mean, double variance) {}

    static StepService of(Step step, Station station) {

        return new StepService(
                step.branches().stream()
                        .map(branch -> new ServiceBranch(
                                branch.target(),
                                branch.share(),
                                HoldingTime.mean(branch.service(), station),
                                HoldingTime.variance(branch.service(), station)))
                        .toList(),
                step.rotates());
    }

    double mean() {
        double mean = 0;
        for (ServiceBranch way : ways) {
            mean += way.share() * way.mean();
        }
        return mean;
    }
}
