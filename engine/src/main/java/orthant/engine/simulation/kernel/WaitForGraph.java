package orthant.engine.simulation.kernel;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.engine.model.Station;
import orthant.engine.simulation.events.TimerSet;

/**
 * Finds deadlocks. A customer waits for a server, a place or its tasks, which depend on others. Striking out, again and
 * again, each one whose wait does not wholly depend on those still listed leaves the ones who will wait for ever.
 */
final class WaitForGraph {
    private final Set<Customer> stuck;
    private final Map<ServiceStation, Integer> serversHeld = new HashMap<>();
    private final Map<ServiceStation, Integer> placesHeld = new HashMap<>();
    private final Map<Long, Integer> tasksHeld = new HashMap<>();

    private WaitForGraph(Set<Customer> listed) {
        stuck = Set.copyOf(listed);
        Set<Server> servers = new HashSet<>();
        for (Customer customer : listed) {
            if (customer.state != Customer.BETWEEN && customer.state != Customer.ON_LIST) {
                placesHeld.merge(customer.station(), 1, Integer::sum);
            }
            if (customer.server == null
                    ? customer.state == Customer.BLOCKED
                    : !customer.server.overtime && servers.add(customer.server)) {
                serversHeld.merge(customer.station(), 1, Integer::sum);
            }
            if (customer.role == Customer.TASK) {
                tasksHeld.merge(customer.fork, 1, Integer::sum);
            }
        }
    }

    /** Describes the deadlock among these customers, if there is one. */
    static Optional<String> deadlock(Stream<Customer> present) {
        Set<Customer> stuck =
                present.filter(WaitForGraph::matters).collect(Collectors.toCollection(LinkedHashSet::new));
        boolean shrinking = true;
        while (shrinking) {
            shrinking = stuck.removeIf(new WaitForGraph(stuck)::mayGoOn);
        }
        if (stuck.isEmpty()) {
            return Optional.empty();
        }
        List<ServiceStation> full = stuck.stream()
                .filter(WaitForGraph::waitsForRoom)
                .map(WaitForGraph::destination)
                .toList();
        if (stuck.stream()
                .noneMatch(customer -> customer.state == Customer.KEEPING || customer.state == Customer.BORROWING)) {
            return Optional.of("deadlock: stations " + names(full)
                    + " are full, and their servers are all held by customers who wait for"
                    + " room at another of them; give one of them unlimited room, or let it turn customers away");
        }
        Stream<ServiceStation> awaited = stuck.stream()
                .filter(customer -> customer.state == Customer.WAITING)
                .map(Customer::station);
        return Optional.of("deadlock: at stations "
                + names(Stream.concat(full.stream(), awaited).toList())
                + " every server or place is held by a customer who waits for another of them; add servers, get them"
                + " in the same order everywhere, or let those who wait give up");
    }

    private static String names(Collection<ServiceStation> stations) {
        return stations.stream()
                .map(node -> "'" + node.station.name() + "'")
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
    }

    /** Leaves out those who need nobody, and those whom nobody can need. */
    private static boolean matters(Customer customer) {
        int state = customer.state;
        boolean holdsNothing = state == Customer.WAITING
                && customer.role == Customer.CUSTOMER
                && customer.keepers == null
                && customer.station().station.capacity() == Station.UNLIMITED;
        return state != Customer.IN_SERVICE
                && state != Customer.HELD_UP
                && state != Customer.FUSED
                && state != Customer.ON_LIST
                && customer.patienceTimer == TimerSet.NONE
                && !holdsNothing;
    }

    private boolean mayGoOn(Customer customer) {
        if (waitsForRoom(customer)) {
            ServiceStation next = destination(customer);
            return placesHeld.getOrDefault(next, 0) < next.station.capacity();
        }
        if (customer.awaited != 0) {
            return tasksHeld.getOrDefault(customer.awaited, 0) <= customer.dispensable;
        }
        return switch (customer.state) {
            case Customer.KEEPING, Customer.IN_BATCH -> !stuck.contains(Objects.requireNonNull(customer.principal));
            case Customer.BORROWING -> !stuck.contains(Objects.requireNonNull(customer.standIns));
            default ->
                mayFree(customer.step())
                        || Stream.of(customer.step().alternatives).anyMatch(this::mayFree);
        };
    }

    private boolean mayFree(CompiledStep step) {
        return serversHeld.getOrDefault(step.station, 0) < step.station.station.servers();
    }

    private static boolean waitsForRoom(Customer customer) {
        return customer.state == Customer.BLOCKED || (customer.state == Customer.BETWEEN && customer.awaited == 0);
    }

    private static ServiceStation destination(Customer customer) {
        return Objects.requireNonNull(customer.branch.target).station;
    }
}
