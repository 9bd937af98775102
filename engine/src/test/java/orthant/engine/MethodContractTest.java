package orthant.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;

/** What every method owes its users. A new method is covered by being in the list. */
class MethodContractTest {
    private static final Outputs OUTPUTS = new Outputs(List.of(6.0), List.of(0.9), List.of());

    static List<String> methods() {
        return Methods.names();
    }

    /** The fluid model has no randomness, and so no queue in a stable network. */
    static List<String> stochastic() {
        return methods().stream().filter(name -> !name.equals("fluid")).toList();
    }

    private static Method method(String name) {
        Map<String, Double> options = switch (name) {
            case "simulation" -> Map.of("precision", 0.02);
            case "bounds" -> Map.of("gap", 0.01);
            default -> Map.of();
        };
        return Methods.named(name, Options.of(options));
    }

    /** Three stations with rework, listed in the given order, with all times multiplied by the unit. */
    private static Network shop(double unit, double scv, List<String> order) {
        Map<String, Law> services =
                Map.of("a", Law.of(0.8 * unit, 1), "b", Law.of(1.5 * unit, scv), "c", Law.of(0.7 * unit, 1));
        NetworkBuilder builder = Network.builder();
        order.forEach(name -> builder.station(name, name.equals("b") ? 2 : 1, services.get(name)));
        return builder.customers()
                .arrivals("a", Arrivals.of(0.5 / unit, 1))
                .routing("a", "b", 1)
                .routing("b", "c", 1)
                .routing("c", "b", 0.2)
                .build();
    }

    private static Network shop(String method, double unit, String... order) {
        return shop(unit, Set.of("exact", "bounds").contains(method) ? 1 : 2, List.of(order));
    }

