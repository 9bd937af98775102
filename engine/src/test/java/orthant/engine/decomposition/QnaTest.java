package orthant.engine.decomposition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.decomposition.Published.alone;
import static orthant.engine.decomposition.Published.assertWaits;
import static orthant.engine.decomposition.Published.fiveStations;
import static orthant.engine.decomposition.Published.nineStations;
import static orthant.engine.decomposition.Published.solve;
import static orthant.engine.decomposition.Published.threeStations;
import static orthant.engine.decomposition.Published.waitAt;

import java.util.Map;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

class QnaTest {
    /** The networks are from the papers. The figures are not: they are a separate prototype's, of Whitt's formulas. */
    @Test
    void agreesWithAPrototypeOnPublishedNetworks() {
        assertWaits(solve(Qna::of, threeStations(0, 2.25)), 0.05, 1.296, 14.223, 1.533);
        assertWaits(solve(Qna::of, fiveStations()), 0.1, 0.744, 0.772, 0.772, 0.772, 0.772);
        assertThat(waitAt(solve(Qna::of, nineStations(8)), 9)).isCloseTo(8.898, within(0.001));
    }

    @Test
    void jacksonNetworksAreExact() {
        assertWaits(solve(Qna::of, threeStations(1, 1)), 1e-9, 0.675 / 0.325, 9, 0.45 / 0.55);
    }

    @Test
    void immediateFeedbackIsOneLongerService() {
        Network network = Network.builder()
                .station("s1", 1, Law.of(1, 0))
                .customers()
                .arrivals("s1", Arrivals.of(0.4, 1))
                .routing("s1", "s1", 0.5)
                .build();
        // Pollaczek-Khinchine for a geometric number of unit services, shared between two visits.
        assertWaits(solve(Qna::of, network), 1e-9, 0.4 * 6 / (2 * 0.2) / 2);
    }

    @Test
    void thePoolCorrectionRaisesConstantServiceByCosmetatosFactor() {
        Network network = alone(Station.of("s1", 4), Law.of(1, 0), Arrivals.of(2.8, 1));
        double plain = waitAt(solve(Qna::of, network), 1);
        Outcome corrected = Qna.of(Options.of(Map.of("pool_correction", true))).solve(network, Outputs.NONE);
        assertWaits(corrected, 1e-9, plain * (1 + 0.3 * 3 * (Math.sqrt(24) - 2) / (16 * 4 * 0.7)));
    }

    @Test
    void thePoolCorrectionHalvesTheMissForRegularArrivals() {
        // D/M/4 at load 0.8 waits 0.2725 service times, from the root 0.6286 of x = exp(-(1 - x) / 0.8) (Takacs).
        Network network = alone(Station.of("s1", 4), Law.of(1, 1), Arrivals.of(3.2, 0));
        Outcome corrected = Qna.of(Options.of(Map.of("pool_correction", true))).solve(network, Outputs.NONE);
        assertThat(waitAt(corrected, 1)).isCloseTo(0.2725, within((waitAt(solve(Qna::of, network), 1) - 0.2725) / 2));
    }

    @Test
    void refusesOtherFeaturesByName() {
        Outcome limited =
                solve(Qna::of, alone(Station.of("s1", 1).withCapacity(3, false), Law.of(1, 1), Arrivals.of(1, 1)));
        assertThat(limited.status()).isEqualTo(Status.REFUSED);
        assertThat(limited.message()).contains("capacity", "'s1'");
    }
}
