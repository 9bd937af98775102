package orthant.engine.qnet;

import java.util.Arrays;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.numerics.Erlang;
import orthant.engine.queueing.HoldingTime;
import orthant.engine.rbm.process.NoAnswerException;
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

    private Plausibility() {}

    /** Throws {@link NoAnswerException} if the mean queues, given for each of these stations, add up to too much. */
    static void check(Network network, int[] stations, double[] queues) {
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

        if (total > MOST_RATIO * alone) {
            throw new NoAnswerException(
                    Status.REFUSED,
                    "the Brownian model of this re-entrant network cannot be trusted: it has " + Words.number(total, 3)
                            + " waiting, where the stations taken one by one have " + Words.number(alone, 3)
                            + ". Either that model is close to unstable or the network is; use simulation");
        }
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
