package orthant.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Chain;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Station.Discipline;

/** What was asked for and not given, and every key that cannot affect the answer, gets a note. */
class SilenceTest {
    private static final Law ONE = Law.of(1, 1);
    private static final Outputs ALL = new Outputs(List.of(2.0), List.of(0.9), List.of(1.0));

    private static Network twoRanks(Station desk, Patience patience) {
        NetworkBuilder builder = Network.builder().station(desk, ONE, patience);
        builder.customers("urgent").priority(1).arrivals("desk", Arrivals.of(0.4, 1));
        builder.customers("routine").priority(2).arrivals("desk", Arrivals.of(0.8, 1));
        return builder.build();
    }

    private static ClassBuilder line() {
        return Network.builder()
                .station("a", 1, ONE)
                .station("b", 2, ONE)
                .customers()
                .arrivals("a", Arrivals.of(0.5, 1))
                .routing("a", "b", 1);
    }

    private static Network repairShop(UnaryOperator<Station> change) {
        return Network.builder()
                .station("a", 1, ONE)
                .station(change.apply(Station.of("b", 2)), ONE, null)
                .customers()
                .population(2, "a")
                .route(List.of("a", "b"))
                .build();
    }

    private static Outcome simulated(Network network) {
        return Methods.named("simulation", Options.of(Map.of("precision", 0.1, "controls", false)))
                .solve(network, Outputs.NONE);
    }

    static Stream<Arguments> idleKeys() {
        Station noRoom = Station.of("desk", 2).withCapacity(2, false);
        Station delay = Station.of("desk", Station.UNLIMITED);
        Patience brief = new Patience(Law.of(0.1, 1), false);
        Network line = line().build();
        return Stream.of(
                Arguments.of(
                        "discipline: preemptive at station 'desk'",
                        twoRanks(noRoom.withDiscipline(Discipline.PREEMPTIVE), null),
                        twoRanks(noRoom, null)),
                Arguments.of(
                        "discipline: sharing at station 'desk'",
                        twoRanks(noRoom.withDiscipline(Discipline.SHARING), null),
                        twoRanks(noRoom, null)),
                Arguments.of(
                        "discipline: priority at station 'desk'",
                        twoRanks(delay.withDiscipline(Discipline.PRIORITY), null),
                        twoRanks(delay, null)),
                Arguments.of("patience at station 'desk'", twoRanks(delay, brief), twoRanks(delay, null)),
                Arguments.of("patience at station 'desk'", twoRanks(noRoom, brief), twoRanks(noRoom, null)),
                Arguments.of(
                        "when_full: block at station 'desk'",
                        twoRanks(noRoom.withCapacity(2, true), null),
                        twoRanks(noRoom, null)),
                Arguments.of(
                        "discipline: preemptive at station 'a'",
                        line.withStation("a", a -> a.withDiscipline(Discipline.PREEMPTIVE)),
                        line),
                Arguments.of("the classes' priority", line().priority(1).build(), line),
                Arguments.of("initial at station 'a'", line.withStation("a", a -> a.withInitial(18)), line),
                Arguments.of(
                        "station 'c'", line.toBuilder().station("c", 1, ONE).build(), line),
                Arguments.of(
                        "step 'again'", line().step("again", "a", ONE, null).build(), line),
                Arguments.of("service at station 'a'", line().service("a", ONE).build(), line),
                Arguments.of(
                        "service at step 'a'",
                        line().service("a", Law.of(9, 1))
                                .serviceIfNext("a", "b", ONE)
                                .build(),
                        line),
                Arguments.of(
                        "service_if_next from 'a' to 'exit'",
                        line().serviceIfNext("a", "exit", Law.of(9, 1)).build(),
                        line),
                Arguments.of("rotation at step 'a'", line().rotation("a").build(), line),
                Arguments.of("capacity at station 'b'", repairShop(b -> b.withCapacity(2, true)), repairShop(b -> b)),
                Arguments.of(
                        "discipline: sharing at station 'b'",
                        repairShop(b -> b.withDiscipline(Discipline.SHARING)),
                        repairShop(b -> b)));
    }