    private static Outcome solved(String name, Network network, Outputs outputs) {
        Outcome outcome = method(name).solve(network, outputs);
        assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.SOLVED);
        return outcome;
    }

    private static Figure figure(Outcome outcome, Metric metric, Scope scope) {
        return outcome.find(metric, scope, null).orElseThrow();
    }

    /** Twice a 95% half-width is four standard errors, which chance passes once in 15,000 tries. */
    private static double slack(Figure figure) {
        boolean random =
                figure.kind() == Kind.CONFIDENCE || (figure.kind() == Kind.APPROXIMATION && figure.lower() != null);
        return 1e-6 * figure.value() + (random ? figure.upper() - figure.lower() : 0);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void sameInputGivesSameOutput(String name) {
        assertThat(solved(name, shop(name, 1, "a", "b", "c"), OUTPUTS))
                .isEqualTo(solved(name, shop(name, 1, "a", "b", "c"), OUTPUTS));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void noTwoRowsAnswerTheSameQuestion(String name) {
        assertThat(solved(name, shop(name, 1, "a", "b", "c"), OUTPUTS).estimates().stream()
                        .map(e -> Arrays.asList(e.metric(), e.scope(), e.point())))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("stochastic")
    void littlesLawHolds(String name) {
        Outcome outcome = solved(name, shop(name, 1, "a", "b", "c"), Outputs.NONE);
        Map<Scope, Double> flows = Map.of(
                Scope.NETWORK,
                0.5,
                Scope.ofStation("a"),
                0.5,
                Scope.ofStation("b"),
                0.625,
                Scope.ofStation("c"),
                0.625);
        flows.forEach((scope, flow) -> {
            Figure number = figure(outcome, Metric.MEAN_NUMBER, scope);
            Figure sojourn = figure(outcome, Metric.MEAN_SOJOURN, scope);
            double noise = number.kind() == Kind.CONFIDENCE ? slack(number) : 1e-9;
            assertThat(number.value()).as(scope.toString()).isCloseTo(flow * sojourn.value(), within(noise));
        });
    }

    @ParameterizedTest
    @MethodSource("stochastic")
    void theOrderOfStationsDoesNotMatter(String name) {
        Outcome forward = solved(name, shop(name, 1, "a", "b", "c"), Outputs.NONE);
        Outcome backward = solved(name, shop(name, 1, "c", "b", "a"), Outputs.NONE);
        for (String station : List.of("a", "b", "c")) {
            Figure wait = figure(forward, Metric.MEAN_WAIT, Scope.ofStation(station));
            assertThat(backward.value(Metric.MEAN_WAIT, Scope.ofStation(station)))
                    .isCloseTo(wait.value(), within(slack(wait)));
        }
    }

    @ParameterizedTest
    @MethodSource("stochastic")
    void timesScaleWithTheUnit(String name) {
        Figure sojourn =
                figure(solved(name, shop(name, 1, "a", "b", "c"), Outputs.NONE), Metric.MEAN_SOJOURN, Scope.NETWORK);
        for (double unit : new double[] {1e-6, 1e6}) {
            assertThat(solved(name, shop(name, unit, "a", "b", "c"), Outputs.NONE)
                                    .value(Metric.MEAN_SOJOURN, Scope.NETWORK)
                            / unit)
                    .isCloseTo(sojourn.value(), within(slack(sojourn)));
        }
    }

    /** Two M/M/1 queues in line, at loads 0.5 and 0.75, have the mean sojourn 1 / (2 - 1) + 1 / (4/3 - 1) = 4 (Jackson). */
    @ParameterizedTest
    @MethodSource("stochastic")
    void isRightOnAJacksonLine(String name) {
        Network line = Network.builder()
                .station("a", 1, Law.of(0.5, 1))
                .station("b", 1, Law.of(0.75, 1))
                .customers()
                .arrivals("a", Arrivals.of(1, 1))
                .routing("a", "b", 1)
                .build();
        Figure sojourn = figure(solved(name, line, Outputs.NONE), Metric.MEAN_SOJOURN, Scope.NETWORK);
        assertThat(sojourn.value()).isCloseTo(4, within(slack(sojourn)));
    }

    @ParameterizedTest
    @MethodSource("stochastic")
    void anOverloadedNetworkGetsAReasonAndNoNumbers(String name) {
        Network full = Network.builder()
                .station("desk", 2, Law.of(3.5, 1))
                .customers()
                .arrivals("desk", Arrivals.of(1, 1))
                .build();
        Outcome outcome = method(name).solve(full, OUTPUTS);
        assertThat(outcome.status()).isEqualTo(Status.UNSTABLE);
        assertThat(outcome.message()).contains("'desk'", "1.75", "at least 4 servers");
        assertThat(outcome.estimates()).isEmpty();
    }

    static Stream<Arguments> everyFeatureAndMethod() {
        return Arrays.stream(Feature.values())
                .flatMap(feature -> methods().stream().map(name -> Arguments.of(feature, name)));
    }

    @ParameterizedTest(name = "{0} by {1}")
    @MethodSource("everyFeatureAndMethod")
    void aFeatureIsSolvedRightlyOrRefusedByName(Feature feature, String name) {
        FeatureExample example = FeatureExample.of(feature);
        Method method = method(name);
        String phrase = Feature.of(example.model()).get(feature);
        assertThat(phrase).as("the example has its feature").isNotNull();
        Outcome outcome = method.solve(
                example.model(), new Outputs(Stream.ofNullable(example.point()).toList(), List.of(), List.of()));
        if (!method.covers().contains(feature) || outcome.status() == Status.REFUSED) {
            assertThat(outcome.status()).isEqualTo(Status.REFUSED);
            assertThat(outcome.estimates()).isEmpty();
            // A method that covers some models with the feature must name the place that rules this one out.
            assertThat(outcome.message()).contains(method.covers().contains(feature) ? "'" : phrase);
            return;
        }
        assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.SOLVED);
        if (name.equals("fluid")) {
            double limit = example.model() instanceof Network
                    ? outcome.value(Metric.THROUGHPUT, Scope.ofStation("a"))
                    : outcome.value(example.metric(), example.scope());
            assertThat(limit).isCloseTo(example.fluid(), within(1e-6));
            return;
        }
        Figure figure =
                outcome.find(example.metric(), example.scope(), example.point()).orElseThrow();
        double allowed = switch (figure.kind()) {
            case EXACT -> 1e-9;
            case BOUNDS -> 1e-9 + (figure.upper() - figure.lower()) / 2;
            case CONFIDENCE -> slack(figure);
            case CALIBRATED, APPROXIMATION -> 0.1 * example.truth();
        };
        assertThat(figure.value()).as(figure.toString()).isCloseTo(example.truth(), within(allowed));
    }

    /** No feature may exist that nothing can solve. */
    @ParameterizedTest
    @EnumSource(Feature.class)
    void someMethodTakesEachFeature(Feature feature) {
        assertThat(stochastic())
                .anyMatch(name ->
                        method(name).screen(FeatureExample.of(feature).model()).isEmpty());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void anUnknownOptionIsAnError(String name) {
        assertThatThrownBy(() -> Methods.named(name, Options.of(Map.of("colour", "red"))))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("colour");
    }
}
