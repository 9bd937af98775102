package orthant.engine.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import orthant.engine.method.Method;
import orthant.engine.method.MissingOutputs;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.simulation.time.Periods;
import orthant.engine.timevarying.Transient;

/**
 * What {@code auto} does with a profile or shifts. It answers by {@code transient} only where every row that is asked for
 * is exact, bounded or calibrated. Otherwise it refuses, so that {@code solve} goes on to simulate.
 */
final class CycleSolver {
    /** A few seconds' worth, after which simulating is the better use of the time. */
    private final Method method = Transient.of(Options.of(Map.of("work", 1e10)));

    static boolean takes(Model model) {
        return model instanceof Network network && !Periods.patterns(network).isEmpty();
    }

    Set<Feature> covers() {
        return method.covers();
    }

    Optional<Outcome> screen(Network network) {
        return method.screen(network)
                .or(
                        () -> Transient.isExact(network)
                                ? Optional.empty()
                                : Optional.of(
                                        refusal(
                                                "auto has no range for this model over its cycle, though transient gives an approximation")));
    }

    Outcome solve(Network network, Outputs outputs, Monitor monitor) {
        Outcome outcome = method.solve(network, outputs, monitor);
        if (outcome.status() == Status.EXHAUSTED && !monitor.isCancelled()) {
            return refusal("this model takes transient more work than auto allows it");
        }
        if (outcome.estimates().isEmpty()) {
            return outcome;
        }
        Optional<String> lacking =
                outcome.notes().stream().filter(MissingOutputs::isNote).findFirst();
        if (lacking.isPresent() && !monitor.isCancelled()) {
            return refusal("auto would use transient, which lacks a row (" + lacking.get() + ")");
        }
        List<String> notes = new ArrayList<>(outcome.notes());
        notes.add(0, "auto used transient");
        return new Outcome(outcome.status(), outcome.message(), notes, outcome.estimates());
    }

    private static Outcome refusal(String reason) {
        return Outcome.without(Status.REFUSED, reason);
    }
}