    /** The note must also be true: on one seed, the run without the key gives the same sojourn, within its interval. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("idleKeys")
    void aKeyWithoutEffectIsNamed(String key, Network with, Network without) {
        Outcome outcome = simulated(with);
        Outcome plain = simulated(without);
        assertThat(outcome.notes()).anyMatch(note -> note.startsWith(key + " has no effect"));
        assertThat(outcome.notes()).isNotEqualTo(plain.notes());
        var expected = plain.find(Metric.MEAN_SOJOURN, Scope.NETWORK, null).orElseThrow();
        assertThat(outcome.value(Metric.MEAN_SOJOURN, Scope.NETWORK)).isBetween(expected.lower(), expected.upper());
    }

    @Test
    void keysThatWorkGetNoNote() {
        Station desk = Station.of("desk", 2).withDiscipline(Discipline.PREEMPTIVE);
        for (Network network : List.of(
                twoRanks(desk.withCapacity(3, false), new Patience(ONE, false)),
                twoRanks(
                        desk.withShifts(new Station.Shifts(4, List.of(2, 1))).withCapacity(2, false),
                        new Patience(ONE, false)),
                line().build().withStation("b", b -> b.withCapacity(2, true)))) {
            assertThat(simulated(network).notes()).noneMatch(note -> note.contains("no effect"));
        }
        Network started = line().build().withStation("a", a -> a.withInitial(18));
        assertThat(Methods.named("fluid")
                        .solve(started, new Outputs(List.of(2.0), List.of(), List.of()))
                        .notes())
                .noneMatch(note -> note.contains("no effect") || note.contains("not given"));
    }

    static List<String> stochastic() {
        return MethodContractTest.stochastic();
    }

    @ParameterizedTest
    @MethodSource("stochastic")
    void aCurveIsNamedExactlyWhenARowOfItIsMissing(String method) {
        Outcome outcome = Methods.named(method).solve(line().build(), ALL);
        Map<Metric, Double> curves = Map.of(
                Metric.SOJOURN_CDF,
                2.0,
                Metric.WAIT_CDF,
                2.0,
                Metric.SERVICE_LEVEL,
                2.0,
                Metric.SOJOURN_QUANTILE,
                0.9,
                Metric.WAIT_QUANTILE,
                0.9,
                Metric.NUMBER_TAIL,
                1.0);
        curves.forEach((metric, point) -> {
            boolean whole = Stream.of(Scope.NETWORK, Scope.ofStation("a"), Scope.ofStation("b"))
                    .allMatch(scope -> outcome.find(metric, scope, point).isPresent());
            assertThat(outcome.notes().stream()
                            .anyMatch(note -> note.startsWith("not given") && note.contains(metric.name())))
                    .as(metric.name() + " in " + outcome.notes())
                    .isEqualTo(!whole);
        });
    }

    @Test
    void aQuantileThatABorrowedMethodDropsIsNamedOnce() {
        Network balanced = Network.builder()
                .station("a", 1, Law.of(10, 1))
                .station("b", 1, Law.of(10, 1))
                .customers()
                .arrivals(
                        "balancer",
                        Arrivals.of(0.16, 1),
                        new TreeMap<>(Map.of("a", 0.5, "b", 0.5)),
                        Source.Spread.ROTATION)
                .build();
        assertThat(Methods.named("auto")
                        .solve(balanced, new Outputs(List.of(), List.of(0.99), List.of()))
                        .notes())
                .filteredOn(note -> note.startsWith("not given for outputs.quantiles"))
                .singleElement()
                .asString()
                .contains("wait_quantile");
    }

    @Test
    void modelsGivenDirectlyNameTheOutputsThatTheyCannotUse() {
        Chain chain = new Chain(
                Map.of("a", Map.of("done", 1.0), "done", Map.of("a", 1.0)),
                Map.of("a", 1.0),
                List.of("done"),
                List.of());
        assertThat(Methods.named("bounds").solve(chain, ALL).notes())
                .anyMatch(note -> note.startsWith("not given for outputs.levels"))
                .anyMatch(note -> note.startsWith("the rates out of 'done' have no effect"))
                .noneMatch(note -> note.contains("outputs.times") || note.contains("outputs.quantiles"));
        Diffusion motion = new Diffusion(List.of(-1.0), List.of(List.of(2.0)), List.of(List.of(1.0)), List.of(0.0));
        assertThat(Methods.named("qnet").solve(motion, ALL).notes())
                .anyMatch(note -> note.startsWith("not given for outputs.times"))
                .anyMatch(note -> note.startsWith("not given for outputs.quantiles"))
                .noneMatch(note -> note.contains("outputs.levels"));
    }

    static Stream<Arguments> idleOptions() {
        return Stream.of(
                Arguments.of("qna", "pool_correction", Map.of("pool_correction", true)),
                Arguments.of("qnet", "seed", Map.of("degree", 3, "seed", 2)),
                Arguments.of("qnet", "tolerance", Map.of("degree", 3, "tolerance", 0.1)),
                Arguments.of("qnet", "cells", Map.of("cells", 5)),
                Arguments.of("bounds", "gap", Map.of("gap", 0.1)));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("idleOptions")
    void anOptionWithoutEffectIsNamed(String method, String option, Map<String, Object> given) {
        Network network = line().build().withServers("b", 1);
        Map<String, Object> others = new TreeMap<>(given);
        others.remove(option);
        Outcome with = Methods.named(method, Options.of(given)).solve(network, Outputs.NONE);
        Outcome without = Methods.named(method, Options.of(others)).solve(network, Outputs.NONE);
        assertThat(with.notes()).anyMatch(note -> note.startsWith("the option " + option + " has no effect"));
        assertThat(without.notes()).noneMatch(note -> note.contains("no effect"));
        assertThat(with.estimates()).isNotEmpty().isEqualTo(without.estimates());
    }

    @Test
    void aRuleOfAStepThatLacksItsPartnerIsNamed() {
        ClassBuilder line = line();
        line.step("a")
                .ifGivesUp(Map.of("b", 1.0))
                .ifFull(Map.of("b", 1.0))
                .family("red")
                .priority(1)
                .weight(2);
        line.step("b").maxTries(2).workGoesOn(true).joinShortestQueue();
        Outcome outcome = Methods.named("simulation", Options.of(Map.of("precision", 0.2)))
                .solve(line.build(), Outputs.NONE);
        assertThat(outcome.notes())
                .filteredOn(note -> note.contains("has no effect"))
                .map(note -> note.substring(0, note.indexOf(' ')))
                .containsExactlyInAnyOrder(
                        "if_gives_up",
                        "if_full",
                        "family",
                        "priority",
                        "weight",
                        "max_tries",
                        "work_goes_on",
                        "shortest_queue");
    }
}
