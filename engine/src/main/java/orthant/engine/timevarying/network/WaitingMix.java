package orthant.engine.timevarying.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How a station's queue divides among its steps, and whom a free server takes. Within a priority, that is in proportion
 * to the numbers waiting. The priorities down to a level, with work U waiting, start work at a rate in proportion to
 * U / (U + R), where R is the work left in service when all are busy. In a steady state that is Cobham's formula.
 */
final class WaitingMix {
    /** Each step's share of the queue. */
    final double[] waiting;

    /** Each step's share of the starts from the queue. */
    final double[] starting;

    private final int[] priority;
    private final int[] order;
    private final double[] patience;

    /** @param patience the rate at which each step's customers give up */
    WaitingMix(int[] priority, double[] patience, double[] shares) {
        this.priority = priority;
        this.patience = patience;
        waiting = shares.clone();
        starting = shares.clone();
        order = IntStream.range(0, priority.length)
                .boxed()
                .sorted(Comparator.comparingInt(s -> priority[s]))
                .mapToInt(s -> s)
                .toArray();
    }

    /** Returns the rate at which one who waits gives up, on average. */
    double patience() {
        double rate = 0;
        for (int s = 0; s < waiting.length; s++) {
            rate += waiting[s] * patience[s];
        }
        return rate;
    }

    /** Lets time pass for a queue of this mean length, in which so many start and so many of each step join. */
    void step(double time, double queue, double starts, double[] joining) {
        double total = 0;
        for (int s = 0; s < waiting.length; s++) {
            double count = queue * waiting[s] * (1 - time * patience[s]) - starts * starting[s];
            waiting[s] = Math.max(0, count) + joining[s];
            total += waiting[s];
        }
        for (int s = 0; s < waiting.length; s++) {
            waiting[s] = total > 0 ? waiting[s] / total : starting[s];
        }
    }

    /** Works out the shares of the starts, from each step's mean service and R. */
    void choose(double queue, double[] service, double residual) {
        double work = 0;
        double served = 0;
        double total = 0;
        for (int first = 0, end = 0; first < order.length; first = end) {
            double here = 0;
            for (; end < order.length && priority[order[end]] == priority[order[first]]; end++) {
                here += waiting[order[end]] * service[order[end]];
            }
            work += here;
            double reached = work / (work * queue + residual + Double.MIN_NORMAL);
            for (int k = first; k < end; k++) {
                starting[order[k]] = here > 0 ? (reached - served) * waiting[order[k]] / here : 0;
                total += starting[order[k]];
            }
            served = reached;
        }
        double sum = total;
        Arrays.setAll(starting, s -> sum > 0 && Double.isFinite(sum) ? starting[s] / sum : waiting[s]);
    }
}
