package orthant.engine.simulation.kernel;

import java.util.Arrays;
import java.util.stream.Stream;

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

    private Customer[] all = new Customer[16];
    private int made;

    /** The ids of those who have left. */
    private int[] spare = new int[16];

    private int spares;

    Customer take(CompiledStep step) {
        return spares == 0 ? make(step) : all[spare[--spares]];
    }

    private Customer make(CompiledStep step) {
        if ((long) made * Customer.BYTES > MOST_BYTES) {
            throw new Overflow();
        }
        if (made == all.length) {
            all = Arrays.copyOf(all, 2 * made);
            spare = Arrays.copyOf(spare, 2 * made);
        }
        all[made] = new Customer(made, step.branches[0]);
        return all[made++];
    }

    Customer get(int id) {
        return all[id];
    }

    void giveBack(Customer customer) {
        spare[spares++] = customer.id;
        customer.state = Customer.GONE;
        customer.role = Customer.CUSTOMER;
    }

    boolean isEmpty() {
        return spares == made;
    }

    Stream<Customer> present() {
        return Arrays.stream(all, 0, made).filter(customer -> customer.state != Customer.GONE);
    }

    /** Tells each collector by how much the times recorded so far fall short of those spent up to now; those of trips too, if asked. */
    void accrue(double now, boolean trips) {
        for (int id = 0; id < made; id++) {
            Customer customer = all[id];
            int state = customer.state;
            if (state == Customer.GONE || state == Customer.FUSED || state == Customer.ON_LIST) {
                continue;
            }
            if (state != Customer.BETWEEN) {
                ((InterpretedStation) customer.station()).accrue(customer, now);
            }
            if (trips && customer.role == Customer.CUSTOMER && customer.step().trips != null) {
                customer.step().trips.accrue(0, now - customer.tripStart);
            }
        }
    }
}
