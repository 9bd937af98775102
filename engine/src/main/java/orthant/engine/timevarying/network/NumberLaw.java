package orthant.engine.timevarying.network;

import java.util.Arrays;

/**
 * The law of the number present at a station, with the mean number in each phase of service given that number. The
 * equations are closed by taking the phases of those in service as independent, given the number. That is exact for one
 * server, for unlimited servers and for exponential service.
 */
final class NumberLaw {
    private final ServicePhases phases;
    private final int capacity;
    private final double negligible;

    int servers;

    /** Only the numbers from low to high have a chance. */
    int low;

    int high;

    double[] chance = new double[0];

    /** For each phase and number: the mean number in that phase, on the event that this number is present. */
    private final double[][] inPhase;

    /** For each number: the rate at which servers come free, times the number's chance. */
    private double[] freeing = chance;

    private double[] up = chance;
    private double[] down = chance;
    private double[] startingAtOnce = chance;
    private double[] startingFromQueue = chance;

    // What the law amounts to, as of the last survey.
    final double[] busy;
    double queue;
    double idle;
    double allBusy;
    double queueStarts;

    /** The largest rate, in the last step, at which the others in service or in the queue left. */
    double fastestFall;

    /** Starts with so many present and no server. */
    NumberLaw(ServicePhases phases, int capacity, int present, double negligible) {
        this.phases = phases;
        this.capacity = capacity;
        this.negligible = negligible;
        inPhase = new double[phases.count][0];
        busy = new double[phases.count];
        low = present;
        high = present;
        makeRoom();
        chance[present] = 1;
    }

    private void makeRoom() {
        if (high + 3 > chance.length) {
            int size = high + high / 2 + 32;
            chance = Arrays.copyOf(chance, size);
            freeing = Arrays.copyOf(freeing, size);
            Arrays.setAll(inPhase, j -> Arrays.copyOf(inPhase[j], size));
            up = new double[size];
            down = new double[size];
            startingAtOnce = new double[size];
            startingFromQueue = new double[size];
        }
    }

    /**
     * Changes the servers on duty.
     *
     * @param newcomers the phases of those whom new servers take from the queue
     * @param overtime where those go whom leaving servers finish; empty if they return to the queue
     */
    void staff(int count, double[] newcomers, double[] overtime) {
        int lowest = low;
        for (int n = low; n <= high; n++) {
            int before = Math.min(n, servers);
            int after = Math.min(n, count);
            int to = overtime.length > 0 && after < before ? n - before + after : n;
            double mass = chance[n];
            chance[n] = 0;
            chance[to] += mass;
            lowest = Math.min(lowest, to);
            for (int j = 0; j < phases.count; j++) {
                double held = inPhase[j][n];
                double kept = after < before ? held * after / before : held + (after - before) * mass * newcomers[j];
                inPhase[j][n] = 0;
                inPhase[j][to] += kept;
                if (to < n) {
                    overtime[j] += held - kept;
                }
            }
        }
        low = lowest;
        servers = count;
        survey();
    }

    /** Moves all that is in one phase to another. */
    void merge(int from, int into) {
        for (int n = low; n <= high; n++) {
            inPhase[into][n] += inPhase[from][n];
            inPhase[from][n] = 0;
        }
    }

