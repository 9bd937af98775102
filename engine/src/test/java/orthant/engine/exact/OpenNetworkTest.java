package orthant.engine.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static orthant.engine.exact.Models.A;
import static orthant.engine.exact.Models.alone;
import static orthant.engine.exact.Models.at;
import static orthant.engine.exact.Models.close;
import static orthant.engine.exact.Models.exact;
import static orthant.engine.exact.Models.exponential;
import static orthant.engine.exact.Models.poisson;
import static orthant.engine.exact.Models.pool;
import static orthant.engine.exact.Models.times;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;

class OpenNetworkTest {
    private static Network line(int[] servers, double[] means, double[] scvs, double rate) {
        NetworkBuilder builder = Network.builder();
        List<String> route = new ArrayList<>();
        for (int j = 0; j < servers.length; j++) {
            route.add(String.valueOf((char) ('a' + j)));
            builder.station(route.get(j), servers[j], Law.of(means[j], scvs[j]));
        }
        return builder.customers().arrivals("a", poisson(rate)).route(route).build();
    }

    @Test
    void overloadGivesTheServersNeededAndErlangCBeyondIt() {
        double rate = 44.34 / 1800;
        assertThat(exact(pool(14, 646, rate)).message()).contains("at least 16");
        // Erlang C in 40-digit arithmetic.
        close(exact(pool(16, 646, rate)).value(Metric.MEAN_WAIT, A), 7248, 1e-4);
        close(exact(pool(17, 646, rate)).value(Metric.MEAN_WAIT, A), 425.9, 2e-4);
    }

    @Test
    void erlangCHoldsFromOneServerToAThousand() {
        close(exact(pool(1, 1, 0.5)).value(Metric.MEAN_SOJOURN, A), 2, 1e-12);
        close(exact(pool(2, 1, 0.5)).value(Metric.MEAN_SOJOURN, A), 16.0 / 15, 1e-12);
        close(exact(pool(1, 1, 0.9)).value(Metric.MEAN_WAIT, A), 9, 1e-12);
        close(exact(pool(1000, 1, 950)).value(Metric.WAIT_PROBABILITY, A), 0.0682534154, 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"13, 0.79491", "14, 0.88785"})
    void serviceLevelIsErlangCs(int agents, double answered) {
        close(at(exact(pool(agents, 3, 100.0 / 30), times(0.33)), Metric.WAIT_CDF, A, 0.33), answered, 1e-5);
    }

    @Test
    void jacksonNetworkWithFeedback() {
        Outcome outcome = exact(
                Network.builder()
                        .station("a", 1, exponential(1.0 / 8))
                        .station("b", 1, exponential(0.1))
                        .customers()
                        .arrivals("a", poisson(4))
                        .arrivals("b", poisson(5))
                        .routing("a", "b", 0.5)
                        .routing("b", "a", 0.25)
                        .build(),
                new Outputs(List.of(1.0), List.of(), List.of(1.0)));
        close(outcome.value(Metric.MEAN_NUMBER, A), 3, 1e-12);
        close(outcome.value(Metric.MEAN_SOJOURN, Scope.NETWORK), 7.0 / 9, 1e-12);
        close(at(outcome, Metric.SOJOURN_CDF, A, 1), 1 - Math.exp(-2), 1e-12);
        close(at(outcome, Metric.NUMBER_TAIL, Scope.NETWORK, 1), 1 - 0.25 * 0.2 * (1 + 0.75 + 0.8), 1e-12);
        assertThat(outcome.find(Metric.SOJOURN_CDF, Scope.NETWORK, 1.0)).isEmpty();
        assertThat(outcome.notes().get(0)).contains("end to end");
    }

