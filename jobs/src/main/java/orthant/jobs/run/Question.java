package orthant.jobs.run;

import org.jspecify.annotations.Nullable;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.jobs.io.BadInput;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Request;
import orthant.jobs.study.Scenario;

/** One method on one scenario, with the key of its outcome. It has either a request or the fault that bars one. */
record Question(String key, Scenario scenario, @Nullable Request request, String fault) {
    static Question of(Scenario scenario, Fingerprint fingerprint, MethodEntry entry) {
        try {
            Request request = scenario.request(entry);
            return new Question(fingerprint.key(entry.use(), request.options()), scenario, request, "");
        } catch (BadInput illegal) {
            return new Question(fingerprint.key(entry.use(), illegal.problem()), scenario, null, illegal.problem());
        }
    }

    /** Returns the options in force, or null if they could not be read. */
    @Nullable
    String options() {
        return request == null ? null : request.options();
    }

    /** Returns a guess at the CPU seconds that the answer takes. */
    double cost() {
        return request == null ? Costs.LEAST : Costs.seconds(request, scenario.model());
    }

    Outcome answer(Monitor monitor) {
        return request == null ? Outcome.without(Status.INVALID, fault) : scenario.solve(request, monitor);
    }
}
