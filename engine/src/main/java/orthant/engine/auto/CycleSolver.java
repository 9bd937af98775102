package orthant.engine.auto;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import orthant.engine.auto.calibration.CycleRanges;
import orthant.engine.method.Kind;
import orthant.engine.method.Method;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.simulation.time.Periods;
import orthant.engine.timevarying.Transient;

/** What {@code auto} does with a profile or shifts: it answers by {@code transient}, with ranges where those are calibrated. */
final class CycleSolver {
    /** A few seconds' worth, after which simulating is the better use of the time. */
    private final Method method = Transient.of(Options.of(Map.of("work", 1e10)));

    static boolean takes(Network network) {
        return !Periods.patterns(network).isEmpty();
    }

    Set<Feature> covers() {
        return method.covers();
    }

    Optional<Outcome> screen(Network network) {
        return method.screen(network);
    }

    Outcome solve(Network network, Outputs outputs, Monitor monitor) {
        Outcome outcome = method.solve(network, outputs, monitor);
        if (outcome.status() == Status.EXHAUSTED && !monitor.isCancelled()) {
            return Outcome.without(Status.REFUSED, "this model takes transient more work than auto allows it");
        }
        if (outcome.estimates().isEmpty()) {
            return outcome;
        }
        if (outcome.estimates().stream().noneMatch(row -> row.figure().kind() == Kind.APPROXIMATION)) {
            return Auto.noted(outcome, "auto used transient");
        }
        return CycleRanges.departure(network)
                .map(departure ->
                        Auto.noted(outcome, "auto used transient; " + CalibratedSolver.uncalibrated(departure)))
                .orElseGet(() -> Auto.noted(
                        new Outcome(
                                outcome.status(),
                                outcome.message(),
                                outcome.notes(),
                                CycleRanges.fitted().ranged(network, outcome.estimates())),
                        "auto used transient, with ranges from its misses on simulated networks"));
    }
}
