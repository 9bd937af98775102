package orthant.engine.stability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.Methods;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Network;
import orthant.engine.stability.Rings.Stop;

class FifoStabilityTest {
    private static Status status(Network network) {
        return FifoStability.screen(network).map(Outcome::status).orElse(Status.SOLVED);
    }

    /** The kind of line that Bramson (1994) proves transient: very many, very quick steps, and slow ones near 1. */
    @Test
    void bramsonsLineIsUnstable() {
        assertThat(status(Rings.bramson(30, 1e-4, 0.95))).isEqualTo(Status.UNSTABLE);
        // A round of this one outlasts so much of the budget that growth may not be certain.
        assertThat(status(Rings.bramson(400, 1e-8, 0.998))).isIn(Status.UNSTABLE, Status.REFUSED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "qna", "rqna", "sbd", "qnet"})
    void everyApproximationHeedsTheTest(String name) {
        Outcome unstable = Methods.named(name).solve(Rings.ring(3, 2, 8, 0.9), Outputs.NONE);
        assertThat(unstable.status()).isEqualTo(Status.UNSTABLE);
        assertThat(unstable.message()).contains("'s0', 's1', 's2'");
        Outcome stable = Methods.named(name).solve(Rings.ring(3, 2, 2, 0.6), Outputs.NONE);
        assertThat(stable.status()).isEqualTo(Status.SOLVED);
        assertThat(stable.notes()).noneMatch(note -> note.contains("stable"));
    }

    /** The slow test below confirms these rows by simulation. */
    @ParameterizedTest
    @CsvSource({
        "2, 2, 8, 0.85, 0.94",
        "3, 2, 8, 0.8, 0.89",
        "7, 2, 8, 0.84, 0.94",
        "3, 4, 50, 0.56, 0.65",
        "12, 4, 50, 0.56, 0.65"
    })
    void ringsTurnUnstableBetweenTwoLoads(int size, int quickVisits, double ratio, double below, double above) {
        assertThat(status(Rings.ring(size, quickVisits, ratio, below))).isEqualTo(Status.SOLVED);
        assertThat(status(Rings.ring(size, quickVisits, ratio, above))).isEqualTo(Status.UNSTABLE);
    }

    /** A run eight times as long ends with a far larger backlog only in an unstable network. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "2, 2, 8, 0.85, 0.94",
        "3, 2, 8, 0.8, 0.89",
        "7, 2, 8, 0.84, 0.94",
        "3, 4, 50, 0.56, 0.65",
        "12, 4, 50, 0.56, 0.65"
    })
    void simulationAgrees(int size, int quickVisits, double ratio, double below, double above) {
        assertThat(growth(Rings.ring(size, quickVisits, ratio, below))).isLessThan(2);
        assertThat(growth(Rings.ring(size, quickVisits, ratio, above))).isGreaterThan(3);
    }

    /** A line that comes back to its first station, with most of each station's work in one step. */
    @Tag("slow")
    @Test
    void simulationAgreesOnAReentrantLine() {
        Network line = Rings.of(
                2,
                List.of(List.of(
                        new Stop(0, 0.02), new Stop(0, 0.02), new Stop(1, 0.8), new Stop(1, 0.05), new Stop(0, 0.88))));
        assertThat(status(line)).isEqualTo(Status.UNSTABLE);
        assertThat(growth(line)).isGreaterThan(3);
    }

    private static double growth(Network network) {
        return meanNumber(network, 16_000) / meanNumber(network, 2_000);
    }

    private static double meanNumber(Network network, double horizon) {
        return Methods.named("simulation", Options.of(Map.of("horizon", horizon, "precision", 0.5)))
                .solve(network, Outputs.NONE)
                .value(Metric.MEAN_NUMBER, Scope.NETWORK);
    }

    @Test
    void stepsThatTakeNoTimeAreTheQuickestOfAll() {
        assertThat(status(Rings.bramson(6, 0, 0.8))).isEqualTo(Status.UNSTABLE);
    }

    /** Networks of Kelly type are stable at any load below 1 (Bramson 1996), and these are within 1% of that type. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.9, 0.999, 0.999999})
    void nearlyEvenNetworksDrain(double load) {
        for (int seed = 0; seed < 5; seed++) {
            assertThat(status(fab(seed, 2 + seed, 30, 0.01, load))).isEqualTo(Status.SOLVED);
        }
    }

    @Test
    void aFabOfThousandsOfStepsDrains() {
        assertThat(status(fab(1, 100, 3_000, 0.5, 0.95))).isEqualTo(Status.SOLVED);
    }

    @Test
    void onlyLoopsWithUnevenStepsNeedATest() {
        assertThat(Loop.inDoubt(Rings.ring(3, 2, 1, 0.99))).isEmpty();
        List<Stop> quick = List.of(new Stop(0, 0.01), new Stop(0, 0.02), new Stop(1, 0.9));
        List<Stop> slow = List.of(new Stop(0, 0.9), new Stop(1, 0.01));
        assertThat(Loop.inDoubt(Rings.of(2, List.of(quick, slow)))).isEmpty();
        assertThat(Loop.inDoubt(Rings.ring(3, 2, 1.1, 0.5))).hasSize(1);
    }

    /** One route that visits stations at random, all at one load. */
    private static Network fab(int seed, int stations, int steps, double unevenness, double load) {
        Random random = new Random(seed);
        List<Stop> route = new ArrayList<>();
        double[] total = new double[stations];
        for (int k = 0; k < steps; k++) {
            route.add(new Stop(random.nextInt(stations), Math.exp(unevenness * random.nextDouble(-1, 1))));
            total[route.get(k).station()] += route.get(k).mean();
        }
        route.replaceAll(stop -> new Stop(stop.station(), stop.mean() * load / total[stop.station()]));
        return Rings.of(stations, List.of(route));
    }
}
