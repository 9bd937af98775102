package orthant.engine.simulation.kernel;

import org.jspecify.annotations.Nullable;
import orthant.engine.model.Law;
import orthant.engine.model.Step;
import orthant.engine.simulation.random.BranchSelector;
import orthant.engine.simulation.random.VariateGenerator;
import orthant.engine.simulation.statistics.StatCollector;

/** A step as the kernel runs it: its program, and all that the program's operations need. */
public final class CompiledStep {
    /** The step's {@link Operation}s. */
    final int program;

    public final ServiceStation station;

    /** The finest collector of visits here. */
    final StatCollector visits;

    /** The finest collector of this class's trips from end to end; null where each trip is one visit. */
    final @Nullable StatCollector trips;

    /** The place in the station's order of service; 0 is first. */
    final int rank;

    final boolean startsCycle;
    final @Nullable VariateGenerator patience;
    final boolean patienceInService;
    public final Step step;
    public final StepBranch[] branches;
    public final BranchSelector selector;

    /** The branch that every customer takes on entering, unless it is drawn then. */
    @Nullable
    public StepBranch fixedBranch;

    CompiledStep(
            Step step,
            int program,
            ServiceStation station,
            StatCollector visits,
            StatCollector trips,
            int rank,
            boolean startsCycle,
            @Nullable VariateGenerator patience,
            BranchSelector selector) {
        this.step = step;
        this.program = program;
        this.station = station;
        this.visits = visits;
        this.trips = trips == visits ? null : trips;
        this.rank = rank;
        this.startsCycle = startsCycle;
        this.patience = patience;
        this.patienceInService = step.patience() != null && step.patience().inService();
        this.branches = new StepBranch[step.branches().size()];
        this.selector = selector;
    }

    /** A rotation follows the order of leaving, unless the service time needs the way on to be known sooner. */
    static boolean rotatesOnLeaving(Step step) {
        return step.rotates() && !(step.service() instanceof Law.Mixture);
    }

    /** Picks the way on for a customer who enters. Under a rotation that is the first, until {@link #rotate}. */
    StepBranch choose() {
        StepBranch fixed = fixedBranch;
        return fixed != null ? fixed : branches[selector.next()];
    }

    /** Moves a customer who is about to leave to the branch whose turn it is. */
    void rotate(Customer customer) {
        customer.branch.present--;
        customer.branch = branches[selector.next()];
        customer.branch.present++;
    }
}
