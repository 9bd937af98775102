package orthant.jobs.study;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.jobs.forecast.CycleClock;
import orthant.jobs.format.ModelReader;
import orthant.jobs.format.Values;
import orthant.jobs.io.BadInput;

/** A design at one set of values. Those values may make no legal model; then every method's outcome is invalid. */
public final class Scenario {
    private final Design design;
    private final Values values;
    private @Nullable Model model;
    private Outputs outputs = Outputs.NONE;
    private @Nullable BadInput fault;

    Scenario(Design design, Values values) {
        this.design = design;
        this.values = values;
        try {
            design.root().entriesOf("parameters").keySet().forEach(values::parameter);
            ModelReader reader = new ModelReader(values);
            outputs = reader.outputs(design.root());
            model = reader.model(design.root());
        } catch (BadInput illegal) {
            fault = illegal;
        }
    }

    public Design design() {
        return design;
    }

    public Values values() {
        return values;
    }

    /** Returns why the values make no legal model, if they do not. */
    public Optional<BadInput> fault() {
        return Optional.ofNullable(fault);
    }

    /** Returns the model, or throws its fault. */
    public Model model() {
        if (model == null) {
            throw Objects.requireNonNull(fault);
        }
        return model;
    }

    public Outputs outputs() {
        return outputs;
    }

    /** Returns a method with its options at these values, or throws the fault of the model or the options. */
    public Request request(MethodEntry entry) {
        return entry.resolve(values, model(), outputs);
    }

    /** Solves by one method. A fault in the values comes back as an invalid outcome. */
    public Outcome solve(MethodEntry entry) {
        return solve(entry, Monitor.NONE);
    }

    /** Solves by one method, which reports to a monitor and stops if that cancels. */
    public Outcome solve(MethodEntry entry, Monitor monitor) {
        try {
            return solve(request(entry), monitor);
        } catch (BadInput illegal) {
            return Outcome.without(Status.INVALID, illegal.problem());
        }
    }

    /** Solves by a method whose options have been worked out for this scenario. */
    public Outcome solve(Request request, Monitor monitor) {
        Outcome outcome = request.method().solve(model(), outputs, monitor);
        return notes().isEmpty()
                ? outcome
                : new Outcome(
                        outcome.status(),
                        outcome.message(),
                        Stream.concat(outcome.notes().stream(), notes().stream())
                                .toList(),
                        outcome.estimates());
    }

    /** Returns the notes about what the file declares in vain. The model's id ignores those things, but its outcomes name them. */
    public List<String> unused() {
        return model instanceof Network network
                ? Stream.concat(network.unused().stream(), notes().stream()).toList()
                : notes();
    }

    /** Returns the notes that the document and its table of intervals add to each outcome. */
    public List<String> notes() {
        return Stream.concat(design.notes().stream(), values.notes().stream()).toList();
    }

    /** Returns the clock that labels the model's periods. */
    public CycleClock clock() {
        return model == null ? CycleClock.NONE : values.clock(model);
    }
}
