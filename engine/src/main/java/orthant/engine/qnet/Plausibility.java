package orthant.engine.qnet;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.numerics.Erlang;
import orthant.engine.queueing.HoldingTime;
import orthant.engine.text.Words;

/**
 * Cross-checks the Brownian model of a re-entrant network. Where customers return to stations at steps with different
 * means, the reflection can push coordinates upwards, and the diffusion can come close to instability, or its
 * simulation break down, while the network itself is calm. The solver's ranges do not show that.
 */
final class Plausibility {
    /** The most that the diffusion's total queue may be, as a multiple of that of the stations taken one by one. */
    private static final double MOST_RATIO = 2;

    /** What an answer that passes still has to say. */
    static final String CAUTION =
            "on a re-entrant network like this the Brownian model's waits can be off by half or more, which their ranges do not show; confirm them with simulation";

    /** From about this gain on, diffusions of random routes were far too long or unstable, and finite windows did better. */
    private static final double MOST_GAIN = 0.75;

    private Plausibility() {}

    /**
     * Says so if the upward pushes feed each other: if a push on one face, passed on through the coordinates that it
     * raises, comes back nearly as large. That gain is the spectral radius of the reflection's positive part.
     */
    static Optional<String> illConditioning(double[][] reflection) {
        int d = reflection.length;
        DMatrixRMaj upward = new DMatrixRMaj(d, d);
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                upward.set(i, j, i == j ? 0 : Math.max(0, reflection[i][j]) / reflection[j][j]);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> spectrum = DecompositionFactory_DDRM.eig(false, false);
        double gain = Arrays.stream(upward.data).anyMatch(push -> push > 1e-9) && spectrum.decompose(upward)
                ? IntStream.range(0, d)
                        .mapToDouble(k -> spectrum.getEigenvalue(k).getMagnitude())
                        .max()
                        .orElseThrow()
                : 0;
        return gain < MOST_GAIN
                ? Optional.empty()
                : Optional.of(
                        "the Brownian model of this re-entrant network is ill-conditioned: idleness at one station raises"
                                + " the waits at others, and these pushes feed each other with a gain of "
                                + Words.number(gain, 2));
    }

    /** Says so if the mean queues, given for each of these stations, add up to too much. */
    static Optional<String> excess(Network network, int[] stations, double[] queues) {
        double[] scvs =
                Arrays.stream(stations).mapToDouble(j -> holdingScv(network, j)).toArray();
        double arrivals = Math.max(
                1,
                network.sources().stream()
                        .mapToDouble(Plausibility::dispersion)
                        .max()
                        .orElse(0));
        double alone = 0;
        for (int k = 0; k < stations.length; k++) {
            double offered = network.traffic().offered(stations[k]);
            double markovian = offered
                    * Erlang.meanWait(network.stations().get(stations[k]).servers(), offered);
            alone += markovian
                    * (Math.max(arrivals, Arrays.stream(scvs).average().orElseThrow()) + scvs[k])
                    / 2;
        }
        double total = Arrays.stream(queues).sum();

        return total <= MOST_RATIO * alone
                ? Optional.empty()
                : Optional.of("the Brownian model of this re-entrant network cannot be trusted: it has "
                        + Words.number(total, 3)
                        + " waiting, where the stations taken one by one have " + Words.number(alone, 3)
                        + ". Either that model is close to unstable or the network is");
    }

    private static double holdingScv(Network network, int station) {
        double second = 0;
        for (int s : network.stepsAt(station)) {
            second += network.traffic().flow(s)
                    * HoldingTime.secondMoment(
                            network.steps().get(s).service(), network.stations().get(station));
        }
        return second
                        * network.traffic().stationFlow(station)
                        / Math.pow(network.traffic().offered(station), 2)
                - 1;
    }

    /** Returns the long-run variance of the number who come, over its mean. */
    private static double dispersion(Source source) {
        Arrivals.Batch batch = source.arrivals().batch();
        return batch.mean() * source.arrivals().gap().scv() + batch.variance() / batch.mean();
    }
}
