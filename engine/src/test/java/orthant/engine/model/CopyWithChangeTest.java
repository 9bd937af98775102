package orthant.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A changed copy must equal the network that was built with the change from the start. */
class CopyWithChangeTest {
    private static NetworkBuilder clinic(int doctors, double rate, double consult, double review) {
        NetworkBuilder builder = Network.builder()
                .station(
                        Station.of("doctor", doctors).withCapacity(30, false),
                        Law.of(consult, 2),
                        new Patience(Law.of(90, 1), false))
                .station("lab", 2, Law.of(4, 1));
        builder.customers("walk-in")
                .priority(2)
                .step("review", "doctor", Law.of(review, 0.5), null)
                .arrivals("doctor", Arrivals.of(rate, 0.5))
                .routing("doctor", "lab", 0.4)
                .routing("lab", "review", 1)
                .serviceIfNext("doctor", "lab", Law.of(3, 1))
                .rotation("doctor");
        builder.customers("staff").population(3, "lab").route(List.of("lab"));
        return builder;
    }

    private static void same(Network copy, NetworkBuilder expected) {
        Network built = expected.build();
        assertThat(List.of(copy.stations(), copy.classes(), copy.steps(), copy.sources()))
                .isEqualTo(List.of(built.stations(), built.classes(), built.steps(), built.sources()));
    }

    @Test
    void oneThingChangesAndTheOriginalStays() {
        NetworkBuilder builder = clinic(3, 0.125, 10, 5);
        Network network = builder.build();
        builder.customers("walk-in").routing("doctor", "lab", 0.9);
        same(network.withServers("doctor", 4), clinic(4, 0.125, 10, 5));
        same(network.withArrivalRate("doctor", 0.25), clinic(3, 0.25, 10, 5));
        same(network.withService("doctor", Law.of(12, 2)), clinic(3, 0.125, 12, 5));
        same(network.withService("review", Law.of(6, 0.5)), clinic(3, 0.125, 10, 6));
        same(network.toBuilder().build(), clinic(3, 0.125, 10, 5));
    }

    @Test
    void gapsKeepTheirShapeAtAnotherRate() {
        for (Law gap : List.of(
                Law.of(2, 0),
                Law.of(2, 1),
                Law.of(2, 0.3),
                Law.of(2, 4),
                new Law.Lognormal(2, 3),
                new Law.Weibull(2, 3),
                new Law.Pareto(5, 1.6, Double.POSITIVE_INFINITY),
                Law.PhaseType.coxian(List.of(1.0, 4.0), List.of(0.25)),
                new Law.Uniform(1, 3),
                new Law.Triangular(0, 1, 5),
                new Law.Empirical(List.of(1.0, 4.0)))) {
            Law faster =
                    new Arrivals(gap, Arrivals.Batch.SINGLE, null).withRate(5).gap();
            assertThat(faster).hasSameClassAs(gap);
            assertThat(faster.mean()).isCloseTo(0.2, within(1e-12));
            assertThat(faster.scv()).isCloseTo(gap.scv(), within(1e-12));
        }
    }

    @Test
    void aWrongOrAmbiguousNameIsAnError() {
        NetworkBuilder builder = clinic(3, 0.125, 10, 5);
        builder.customers("ambulance").arrivals("doctor", Arrivals.of(0.01, 1));
        Network network = builder.build();
        assertThatThrownBy(() -> network.withServers("docter", 4)).hasMessageContaining("did you mean 'doctor'");
        assertThatThrownBy(() -> network.withService("reveiw", Law.of(1, 1))).hasMessageContaining("'review'");
        assertThatThrownBy(() -> network.withArrivalRate("doctor", 1)).hasMessageContaining("'ambulance'");
        assertThatThrownBy(() -> network.withServers("doctor", 31)).hasMessageContaining("capacity");
    }
}
