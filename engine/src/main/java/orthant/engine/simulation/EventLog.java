package orthant.engine.simulation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Feature;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.simulation.events.Halt;
import orthant.engine.simulation.experiment.InitialState;
import orthant.engine.simulation.experiment.InstabilityDetector;
import orthant.engine.simulation.kernel.CustomerPool;
import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.statistics.BatchLayout;
import orthant.engine.simulation.statistics.RunStatistics;
import orthant.engine.simulation.time.Horizon;
import orthant.engine.simulation.time.TimeScale;

/** Runs a network from empty and hands over its visits one by one, as a real system's log would hold them. */
public final class EventLog {
    private static final long CHUNK = 1 << 16;

    /**
     * A visit, whether the customer was served, gave up, or found the station full and left at once.
     *
     * @param customer counted from 1 in order of arrival; each cycle of a closed class is a new customer
     * @param customerClass null in a network that names no class
     * @param start when service first began, or NaN if it never did
     * @param end when the customer left the station, so after any interruption or blocking
     */
    public record Entry(
            long customer,
            @Nullable String customerClass,
            String station,
            String step,
            double arrival,
            double start,
            double end) {}

    /** Takes the visits in the order in which they end. */
    @FunctionalInterface
    public interface Listener {
        void visited(Entry entry);
    }

    private EventLog() {}

    /**
     * Lets so many customers come, and runs until they have all left. Throws {@link ModelException} if the simulator does
     * not cover the network, or if the network deadlocks or outgrows memory.
     */
    public static void run(Network network, long customers, long seed, Listener listener) {
        if (customers < 1) {
            throw new ModelException("a log needs at least 1 customer, but " + customers + " were asked for");
        }
        if (network.sources().isEmpty() && !network.hasClosedClass()) {
            throw new ModelException("nobody comes to this network, so a run from empty has no visits", "arrivals");
        }
        Optional.ofNullable(Feature.of(network).get(Feature.MEASURED))
                .map(measured -> "simulation does not cover " + measured)
                .or(() -> Unsupported.objection(network, false))
                .ifPresent(why -> {
                    throw new ModelException(why);
                });
        RunStatistics statistics = new RunStatistics(network, BatchLayout.bare(network));
        TimeScale scale = statistics.layout.scale();
        Simulator simulator = new Simulator(
                network,
                statistics,
                seed,
                Horizon.NONE,
                (customer, step, arrival, start, end) -> listener.visited(new Entry(
                        customer,
                        network.classes().get(step.customerClass()).name(),
                        network.stationOf(step).name(),
                        step.name(),
                        scale.time(arrival),
                        scale.time(start),
                        scale.time(end))));
        try {
            drain(simulator, customers);
        } catch (Halt halt) {
            throw new ModelException(String.valueOf(halt.getMessage()));
        }
    }

    private static void drain(Simulator simulator, long customers) {
        try {
            simulator.admitAtMost(customers);
            simulator.restart(0);
            InitialState.populations(simulator);
            while (!simulator.isDrained()) {
                simulator.run(CHUNK);
                simulator.checkDeadlock();
            }
        } catch (CustomerPool.Overflow full) {
            throw InstabilityDetector.overflow(simulator);
        }
    }
}
