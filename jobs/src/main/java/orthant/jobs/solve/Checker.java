package orthant.jobs.solve;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.Methods;
import orthant.engine.diffusion.Qnet;
import orthant.engine.exact.ThinnedFlows;
import orthant.engine.method.Outcome;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.engine.model.Station;
import orthant.engine.model.Traffic;
import orthant.engine.text.Words;
import orthant.jobs.io.Sheet;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;

/** Describes a study without solving it: its size, its loads, and the methods that apply. */
public final class Checker {
    private final PrintWriter out;

    public Checker(PrintWriter out) {
        this.out = out;
    }

    public void print(Study study) {
        out.println("Study '" + study.name() + "': " + Words.count(study.size(), "scenario") + ", "
                + Words.count(study.outcomes(), "outcome") + ".");
        for (Design design : study.designs()) {
            Scenario own = design.own();
            Map<String, Double> parameters = own.values().all();
            String at = parameters.entrySet().stream()
                    .map(entry -> entry.getKey() + " = " + Words.number(entry.getValue()))
                    .collect(Collectors.joining(", "));
            out.println("\nModel '" + design.name() + "'" + (parameters.isEmpty() ? "" : " at " + at) + "\n");
            if (own.model() instanceof Network network) {
                loads(network);
            }
            List<String> conditions = Qnet.conditions(own.model());
            conditions.forEach(out::println);
            if (!conditions.isEmpty()) {
                out.println();
            }
            methods(own);
        }
    }

    private void loads(Network network) {
        Traffic traffic = network.traffic();
        List<List<@Nullable Object>> rows = new ArrayList<>();
        int bottleneck = 0;
        for (int j = 0; j < network.stations().size(); j++) {
            Station station = network.stations().get(j);
            boolean delay = station.isDelay();
            rows.add(Sheet.row(
                    station.name(),
                    delay ? "infinite" : station.meanServers(),
                    traffic.stationFlow(j),
                    traffic.offered(j),
                    delay ? null : traffic.load(j),
                    delay ? null : Math.floor(traffic.offered(j) * (1 + 1e-12)) + 1));
            bottleneck = traffic.load(j) > traffic.load(bottleneck) ? j : bottleneck;
        }
        new Sheet(List.of("station", "servers", "arrival rate", "offered work", "load", "fewest servers"), rows)
                .print(Sheet.Format.TABLE, out);
        out.println();
        if (traffic.load(bottleneck) > 0) {
            out.println("Bottleneck: '" + network.stations().get(bottleneck).name() + "', at load "
                    + Words.number(traffic.load(bottleneck), 4) + ".");
        }
        Optional<String> overload = Stability.overload(network);
        overload.ifPresent(why -> out.println("Unstable: " + why + "."));

        if (overload.isEmpty() && Feature.thinsFlows(network)) {
            thinned(network);
        }
        out.println();
    }

    private void thinned(Network network) {
        ThinnedFlows flows = ThinnedFlows.of(network);
        out.println(
                "\nThose loads count everybody. Less those who give up or are turned away before they reach a station, they are about:\n");
        new Sheet(
                        List.of("station", "thinned load"),
                        IntStream.range(0, network.stations().size())
                                .filter(j -> !network.stations().get(j).isDelay())
                                .mapToObj(
                                        j -> Sheet.row(network.stations().get(j).name(), flows.load(j)))
                                .toList())
                .print(Sheet.Format.TABLE, out);
        flows.overload().ifPresent(why -> out.println("\nUnstable at these flows: " + why + "."));
    }

    private void methods(Scenario own) {
        Map<String, MethodEntry> entries = new LinkedHashMap<>();
        Methods.names()
                .forEach(name -> entries.put(
                        name, MethodEntry.plain(name, own.design().root().place())));
        own.design().methods().forEach(entry -> entries.put(entry.label(), entry));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        entries.forEach((label, entry) -> {
            Optional<Outcome> verdict = own.request(entry).method().screen(own.model());
            rows.add(Sheet.row(
                    label,
                    verdict.map(outcome -> outcome.status().label()).orElse("applies"),
                    verdict.map(Outcome::message).orElse(null)));
        });
        new Sheet(List.of("method", "verdict", "why not"), rows).print(Sheet.Format.TABLE, out);
    }
}
