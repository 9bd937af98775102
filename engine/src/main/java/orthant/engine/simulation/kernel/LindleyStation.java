package orthant.engine.simulation.kernel;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Station;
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

    private final Departure departure = new Departure();
    private @Nullable Customer first;
    private @Nullable Customer last;
    private double freeAt;

    LindleyStation(Station station, Interpreter interpreter) {
        super(station, interpreter);
    }

    @Override
    List<Event> completions() {
        return List.of(departure);
    }

    void admit(Customer customer, CompiledStep step, double now) {
        StepBranch branch = step.choose();
        double service = branch.join();
        double wait = 0;
        if (first == null) {
            first = customer;
            freeAt = now + service;
            departure.schedule(freeAt);
        } else {
            Objects.requireNonNull(last).next = customer;
            wait = Branchless.elapsed(freeAt - now, now);
            freeAt += service;
        }
        last = customer;
        customer.next = null;
        customer.state = Customer.IN_SERVICE;
        customer.branch = branch;
        customer.until = freeAt;
        customer.service = service;
        customer.waited += wait;
        customer.delayed += wait;
        customer.served += service;
        countIn();
        step.visits.enterAndRecord(now, wait, service);
    }

    private void depart(double now) {
        Customer customer = Objects.requireNonNull(first);
        Customer second = customer.next;
        first = second;
        departure.schedule(second == null ? Double.POSITIVE_INFINITY : second.until);
        countOut();
        StepBranch branch = customer.branch;
        branch.present--;
        branch.step.visits.leave(now);
        interpreter.moveOn(customer, branch, now);
    }

    /** The whole visit was recorded as it began, so what is still to come is taken off. */
    @Override
    void accrue(Customer customer, double now) {
        double owed = customer.service - received(customer, now);
        customer.step().visits.accrue(-Branchless.elapsed(customer.until - owed - now, now), -owed, 0);
    }

    @Override
    double received(Customer customer, double now) {
        return Math.max(0, customer.service - (customer.until - now));
    }

    @Override
    public double work(double now) {
        return Branchless.elapsed(freeAt - now, now);
    }

    @Override
    void restart() {
        super.restart();
        freeAt = 0;
    }
}
