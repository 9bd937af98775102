package orthant.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.Methods;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/** Tools that both fail and are maintained, as in a fab. */
class MaintenanceTest {
    private static final Station.Breakdowns FAILURES = new Station.Breakdowns(Law.of(60, 1), Law.of(4, 1), true, false);

    private static Station.Breakdowns maintenance(double up, double time, boolean byCalendar) {
        return new Station.Breakdowns(Law.of(up, 0), new Law.Uniform(0.8 * time, 1.2 * time), byCalendar, true);
    }

    private static Network tools(Station station, Arrivals arrivals) {
        return Network.builder()
                .station(station, Law.of(1, 0.1), null)
                .customers()
                .arrivals("s", arrivals)
                .build();
    }

    private static double sojourn(Network network, String method, Map<String, ?> options) {
        return Methods.named(method, Options.of(options))
                .solve(network, Outputs.NONE)
                .value(Metric.MEAN_SOJOURN, Scope.NETWORK);
    }

    /** The machine repairman model: three like machines at odds 1/2 are all up with chance 1 / (1 + 3/2 + 6/4 + 6/8). */
    @Test
    void calendarsQueueForTheirServer() {
        Station.Breakdowns kind = new Station.Breakdowns(Law.of(20, 1), Law.of(10, 1), true, false);
        Station station = Station.of("s", 1).withBreakdownKinds(List.of(kind, kind, kind));
        assertThat(station.availability()).isCloseTo(1 / 4.75, withinPercentage(1e-9));
        double output = Methods.named("simulation", Options.of(Map.of("precision_of", "throughput")))
                .solve(
                        Network.builder()
                                .station(station, Law.of(1, 0.1), null)
                                .customers()
                                .population(1, "s")
                                .route(List.of("s"))
                                .build(),
                        Outputs.NONE)
                .value(Metric.THROUGHPUT, Scope.NETWORK);
        assertThat(output).isCloseTo(1 / 4.75, withinPercentage(2));
    }

    /** With servers to spare, nobody waits, and only the failures stretch a service: by 4 in 60. */
    @Test
    void maintenanceAfterAJobDoesNotHoldItsCustomer() {
        Station station = Station.of("s", 30).withBreakdownKinds(List.of(FAILURES, maintenance(50, 10, false)));
        assertThat(sojourn(tools(station, Arrivals.of(2, 1)), "auto", Map.of()))
                .isCloseTo(1 + 4.0 / 60, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"3, 0.85, true", "10, 0.9, true", "10, 0.9, false", "25, 0.93, true"})
    void aBusyPoolAgreesWithSimulation(int servers, double load, boolean byCalendar) {
        Station station = Station.of("s", servers)
                .withBreakdownKinds(
                        List.of(FAILURES, maintenance(150, 6, byCalendar), maintenance(700, 14, byCalendar)));
        Network network = tools(station, Arrivals.of(load * servers * station.availability(), 1));
        assertThat(sojourn(network, "auto", Map.of()))
                .isCloseTo(sojourn(network, "simulation", Map.of("precision", 0.02)), withinPercentage(8));
    }
}
