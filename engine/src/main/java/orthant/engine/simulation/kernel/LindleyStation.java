package orthant.engine.simulation.kernel;

import java.util.Arrays;
import java.util.List;
import orthant.engine.simulation.events.Branchless;
import orthant.engine.simulation.events.Event;

/**
 * The fused form of a single server that takes all comers in order and is never held up. A customer's whole visit is then
 * known as it enters (Lindley's recursion), so one operation stands for the step's program. It gives the same figures as a
 * {@link QueueingStation} would, faster.
 */
public final class LindleyStation extends ServiceStation {
    /** The departure of the first in line. */
    final class Departure extends Event {
        @Override
        public void fire(double now) {
            depart(now);
        }
    }

    // The line is a ring of departures. It carries each customer's sums too, so that one who goes from one fused
    // station to
    // the next is never touched. The entry at the tail is free, and ends at infinity.
    private static final int END = 0;
    private static final int SERVICE = 1;
    private static final int WAITED = 2;
    private static final int SERVED = 3;
    private static final int FIELDS = 4;

    private final Departure departure = new Departure();
    private final Simulator simulator;
    private double[] ring = new double[8 * FIELDS];

    /** Each customer's id in the upper half, and its branch's index in the lower. */
    private long[] tickets = new long[8];

    private int head;
    private int tail;
    private double freeAt;

    LindleyStation(StationPlan plan, Simulator simulator) {
        super(plan, simulator.interpreter);
        this.simulator = simulator;
    }

    @Override
    List<Event> completions() {
        return List.of(departure);
    }

    void admit(Customer customer, CompiledStep step, double now) {
        customer.state = Customer.FUSED;
        admit(customer.id, step, now, customer.waited, customer.served);
    }

    private void admit(int customer, CompiledStep step, double now, double waited, double served) {
        StepBranch branch = step.choose();
        // One test for all three buffers also fetches them together, ahead of the writes that would hold each read up.
        if (branch.service.isSpent() || branch.tally.isFull() || ((tail + 1) & (tickets.length - 1)) == head) {
            makeRoom(branch);
        }
        double service = branch.join(branch.service.take());
        double wait = 0;
        if (head == tail) {
            freeAt = now + service;
            departure.schedule(freeAt);
        } else {
            wait = Branchless.elapsed(freeAt - now, now);
            freeAt += service;
        }
        double[] entries = ring;
        int last = tail;
        int at = last * FIELDS;
        tail = (last + 1) & (tickets.length - 1);
        entries[at + SERVED] = served + service;
        entries[at + END] = freeAt;
        entries[at + SERVICE] = service;
        entries[at + WAITED] = waited + wait;
        entries[tail * FIELDS + END] = Double.POSITIVE_INFINITY;
        tickets[last] = ((long) customer << Integer.SIZE) | branch.index;
        branch.tally.recordPrepared(wait, service);
        branch.visits.enterServed(now, wait, service);
    }

    private void depart(double now) {
        int at = head * FIELDS;
        long ticket = tickets[head];
        StepBranch branch = simulator.branches[(int) ticket];
        CompiledStep next = branch.target;
        LindleyStation fused = branch.fusedTarget;
        double waited = ring[at + WAITED];
        double served = ring[at + SERVED];
        int id = (int) (ticket >> Integer.SIZE);
        head = (head + 1) & (tickets.length - 1);
        departure.schedule(ring[head * FIELDS + END]);
        branch.present--;
        branch.visits.leave(now);
        if (fused != null && next != null) {
            fused.admit(id, next, now, waited, served);
        } else {
            Customer customer = simulator.customers.get(id);
            customer.delayed += waited - customer.waited;
            customer.waited = waited;
            customer.served = served;
            interpreter.moveOn(customer, branch, now);
        }
    }

    private void makeRoom(StepBranch branch) {
        branch.service.prepare();
        branch.tally.prepare();
        int size = tickets.length;
        if (present() == size - 1) {
            ring = Arrays.copyOf(ring, 2 * size * FIELDS);
            tickets = Arrays.copyOf(tickets, 2 * size);
            System.arraycopy(ring, 0, ring, size * FIELDS, head * FIELDS);
            System.arraycopy(tickets, 0, tickets, size, head);
            tail += tail < head ? size : 0;
        }
    }

    @Override
    public int present() {
        return (tail - head) & (tickets.length - 1);
    }

    /** Each whole visit was recorded as it began, so what is still to come is taken off. */
    @Override
    void accrue(double now) {
        double start = now;
        for (int i = head; i != tail; i = (i + 1) & (tickets.length - 1)) {
            double end = ring[i * FIELDS + END];
            double service = i == head ? end - now : ring[i * FIELDS + SERVICE];
            simulator.branches[(int) tickets[i]].visits.accrue(-Branchless.elapsed(start - now, now), -service);
            start = end;
        }
    }

    @Override
    public double work(double now) {
        return Branchless.elapsed(freeAt - now, now);
    }

    @Override
    void restart(double now) {
        super.restart(now);
        freeAt = now;
    }
}
