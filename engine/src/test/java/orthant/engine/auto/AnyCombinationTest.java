package orthant.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import orthant.engine.Methods;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Batching;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Setups;
import orthant.engine.model.Station;
import orthant.engine.model.StepBuilder;
import orthant.engine.model.StepRules;

/** Whatever keys a model combines, auto gives sound numbers or a reason. */
class AnyCombinationTest {
    private final SplittableRandom random = new SplittableRandom(20);

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    private Law law(double mean) {
        return oneIn(20) ? Law.of(0, 0) : Law.of(mean * random.nextDouble(0.3, 1), random.nextInt(5) / 2.0);
    }

    private Station station(String name) {
        Station station = Station.of(name, oneIn(12) ? Station.UNLIMITED : random.nextInt(1, 5));
        station = oneIn(6)
                ? station.withDiscipline(List.of(Station.Discipline.values()).get(random.nextInt(1, 4)))
                : station;
        station = oneIn(6) && !station.isDelay()
                ? station.withCapacity(station.servers() + random.nextInt(4), oneIn(3))
                : station;
        station = oneIn(8)
                ? station.withBreakdowns(new Station.Breakdowns(Law.of(30, 1), law(3), oneIn(2), oneIn(3)))
                : station;
        station =
                oneIn(12) ? station.withBatching(new Batching(2, 4, oneIn(2) ? 2 : Double.POSITIVE_INFINITY)) : station;
        station = oneIn(12) ? station.withSetups(Setups.NONE.withTime(law(0.3)).withPreference(oneIn(2))) : station;
        station = oneIn(10)
                ? station.withReplicas(3, List.of(Station.Balance.values()).get(random.nextInt(4)))
                : station;
        return oneIn(15) ? station.withBalking(Map.of(random.nextInt(3), 0.5)) : station;
    }

    private void addRule(StepBuilder step) {
        switch (random.nextInt(14)) {
            case 0 -> step.keepUntil(oneIn(2) ? ClassBuilder.EXIT : "c");
            case 1 -> step.alsoNeeds(List.of("aside"));
            case 2 ->
                step.fork(
                        Map.of("aside", oneIn(2) ? 2.0 : 0.5),
                        oneIn(3) ? random.nextInt(2) : StepRules.Fork.ALL,
                        oneIn(2));
            case 3 -> step.patience(new Patience(Law.of(3, random.nextInt(2)), oneIn(3)));
            case 4 ->
                step.patience(new Patience(Law.of(3, 1), false))
                        .ifGivesUp(Map.of("a", 0.5))
                        .maxTries(random.nextInt(1, 4));
            case 5 -> step.stations(List.of("b", "aside"));
            default -> {}
        }
    }

    /** Three stations in line and one beside it, with open, closed and saturated classes. */
    private Network draw() {
        NetworkBuilder builder = Network.builder();
        List.of("a", "b", "c", "aside").forEach(name -> builder.station(station(name), law(1), null));
        for (int r = random.nextInt(1, 3); r > 0; r--) {
            ClassBuilder customers =
                    builder.customers("c" + r).priority(r).routing("a", "b", 1).routing("b", "c", 1);
            addRule(customers.step("a"));
            addRule(customers.step("b"));
            if (oneIn(5)) {
                customers.population(random.nextInt(1, 9), "a").routing("c", "a", 1);
            } else {
                customers.arrivals(
                        "a",
                        oneIn(12) ? Arrivals.SATURATED : Arrivals.of(random.nextDouble(0.1, 0.6), random.nextInt(3)));
            }
        }
        return builder.build();
    }

    private Network legal() {
        while (true) {
            try {
                return draw();
            } catch (ModelException refused) {
                assertThat(refused.problem()).isNotBlank();
            }
        }
    }

    @Test
    void answersSoundlyOrRefuses() {
        Outputs outputs = new Outputs(List.of(1.0), List.of(0.9), List.of());
        int solved = 0;
        for (int trial = 0; trial < 100; trial++) {
            Outcome outcome = Methods.named("auto").solve(legal(), outputs);
            assertThat(outcome.status()).as(outcome.message()).isNotEqualTo(Status.FAILED);
            assertThat(outcome.estimates()).allMatch(row -> row.value() >= 0);
            solved += outcome.status() == Status.SOLVED ? 1 : 0;
        }
        assertThat(solved).isGreaterThan(50);
    }

    @Test
    void simulationMeetsNoFaultEither() {
        Method simulation = Methods.named("simulation", Options.of(Map.of("events", 10_000)));
        for (int trial = 0; trial < 150; trial++) {
            Outcome outcome = simulation.solve(legal(), Outputs.NONE);
            assertThat(outcome.status()).as(outcome.message()).isNotEqualTo(Status.FAILED);
        }
    }
}
