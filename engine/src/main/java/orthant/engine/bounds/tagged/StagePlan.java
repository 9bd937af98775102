package orthant.engine.bounds.tagged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.model.Branch;
import orthant.engine.productform.JacksonNetwork;

/**
 * What the state holds, and how it moves, while the tagged customer is at one step.
 *
 * @param stations those whose counts of other customers are tracked; the tagged customer's own is first if it is one
 * @param servers at the tagged customer's station; 1 if it is alone
 * @param alone whether the tagged customer is at a delay whose other customers do not matter
 * @param lumps whether the counts are a Markov chain: all at a station move alike, whatever their class and step
 */
public record StagePlan(
        int step, int station, int servers, boolean alone, List<Integer> stations, List<Move> moves, boolean lumps) {
    /** Stands for any place that is not tracked. */
    static final int OUTSIDE = -1;

    /**
     * One kind of move by the other customers, between positions in the list of stations.
     *
     * @param rate for each busy server, or in all for arrivals from outside
     * @param own whether it is a service completed at the tagged customer's station, so that the queue there advances
     */
    record Move(int from, int to, double rate, boolean own) {}

    /** Plans a step. Stations that are not disturbed act as Poisson sources. */
    static StagePlan of(JacksonNetwork jackson, int step, BitSet tracked, double[] inflow) {
        int own = jackson.station(step);
        List<Integer> stations = tracked.stream()
                .boxed()
                .sorted(Comparator.comparing(j -> j != own))
                .toList();
        boolean alone = jackson.isDelay(own) && !tracked.get(own);
        List<Integer> serving = new ArrayList<>(stations);
        if (!alone && !tracked.get(own)) {
            serving.add(own);
        }
        List<Move> moves = new ArrayList<>();
        boolean lumps = true;
        for (int j : serving) {
            int from = stations.indexOf(j);
            if (from != OUTSIDE && inflow[j] > 0) {
                moves.add(new Move(OUTSIDE, from, inflow[j], false));
            }
            double[] rates = ratesTo(jackson, jackson.stepsAt(j).get(0), stations);
            lumps &= movesAlike(jackson, j, stations);
            for (int to = OUTSIDE; to < stations.size(); to++) {
                if (rates[to + 1] > 0 && (to != from || j == own)) {
                    moves.add(new Move(from, to, rates[to + 1], j == own));
                }
            }
        }
        return new StagePlan(step, own, alone ? 1 : jackson.servers(own), alone, stations, moves, lumps);
    }

    /** Tells whether all steps at a station send customers to each of the listed stations at the same rate. */
    public static boolean movesAlike(JacksonNetwork jackson, int station, List<Integer> stations) {
        List<double[]> rates = jackson.stepsAt(station).stream()
                .map(step -> ratesTo(jackson, step, stations))
                .toList();
        return rates.stream().allMatch(others -> agree(rates.get(0), others));
    }

    private static double[] ratesTo(JacksonNetwork jackson, int step, List<Integer> stations) {
        double[] rates = new double[stations.size() + 1];
        for (Branch branch : jackson.step(step).branches()) {
            int to = branch.exits() ? OUTSIDE : stations.indexOf(jackson.station(branch.target()));
            rates[to + 1] += branch.share() * jackson.stepRate(step);
        }
        return rates;
    }

    private static boolean agree(double[] rates, double[] others) {
        double rounding = 4 * Math.ulp(Arrays.stream(rates).sum());
        return IntStream.range(0, rates.length).allMatch(i -> Math.abs(rates[i] - others[i]) <= rounding);
    }

    /** Tells whether the count at the tagged customer's own station is tracked, and not only its place in the queue. */
    boolean tracksOwn() {
        return !stations.isEmpty() && stations.get(0) == station;
    }

    /** Returns the services to be completed before that of a customer who finds so many others can begin. */
    int turns(int others) {
        return Math.max(0, others - (servers - 1));
    }
}
