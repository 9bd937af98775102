package orthant.engine.simulation.kernel;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.events.TimerSet;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.StatCollector;

/**
 * Lets a customer be at several stations at once, through stand-ins that make visits for it. A keeper stays with a kept
 * server, a borrower gets a server that the service also needs, and a ticket holds a place in another station's line.
 */
final class StandIns {
    private final Interpreter interpreter;
    private final CustomerPool customers;

    StandIns(Interpreter interpreter, CustomerPool customers) {
        this.interpreter = interpreter;
        this.customers = customers;
    }

    private Customer make(int role, Customer principal, CompiledStep step) {
        Customer standIn = customers.take(step);
        standIn.role = role;
        standIn.principal = principal;
        standIn.number = principal.number;
        return standIn;
    }

    /** Hands a customer's visit and its server to a keeper, so that the customer can go on. */
    void keep(Customer customer, double now) {
        Customer keeper = make(Customer.KEEPER, customer, customer.step());
        keeper.takeVisitOf(customer);
        customer.addVisit(keeper.waitUpTo(now), keeper.service);
        keeper.sibling = customer.keepers;
        customer.keepers = keeper;
        ((ServerStation) keeper.station()).hold(keeper, Customer.KEEPING, BatchCell.KEPT_AREA, now);
    }

    /** Gives back the servers that were kept until a step, or all of them for null. */
    void releaseKept(Customer customer, @Nullable String step, double now) {
        Customer next = customer.keepers;
        customer.keepers = null;
        while (next != null) {
            Customer keeper = next;
            next = keeper.sibling;
            if (step == null || step.equals(keeper.step().step.rules().keepUntil())) {
                dismiss(keeper, now);
            } else {
                keeper.sibling = customer.keepers;
                customer.keepers = keeper;
            }
        }
    }

    private void dismiss(Customer standIn, double now) {
        standIn.stopKeeping(now);
        interpreter.leave(standIn, now, StatCollector.Fate.COMPLETED);
        customers.giveBack(standIn);
    }

    /** Gets the next of the servers that a customer also needs, or with all in hand lets its station go on. */
    void borrow(Customer customer, double now) {
        interpreter.later(() -> {
            CompiledStep[] needs = customer.step().borrows;
            int got = 0;
            for (Customer borrower = customer.standIns; borrower != null; borrower = borrower.sibling) {
                got++;
            }
            if (got == needs.length) {
                ((ServerStation) customer.station()).setUp(customer, now);
                interpreter.later(() -> ((ServerStation) customer.station()).dispatch(now));
                return;
            }
            Customer borrower = make(Customer.BORROWER, customer, needs[got]);
            borrower.sibling = customer.standIns;
            customer.standIns = borrower;
            interpreter.enter(borrower, needs[got], now);
            borrower.service = customer.service;
            borrower.remaining = customer.service;
            ((QueueingStation) borrower.station()).seize(borrower, needs[got], now);
        });
    }

    /** Notes that a borrower has got its server. */
    void lend(Customer borrower, double now) {
        borrower.state = Customer.KEEPING;
        borrower.started = now;
        borrower.since = now;
        borrow(Objects.requireNonNull(borrower.principal), now);
    }

    /** Gives back what a customer has borrowed, and stops waiting for the rest. The lenders go on afterwards. */
    void returnBorrowed(Customer customer, double now) {
        Customer next = customer.standIns;
        customer.standIns = null;
        while (next != null) {
            Customer borrower = next;
            next = borrower.sibling;
            if (borrower.state == Customer.WAITING) {
                ((QueueingStation) borrower.station()).dequeue(borrower, now);
                borrower.started = now;
            }
            interpreter.later(() -> dismiss(borrower, now));
        }
    }

    /** Puts a customer who must wait in the lines of the other stations that may serve it too. */
    void postTickets(Customer customer, double now) {
        for (CompiledStep other : customer.step().alternatives) {
            Customer ticket = make(Customer.TICKET, customer, other);
            ticket.branch = other.branches[0];
            ticket.state = Customer.ON_LIST;
            ticket.service = customer.service;
            ticket.sibling = customer.standIns;
            customer.standIns = ticket;
            QueueingStation station = (QueueingStation) other.station;
            station.enqueue(ticket);
            interpreter.later(() -> station.dispatch(now));
        }
    }

    /** Takes the tickets of a customer who has left its own line out of the others, but for one that is being claimed. */
    void withdrawTickets(Customer customer, double now) {
        Customer next = customer.standIns;
        customer.standIns = null;
        while (next != null) {
            Customer ticket = next;
            next = ticket.sibling;
            if (ticket.state == Customer.ON_LIST) {
                ((QueueingStation) ticket.station()).dequeue(ticket, now);
            }
            customers.giveBack(ticket);
        }
    }

    /** Moves a ticket's customer to the ticket's station, and returns it. Its time so far stays with the first one's queue. */
    Customer claim(Customer ticket, double now) {
        Customer customer = Objects.requireNonNull(ticket.principal);
        CompiledStep from = customer.step();
        CompiledStep to = ticket.step();
        QueueingStation first = (QueueingStation) from.station;
        ticket.state = Customer.GONE;
        first.dequeue(customer, now);
        if (customer.patienceTimer != TimerSet.NONE) {
            first.stopPatience(customer, now);
        }
        customer.branch.present--;
        interpreter.vacate(first, now);
        double arrived = customer.arrived;
        int part = customer.part;
        interpreter.enter(customer, to, now);
        from.visits.handOver(to.visits, now, now - arrived);
        customer.arrived = arrived;
        customer.part = part;
        customer.program = to.program;
        InterpretedStation station = (InterpretedStation) to.station;
        if (to.patience != null && from.patience == null) {
            station.startPatience(customer, to, now);
        } else if (to.patienceInService) {
            station.runPatience(customer, now);
        }
        return customer;
    }

    /** Leaves a customer who gives up where it is, as work for nobody, and returns a copy that goes on with its trip. */
    Customer orphan(Customer customer, double now) {
        Customer caller = customers.take(customer.step());
        caller.takeTripOf(customer);
        InterpretedStation station = (InterpretedStation) customer.station();
        double served = Math.min(customer.service, station.received(customer, now) - customer.keptUpTo(now));
        caller.waited += now - customer.arrived - served - customer.keptFor;
        caller.served += served;
        customer.role = Customer.ORPHAN;
        customer.patience = Double.POSITIVE_INFINITY;
        return caller;
    }
}
