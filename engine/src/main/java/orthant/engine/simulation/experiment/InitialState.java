package orthant.engine.simulation.experiment;

import java.util.Arrays;
import java.util.List;
import orthant.engine.method.Status;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Network;
import orthant.engine.simulation.events.Halt;
import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.random.BranchSelector;

/** Puts in the customers who are there at time 0. */
public final class InitialState {
    private InitialState() {}

    /** Starts each closed class at its first step, and those for whom that has no room at the steps after it. */
    public static void populations(Simulator simulator) {
        List<CustomerClass> classes = simulator.network.classes();
        for (int c = 0; c < classes.size(); c++) {
            int left = classes.get(c).population();
            for (int s = classes.get(c).start(); left > 0 && simulator.takesArrivals(); ) {
                if (s == simulator.steps.length || simulator.steps[s].step.customerClass() != c) {
                    throw new Halt(
                            Status.UNSTABLE,
                            "deadlock: the stations have no room for all of a closed population of "
                                    + classes.get(c).population());
                }
                if (simulator.steps[s].isFull()) {
                    s++;
                } else {
                    simulator.seat(s, true);
                    left--;
                }
            }
        }
    }

    /** Deals each station's initial customers to the open steps there, in proportion to their flows. */
    public static void initial(Simulator simulator) {
        Network network = simulator.network;
        // In a backlog that nobody joins, the waits and sojourns can only be those of the customers at the start.
        boolean arrivals = network.sources().isEmpty();
        for (int j = 0; j < network.stations().size(); j++) {
            long count = (long) network.stations().get(j).initial();
            if (count > 0) {
                int[] steps = openSteps(network, j);
                boolean flows = network.traffic().stationFlow(j) > 0;
                BranchSelector selector = new BranchSelector(
                        Arrays.stream(steps)
                                .mapToDouble(s -> flows ? network.traffic().flow(s) : 1)
                                .toArray(),
                        null);
                for (long i = 0; i < count; i++) {
                    simulator.seat(steps[selector.next()], arrivals);
                }
            }
        }
    }

    public static int[] openSteps(Network network, int station) {
        return Arrays.stream(network.stepsAt(station))
                .filter(s -> !network.classes()
                        .get(network.steps().get(s).customerClass())
                        .isClosed())
                .toArray();
    }
}
