package orthant.engine.auto;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.text.Words;

/** Writes the calibration study's networks as model files, into the folders fitted and held-out of a given one. */
public final class Generate {
    private Generate() {}

    public static void main(String[] args) throws IOException {
        for (GeneratedNetwork sample : GeneratedNetwork.all().toList()) {
            Path folder = Files.createDirectories(Path.of(args[0], sample.isHeldOut() ? "held-out" : "fitted"));
            Files.writeString(folder.resolve(sample.name() + ".yaml"), file(sample.network()));
        }
    }

    private static String file(Network network) {
        StringBuilder text = new StringBuilder("stations:\n");
        for (Station station : network.stations()) {
            text.append("  %s: {servers: %s}\n"
                    .formatted(station.name(), station.isDelay() ? "infinite" : station.servers()));
        }
        if (network.classes().get(0).name() == null) {
            return text + customers(network, 0);
        }
        text.append("classes:\n");
        for (int r = 0; r < network.classes().size(); r++) {
            text.append("  ").append(network.classes().get(r).name()).append(":\n");
            text.append(customers(network, r).indent(4));
        }
        return text.toString();
    }

    private static String customers(Network network, int customerClass) {
        StringJoiner steps = new StringJoiner(", ", "steps: {", "}\n");
        StringJoiner routing = new StringJoiner(", ", "routing: {", "}\n");
        StringJoiner arrivals = new StringJoiner(", ", "arrivals: {", "}\n");
        for (Step step : network.steps()) {
            if (step.customerClass() == customerClass) {
                steps.add("%s: {station: %s, service: %s}"
                        .formatted(step.name(), network.stationOf(step).name(), law(step.service())));
                routing.add(step.branches().stream()
                        .filter(branch -> !branch.exits())
                        .map(branch ->
                                network.steps().get(branch.target()).name() + ": " + Words.exactly(branch.share()))
                        .collect(Collectors.joining(", ", step.name() + ": {", "}")));
            }
        }
        network.sources().stream()
                .filter(source -> source.customerClass() == customerClass)
                .forEach(source -> arrivals.add("%s: {gap: %s}"
                        .formatted(source.name(), law(source.arrivals().gap()))));
        return steps.toString() + arrivals + routing;
    }

    private static String law(Law law) {
        if (law instanceof Law.Uniform span) {
            return "{distribution: uniform, min: %s, max: %s}"
                    .formatted(Words.exactly(span.min()), Words.exactly(span.max()));
        }
        String family = law instanceof Law.Lognormal
                ? "distribution: lognormal, "
                : law instanceof Law.Weibull ? "distribution: weibull, " : "";
        return "{%smean: %s, scv: %s}".formatted(family, Words.exactly(law.mean()), Words.exactly(law.scv()));
    }
}
