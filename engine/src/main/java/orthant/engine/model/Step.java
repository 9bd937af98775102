package orthant.engine.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One kind of visit by one class to one station.
 *
 * @param name the name in the file; the places of a fixed route are separate steps, which may share a name
 * @param service the service time over all branches
 * @param branches every way on with a share above 0, the exit included; the shares add up to 1
 * @param rotates whether customers take the branches in turn, as evenly as the shares allow, and not at random
 * @param measured the flow's covariance where it was measured; it replaces the one that service and branches imply
 * @param serviceProfile factors on the service time, by the part of the period in which the service first starts
 */
public record Step(
        String name,
        int customerClass,
        int station,
        Law service,
        List<Branch> branches,
        boolean rotates,
        @Nullable Patience patience,
        @Nullable FlowCovariance measured,
        StepRules rules,
        Arrivals.@Nullable Profile serviceProfile) {

    /**
     * The covariance, for a unit of one server's busy time, of the net flows out of the listed steps that service at
     * this step causes (Harrison and Williams 1987, section 2).
     */
    public record FlowCovariance(List<Integer> steps, List<List<Double>> matrix) {}

    public Step {
        branches = List.copyOf(branches);
    }

    /** A step that takes one server for one service, and no more. */
    public Step(
            String name,
            int customerClass,
            int station,
            Law service,
            List<Branch> branches,
            boolean rotates,
            @Nullable Patience patience,
            @Nullable FlowCovariance measured) {
        this(name, customerClass, station, service, branches, rotates, patience, measured, StepRules.NONE, null);
    }

    @Nullable
    Batching batchingAt(Station own) {
        return rules.batching() == null ? own.batching() : rules.batching();
    }

    /** Returns the share of completions here that leave the network. */
    public double exitShare() {
        return branches.stream()
                .filter(Branch::exits)
                .mapToDouble(Branch::share)
                .sum();
    }
}
