package orthant.engine.method;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.engine.queueing.AddedLoad;

/** The checks before and after every method's work. */
final class Guard {
    private static final String OPTION = "the option ";

    private Guard() {}

    static Optional<Outcome> screen(Method method, Model model) {
        if (method.needsSteadyState() && model instanceof Network network) {
            Optional<String> overload = Stability.overload(network).or(() -> AddedLoad.overload(network));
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
        List<String> missing = Feature.beyond(model, method.covers());
        Optional<String> reason = missing.isEmpty()
                ? method.objection(model)
                : Optional.of(method.name() + " does not cover " + String.join(", or ", missing));
        return reason.map(why -> Outcome.without(Status.REFUSED, why));
    }

    static Outcome solve(Method method, Model model, Outputs outputs, Monitor monitor) {
        try {
            method.checkSettings(model, outputs);
            return method.screen(model)
                    .orElseGet(() ->
                            noted(checked(method, method.compute(model, outputs, monitor)), method, model, outputs));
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

    /**
     * Adds what the answer passes over in silence. A method that borrows another's outcome may fill its gaps, and sets
     * its options itself, so the notes about those are dropped and made afresh.
     */
    private static Outcome noted(Outcome outcome, Method method, Model model, Outputs outputs) {
        Set<String> notes = new LinkedHashSet<>(outcome.notes());
        notes.removeIf(note -> note.startsWith(MissingOutputs.START) || note.startsWith(OPTION));
        notes.addAll(MissingOutputs.of(model, outputs, outcome.estimates()));
        notes.addAll(IneffectiveKeys.of(model, method.needsSteadyState()));
        notes.addAll(Closures.of(model, outcome.estimates()));
        method.ineffectiveOptions(model, outputs)
                .forEach(idle -> notes.add(OPTION + idle.option() + " has no effect, because " + idle.reason()));
        return new Outcome(outcome.status(), outcome.message(), List.copyOf(notes), outcome.estimates());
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
