package orthant.jobs.sensitivity;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import orthant.engine.method.Figure;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Target;
import orthant.jobs.yaml.Node;

/** One figure of a model, as a function of its parameters. */
record Response(Design design, Target figure, MethodEntry method, Monitor monitor) {

    boolean isSimulated() {
        return method.use().equals("simulation");
    }

    /** Returns the same figure on the random numbers of a later seed. */
    Response replication(int number) {
        long seed = method.options()
                        .find("seed")
                        .map(node -> (long) design.values(Map.of()).any(node))
                        .orElse(1L)
                + number;
        Node options =
                method.options().with("seed", new Node.Text(method.options().place(), Long.toString(seed)));
        return number == 0
                ? this
                : new Response(design, figure, new MethodEntry(method.label(), method.use(), options), monitor);
    }

    Outcome solve(Map<String, Double> parameters) {
        Outcome outcome = design.at(parameters).solve(method, new Monitor() {
            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }
        });
        if (monitor.isCancelled()) {
            throw new CancellationException("interrupted");
        }
        return outcome;
    }

    Optional<Figure> in(Outcome outcome) {
        return outcome.find(figure.metric(), figure.scope(), figure.point());
    }

    /** Returns the figure at each of some points, or NaN where there is none. */
    double[] at(List<Map<String, Double>> points) {
        return points.parallelStream()
                .mapToDouble(point -> in(solve(point)).map(Figure::value).orElse(Double.NaN))
                .toArray();
    }

    /** Says why an outcome lacks the figure. */
    String whyNot(Outcome outcome) {
        return outcome.status() == Status.SOLVED
                ? method.label() + " does not give it"
                : outcome.status().label() + ": " + outcome.message();
    }
}
