package orthant.engine.simulation.kernel;

import java.util.Objects;
import orthant.engine.simulation.events.Branchless;
import orthant.engine.simulation.events.EventGroup;
import orthant.engine.simulation.events.TimerSet;

/** A station whose visits the interpreter takes one operation at a time, so that they can be cut short or drawn out. */
abstract class InterpretedStation extends ServiceStation {
    /** The patience of those present, where it runs by the clock. */
    final EventGroup<Customer> deadlines = new EventGroup<>(this::renege);

    InterpretedStation(StationPlan plan, Interpreter interpreter) {
        super(plan, interpreter);
    }

    /** Changes the number of servers on duty. */
    abstract void staff(int onDuty, double now);

    /** Takes a customer who gives up out of line or out of service, and sets the service that it is still owed. */
    abstract void withdraw(Customer customer, double now);

    /** Keeps the server of a customer who has been served, but cannot leave. */
    abstract void block(Customer customer, double now);

    /** Takes back whatever server a customer who is leaving holds. */
    abstract void release(Customer customer, double now);

    /** Returns the service that a customer has had up to now. */
    abstract double received(Customer customer, double now);

    /** Tells a visit's collector by how much the times recorded so far fall short of those spent up to now. */
    void accrue(Customer customer, double now) {
        double received = received(customer, now);
        customer.step().visits.accrue(Branchless.elapsed(now - customer.arrived - received, now), received);
    }

    final void startPatience(Customer customer, CompiledStep step, double now) {
        customer.patience = Objects.requireNonNull(step.patience).next();
        if (step.patienceInService) {
            runPatience(customer, now);
        }
    }

    final void runPatience(Customer customer, double now) {
        customer.patience += now;
        customer.patienceTimer = deadlines.start(customer, customer.patience);
    }

    final void stopPatience(Customer customer, double now) {
        deadlines.cancel(customer.patienceTimer);
        customer.patienceTimer = TimerSet.NONE;
        customer.patience -= now;
    }

    private void renege(Customer customer, double now) {
        stopPatience(customer, now);
        interpreter.giveUp(customer, now);
    }
}
