package orthant.engine.model;

import java.util.List;

/**
 * Arrivals and the steps at which they enter. Streams that depend on each other are one source with several entries.
 *
 * @param name the key under {@code arrivals}
 */
public record Source(String name, int customerClass, Arrivals arrivals, List<Entry> entries, Spread spread) {

    /** A step, and the share of events that bring their batch to it. */
    public record Entry(int step, double share) {}

    /** How events are dealt to the entries. */
    public enum Spread {
        /** Each event's whole batch goes to one entry, drawn at random. */
        RANDOM,
        /** Each event's whole batch goes to one entry, in turn, as evenly as the shares allow. */
        ROTATION,
        /** Each event brings a batch of one and the same size to every entry; all shares are 1. */
        TOGETHER
    }

    public Source {
        entries = List.copyOf(entries);
    }

    /** Returns the customers in a unit of time who come to the entry. */
    public double rate(Entry entry) {
        return arrivals.eventRate() * arrivals.batch().mean() * entry.share();
    }
}
