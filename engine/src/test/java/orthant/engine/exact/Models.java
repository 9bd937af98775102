package orthant.engine.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/** Small networks and readings that the tests of this package share. */
final class Models {
    static final Scope A = Scope.ofStation("a");

    private Models() {}

    static Law exponential(double mean) {
        return Law.of(mean, 1);
    }

    static Arrivals poisson(double rate) {
        return Arrivals.of(rate, 1);
    }

    static Patience patience(double mean, boolean inService) {
        return new Patience(exponential(mean), inService);
    }

    /** Returns one station, which must be named a, with Poisson arrivals. */
    static Network alone(Station station, Law service, @Nullable Patience patience, double rate) {
        return Network.builder()
                .station(station, service, patience)
                .customers()
                .arrivals("a", poisson(rate))
                .build();
    }

    static Network pool(int servers, double mean, double rate) {
        return alone(Station.of("a", servers), exponential(mean), null, rate);
    }

    static Outcome exact(Network network) {
        return exact(network, Outputs.NONE);
    }

    static Outcome exact(Network network, Outputs outputs) {
        Outcome outcome = Exact.of(Options.of(Map.of())).solve(network, outputs);
        assertThat(outcome.status()).as(outcome.message()).isNotEqualTo(Status.FAILED);
        assertThat(outcome.estimates()).allMatch(row -> row.figure().kind() == Kind.EXACT);
        return outcome;
    }

    static double at(Outcome outcome, Metric metric, Scope scope, double point) {
        return outcome.find(metric, scope, point).orElseThrow().value();
    }

    static Outputs times(double time) {
        return new Outputs(List.of(time), List.of(), List.of());
    }

    static void close(double value, double expected, double relative) {
        assertThat(value).isCloseTo(expected, within(relative * Math.abs(expected)));
    }
}