    @Test
    void percentilesOfALineAreErlangsAndDoNotAddUp() {
        Network network =
                line(new int[] {1, 1, 1, 1, 1}, new double[] {.8, .8, .8, .8, .8}, new double[] {1, 1, 1, 1, 1}, 1);
        Outcome outcome = exact(network, new Outputs(List.of(), List.of(0.95), List.of()));
        // Twice the 95th percentile of chi-square with ten degrees of freedom.
        close(at(outcome, Metric.SOJOURN_QUANTILE, Scope.NETWORK, 0.95), 2 * 18.307038053275146, 1e-10);
        close(at(outcome, Metric.SOJOURN_QUANTILE, A, 0.95), 4 * Math.log(20), 1e-10);
    }

    @Test
    void ratesATrillionApartStayAccurate() {
        Network network = line(new int[] {1, 1}, new double[] {1e-12, 0.5}, new double[] {1, 1}, 1);
        close(at(exact(network, times(2)), Metric.SOJOURN_CDF, Scope.NETWORK, 2), 1 - Math.exp(-2), 1e-11);
    }

    @Test
    void aPoolInTheMiddleOfALineLetsCustomersOvertake() {
        double[] ones = {1, 1, 1};
        assertThat(exact(line(new int[] {1, 2, 1}, ones, ones, 0.5), times(1))
                        .find(Metric.SOJOURN_CDF, Scope.NETWORK, 1.0))
                .isEmpty();
        assertThat(exact(line(new int[] {2, 1, 2}, ones, ones, 0.5), times(1))
                        .find(Metric.SOJOURN_CDF, Scope.NETWORK, 1.0))
                .isPresent();
    }

