package orthant.jobs.solve;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import orthant.engine.Methods;
import orthant.engine.auto.Auto;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.engine.model.Chain;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Model;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;
import orthant.jobs.yaml.Place;

/** Solves a file's models at their parameters' own values, in this process. */
public final class FileSolver {
    private final String file;
    private final List<Design> designs;
    private final boolean named;

    /** Uses the named methods, with the file's options for them, or the file's own when none is named. */
    public FileSolver(String file, Study study, List<String> methods) {
        this.file = file;
        this.named = !methods.isEmpty();
        this.designs = study.designs().stream()
                .map(design -> named
                        ? design.withMethods(methods.stream()
                                .distinct()
                                .map(name -> entry(design, name))
                                .toList())
                        : design)
                .toList();
    }

    private static MethodEntry entry(Design design, String name) {
        Set<String> known = new LinkedHashSet<>(Methods.names());
        design.methods().forEach(entry -> known.add(entry.label()));
        if (!known.contains(name)) {
            throw new BadInput("--method: " + Words.unknown("method", name, known));
        }
        return design.methods().stream()
                .filter(entry -> entry.label().equals(name))
                .findFirst()
                .orElseGet(() -> MethodEntry.plain(name, Place.of("--method", 0)));
    }

    /** Hands over each answer as soon as it is known. Where the default method refuses or falls short, simulation follows it. */
    public void solve(Monitor monitor, Consumer<Answer> listener) {
        for (Design design : designs) {
            Scenario scenario = design.own();
            for (MethodEntry entry : design.methods()) {
                Answer answer = answer(scenario, entry, monitor);
                boolean chosen = named || design.root().has("methods");
                answer = chosen ? answer : declined(answer, scenario);
                listener.accept(answer);
                if (!chosen && answer.outcome().status() == Status.REFUSED) {
                    listener.accept(answer(
                            scenario,
                            MethodEntry.plain(
                                    fallback(scenario.model()), design.root().place()),
                            monitor));
                }
            }
        }
    }

    /** Turns an answer of the default method into a refusal, where simulation would give what it lacks. */
    private static Answer declined(Answer answer, Scenario scenario) {
        return answer.outcome().estimates().isEmpty()
                ? answer
                : Auto.shortcoming(scenario.model(), answer.outcome())
                        .map(why -> new Answer(
                                answer.file(),
                                answer.model(),
                                answer.method(),
                                Outcome.without(Status.REFUSED, why),
                                answer.seconds(),
                                scenario.design().timeUnit(),
                                answer.clock()))
                        .orElse(answer);
    }

    private static String fallback(Model model) {
        if (model instanceof Chain) {
            return "bounds";
        }
        return model instanceof Diffusion ? "qnet" : "simulation";
    }

    /** Announces a method, and returns a monitor that puts its name before all that it says. */
    private static Monitor labelled(String method, Monitor monitor) {
        monitor.progress(0, method);
        return new Monitor() {
            @Override
            public void progress(double share, String state) {
                monitor.progress(share, method + ": " + state);
            }

            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }
        };
    }

    private Answer answer(Scenario scenario, MethodEntry entry, Monitor monitor) {
        long start = System.nanoTime();
        Outcome outcome = monitor.isCancelled()
                ? Outcome.without(Status.EXHAUSTED, "cancelled before it began")
                : scenario.solve(entry, labelled(entry.label(), monitor));
        return new Answer(
                file,
                designs.size() > 1 ? scenario.design().name() : null,
                entry.label(),
                outcome,
                (System.nanoTime() - start) / 1e9,
                scenario.design().timeUnit(),
                scenario.clock());
    }
}
