package orthant.engine.simulation;

import org.jspecify.annotations.Nullable;
import orthant.engine.model.Law;
import orthant.engine.model.Step;

/** A step as the event loop sees it. */
final class CompiledStep {
    final Step step;
    final ServiceStation node;
    /** The finest collector of visits here, and the finest of this class's trips from end to end. */
    final StatCollector collector;

    final StatCollector trip;
    /** The place in the station's order of service; 0 is first. */
    final int rank;

    final boolean startsCycle;
    final @Nullable VariateGenerator patience;
    final boolean patienceInService;
    final StepBranch[] ways;
    /** The node, if it is a single server, and the only way, if there is one: short cuts for the event loop. */
    final @Nullable SingleServer server;

    @Nullable
    StepBranch onlyWay;

    final BranchSelector selector;

    CompiledStep(
            Step step,
            ServiceStation node,
            StatCollector collector,
            StatCollector trip,
            int rank,
            boolean startsCycle,
            @Nullable VariateGenerator patience,
            BranchSelector selector) {
        this.step = step;
        this.node = node;
        this.server = node instanceof SingleServer single ? single : null;
        this.collector = collector;
        this.trip = trip;
        this.rank = rank;
        this.startsCycle = startsCycle;
        this.patience = patience;
        this.patienceInService = step.patience() != null && step.patience().inService();
        this.ways = new StepBranch[dealsOnLeaving(step) ? 1 : step.branches().size()];
        this.selector = selector;
    }

    /** A rotation follows the order of leaving, unless the service time needs the way on to be known sooner. */
    static boolean dealsOnLeaving(Step step) {
        return step.rotates() && !(step.service() instanceof Law.Mixture);
    }

    /** Picks the way on for a customer who has just come. */
    StepBranch choose() {
        return onlyWay != null ? onlyWay : ways[selector.next()];
    }
}
