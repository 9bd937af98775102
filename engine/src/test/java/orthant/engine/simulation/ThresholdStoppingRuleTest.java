package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static orthant.engine.simulation.Simulated.exp;
import static orthant.engine.simulation.Simulated.queue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Station;
import orthant.engine.simulation.experiment.RunController;
import orthant.engine.simulation.experiment.SimulationOptions;
import orthant.engine.simulation.experiment.ThresholdStoppingRule;

/** The model is M/M/1 at a load of 0.8, whose mean sojourn is 4. */
class ThresholdStoppingRuleTest {
    private static final long BUDGET = 20_000_000;

    private static RunController run(Map<String, ?> threshold) {
        return new RunController(
                queue(Station.of("s", 1), exp(0.8), 1),
                Outputs.NONE,
                SimulationOptions.read(Options.of(Map.of(
                        "precision",
                        1e-5,
                        "controls",
                        false,
                        "events",
                        BUDGET,
                        ThresholdStoppingRule.KEY,
                        threshold))));
    }

    @ParameterizedTest
    @ValueSource(doubles = {3.8, 4.2})
    void aRunEndsOnceItIsClearOnWhichSideTheTruthLies(double limit) {
        RunController run = run(Map.of("of", limit, "by", 3));
        Outcome outcome = run.finish();

        Figure figure = outcome.find(Metric.MEAN_SOJOURN, Scope.NETWORK, null).orElseThrow();
        double reach = (limit < 4 ? figure.lower() : figure.upper()) - figure.value();
        assertThat(outcome.status()).isEqualTo(Status.SOLVED);
        assertThat((limit - figure.value()) / reach).isGreaterThan(3);
        assertThat(run.events()).isBetween(1_200_000L, BUDGET / 2);
    }

    @Test
    void aLimitOnTheTruthUsesTheWholeBudgetAndSaysSo() {
        RunController run = run(Map.of("of", 4, "by", 2));
        Outcome outcome = run.finish();

        assertThat(outcome.status()).isEqualTo(Status.EXHAUSTED);
        assertThat(outcome.message()).contains("not yet clear of 4");
        assertThat(run.events()).isGreaterThanOrEqualTo(BUDGET);
    }

    @Test
    void theChecksLieAtEqualRatiosAndTheLastIsAtTheBudget() {
        ThresholdStoppingRule threshold = new ThresholdStoppingRule(1, 2, 4);

        assertThat((float) threshold.nextLength(1, 27, 1)).isEqualTo(3);
        assertThat((float) threshold.nextLength(3, 27, 2)).isEqualTo(9);
        assertThat(threshold.nextLength(9, 27, 3)).isInfinite();
    }

    @Test
    void theLimitMustBeGiven() {
        assertThatThrownBy(() -> run(Map.of("by", 2))).hasMessageContaining("'of' is missing");
    }
}
