package orthant.engine.simulation.kernel;

import java.util.List;
import orthant.engine.simulation.events.Branchless;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.events.TimerSet;
import orthant.engine.simulation.statistics.BatchCell;

/**
 * Processor sharing: all present are served at one rate, which is never above that of one server. Everybody so falls
 * behind the clock by the same amount, the lag, and the order of completions and of giving up never changes. Under
 * weights that is the rate of weight 1, and the others are served in proportion.
 */
final class SharingStation extends InterpretedStation {
    private static final double ROUNDING = 0x1p-44;

    /** Completions go by virtual time, the clock less the lag. Patience that stops in service goes by the lag. */
    private final TimerSet<Customer> completions = new TimerSet<>();

    private final TimerSet<Customer> tolerances = new TimerSet<>();

    private final Event next = new Event() {
        @Override
        public void fire(double now) {
            depart(now);
        }
    };

    private int onDuty;
    private int blockedServers;
    private int sharers;
    private double weights;
    private int busy;
    private double rate = 1;
    private double lag;
    private double stamp;
    private double completionDue;

    SharingStation(StationPlan plan, Interpreter interpreter) {
        super(plan, interpreter);
    }

    @Override
    List<Event> completions() {
        return List.of(next);
    }

    void share(Customer customer, double now) {
        catchUp(now);
        customer.state = Customer.SHARING;
        customer.startService(now);
        customer.until = Math.max(0, now - lag) + customer.service / customer.step().weight;
        customer.serviceTimer = completions.add(customer, customer.until);
        if (runsByLag(customer.step())) {
            customer.patienceTimer = tolerances.add(customer, lag + customer.patience);
        }
        sharers++;
        weights += customer.step().weight;
        reschedule(now);
    }

    private static boolean runsByLag(CompiledStep step) {
        return step.patience != null && !step.patienceInService;
    }

    private void depart(double now) {
        if (completionDue == next.due) {
            Customer customer = completions.first();
            withdraw(customer, now);
            customer.remaining = 0;
            interpreter.depart(customer, now);
        } else {
            Customer customer = tolerances.first();
            stopTolerance(customer);
            reschedule(now);
            interpreter.giveUp(customer, now);
        }
    }

    private void stopTolerance(Customer customer) {
        tolerances.remove(customer.patienceTimer);
        customer.patienceTimer = TimerSet.NONE;
    }

    @Override
    void withdraw(Customer customer, double now) {
        catchUp(now);
        customer.remaining = customer.service - received(customer, now);
        sharers--;
        weights = sharers == 0 ? 0 : weights - customer.step().weight;
        completions.remove(customer.serviceTimer);
        customer.serviceTimer = TimerSet.NONE;
        if (customer.patienceTimer != TimerSet.NONE && runsByLag(customer.step())) {
            stopTolerance(customer);
        } else if (customer.patienceTimer != TimerSet.NONE) {
            stopPatience(customer, now);
        }
    }

    /** A blocked customer takes a whole server. */
    @Override
    void block(Customer customer, double now) {
        customer.state = Customer.BLOCKED;
        blockedServers++;
        reschedule(now);
    }

    @Override
    void release(Customer customer, double now) {
        if (customer.state == Customer.BLOCKED) {
            bookBlocked(customer, now);
            blockedServers--;
        }
        reschedule(now);
    }

    @Override
    void accrue(Customer customer, double now) {
        super.accrue(customer, now);
        if (customer.state == Customer.BLOCKED) {
            bookBlocked(customer, now);
        }
    }

    private static void bookBlocked(Customer customer, double now) {
        customer.step().visits.use(BatchCell.BLOCKED_AREA, now - customer.since);
        customer.since = now;
    }

    @Override
    void staff(int count, double now) {
        onDuty = count;
        reschedule(now);
    }

    private void reschedule(double now) {
        catchUp(now);
        int servers = Math.min(sharers, Math.max(0, onDuty - blockedServers));
        activate(servers - busy, now);
        busy = servers;
        rate = servers >= weights ? 1 : servers / weights;
        completionDue = after(now, completions.firstTime() - (now - lag), rate);
        next.schedule(Math.min(completionDue, after(now, tolerances.firstTime() - lag, 1 - rate)));
    }

    private static double after(double now, double distance, double speed) {
        if (speed == 0) {
            return Double.POSITIVE_INFINITY;
        }
        // Shares such as a third are not exact, so a span that should be whole ticks is made so again, to keep its
        // ties.
        double span = Branchless.elapsed(distance, 0) / speed;
        double whole = Math.rint(span);
        return now + (Math.abs(span - whole) < ROUNDING * (now + span) ? whole : span);
    }

    private void catchUp(double now) {
        lag = Math.max(0, lag(now));
        stamp = now;
    }

    private double lag(double now) {
        return lag + (1 - rate) * (now - stamp);
    }

    @Override
    double received(Customer customer, double now) {
        return customer.state == Customer.BLOCKED
                ? customer.service
                : Branchless.elapsed(
                        customer.service - customer.step().weight * (customer.until - (now - lag(now))), 0);
    }

    @Override
    void restart(double now) {
        super.restart(now);
        lag = 0;
        stamp = now;
    }
}
