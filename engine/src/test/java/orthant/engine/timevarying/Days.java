package orthant.engine.timevarying;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.Methods;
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

/** Models with a cycle of length 12, and ways to solve them. */
final class Days {
    static final double PERIOD = 12;
    static final Scope DESK = Scope.ofStation("desk");

    private Days() {}

    static Arrivals arrivals(double... rates) {
        return new Arrivals(
                new Law.Exponential(1),
                Arrivals.Batch.SINGLE,
                new Arrivals.Profile(PERIOD, DoubleStream.of(rates).boxed().toList()));
    }

    static Station rostered(String name, Integer... servers) {
        return Station.of(name, 1).withShifts(new Station.Shifts(PERIOD, List.of(servers)));
    }

    static Station finishing(String name, Integer... servers) {
        return Station.of(name, 1).withShifts(new Station.Shifts(PERIOD, List.of(servers), true));
    }

    static Network pool(Station desk, Law service, @Nullable Patience patience, Arrivals arrivals) {
        return Network.builder()
                .station(desk, service, patience)
                .customers()
                .arrivals(desk.name(), arrivals)
                .build();
    }

    static Outcome attempt(Network network, Outputs outputs, Map<String, ?> options) {
        return Methods.named("transient", Options.of(options)).solve(network, outputs);
    }

    static Outcome solved(Network network, Outputs outputs, Map<String, ?> options) {
        Outcome outcome = attempt(network, outputs, options);
        assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.SOLVED);
        return outcome;
    }

    /** Simulates for so many events. */
    static Outcome simulated(Network network, Outputs outputs, Map<String, ?> options, int events) {
        Map<String, Object> all = new HashMap<>(options);
        all.putAll(Map.of("precision", 0.0005, "events", events, "controls", false));
        Outcome outcome = Methods.named("simulation", Options.of(all)).solve(network, outputs);
        assertThat(outcome.estimates()).as(outcome.message()).isNotEmpty();
        return outcome;
    }
}
