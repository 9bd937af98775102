package orthant.engine.decomposition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.decomposition.Published.assertWaits;
import static orthant.engine.decomposition.Published.fiveStations;
import static orthant.engine.decomposition.Published.nineStations;
import static orthant.engine.decomposition.Published.solve;
import static orthant.engine.decomposition.Published.threeStations;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;

class RqnaTest {
    /** The networks are from the papers. The figures are a separate prototype's, whose grid allows half a percent. */
    @Test
    void agreesWithAPrototypeOnPublishedNetworks() {
        assertWaits(solve(Rqna::of, threeStations(0, 2.25)), 0.5, 1.607, 10.406, 1.655);
        assertWaits(solve(Rqna::of, threeStations(1, 1)), 0.5, 2.332, 9, 0.872);
        assertWaits(solve(Rqna::of, fiveStations()), 0.5, 1.2, 0.846, 0.846, 0.846, 0.846);
        assertWaits(solve(Rqna::of, nineStations(8)), 0.5, 3.947, 1.587, 0.986, 0.917, 0.904, 0.901, 0.9, 0.9, 29.07);
        assertWaits(solve(Rqna::of, nineStations(0)), 1, 0.297, 0.581, 0.719, 0.792, 0.834, 0.86, 0.877, 0.887, 4.969);
    }

    /** From the variance of the counts of Markovian arrival processes. */
    @ParameterizedTest
    @CsvSource({"8, 1, 1.72323", "8, 10, 5.19136", "0.5, 1, 0.62271", "0, 2.5, 0.1", "1, 3, 1"})
    void dispersionOfRenewals(double scv, double count, double dispersion) {
        assertThat(Variability.withRipple(scv, count)).isCloseTo(dispersion, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0.101491", "0.1, 0.289770", "1, 0.666631", "10, 0.950036"})
    void weightOfArrivals(double windows, double weight) {
        assertThat(Variability.passedOn(windows)).isCloseTo(weight, within(1e-6));
    }

    @Test
    void refusesANetworkTooLargeForIt() {
        NetworkBuilder builder = Network.builder();
        List<String> route = IntStream.range(0, 101).mapToObj(j -> "s" + j).toList();
        route.forEach(name -> builder.station(name, 1, Law.of(0.5, 2)));
        Network line = builder.customers()
                .arrivals("s0", Arrivals.of(1, 1))
                .route(route)
                .build();
        assertThat(solve(Rqna::of, line).message()).contains("at most 100 stations");
    }
}
