package orthant.engine.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Network;

class GuardTest {
    private static final Network DESK = Network.builder()
            .station("desk", 1, Law.of(1, 1))
            .customers()
            .arrivals("desk", Arrivals.of(0.5, 1))
            .build();

    private record Giving(Supplier<Figure> figure) implements Method {
        @Override
        public String name() {
            return "giving";
        }

        @Override
        public Set<Feature> covers() {
            return Set.of(Feature.NETWORK);
        }

        @Override
        public Outcome compute(Model model, Outputs outputs) {
            return Outcome.solved(List.of(new Estimate(Metric.MEAN_WAIT, Scope.NETWORK, figure.get())), List.of());
        }
    }

    @Test
    void unsoundNumbersAreWithheld() {
        for (Figure unsound : List.of(
                Figure.approximate(Double.NaN),
                Figure.bounds(2, 1),
                new Figure(1, null, null, Kind.CONFIDENCE),
                new Figure(3, 1.0, 2.0, Kind.CONFIDENCE))) {
            Outcome outcome = new Giving(() -> unsound).solve(DESK, Outputs.NONE);
            assertThat(outcome.status()).isEqualTo(Status.FAILED);
            assertThat(outcome.estimates()).isEmpty();
        }
        assertThat(new Giving(() -> Figure.bounds(1, 2))
                        .solve(DESK, Outputs.NONE)
                        .value(Metric.MEAN_WAIT, Scope.NETWORK))
                .isEqualTo(1.5);
    }

    @Test
    void aFaultBecomesAnOutcome() {
        Outcome outcome = new Giving(() -> {
                    throw new IllegalStateException("singular");
                })
                .solve(DESK, Outputs.NONE);
        assertThat(outcome.status()).isEqualTo(Status.FAILED);
        assertThat(outcome.message()).contains("singular");
    }
}
