package orthant.engine.randomization;

import org.jspecify.annotations.Nullable;

/** What one solve may still spend: multiplications, and numbers kept until the rows are written. */
final class Budget {
    /** 64 MB of curves. */
    private static final long MOST_KEPT = 8_000_000;

    private final long mostStates;
    private final @Nullable Budget whole;
    private double work;
    private long room;

    Budget(long mostStates, double work) {
        this(mostStates, work, MOST_KEPT, null);
    }

    private Budget(long mostStates, double work, long room, @Nullable Budget whole) {
        this.mostStates = mostStates;
        this.work = work;
        this.room = room;
        this.whole = whole;
    }

    /** Returns one of so many equal shares of what is left. What the share spends is taken from this budget too. */
    Budget share(int ways) {
        return new Budget(mostStates, work / ways, room / ways, this);
    }

    long mostStates() {
        return mostStates;
    }

    /** Returns the memory that one chain may take, tables included. */
    double mostBytes() {
        return 24.0 * mostStates + 4096;
    }

    double work() {
        return work;
    }

    long room() {
        return room;
    }

    void spend(double multiplications) {
        work -= multiplications;
        if (whole != null) {
            whole.spend(multiplications);
        }
    }

    void keep(long numbers) {
        room -= numbers;
        if (whole != null) {
            whole.keep(numbers);
        }
    }
}