    /**
     * Takes one Euler step.
     *
     * @param arrival the rate of arrivals while no server is idle
     * @param pull what each idle server adds to that rate
     * @param patience the rate at which one who waits gives up
     * @param direct the phases of those who start on arrival
     * @param queued the phases of those who start from the queue
     */
    void step(double time, double arrival, double pull, double patience, double[] direct, double[] queued) {
        makeRoom();
        int s = servers;
        int from = Math.max(0, low - 1);
        int to = Math.min(capacity, high + 1);
        double fastest = 0;
        // Index n of the starts is the number that they lead to.
        startingAtOnce[from] = 0;
        for (int n = from; n <= to; n++) {
            int b = Math.min(n, s);
            double mass = chance[n];
            double rise = n < capacity ? time * (arrival + pull * (s - b)) : 0;
            double fall = (n - b) * patience + (b > 1 && mass > 0 ? (b - 1) * freeing[n] / (b * mass) : 0);
            fastest = fall > fastest ? fall : fastest;
            up[n] = rise;
            down[n] = time * fall;
            startingAtOnce[n + 1] = n < s ? rise * mass : 0;
            startingFromQueue[n] = n >= s ? time * freeing[n + 1] : 0;
        }
        down[to + 1] = 0;
        fastestFall = fastest;
        if (s == 0) {
            move(chance, chance, 0, 0, 0, 0, from, to);
        } else {
            if (from == 0) {
                chance[0] = Math.max(0, chance[0] * (1 - up[0])) + time * freeing[1];
            }
            for (int j = phases.count - 1; j >= 0; j--) {
                int before = Math.max(0, j - 1);
                double entering = j == 0 ? 0 : time * phases.onward[before];
                double leaving = time * (phases.onward[j] + phases.exit[j]);
                move(inPhase[j], inPhase[before], entering, leaving, direct[j], queued[j], from, to);
            }
        }
        low = from;
        high = to;
        survey();
    }

    private void move(
            double[] values,
            double[] earlier,
            double entering,
            double leaving,
            double direct,
            double queued,
            int from,
            int to) {
        double stay = 1 - leaving;
        double rising = 0;
        for (int n = from; n <= to; n++) {
            double here = values[n];
            double next = here * (stay - up[n] - down[n])
                    + rising
                    + down[n + 1] * values[n + 1]
                    + entering * earlier[n]
                    + direct * startingAtOnce[n]
                    + queued * startingFromQueue[n];
            values[n] = next > 0 ? next : 0;
            rising = here * up[n];
        }
    }

    /** Takes the chances from the phases, drops the negligible ones at both ends, and works out the sums. */
    void survey() {
        int s = servers;
        int from = Math.max(1, low);
        int to = high;
        double[] mass = chance;
        double[] rate = freeing;
        for (int j = 0; j < phases.count && s > 0; j++) {
            double[] values = inPhase[j];
            double exit = phases.exit[j];
            double sum = 0;
            for (int n = from; n <= to; n++) {
                double value = values[n];
                sum += value;
                mass[n] = j == 0 ? value : mass[n] + value;
                rate[n] = j == 0 ? exit * value : rate[n] + exit * value;
            }
            busy[j] = sum;
        }
        if (s == 0) {
            Arrays.fill(busy, 0);
            Arrays.fill(rate, 0);
        }
        double free = low == 0 ? s * mass[0] : 0;
        for (int n = from; n <= Math.min(to, s - 1); n++) {
            mass[n] /= n;
            free += (s - n) * mass[n];
        }
        double each = s == 0 ? 1 : 1.0 / s;
        double waiting = 0;
        double full = 0;
        double starts = 0;
        for (int n = Math.max(low, s); n <= to; n++) {
            mass[n] *= each;
            full += mass[n];
            waiting += (n - s) * mass[n];
            starts += n > s ? rate[n] : 0;
        }
        idle = free;
        queue = waiting;
        allBusy = full;
        queueStarts = starts;
        while (high > low && chance[high] < negligible) {
            clear(high--);
        }
        while (low < high && chance[low] < negligible) {
            clear(low++);
        }
    }

    private void clear(int n) {
        chance[n] = 0;
        freeing[n] = 0;
        for (double[] values : inPhase) {
            values[n] = 0;
        }
    }

    /** Makes up for what was dropped. */
    void normalize() {
        double total = 0;
        for (int n = low; n <= high; n++) {
            total += chance[n];
        }
        for (int n = low; n <= high; n++) {
            chance[n] /= total;
            for (double[] values : inPhase) {
                values[n] /= total;
            }
        }
        survey();
    }

    /** Returns the mean time left of one service under way, given that all servers are busy; or else the fallback. */
    double residual(double fallback) {
        double time = 0;
        double count = 0;
        for (int j = 0; j < phases.count; j++) {
            for (int n = Math.max(low, servers); n <= high; n++) {
                time += phases.rest[j] * inPhase[j][n];
                count += inPhase[j][n];
            }
        }
        return count > 0 ? time / count : fallback;
    }

    double full() {
        return high == capacity ? chance[high] : 0;
    }
}
