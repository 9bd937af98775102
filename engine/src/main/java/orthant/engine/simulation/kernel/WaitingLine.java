package orthant.engine.simulation.kernel;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Customers in order of rank, and within a rank in the order in which they were added. The links are the customers' own. */
final class WaitingLine {
    private final @Nullable Customer[] firsts;
    private final @Nullable Customer[] lasts;
    private int size;

    WaitingLine(int ranks) {
        firsts = new Customer[ranks];
        lasts = new Customer[ranks];
    }

    boolean isEmpty() {
        return size == 0;
    }

    int size() {
        return size;
    }

    void addLast(Customer customer, int rank) {
        connect(rank, lasts[rank], customer);
        connect(rank, customer, null);
        size++;
    }

    void addFirst(Customer customer, int rank) {
        connect(rank, customer, firsts[rank]);
        connect(rank, null, customer);
        size++;
    }

    /** Adds a customer behind another, or at the front for null, in a line of one rank. */
    void addAfter(@Nullable Customer before, Customer customer) {
        connect(0, customer, before == null ? firsts[0] : before.next);
        connect(0, before, customer);
        size++;
    }

    /** Returns the next customer, of the same rank or a worse one. */
    @Nullable
    Customer after(Customer customer) {
        Customer next = customer.next;
        for (int rank = customer.step().rank + 1; next == null && rank < firsts.length; rank++) {
            next = firsts[rank];
        }
        return next;
    }

    @Nullable
    Customer before(Customer customer) {
        Customer previous = customer.previous;
        for (int rank = customer.step().rank - 1; previous == null && rank >= 0; rank--) {
            previous = lasts[rank];
        }
        return previous;
    }

    void remove(Customer customer) {
        connect(customer.step().rank, customer.previous, customer.next);
        size--;
    }

    /** Returns the first customer of the best rank. The line must not be empty. */
    Customer first() {
        int rank = 0;
        while (firsts[rank] == null) {
            rank++;
        }
        return Objects.requireNonNull(firsts[rank]);
    }

    /** Returns the last customer of the worst rank. The line must not be empty. */
    Customer last() {
        int rank = lasts.length - 1;
        while (lasts[rank] == null) {
            rank--;
        }
        return Objects.requireNonNull(lasts[rank]);
    }

    private void connect(int rank, @Nullable Customer before, @Nullable Customer after) {
        if (before == null) {
            firsts[rank] = after;
        } else {
            before.next = after;
        }
        if (after == null) {
            lasts[rank] = before;
        } else {
            after.previous = before;
        }
    }
}
