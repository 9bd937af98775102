package orthant.engine.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.engine.model.Station;

/** The checks before and after every method's work. */
final class Guard {
    private Guard() {}

    static Optional<Outcome> screen(Method method, Model model) {
        if (method.needsSteadyState() && model instanceof Network network) {
            Optional<String> overload = Stability.overload(network);
            if (overload.isPresent()) {
                return overload.map(why -> Outcome.without(Status.UNSTABLE, why));
            }
            if (network.sources().isEmpty() && !network.hasClosedClass()) {
                return Optional.of(Outcome.without(
                        Status.REFUSED,
                        method.name()
                                + " gives long-run figures, and in the long run a network without arrivals is empty"));
            }
        }
        Set<Feature> covered = method.covers();
        List<String> missing = Feature.of(model).entrySet().stream()
                .filter(found -> !covered.contains(found.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        Optional<String> reason = missing.isEmpty()
                ? method.objection(model)
                : Optional.of(method.name() + " does not cover " + String.join(", or ", missing));
        return reason.map(why -> Outcome.without(Status.REFUSED, why));
    }

    static Outcome solve(Method method, Model model, Outputs outputs, Monitor monitor) {
        try {
            method.checkSettings(model, outputs);
            return method.screen(model)
                    .orElseGet(() -> noted(checked(method, method.compute(model, outputs, monitor)), model));
        } catch (ModelException illegal) {
            return Outcome.without(Status.INVALID, illegal.problem());
        } catch (OutOfMemoryError full) {
            return Outcome.without(
                    Status.FAILED, method.name() + " ran out of memory; give Java more, or lower the method's budget");
        } catch (RuntimeException | StackOverflowError fault) {
            StackTraceElement[] trace = fault.getStackTrace();
            return Outcome.without(
                    Status.FAILED,
                    method.name() + " met an internal fault: " + fault
                            + (trace.length == 0
                                    ? ""
                                    : " in " + trace[0].getFileName() + ":" + trace[0].getLineNumber()));
        }
    }

    /** Priorities without a discipline are legal, for a study that compares the two, but are more often a slip. */
    private static Outcome noted(Outcome outcome, Model model) {
        if (!(model instanceof Network network)
                || network.classes().stream()
                                .map(CustomerClass::priority)
                                .distinct()
                                .count()
                        < 2
                || network.stations().stream()
                        .map(Station::discipline)
                        .anyMatch(order ->
                                order == Station.Discipline.PRIORITY || order == Station.Discipline.PREEMPTIVE)) {
            return outcome;
        }
        List<String> notes = Stream.concat(
                        outcome.notes().stream(),
                        Stream.of(
                                "the classes' priority has no effect, because no station has discipline: priority or preemptive"))
                .distinct()
                .toList();
        return new Outcome(outcome.status(), outcome.message(), notes, outcome.estimates());
    }

    private static Outcome checked(Method method, Outcome outcome) {
        for (Estimate estimate : outcome.estimates()) {
            if (!sound(estimate.figure())) {
                return Outcome.without(
                        Status.FAILED, method.name() + " gave an unsound number, so all are withheld: " + estimate);
            }
        }
        return outcome;
    }

    private static boolean sound(Figure figure) {
        Double lower = figure.lower();
        Double upper = figure.upper();
        if (lower == null || upper == null) {
            return Double.isFinite(figure.value()) && figure.kind() == Kind.APPROXIMATION;
        }
        double slack = 1e-12 * Math.abs(figure.value());
        return Double.isFinite(lower)
                && Double.isFinite(upper)
                && lower - slack <= figure.value()
                && figure.value() <= upper + slack;
    }
}
