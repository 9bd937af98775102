package orthant.engine.auto;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.model.Arrivals;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.text.Words;

/** Writes the calibration study's networks as model files, into a given folder: all of them under simulated, and again under compared those on which the fast methods are compared. */
public final class Generate {
    private Generate() {}

    /** Takes the folder, and perhaps the only kinds to write. */
    public static void main(String[] args) throws IOException {
        List<String> only = List.of(args).subList(1, args.length);
        for (Family family : Family.values()) {
            if (only.isEmpty() || only.contains(family.label())) {
                for (GeneratedNetwork sample : GeneratedNetwork.all(family).toList()) {
                    write(Path.of(args[0]), sample);
                }
            }
        }
    }

    private static void write(Path folder, GeneratedNetwork sample) throws IOException {
        Family family = sample.family();
        String name = sample.name() + ".yaml";
        String model = file(sample.network());
        Files.writeString(
                Files.createDirectories(folder.resolve("simulated")).resolve(name),
                "methods: {simulation: {precision: %s, events: %s}}\n".formatted(family.precision(), family.events())
                        + model);
        if (sample.isHeldOut() && Family.PLAIN.contains(family)) {
            Files.writeString(
                    Files.createDirectories(folder.resolve("compared")).resolve(name), model);
        }
    }

    private static String file(Network network) {
        StringBuilder text = new StringBuilder("stations:\n");
        network.stations().forEach(station -> text.append(station(station)));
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

    private static String station(Station station) {
        StringJoiner keys = new StringJoiner(", ", "  " + station.name() + ": {", "}\n");
        keys.add("servers: " + (station.isDelay() ? "infinite" : station.servers()));
        if (station.discipline() != Station.Discipline.FIFO) {
            keys.add("discipline: " + station.discipline().name().toLowerCase(Locale.ROOT));
        }
        if (station.capacity() != Station.UNLIMITED) {
            keys.add("capacity: " + station.capacity() + (station.blocks() ? ", when_full: block" : ""));
        }
        station.allBreakdowns()
                .forEach(kind ->
                        keys.add("breakdowns: {up: %s, repair: %s}".formatted(law(kind.up()), law(kind.repair()))));
        return keys.toString();
    }

    private static String customers(Network network, int customerClass) {
        StringJoiner steps = new StringJoiner(", ", "steps: {", "}\n");
        StringJoiner routing = new StringJoiner(", ", "routing: {", "}\n");
        StringJoiner arrivals = new StringJoiner(", ", "arrivals: {", "}\n").setEmptyValue("");
        for (Step step : network.steps()) {
            if (step.customerClass() == customerClass) {
                Patience patience = step.patience();
                steps.add("%s: {station: %s, service: %s%s}"
                        .formatted(
                                step.name(),
                                network.stationOf(step).name(),
                                law(step.service()),
                                patience == null ? "" : ", patience: " + law(patience.law())));
                routing.add(step.branches().stream()
                        .filter(branch -> !branch.exits())
                        .map(branch ->
                                network.steps().get(branch.target()).name() + ": " + Words.exactly(branch.share()))
                        .collect(Collectors.joining(", ", step.name() + ": {", "}")));
            }
        }
        network.sources().stream()
                .filter(source -> source.customerClass() == customerClass)
                .forEach(source -> arrivals.add(source.name() + ": " + stream(source.arrivals())));
        CustomerClass customers = network.classes().get(customerClass);
        return steps.toString()
                + arrivals
                + routing
                + (customers.priority() == CustomerClass.LAST ? "" : "priority: " + customers.priority() + "\n")
                + (customers.isClosed()
                        ? "population: %s\nstart: %s\n"
                                .formatted(
                                        customers.population(),
                                        network.steps().get(customers.start()).name())
                        : "");
    }

    private static String stream(Arrivals arrivals) {
        if (arrivals.saturated()) {
            return "{saturated: true}";
        }
        Arrivals.Batch batch = arrivals.batch();
        String sizes = IntStream.range(0, batch.sizes().size())
                .mapToObj(k -> batch.sizes().get(k) + ": "
                        + Words.exactly(batch.chances().get(k)))
                .collect(Collectors.joining(", ", ", batch: {", "}"));
        return "{gap: " + law(arrivals.gap()) + (batch.isSingle() ? "" : sizes) + "}";
    }

    private static String law(Law law) {
        if (law instanceof Law.Uniform span) {
            return "{distribution: uniform, min: %s, max: %s}"
                    .formatted(Words.exactly(span.min()), Words.exactly(span.max()));
        }
        if (law instanceof Law.Triangular peak) {
            return "{distribution: triangular, min: %s, mode: %s, max: %s}"
                    .formatted(Words.exactly(peak.min()), Words.exactly(peak.mode()), Words.exactly(peak.max()));
        }
        if (law instanceof Law.Empirical listed) {
            return "{distribution: empirical, values: "
                    + listed.values().stream().map(Words::exactly).toList() + "}";
        }
        boolean named = law instanceof Law.Lognormal
                || law instanceof Law.Weibull
                || (law instanceof Law.Gamma && law.scv() > 1);
        return "{%smean: %s, scv: %s}"
                .formatted(
                        named
                                ? "distribution: "
                                        + law.getClass().getSimpleName().toLowerCase(Locale.ROOT) + ", "
                                : "",
                        Words.exactly(law.mean()),
                        Words.exactly(law.scv()));
    }
}
