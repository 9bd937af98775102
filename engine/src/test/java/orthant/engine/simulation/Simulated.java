package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.Methods;
import orthant.engine.method.Figure;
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
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/** Small models, and the check that a simulation agrees with a known value. */
final class Simulated {
    private Simulated() {}

    static Law exp(double mean) {
        return new Law.Exponential(mean);
    }

    /** One station, which must be named "s", with Poisson arrivals. */
    static Network queue(Station station, Law service, double rate) {
        return queue(station, service, null, Arrivals.of(rate, 1));
    }

    static Network queue(Station station, Law service, Patience patience, Arrivals arrivals) {
        return Network.builder()
                .station(station, service, patience)
                .customers()
                .arrivals("s", arrivals)
                .build();
    }

    /** Single servers "s1", "s2", ... in series. */
    static Network line(Arrivals arrivals, Law... services) {
        NetworkBuilder builder = Network.builder();
        for (int i = 1; i <= services.length; i++) {
            builder.station("s" + i, 1, services[i - 1]);
            if (i > 1) {
                builder.customers().routing("s" + (i - 1), "s" + i, 1);
            }
        }
        return builder.customers().arrivals("s1", arrivals).build();
    }

    static Outcome run(Network network, Outputs outputs, Map<String, ?> options) {
        return Methods.named("simulation", Options.of(options)).solve(network, outputs);
    }

    static Outcome solved(Network network, Outputs outputs, Map<String, ?> options) {
        Outcome outcome = run(network, outputs, options);
        assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.SOLVED);
        return outcome;
    }

    static Outcome solved(Network network) {
        return solved(network, Outputs.NONE, Map.of("precision", 0.005));
    }

    static Outputs times(Double... times) {
        return new Outputs(List.of(times), List.of(), List.of());
    }

    static void agrees(Outcome outcome, Metric metric, Scope scope, double truth) {
        agrees(outcome, metric, scope, null, truth);
    }

    /**
     * The truth must lie within twice the interval's reach, which a sound simulator fails once in 3,000 checks, and the
     * interval must be within a tenth of the truth, so that the check can fail.
     */
    static void agrees(Outcome outcome, Metric metric, Scope scope, Double point, double truth) {
        String what = metric.name() + " " + scope + " " + point;
        Figure figure = outcome.find(metric, scope, point).orElseThrow(() -> new AssertionError("no " + what));
        double rounding = 1e-9 * truth;
        assertThat(figure.kind()).isEqualTo(Kind.CONFIDENCE);
        assertThat(truth)
                .as(what)
                .isBetween(
                        2 * figure.lower() - figure.value() - rounding, 2 * figure.upper() - figure.value() + rounding);
        assertThat(figure.upper() - figure.lower()).as("width of " + what).isLessThanOrEqualTo(0.2 * truth);
    }

    /** Returns the stationary law of a birth and death chain on 0 to the last state. */
    static double[] birthDeath(int last, IntToDoubleFunction birth, IntToDoubleFunction death) {
        double[] weights = new double[last + 1];
        weights[0] = 1;
        for (int n = 1; n <= last; n++) {
            weights[n] = weights[n - 1] * birth.applyAsDouble(n - 1) / death.applyAsDouble(n);
        }
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    static double expect(double[] law, IntToDoubleFunction function) {
        return IntStream.range(0, law.length)
                .mapToDouble(n -> law[n] * function.applyAsDouble(n))
                .sum();
    }
}
