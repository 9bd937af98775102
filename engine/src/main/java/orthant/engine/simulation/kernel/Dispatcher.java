package orthant.engine.simulation.kernel;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Batching;
import orthant.engine.model.Setups;
import orthant.engine.model.Station;
import orthant.engine.simulation.events.EventGroup;
import orthant.engine.simulation.events.TimerSet;
import orthant.engine.simulation.policy.SetupTable;
import orthant.engine.simulation.random.RandomStream;

/** A station's dispatching rule: where a customer goes in the line, and whom a free server takes from it. */
final class Dispatcher {
    /** Looking at so many customers costs as much as one event. */
    private static final int LOOKS_AN_EVENT = 16;

    /** For each customer who waits for a batch, when it has waited long enough. */
    final EventGroup<Customer> ripening = new EventGroup<>(this::ripen);

    private final WaitingLine line;
    private final QueueingStation station;
    private final Simulator simulator;
    private final Station.Discipline order;
    private final Setups setups;
    private final RandomStream random;
    private final int[] gathered;

    Dispatcher(StationPlan plan, WaitingLine line, QueueingStation station, Simulator simulator) {
        this.line = line;
        this.station = station;
        this.simulator = simulator;
        this.order = plan.station().discipline();
        this.setups = plan.station().setups();
        this.random = plan.streams().uniforms(plan.name(), "order");
        this.gathered = new int[plan.families().size()];
    }

    void add(Customer customer) {
        CompiledStep step = customer.step();
        switch (order) {
            case LIFO -> line.addFirst(customer, 0);
            case SHORTEST -> insert(customer, 1);
            case LONGEST -> insert(customer, -1);
            default -> line.addLast(customer, step.rank);
        }
        if (step.batching != null) {
            gathered[step.family]++;
            if (Double.isFinite(step.maxWait)) {
                customer.serviceTimer = ripening.start(customer, customer.arrived + step.maxWait);
            }
        }
    }

    /** Puts back a customer who has lost its server. No batch ever does. */
    void addFirst(Customer customer) {
        line.addFirst(customer, customer.step().rank);
    }

    private void insert(Customer customer, int sign) {
        Customer before = line.isEmpty() ? null : line.last();
        int looks = 0;
        for (; before != null && sign * before.service > sign * customer.service; looks++) {
            before = line.before(before);
        }
        line.addAfter(before, customer);
        simulator.charge(looks / LOOKS_AN_EVENT);
    }

    void remove(Customer customer) {
        line.remove(customer);
        if (customer.step().batching != null) {
            gathered[customer.step().family]--;
            stopRipening(customer);
        }
    }

    private void ripen(Customer customer, double now) {
        stopRipening(customer);
        station.dispatch(now);
    }

    private void stopRipening(Customer customer) {
        if (customer.serviceTimer != TimerSet.NONE) {
            ripening.cancel(customer.serviceTimer);
            customer.serviceTimer = TimerSet.NONE;
        }
    }

    /** Returns whom a server takes, or null if all who wait need more of their family, or another server. The server is null if it is new. */
    @Nullable
    Customer next(@Nullable Server server, double now) {
        if (order == Station.Discipline.RANDOM) {
            bringForward(random.nextInt(line.size()));
        }
        int own = server == null ? SetupTable.NO_FAMILY : server.family;
        boolean committed = own != SetupTable.NO_FAMILY && Objects.requireNonNull(server).run < setups.leastRun();
        Customer chosen = null;
        int looks = 0;
        for (Customer customer = line.first(); customer != null; customer = line.after(customer), looks++) {
            if (chosen != null
                    && !committed
                    && !(setups.prefersFamily() && customer.step().rank == chosen.step().rank)) {
                break;
            }
            if ((chosen == null || customer.step().family == own)
                    && isReady(customer, now)
                    && station.accepts(customer.step())) {
                chosen = customer;
                if (customer.step().family == own) {
                    break;
                }
            }
        }
        simulator.charge(looks / LOOKS_AN_EVENT);
        return chosen;
    }

    private void bringForward(int place) {
        Customer customer = line.first();
        for (int i = 0; i < place; i++) {
            customer = Objects.requireNonNull(line.after(customer));
        }
        line.remove(customer);
        line.addFirst(customer, 0);
        simulator.charge(place / LOOKS_AN_EVENT);
    }

    /** Once arrivals have stopped, no more of a family may come, so a batch of any size will do. */
    private boolean isReady(Customer customer, double now) {
        CompiledStep step = customer.step();
        Batching batching = step.batching;
        return batching == null
                || gathered[step.family] >= batching.min()
                || now >= customer.arrived + step.maxWait
                || !simulator.takesArrivals();
    }

    /** Fills the batch of a customer who has been taken out of line. All get its service time. */
    void gather(Customer first, Server server, double now) {
        int family = first.step().family;
        int most = Objects.requireNonNull(first.step().batching).max();
        Customer last = null;
        Customer next = line.isEmpty() ? null : line.first();
        while (next != null && server.sharers + 1 < most && gathered[family] > 0) {
            Customer customer = next;
            next = line.after(customer);
            if (customer.step().family == family && customer.step().batching != null) {
                station.dequeue(customer, now);
                customer.joinBatch(first, last, server);
                server.sharers++;
                last = customer;
            }
        }
    }
}
