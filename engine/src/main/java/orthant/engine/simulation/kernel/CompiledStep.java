package orthant.engine.simulation.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Batching;
import orthant.engine.model.Law;
import orthant.engine.model.Step;
import orthant.engine.model.StepRules;
import orthant.engine.simulation.policy.LoadBalancer;
import orthant.engine.simulation.policy.Operation;
import orthant.engine.simulation.random.BranchSelector;
import orthant.engine.simulation.random.RandomStream;
import orthant.engine.simulation.random.VariateGenerator;
import orthant.engine.simulation.statistics.StatCollector;
import orthant.engine.simulation.time.Timetable;

/** A step as the kernel runs it: its program, and all that the operations need. {@link StepCompiler} fills it in. */
public final class CompiledStep {
    /** Where tasks go, with the random numbers of those that are sent by chance. */
    static final class Fork {
        final CompiledStep[] steps;
        final int waitFor;
        final boolean keepsServer;
        private final double[] amounts;
        private final RandomStream chances;

        Fork(List<CompiledStep> steps, StepRules.Fork rule, RandomStream chances) {
            this.steps = steps.toArray(NONE);
            this.waitFor = rule.waitFor();
            this.keepsServer = rule.keepsServer();
            this.amounts =
                    rule.tasks().stream().mapToDouble(StepRules.Onward::amount).toArray();
            this.chances = chances;
        }

        int count(int index) {
            double amount = amounts[index];
            return amount >= 1 ? (int) amount : chances.nextDouble() < amount ? 1 : 0;
        }
    }

    /** Where those go who fail. The selector's last way is out. */
    record Detour(List<CompiledStep> steps, BranchSelector selector) {}

    static final CompiledStep[] NONE = new CompiledStep[0];

    /** The step's {@link Operation}s. */
    int program;

    public final ServiceStation station;

    @Nullable
    Timetable serviceProfile;

    /** The finest collector of visits here. */
    final StatCollector visits;

    /** The finest collector of this class's trips from end to end; null where each trip is one visit. */
    final @Nullable StatCollector trips;

    /** The branch that every customer takes on entering, unless it is drawn then. */
    public @Nullable StepBranch fixedBranch;

    /** The place in the station's order of service; 0 is first. */
    int rank;

    boolean startsCycle;

    @Nullable
    VariateGenerator patience;

    final boolean patienceInService;
    public final Step step;
    public final StepBranch[] branches;
    public final BranchSelector selector;

    /** Its number among the station's families, and how it is batched, with the longest wait in ticks. */
    int family;

    @Nullable
    Batching batching;

    double maxWait;

    /** Its weight at a sharing station, where the least is 1. */
    double weight = 1;

    /** This step at each replica, and what picks among them. */
    CompiledStep[] replicas = NONE;

    @Nullable
    LoadBalancer balancer;

    /** This step at the other stations that may serve it, and the steps that stand for the servers that it also needs. */
    CompiledStep[] alternatives = NONE;

    CompiledStep[] borrows = NONE;

    /** Picks the branch to the shortest queue. The exit, if there is one, is the last branch. */
    @Nullable
    LoadBalancer shortestBranch;

    @Nullable
    Fork fork;

    @Nullable
    Detour ifGivesUp;

    @Nullable
    Detour ifFull;

    CompiledStep(
            Step step, ServiceStation station, StatCollector visits, StatCollector trips, BranchSelector selector) {
        this.step = step;
        this.station = station;
        this.visits = visits;
        this.trips = trips == visits ? null : trips;
        this.patienceInService = step.patience() != null && step.patience().inService();
        this.branches = new StepBranch[step.branches().size()];
        this.selector = selector;
    }

    /** A rotation follows the order of leaving, unless the service time needs the way on to be known sooner. */
    static boolean rotatesOnLeaving(Step step) {
        return step.rotates() && !(step.service() instanceof Law.Mixture);
    }

    /** Tells whether patience that runs in service goes on while the server is kept for a join. */
    boolean isTimedToJoin() {
        return fork != null && fork.keepsServer;
    }

    /** Returns this step at a replica, or at the first of its stations with a free server, or else at its own. */
    CompiledStep pickStation() {
        if (balancer != null) {
            return replicas[balancer.next()];
        }
        CompiledStep chosen = this;
        for (int i = 0; i < alternatives.length && !chosen.hasFreeServer(); i++) {
            chosen = alternatives[i];
        }
        return chosen.hasFreeServer() ? chosen : this;
    }

    private boolean hasFreeServer() {
        ServerStation servers = (ServerStation) station;
        return servers.pool.free() > 0 && servers.accepts(this) && !station.isFull();
    }

    /** Tells whether its station has no room, in any replica. */
    public boolean isFull() {
        return crowd() >= (double) station.station.capacity() * station.station.replicas();
    }

    /** Returns the customers at its station, in all replicas. */
    int crowd() {
        int present = replicas.length == 0 ? station.present() : 0;
        for (CompiledStep replica : replicas) {
            present += replica.station.present();
        }
        return present;
    }

    /** Picks the way on for a customer who enters. Under a rotation that is the first, until {@link #route}. */
    StepBranch choose() {
        StepBranch fixed = fixedBranch;
        return fixed != null ? fixed : branches[selector.next()];
    }

    /** Moves a customer who is about to leave to the branch whose turn it is, or that leads to the shortest queue. */
    void route(Customer customer) {
        if (shortestBranch != null && customer.branch.target == null) {
            return;
        }
        int there = customer.state == Customer.BETWEEN ? 0 : 1;
        customer.branch.present -= there;
        customer.branch = branches[shortestBranch == null ? selector.next() : shortestBranch.next()];
        customer.branch.present += there;
    }

    /** Returns where a customer goes who fails here after so many failed tries, or null if it leaves. */
    @Nullable
    CompiledStep detour(@Nullable Detour detour, int tries) {
        int most = step.rules().maxTries();
        if (detour == null || (most > 0 && tries + 1 >= most)) {
            return null;
        }
        int way = detour.selector().next();
        return way < detour.steps().size() ? detour.steps().get(way) : null;
    }
}
