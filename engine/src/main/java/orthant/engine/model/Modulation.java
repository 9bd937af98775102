package orthant.engine.model;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A Markov chain whose state multiplies a Poisson rate: a Markov-modulated Poisson process.
 *
 * @param factors one for each state
 * @param switching the rate from each state to each other; the diagonal is 0
 */
public record Modulation(List<Double> factors, List<List<Double>> switching) {
    private static final int MOST_STATES = 50;

    public Modulation {
        factors = List.copyOf(factors);
        switching = switching.stream().map(List::copyOf).toList();
        int states = (int) Require.between("factors", factors.size(), 2, MOST_STATES);
        factors.forEach(factor -> Require.notNegative("factors", factor));
        if (factors.stream().noneMatch(factor -> factor > 0)) {
            throw new ModelException("at least one of the factors must be above 0", "factors");
        }
        Matrices.square("switching", switching, states);
        double[][] rates = switching.stream()
                .map(row -> row.stream().mapToDouble(rate -> rate).toArray())
                .toArray(double[][]::new);
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                Require.between("switching", rates[from][to], 0, from == to ? 0 : 1e30);
            }
        }
        checkConnected(rates);
    }

    private static void checkConnected(double[][] rates) {
        int states = rates.length;
        boolean[][] reaches = new boolean[states][states];
        for (int via = -1; via < states; via++) {
            for (int from = 0; from < states; from++) {
                for (int to = 0; to < states; to++) {
                    reaches[from][to] |= via < 0 ? rates[from][to] > 0 : reaches[from][via] && reaches[via][to];
                }
            }
        }
        if (IntStream.range(0, states).anyMatch(state -> !reaches[0][state] || !reaches[state][0])) {
            throw new ModelException("switching must let every state lead to every other", "switching");
        }
    }

    /** Returns the rate at which a state is left. */
    public double leaving(int state) {
        return switching.get(state).stream().mapToDouble(rate -> rate).sum();
    }

    /** Returns the long-run share of the time in each state. */
    public double[] stationary() {
        int states = factors.size();
        DMatrixRMaj balance = new DMatrixRMaj(states, states);
        for (int from = 0; from < states; from++) {
            for (int to = 1; to < states; to++) {
                balance.set(
                        to,
                        from,
                        (from == to ? -leaving(from) : switching.get(from).get(to)) / leaving(to));
            }
            balance.set(0, from, 1);
        }
        DMatrixRMaj total = new DMatrixRMaj(states, 1);
        total.set(0, 1);
        DMatrixRMaj shares = new DMatrixRMaj(states, 1);
        CommonOps_DDRM.solve(balance, total, shares);
        return shares.data;
    }

    public double meanFactor() {
        double[] shares = stationary();
        return IntStream.range(0, shares.length)
                .mapToDouble(state -> shares[state] * factors.get(state))
                .sum();
    }
}