    @Test
    void pollaczekKhinchine() {
        Network network = alone(Station.of("a", 1), new Law.Lognormal(10, 0.25), null, 0.08);
        close(exact(network).value(Metric.MEAN_WAIT, A), 25, 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.25", "1, 4", "1, 1", "3, 1"})
    void survivalCurvesIntegrateToTheMeans(int servers, double scv) {
        List<Double> grid = IntStream.range(0, 1000).mapToObj(i -> 2e-4 * i * i).toList();
        Outcome outcome = exact(
                alone(Station.of("a", servers), Law.of(1, scv), null, 0.6 * servers),
                new Outputs(grid, List.of(), List.of()));
        close(area(outcome, Metric.WAIT_CDF, grid), outcome.value(Metric.MEAN_WAIT, A), 1e-4);
        close(area(outcome, Metric.SOJOURN_CDF, grid), outcome.value(Metric.MEAN_SOJOURN, A), 1e-4);
    }

    static double area(Outcome outcome, Metric cdf, List<Double> grid) {
        double[] tail = outcome.estimates().stream()
                .filter(row -> row.metric().equals(cdf) && row.scope().equals(A))
                .mapToDouble(row -> 1 - row.value())
                .toArray();
        return IntStream.range(1, grid.size())
                .mapToDouble(i -> (grid.get(i) - grid.get(i - 1)) * (tail[i] + tail[i - 1]) / 2)
                .sum();
    }

    @Test
    void aGeneralStationIsExactAfterAMarkovOneAndNotBefore() {
        int[] single = {1, 1};
        double[] means = {1, 1};
        close(
                exact(line(single, means, new double[] {1, 0}, 0.5)).value(Metric.MEAN_WAIT, Scope.ofStation("b")),
                0.5,
                1e-12);
        Outcome refused = exact(line(single, means, new double[] {0, 1}, 0.5));
        assertThat(refused.status()).isEqualTo(Status.REFUSED);
        assertThat(refused.message()).contains("'b'", "'a'", "not exponential");
    }

    @Test
    void refusesWhatOnlyLooksMarkov() {
        assertThat(exact(alone(Station.of("a", 2), new Law.Lognormal(1, 1), null, 1))
                        .message())
                .contains("'a'", "several servers");
        ClassBuilder regular = Network.builder().station("a", 1, Law.of(1, 2)).customers();
        assertThat(exact(regular.arrivals("a", Arrivals.of(0.5, 0.5)).build()).message())
                .contains("not Poisson");
        ClassBuilder twice = Network.builder().station("a", 1, exponential(1)).customers();
        twice.step("again", "a", exponential(2), null)
                .arrivals("a", poisson(0.1))
                .route(List.of("a", "again"));
        assertThat(exact(twice.build()).message()).contains("different mean service times");
    }

    @Test
    void batchesAndBreakdowns() {
        Arrivals triples = new Arrivals(exponential(5), new Arrivals.Batch(List.of(3), List.of(1.0)), null);
        Outcome batched = exact(Network.builder()
                .station("a", 1, exponential(1))
                .customers()
                .arrivals("a", triples)
                .build());
        // M^X/M/1: L = rho (K + 1) / (2 (1 - rho)).
        close(batched.value(Metric.MEAN_NUMBER, A), 0.6 * 4 / 0.8, 1e-12);
        close(batched.value(Metric.WAIT_PROBABILITY, A), 1 - 0.4 / 3, 1e-12);
        // Hopp and Spearman's example: the effective time has mean 20 and SCV 6.25.
        Station failing = Station.of("a", 1).withBreakdowns(exponential(744), exponential(248));
        close(
                exact(alone(failing, Law.of(15, 0.05), null, 0.04)).value(Metric.MEAN_SOJOURN, A),
                20 + 20 * 4 * 7.25 / 2,
                1e-12);
    }

    private static Outcome twoClasses(Station.Discipline order, int servers, double secondMean) {
        NetworkBuilder builder =
                Network.builder().station(Station.of("a", servers).withDiscipline(order), exponential(1), null);
        builder.customers("first").priority(1).arrivals("a", poisson(0.3));
        builder.customers("second")
                .priority(2)
                .step("a", "a", exponential(secondMean), null)
                .arrivals("a", poisson(0.25));
        return exact(builder.build());
    }

    /** Cobham's formulas, and mean over 1 - load under sharing. */
    @ParameterizedTest
    @CsvSource({
        "PRIORITY, 2.85714286, 11.2857143",
        "PREEMPTIVE, 1.42857143, 12.1428571",
        "SHARING, 5, 10",
        "FIFO, 7.5, 8.5"
    })
    void disciplinesAtOneServer(Station.Discipline order, double first, double second) {
        Outcome outcome = twoClasses(order, 1, 2);
        close(outcome.value(Metric.MEAN_SOJOURN, Scope.ofClass("first")), first, 1e-8);
        close(outcome.value(Metric.MEAN_SOJOURN, Scope.ofClass("second")), second, 1e-8);
    }

    @Test
    void prioritiesInAPoolConserveTheQueue() {
        double queue = exact(pool(2, 1, 0.55)).value(Metric.MEAN_QUEUE, A);
        close(twoClasses(Station.Discipline.PRIORITY, 2, 1).value(Metric.MEAN_QUEUE, A), queue, 1e-12);
        Outcome preemptive = twoClasses(Station.Discipline.PREEMPTIVE, 2, 1);
        close(preemptive.value(Metric.MEAN_QUEUE, A), queue, 1e-12);
        close(
                preemptive.value(Metric.MEAN_WAIT, Scope.ofClass("first")),
                exact(pool(2, 1, 0.3)).value(Metric.MEAN_WAIT, A),
                1e-12);
        assertThat(twoClasses(Station.Discipline.PRIORITY, 2, 2).status()).isEqualTo(Status.REFUSED);
    }

    @Test
    void aDelayOfAnyLawKeepsTheProductForm() {
        Outcome outcome = exact(
                Network.builder()
                        .station("a", Station.UNLIMITED, Law.of(4, 0))
                        .station("b", 1, exponential(0.5))
                        .customers()
                        .arrivals("a", poisson(0.5))
                        .routing("a", "b", 1)
                        .routing("b", "a", 0.5)
                        .build(),
                new Outputs(List.of(), List.of(), List.of(0.0)));
        close(outcome.value(Metric.MEAN_SOJOURN, Scope.NETWORK), 10, 1e-12);
        close(at(outcome, Metric.NUMBER_TAIL, A, 0), 1 - Math.exp(-4), 1e-12);
    }
}
