package orthant.jobs.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.simulation.time.Periods;
import orthant.jobs.io.BadInput;
import orthant.jobs.study.Design;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.YamlReader;

/** One model's network by stations, with its classes and steps merged. It gathers the links of all the cases drawn. */
final class NetworkDiagram {
    static final int MOST_MODELS = 50;
    private static final int MOST_STATIONS = 150;
    private static final int MOST_LINKS = 600;

    private final String name;
    private final @Nullable Design design;
    private final Set<ReportData.Link> links = new LinkedHashSet<>();
    private List<String> stations = List.of();

    NetworkDiagram(String name, @Nullable Design design) {
        this.name = name;
        this.design = design;
    }

    /** The document is null for a model that the run did not store. */
    static NetworkDiagram stored(String name, @Nullable String document) {
        return new NetworkDiagram(name, document == null ? null : readable(name, document));
    }

    /** A store outlives releases, and the results of a model that this one cannot read are still worth showing. */
    private static @Nullable Design readable(String name, String document) {
        try {
            // A stored model stands alone. One that names other files was not written by a run, and is not followed.
            Node root = YamlReader.parse(name, document);
            return root.has("model") || root.has("scenarios")
                    ? null
                    : Study.parse(name, document).designs().get(0);
        } catch (BadInput unreadable) {
            return null;
        }
    }

    String name() {
        return name;
    }

    /** Tells whether the model gives a parameter its values under {@code vary}, or under a plan's {@code choose}. */
    boolean isGrid(String parameter, boolean planned) {
        return planned || (design != null && design.root().entriesOf("vary").containsKey(parameter));
    }

    Optional<Double> ownValue(String parameter) {
        return Optional.ofNullable(design)
                .map(known -> known.values(Map.of()).all().get(parameter));
    }

    /** Returns the numbers that the drawing adds to each case. */
    int weight() {
        return design != null && design.own().model() instanceof Network network && isDrawable(network)
                ? network.stations().size() + StationLinks.of(network).size() / 2
                : 0;
    }

    /** Returns the numbers that demand and staff by period add to a case. */
    int cycleWeight() {
        return design != null && design.own().model() instanceof Network network
                ? 2 * network.stations().size() * Periods.of(network).parts()
                : 0;
    }

    /** Returns the case at some values of the page's parameters, as yet without answers. */
    ReportData.Case toCase(
            int model, List<ReportData.Parameter> parameters, List<@Nullable Double> values, boolean withPeriods) {
        Map<String, Double> fixed = new HashMap<>();
        for (int p = 0; p < parameters.size(); p++) {
            Double value = values.get(p);
            if (value != null && Double.isFinite(value)) {
                fixed.put(parameters.get(p).name(), value);
            }
        }
        return toCase(model, values, design == null ? null : design.at(fixed), withPeriods);
    }

    ReportData.Case toCase(int model, List<@Nullable Double> values, @Nullable Scenario scenario, boolean withPeriods) {
        if (scenario == null || scenario.fault().isPresent() || !(scenario.model() instanceof Network network)) {
            return new ReportData.Case(model, values, null, null, new ArrayList<>());
        }
        Optional<CycleLoads> periodic = CycleLoads.of(network);
        return new ReportData.Case(
                model,
                values,
                isDrawable(network)
                        ? loads(network, periodic.map(CycleLoads::peaks).orElse(List.of()))
                        : null,
                periodic.filter(unused -> withPeriods)
                        .map(loads -> loads.cycle(scenario.clock()))
                        .orElse(null),
                new ArrayList<>());
    }

    private ReportData.Loads loads(Network network, List<Double> peaks) {
        Map<ReportData.Link, Double> amounts = StationLinks.of(network);
        links.addAll(amounts.keySet());
        stations = network.stations().stream().map(Station::name).toList();
        BitSet unknown = StationLinks.withoutKnownLoad(network);
        List<@Nullable Double> servers = new ArrayList<>();
        List<@Nullable Double> loads = new ArrayList<>();
        for (int j = 0; j < stations.size(); j++) {
            Station station = network.stations().get(j);
            servers.add(station.isDelay() ? null : Double.valueOf(Rows.rounded(station.meanServers())));
            loads.add(
                    unknown.get(j)
                            ? null
                            : Double.valueOf(Rows.rounded(network.traffic().load(j))));
        }
        List<@Nullable Double> flows = new ArrayList<>();
        links.forEach(
                link -> flows.add(amounts.containsKey(link) ? Double.valueOf(Rows.rounded(amounts.get(link))) : null));
        List<String> traits = StationLinks.traits(network);
        return new ReportData.Loads(
                servers,
                loads,
                peaks,
                flows,
                traits.stream().allMatch(String::isEmpty) ? List.of() : traits,
                network.hasClosedClass());
    }

    private static boolean isDrawable(Network network) {
        return network.stations().size() <= MOST_STATIONS
                && StationLinks.of(network).size() <= MOST_LINKS;
    }

    ReportData.Drawing drawing() {
        String unit = Optional.ofNullable(design)
                .flatMap(Design::timeUnit)
                .map(known -> known.name().toLowerCase(Locale.ROOT))
                .orElse(null);
        String customers = Optional.ofNullable(design)
                .flatMap(known -> known.root().find("customers_are"))
                .map(Node::text)
                .orElse("customers");
        return new ReportData.Drawing(
                name,
                unit,
                customers,
                design == null ? Map.of() : ParameterUnits.of(design),
                stations,
                List.copyOf(links));
    }
}
