package orthant.engine.qnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

class PatienceTest {
    private static Patience patience(double mean, boolean inService) {
        return new Patience(new Law.Exponential(mean), inService);
    }

    private static Network single(int servers, double rate, Law service, Patience patience) {
        return Network.builder()
                .station(Station.of("s", servers), service, patience)
                .customers()
                .arrivals("s", Arrivals.of(rate, 1))
                .build();
    }

    private static ClassBuilder pair(double rate, @Nullable Patience first, double second, @Nullable Patience other) {
        return Network.builder()
                .station(Station.of("s1", 1), Law.of(1, 1), first)
                .station(Station.of("s2", 1), Law.of(second, 1), other)
                .customers()
                .arrivals("s1", Arrivals.of(rate, 1))
                .routing("s1", "s2", 1);
    }

    /** Erlang A from its birth-death chain, summed here. */
    @ParameterizedTest
    @CsvSource({"1,.9,50,false", "10,12,2,false", "10,12,2,true", "500,490,.3,false", "3,30,.01,true", "2,8,100,false"})
    void isExactForErlangA(int servers, double rate, double mean, boolean inService) {
        double[] logs = new double[3_000];
        double[] leaving = new double[logs.length];
        for (int n = 1; n < logs.length; n++) {
            leaving[n] = (inService ? n : Math.max(0, n - servers)) / mean;
            logs[n] = logs[n - 1] + Math.log(rate / (Math.min(n, servers) + leaving[n]));
        }
        double top = Arrays.stream(logs).max().orElseThrow();
        ToDoubleFunction<IntToDoubleFunction> sum = value -> IntStream.range(0, logs.length)
                .mapToDouble(n -> Math.exp(logs[n] - top) * value.applyAsDouble(n))
                .sum();
        double mass = sum.applyAsDouble(n -> 1);
        Outcome outcome = Models.solve(single(servers, rate, Law.of(1, 1), patience(mean, inService)));
        Map.<Metric, IntToDoubleFunction>of(
                        Metric.MEAN_NUMBER, n -> n,
                        Metric.MEAN_QUEUE, n -> Math.max(0, n - servers),
                        Metric.THROUGHPUT, n -> Math.min(n, servers),
                        Metric.WAIT_PROBABILITY, n -> n >= servers ? 1 : 0,
                        Metric.ABANDON_PROBABILITY, n -> leaving[n] / rate)
                .forEach((metric, value) -> assertThat(Models.at(outcome, metric, "s"))
                        .as(metric.name())
                        .isCloseTo(sum.applyAsDouble(value) / mass, withinPercentage(1e-5)));
    }

    /** At a pure delay of constant length 2, a patience of mean 4 lasts with chance exp(-1/2). */
    @Test
    void racesPatienceAgainstAServiceThatIsNotExponential() {
        Outcome outcome = Models.solve(single(Station.UNLIMITED, 3, Law.of(2, 0), patience(4, true)));
        assertThat(outcome.value(Metric.ABANDON_PROBABILITY, Scope.NETWORK))
                .isCloseTo(-Math.expm1(-0.5), within(1e-12));
        assertThat(outcome.value(Metric.MEAN_SOJOURN, Scope.NETWORK)).isCloseTo(-4 * Math.expm1(-0.5), within(1e-12));
    }

    /** The exact Markov chain's second mean along Reed and Ward's scaling, as HeavyTrafficTable computes it. */
    @ParameterizedTest
    @CsvSource({"refined, 0.006", "paper, 0.02"})
    void theErrorFallsInHeavyTraffic(String covariance, double last) {
        double[] exact = {1.815401, 4.002286, 8.387027, 17.161948};
        double error = 0.11;
        for (int i = 0; i < exact.length; i++) {
            Patience clock = patience(16 << (2 * i), true);
            Outcome outcome = Models.solve(
                    pair(1, clock, 1, clock).build(), Map.of("covariance", covariance, "tolerance", 0.0005));
            double next = Math.abs(Models.at(outcome, Metric.MEAN_NUMBER, "s2") / exact[i] - 1);
            assertThat(next).isLessThan(error);
            error = next;
        }
        assertThat(error).isLessThan(last);
    }

    @Test
    void longPatienceGivesTheAnswersWithoutIt() {
        Function<@Nullable Patience, Outcome> solve = clock -> Models.solve(
                Network.builder()
                        .station(Station.of("s1", 1), Law.of(0.6, 0.5), clock)
                        .station(Station.of("s2", 3), Law.of(1.5, 2), clock)
                        .customers()
                        .step("again", "s2", Law.of(2, 0.25), null)
                        .arrivals("s1", Arrivals.of(1, 3))
                        .routing("s1", "s2", 1)
                        .routing("s2", "again", 0.4)
                        .build(),
                Map.of("tolerance", 0.002));
        double limit = solve.apply(null).value(Metric.MEAN_WAIT, Scope.NETWORK);
        double before = 0;
        for (double mean : new double[] {1e1, 1e2, 1e3, 1e9}) {
            double wait = solve.apply(patience(mean, false)).value(Metric.MEAN_WAIT, Scope.NETWORK);
            assertThat(wait).isGreaterThan(before);
            before = wait;
        }
        assertThat(before).isCloseTo(limit, withinPercentage(0.4));
    }

    @Test
    void judgesStabilityByTheThinnedFlow() {
        Outcome overloaded =
                Models.solve(pair(2, patience(50, false), 1.25, null).build());
        assertThat(overloaded.status()).isEqualTo(Status.UNSTABLE);
        assertThat(overloaded.message()).contains("'s2'", "1.25");
        // The first station is always busy, so it sends a Poisson stream of rate 1 to an M/M/1 queue.
        Outcome thinned = Models.solve(pair(2, patience(50, false), 0.8, null).build());
        assertThat(Models.at(thinned, Metric.MEAN_NUMBER, "s2")).isCloseTo(4, withinPercentage(1));
        assertThat(thinned.value(Metric.ABANDON_PROBABILITY, Scope.NETWORK)).isCloseTo(0.5, within(1e-4));
    }

    @Test
    void refusesOtherPatienceLaws() {
        Outcome outcome = Models.solve(single(1, 1, Law.of(1, 1), new Patience(Law.of(5, 0), false)));
        assertThat(outcome.status()).isEqualTo(Status.REFUSED);
        assertThat(outcome.message()).contains("exponential patience", "'s'");
    }

    @Test
    void everyoneWhoComesIsServedOrGivesUp() {
        Random random = new Random(5);
        for (int trial = 0; trial < 20; trial++) {
            double rate = 0.3 + 2 * random.nextDouble();
            Network network = pair(
                            rate,
                            patience(Math.pow(10, 3 * random.nextDouble() - 1), random.nextBoolean()),
                            0.5 + random.nextDouble(),
                            patience(Math.pow(10, 3 * random.nextDouble() - 1), random.nextBoolean()))
                    .routing("s2", "s1", 0.8 * random.nextDouble())
                    .build();
            Outcome outcome = Models.solve(network);
            assertThat(outcome.value(Metric.THROUGHPUT, Scope.NETWORK) / rate
                            + outcome.value(Metric.ABANDON_PROBABILITY, Scope.NETWORK))
                    .isCloseTo(1, within(1e-7));
            assertThat(Models.at(outcome, Metric.UTILIZATION, "s1")).isBetween(0.0, 1 + 1e-9);
        }
    }
}
