package orthant.engine.simulation.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes customers, and takes back those who have left. */
public final class CustomerPool {
    /** The most memory that the customers present may take. */
    private static final long MOST_BYTES = 256L << 20;

    /** Ends a run whose customers have outgrown their memory. */
    public static final class Overflow extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Overflow() {
            super(null, null, false, false);
        }
    }

    private final List<Customer> all = new ArrayList<>();
    private @Nullable Customer spare;

    Customer take(CompiledStep step) {
        Customer customer = spare;
        if (customer == null) {
            return make(step);
        }
        spare = customer.next;
        return customer;
    }

    private Customer make(CompiledStep step) {
        if ((long) all.size() * Customer.BYTES > MOST_BYTES) {
            throw new Overflow();
        }
        Customer customer = new Customer(step.branches[0]);
        all.add(customer);
        return customer;
    }

    void giveBack(Customer customer) {
        customer.state = Customer.GONE;
        customer.next = spare;
        spare = customer;
    }

    Stream<Customer> present() {
        return all.stream().filter(customer -> customer.state != Customer.GONE);
    }

    /** Tells each collector by how much the times recorded so far fall short of those spent up to now. */
    void accrue(double now) {
        for (Customer customer : all) {
            if (customer.state != Customer.GONE) {
                customer.station().accrue(customer, now);
            }
        }
    }
}
