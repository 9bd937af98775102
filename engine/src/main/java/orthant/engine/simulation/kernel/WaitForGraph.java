package orthant.engine.simulation.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import orthant.engine.simulation.events.TimerSet;

/**
 * Finds deadlocks. A customer waits for a server or for a place, which others hold. Striking out, again and again, each
 * one who waits for something that is not wholly held by those still listed leaves the ones who will wait for ever.
 */
final class WaitForGraph {
    private final Map<ServiceStation, Integer> serversHeld = new HashMap<>();
    private final Map<ServiceStation, Integer> placesHeld = new HashMap<>();

    private WaitForGraph(List<Customer> stuck) {
        for (Customer customer : stuck) {
            placesHeld.merge(customer.station(), 1, Integer::sum);
            if (customer.state == Customer.BLOCKED) {
                serversHeld.merge(customer.station(), 1, Integer::sum);
            }
        }
    }

    /** Returns the stations for which the deadlocked customers wait; none if there is no deadlock. */
    static List<ServiceStation> deadlocked(Stream<Customer> present) {
        List<Customer> stuck =
                new ArrayList<>(present.filter(WaitForGraph::dependsOnOthers).toList());
        boolean shrinking = true;
        while (shrinking) {
            shrinking = stuck.removeIf(new WaitForGraph(stuck)::mayGoOn);
        }
        return stuck.stream()
                .filter(customer -> customer.state == Customer.BLOCKED)
                .map(WaitForGraph::destination)
                .distinct()
                .toList();
    }

    private static boolean dependsOnOthers(Customer customer) {
        return customer.state != Customer.IN_SERVICE
                && customer.state != Customer.IN_REPAIR
                && customer.state != Customer.FUSED
                && customer.patienceTimer == TimerSet.NONE;
    }

    private boolean mayGoOn(Customer customer) {
        if (customer.state == Customer.BLOCKED) {
            ServiceStation next = destination(customer);
            return placesHeld.getOrDefault(next, 0) < next.station.capacity();
        }
        return serversHeld.getOrDefault(customer.station(), 0)
                < customer.station().station.servers();
    }

    private static ServiceStation destination(Customer customer) {
        return Objects.requireNonNull(customer.branch.target).station;
    }
}
