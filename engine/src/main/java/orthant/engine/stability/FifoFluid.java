package orthant.engine.stability;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One path of a loop's fluid model under first come, first served: fluid leaves a station in the mix in which it came,
 * delayed by the workload that it found.
 *
 * <p>Time moves in ticks, and what queues in one tick is a parcel. Mass and capacity are kept exactly, and the order of
 * service to within a tick. The model has no scale of its own, so the tick is halved or doubled to keep the longest delay
 * between one and four times the resolution. Amounts and work are in units of the current tick.
 */
final class FifoFluid {
    private static final int TICKS_BETWEEN_RESCALINGS = 4;

    private final Loop loop;
    private final int resolution;
    private final double[] inflow;

    /** For each station its parcels, oldest first: an amount for each of its steps, and last their work. */
    private final List<Deque<double[]>> queues;

    private final double[] workloads;

    /** For each step, its position in its station's parcels. */
    private final int[] slot;

    /** What has been sent to each step and not yet been seen there. Fluid that goes backward is seen a tick later. */
    private final double[] sent;

    private final double[] served;

    /** For each step, whether all its fluid goes to the next in the list. */
    private final boolean[] leadsStraightOn;

    /** The capacity that each station has left in this tick, or -1 once it has a queue. */
    private final double[] spare;

    private final double[][] newest;
    private final double offered;

    /** The work that all the fluid present still brings to all stations. */
    private double backlog;

    /** The length of a tick, in first ticks. */
    private double scale = 1;

    /**
     * Starts with these amounts waiting, well mixed, scaled so that the longest delay suits the resolution.
     *
     * @param pace the factor on the loop's arrivals
     */
    FifoFluid(Loop loop, double pace, double[] waiting, int resolution) {
        this.loop = loop;
        this.resolution = resolution;
        inflow = Arrays.stream(loop.inflow).map(rate -> pace * rate).toArray();
        int size = loop.stations.length;
        queues = Stream.<Deque<double[]>>generate(ArrayDeque::new).limit(size).toList();
        workloads = new double[size];
        spare = new double[size];
        newest = new double[size][];
        slot = new int[loop.steps()];
        sent = new double[loop.steps()];
        served = new double[loop.steps()];
        leadsStraightOn = new boolean[loop.steps()];
        for (int k = 0; k < loop.steps(); k++) {
            leadsStraightOn[k] = loop.targets[k].length == 1 && loop.targets[k][0] == k + 1 && loop.shares[k][0] == 1;
        }
        double longest = Arrays.stream(loop.stepsAt)
                .mapToDouble(steps -> Arrays.stream(steps)
                        .mapToDouble(k -> waiting[k] * loop.work[k])
                        .sum())
                .max()
                .orElseThrow();
        for (int j = 0; j < size; j++) {
            newest[j] = new double[loop.stepsAt[j].length + 1];
            for (int i = 0; i < loop.stepsAt[j].length; i++) {
                int k = loop.stepsAt[j][i];
                slot[k] = i;
                double amount = waiting[k] * 2 * resolution / longest;
                queue(k, amount);
                backlog += amount * loop.remainingWork[k];
            }
            closeParcel(j);
        }
        offered = IntStream.range(0, loop.steps())
                .mapToDouble(k -> inflow[k] * loop.remainingWork[k])
                .sum();
    }

    /** Returns the work that all the fluid present still brings, in first ticks. */
    double backlog() {
        return backlog * scale;
    }

    /** Moves on by a few ticks, and returns their number. */
    int advance() {
        for (int tick = 0; tick < TICKS_BETWEEN_RESCALINGS; tick++) {
            backlog += offered;
            for (int j = 0; j < spare.length; j++) {
                serveQueue(j);
            }
            passArrivals();
            for (int j = 0; j < spare.length; j++) {
                backlog -= 1 - Math.max(0, spare[j]);
                if (spare[j] < 0) {
                    closeParcel(j);
                }
            }
        }
        double longest = 0;
        for (int j = 0; j < workloads.length; j++) {
            longest = Math.max(longest, Math.max(workloads[j], queues.get(j).size()));
        }
        if (longest > 4 * resolution) {
            doubleTick();
        } else if (longest < resolution) {
            halveTick();
        }
        return TICKS_BETWEEN_RESCALINGS;
    }

    private void serveQueue(int j) {
        int[] steps = loop.stepsAt[j];
        Deque<double[]> queue = queues.get(j);
        double left = 1;
        while (!queue.isEmpty() && left >= 0) {
            double[] parcel = queue.element();
            double work = parcel[steps.length];
            double share = work <= left ? 1 : left / work;
            for (int i = 0; i < steps.length; i++) {
                served[steps[i]] += share * parcel[i];
                parcel[i] *= 1 - share;
            }
            parcel[steps.length] *= 1 - share;
            left = share < 1 ? -1 : left - work;
            if (share == 1) {
                queue.remove();
            }
        }
        spare[j] = left;
        workloads[j] = left < 0 ? workloads[j] - 1 : 0;
    }

    /** Takes the steps in order, so that fluid runs through all the stations that have capacity left in one tick. */
    private void passArrivals() {
        // Most fluid on a long route goes to the very next step, and is much faster handed on without the array.
        double handed = 0;
        for (int k = 0; k < sent.length; k++) {
            double amount = inflow[k] + sent[k] + handed;
            sent[k] = 0;
            int j = loop.place[k];
            double passed = amount;
            if (j >= 0 && amount * loop.work[k] <= spare[j]) {
                spare[j] -= amount * loop.work[k];
            } else if (j >= 0) {
                passed = spare[j] > 0 ? spare[j] / loop.work[k] : 0;
                spare[j] = -1;
                queue(k, amount - passed);
            }
            double leaving = served[k] + passed;
            served[k] = 0;
            handed = leadsStraightOn[k] ? leaving : 0;
            for (int b = 0; !leadsStraightOn[k] && b < loop.targets[k].length; b++) {
                sent[loop.targets[k][b]] += leaving * loop.shares[k][b];
            }
        }
    }

    private void queue(int k, double amount) {
        double[] parcel = newest[loop.place[k]];
        parcel[slot[k]] = amount;
        parcel[parcel.length - 1] += amount * loop.work[k];
    }

    private void closeParcel(int j) {
        double[] parcel = newest[j];
        queues.get(j).add(parcel);
        workloads[j] += parcel[parcel.length - 1];
        newest[j] = new double[parcel.length];
    }

    private void doubleTick() {
        for (Deque<double[]> queue : queues) {
            for (int left = queue.size(); left > 0; left -= 2) {
                double[] first = queue.remove();
                double[] second = left > 1 ? queue.remove() : new double[first.length];
                Arrays.setAll(first, i -> (first[i] + second[i]) / 2);
                queue.add(first);
            }
        }
        rescale(0.5);
    }

    private void halveTick() {
        for (Deque<double[]> queue : queues) {
            for (int left = queue.size(); left > 0; left--) {
                double[] parcel = queue.remove();
                queue.add(parcel);
                queue.add(parcel.clone());
            }
        }
        rescale(2);
    }

    private void rescale(double factor) {
        Arrays.setAll(sent, k -> sent[k] * factor);
        Arrays.setAll(workloads, j -> workloads[j] * factor);
        backlog *= factor;
        scale /= factor;
    }
}
