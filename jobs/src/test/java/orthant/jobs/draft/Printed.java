package orthant.jobs.draft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import orthant.engine.Methods;
import orthant.engine.method.Metric;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.jobs.cli.Cli;
import orthant.jobs.study.Study;

/** A model file that a command printed, read back. */
public record Printed(String text, String warnings, Network network) {
    public static Printed by(Object... arguments) {
        Cli done = Cli.run(arguments);
        assertThat(done.status()).as(done.err()).isZero();
        return new Printed(done.out(), done.err(), network(done.out()));
    }

    public static Network network(String text) {
        return (Network) Study.parse("printed.yaml", text).scenario(0).model();
    }

    public Station station(String name) {
        return network.stations().stream()
                .filter(station -> station.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the first step of this name. */
    public Step step(String name) {
        return network.steps().stream()
                .filter(step -> step.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public double share(String from, String to) {
        return step(from).branches().stream()
                .filter(branch -> !branch.exits()
                        && network.steps().get(branch.target()).name().equals(to))
                .mapToDouble(Branch::share)
                .sum();
    }

    public Arrivals arrivals() {
        return network.sources().get(0).arrivals();
    }

    public double exact(Metric metric, Scope scope) {
        return Methods.named("exact").solve(network, Outputs.NONE).value(metric, scope);
    }

    /** Returns the lines that are not comments. */
    public List<String> body() {
        return text.lines().filter(line -> !line.startsWith("#")).toList();
    }
}
