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
    }

    boolean isEmpty() {
        return spares == made;
    }

    Stream<Customer> present() {
        return Arrays.stream(all, 0, made).filter(customer -> customer.state != Customer.GONE);
    }

    /** Tells each collector by how much the times recorded so far fall short of those spent up to now. */
    void accrue(double now) {
        for (int id = 0; id < made; id++) {
            Customer customer = all[id];
            if (customer.state != Customer.GONE && customer.state != Customer.FUSED) {
                ((InterpretedStation) customer.station()).accrue(customer, now);
            }
        }
    }
}
