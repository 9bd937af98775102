package orthant.engine.method;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;

/** A way to solve models, with its settings. A method is immutable, and the same input gives the same outcome. */
public interface Method {
    String name();

    /** Returns the features that the method handles. A model with any other is refused. */
    Set<Feature> covers();

    /** Says, cheaply, what else in a model with only covered features rules the method out, naming the place. */
    default Optional<String> objection(Model model) {
        return Optional.empty();
    }

    /** Throws {@link ModelException}, with the option's key as its path, if a setting does not fit the model. */
    default void checkSettings(Model model, Outputs outputs) {}

    /** An option that was set, and why it cannot affect an answer. */
    record Ineffective(String option, String reason) {
        /** Returns those of some options that are among the {@link Options#changed changed} ones, with one reason. */
        public static List<Ineffective> among(Set<String> changed, String reason, String... options) {
            return Stream.of(options)
                    .filter(changed::contains)
                    .map(option -> new Ineffective(option, reason))
                    .toList();
        }
    }

    /** Lists the options that were moved from their defaults and cannot affect this answer. Each becomes a note. */
    default List<Ineffective> ineffectiveOptions(Model model, Outputs outputs) {
        return List.of();
    }

    /** Guesses the CPU seconds of a solve. The guess only orders and packs a study's work; no result depends on it. */
    default double cost(Network network) {
        return 1e-4 * network.stations().size() * network.stations().size();
    }

    /** Tells whether the method's answers are about the long run, so that an overloaded network has none. */
    default boolean needsSteadyState() {
        return true;
    }

    /** Does the work on a model that has passed every check. Callers use {@link #solve}. */
    Outcome compute(Model model, Outputs outputs);

    /** Does the same work under a monitor. A method that can take seconds overrides this, to report and to stop early. */
    default Outcome compute(Model model, Outputs outputs, Monitor monitor) {
        return compute(model, outputs);
    }

    /** Returns the outcome that the model gets without any work, unstable or refused, if there is one. */
    default Optional<Outcome> screen(Model model) {
        return Guard.screen(this, model);
    }

    /** Solves the model. Whatever goes wrong comes back as the outcome's status, and is never thrown. */
    default Outcome solve(Model model, Outputs outputs) {
        return solve(model, outputs, Monitor.NONE);
    }

    /** Solves the model under a monitor, which hears of progress and may cancel. */
    default Outcome solve(Model model, Outputs outputs, Monitor monitor) {
        return Guard.solve(this, model, outputs, monitor);
    }
}
