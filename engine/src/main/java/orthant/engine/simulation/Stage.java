package orthant.engine.simulation;

import org.jspecify.annotations.Nullable;
import orthant.engine.model.Law;
import orthant.engine.model.Step;

/** A step as the event loop sees it. */
final class Stage {
    final Step step;
    final StationNode node;
    /** The finest gauge of visits here, and the finest of this class's trips from end to end. */
    final Gauge gauge;

    final Gauge journey;
    /** The place in the station's order of service; 0 is first. */
    final int rank;

    final boolean startsCycle;
    final @Nullable Draws patience;
    final boolean patienceInService;
    final Way[] ways;
    /** The node, if it is a single server, and the only way, if there is one: short cuts for the event loop. */
    final @Nullable SingleServer server;

    @Nullable
    Way onlyWay;

    final Choice choice;

    Stage(
            Step step,
            StationNode node,
            Gauge gauge,
            Gauge journey,
            int rank,
            boolean startsCycle,
            @Nullable Draws patience,
            Choice choice) {
        this.step = step;
        this.node = node;
        this.server = node instanceof SingleServer single ? single : null;
        this.gauge = gauge;
        this.journey = journey;
        this.rank = rank;
        this.startsCycle = startsCycle;
        this.patience = patience;
        this.patienceInService = step.patience() != null && step.patience().inService();
        this.ways = new Way[dealsOnLeaving(step) ? 1 : step.branches().size()];
        this.choice = choice;
    }

    /** A rotation follows the order of leaving, unless the service time needs the way on to be known sooner. */
    static boolean dealsOnLeaving(Step step) {
        return step.rotates() && !(step.service() instanceof Law.Mixture);
    }

    /** Picks the way on for a customer who has just come. */
    Way choose() {
        return onlyWay != null ? onlyWay : ways[choice.next()];
    }
}
