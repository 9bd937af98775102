package orthant.engine.simulation;

import java.util.Arrays;
import orthant.engine.model.Station;

/**
 * One server that takes all comers in order and is never held up. A customer's whole visit is then known as it comes
 * (Lindley's recursion), and the queue is a ring of departures.
 */
final class SingleServer extends ServiceStation {
    private static final int END = 0;
    private static final int SERVICE = 1;
    private static final int WAITED = 2;
    private static final int SERVED = 3;
    private static final int FIELDS = 4;

    /** The entry at the tail is free, and ends at infinity. */
    private double[] ring = new double[8 * FIELDS];

    private int[] ways = new int[8];
    private int head;
    private int tail;
    private double freeAt;

    SingleServer(Simulator simulator, int slot, Station station) {
        super(simulator, slot, station);
    }

    @Override
    void admit(CompiledStep stage, double now, double waited, double served, double delayed, long ticket) {
        StepBranch way = stage.choose();
        // One test for all three buffers also fetches them together, ahead of the writes that would hold each read up.
        if (way.service.isSpent() || stage.collector.isFull() || ((tail + 1) & (ways.length - 1)) == head) {
            makeRoom(way);
        }
        double service = way.join();
        double wait = 0;
        if (head == tail) {
            freeAt = now + service;
            schedule(freeAt);
        } else {
            wait = Branchless.elapsed(freeAt - now, now);
            freeAt = now + wait + service;
        }
        double[] entries = ring;
        int last = tail;
        int at = last * FIELDS;
        tail = (last + 1) & (ways.length - 1);
        entries[at + SERVED] = served + service;
        entries[at + END] = freeAt;
        entries[at + SERVICE] = service;
        entries[at + WAITED] = waited + wait;
        entries[tail * FIELDS + END] = Double.POSITIVE_INFINITY;
        ways[last] = way.index;
        stage.collector.enterAndRecord(now, wait, service);
    }

    @Override
    void fire(double now) {
        int at = head * FIELDS;
        StepBranch way = simulator.ways[ways[head]];
        head = (head + 1) & (ways.length - 1);
        schedule(ring[head * FIELDS + END]);
        way.present--;
        way.collector.leave(now);
        simulator.move(way.stage, way.next(), now, ring[at + WAITED], ring[at + SERVED], ring[at + WAITED], 0);
    }

    private void makeRoom(StepBranch way) {
        way.service.prepare();
        way.collector.prepare();
        if (present() == ways.length - 1) {
            grow();
        }
    }

    private void grow() {
        int size = ways.length;
        simulator.reserve((long) size * (FIELDS * Double.BYTES + Integer.BYTES));
        ring = Arrays.copyOf(ring, 2 * size * FIELDS);
        ways = Arrays.copyOf(ways, 2 * size);
        System.arraycopy(ring, 0, ring, size * FIELDS, head * FIELDS);
        System.arraycopy(ways, 0, ways, size, head);
        tail += tail < head ? size : 0;
    }

    @Override
    void restart() {
        freeAt = 0;
    }

    @Override
    boolean isFull() {
        return false;
    }

    @Override
    int present() {
        return (tail - head) & (ways.length - 1);
    }

    @Override
    double work(double now) {
        return Branchless.elapsed(freeAt - now, now);
    }

    @Override
    void accrue(double now) {
        double start = now;
        for (int i = head; i != tail; i = (i + 1) & (ways.length - 1)) {
            double end = ring[i * FIELDS + END];
            double service = i == head ? end - now : ring[i * FIELDS + SERVICE];
            simulator.ways[ways[i]].stage.collector.accrue(-Branchless.elapsed(start - now, now), -service, 0);
            start = end;
        }
    }
}
