package orthant.engine.qnet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/**
 * Prints the error against the exact Markov chain along the scaling of Reed and Ward 2004: two exponential stations in
 * series with all rates 1, and patience, in service too, whose mean grows.
 */
public final class HeavyTrafficTable {
    private HeavyTrafficTable() {}

    public static void main(String[] arguments) {
        System.out.println("patience: exact mean numbers; error in % with the refined covariance; with the paper's");
        for (double patience : new double[] {4, 16, 64, 256, 1024}) {
            double[] exact = exactMeans(1 / patience, (int) (12 + 6.5 * Math.sqrt(patience)));
            System.out.printf(Locale.ROOT, "%5.0f: %.6f %.6f", patience, exact[0], exact[1]);
            Patience clock = new Patience(new Law.Exponential(patience), true);
            Network network = Network.builder()
                    .station(Station.of("s0", 1), Law.of(1, 1), clock)
                    .station(Station.of("s1", 1), Law.of(1, 1), clock)
                    .customers()
                    .arrivals("s0", Arrivals.of(1, 1))
                    .routing("s0", "s1", 1)
                    .build();
            for (String covariance : List.of("refined", "paper")) {
                Outcome outcome = Qnet.of(Options.of(Map.of("covariance", covariance, "tolerance", 0.0005)))
                        .solve(network, Outputs.NONE);
                for (int j = 0; j < 2; j++) {
                    double mean = outcome.value(Metric.MEAN_NUMBER, Scope.ofStation("s" + j));
                    System.out.printf(Locale.ROOT, " %+6.2f", 100 * (mean / exact[j] - 1));
                }
            }
            System.out.println();
        }
    }

    /** Solves the chain, cut at so many places a station, by eliminating its states from the last within their band. */
    private static double[] exactMeans(double hazard, int side) {
        double[][] rates = bandedRates(hazard, side);
        double[] leaving = new double[rates.length];
        for (int state = rates.length - 1; state > 0; state--) {
            int first = Math.max(0, state - side);
            for (int to = first; to < state; to++) {
                leaving[state] += rates[state][to - state + side];
            }
            for (int from = first; from < state; from++) {
                double share = rates[from][state - from + side] / leaving[state];
                for (int to = first; to < state && share > 0; to++) {
                    rates[from][to - from + side] += share * rates[state][to - state + side];
                }
            }
        }
        double[] weights = new double[rates.length];
        weights[0] = 1;
        double[] sums = new double[2];
        for (int state = 1; state < rates.length; state++) {
            for (int from = Math.max(0, state - side); from < state; from++) {
                weights[state] += weights[from] * rates[from][state - from + side] / leaving[state];
            }
            sums[0] += weights[state] * Math.floorDiv(state, side);
            sums[1] += weights[state] * (state % side);
        }
        double total = Arrays.stream(weights).sum();
        return new double[] {sums[0] / total, sums[1] / total};
    }

    /** Returns each state's rates to the states up to one side before and after it. */
    private static double[][] bandedRates(double hazard, int side) {
        double[][] rates = new double[side * side][2 * side + 1];
        for (int first = 0; first < side; first++) {
            for (int second = 0; second < side; second++) {
                double[] row = rates[first * side + second];
                row[2 * side] = first + 1 < side ? 1 : 0;
                row[0] = first * hazard;
                row[1] = first > 0 && second + 1 < side ? 1 : 0;
                row[side - 1] = second > 0 ? 1 + second * hazard : 0;
            }
        }
        return rates;
    }
}
