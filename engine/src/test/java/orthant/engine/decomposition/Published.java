package orthant.engine.decomposition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;

/** The test networks of Dai, Nguyen and Reiman (1994) and of Whitt and You, and ways to read outcomes. */
final class Published {
    private Published() {}

    /** Section 3.1: three stations with feedback, at loads 0.675, 0.9 and 0.45. */
    static Network threeStations(double first, double others) {
        return Network.builder()
                .station("s1", 1, Law.of(1, first))
                .station("s2", 1, Law.of(1, others))
                .station("s3", 1, Law.of(1, others))
                .customers()
                .arrivals("s1", Arrivals.of(0.225, 1))
                .routing("s1", "s2", 1)
                .routing("s2", "s1", 0.5)
                .routing("s2", "s3", 0.5)
                .routing("s3", "s2", 0.5)
                .build();
    }

    /** Section 3.2, system A: a hub and four equal stations, all with constant times. */
    static Network fiveStations() {
        NetworkBuilder builder = Network.builder().station("s1", 1, Law.of(0.4, 0));
        ClassBuilder customers = builder.customers().arrivals("s1", Arrivals.of(1, 1));
        for (int j = 2; j <= 5; j++) {
            builder.station("s" + j, 1, Law.of(1.2, 0));
            customers.routing("s1", "s" + j, 0.25).routing("s" + j, "s1", 0.5);
        }
        return builder.build();
    }

    /** Nine exponential stations in series: eight at load 0.6, and then one at 0.9. */
    static Network nineStations(double arrivalScv) {
        NetworkBuilder builder = Network.builder();
        List<String> route = IntStream.rangeClosed(1, 9).mapToObj(j -> "s" + j).toList();
        route.forEach(name -> builder.station(name, 1, Law.of(name.equals("s9") ? 0.9 : 0.6, 1)));
        return builder.customers()
                .arrivals("s1", Arrivals.of(1, arrivalScv))
                .route(route)
                .build();
    }

    static Network alone(Station station, Law service, Arrivals arrivals) {
        return Network.builder()
                .station(station, service, null)
                .customers()
                .arrivals("s1", arrivals)
                .build();
    }

    static Outcome solve(Function<Options, Method> method, Network network) {
        return method.apply(Options.of(Map.of())).solve(network, Outputs.NONE);
    }

    static double waitAt(Outcome outcome, int station) {
        return outcome.value(Metric.MEAN_WAIT, Scope.ofStation("s" + station));
    }

    /** Checks the waits at the first stations, each within a percentage. */
    static void assertWaits(Outcome outcome, double percent, double... waits) {
        for (int j = 0; j < waits.length; j++) {
            assertThat(waitAt(outcome, j + 1)).as("station %d", j + 1).isCloseTo(waits[j], withinPercentage(percent));
        }
    }
}
