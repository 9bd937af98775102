package orthant.jobs.format;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import orthant.engine.method.Outputs;
import orthant.engine.model.Chain;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.jobs.yaml.Node;

/** Reads the model that a document describes, at one scenario's values. */
public final class ModelReader {
    static final int MOST_CLASSES = 2_000;

    private static final Pattern INFINITE = Pattern.compile("(?i)infinite|infinity|\\.?inf|unlimited");

    private final Values values;
    private final LawReader laws;

    public ModelReader(Values values) {
        this.values = values;
        this.laws = new LawReader(values);
    }

    public Model model(Node root) {
        String kind = root.has("diffusion") ? "diffusion" : root.has("chain") ? "chain" : "stations";
        if (!root.has(kind)) {
            throw root.fault(
                    "the file describes no model: give stations, a diffusion, a chain, or model: with another file");
        }
        if (kind.equals("stations")) {
            return network(root);
        }
        Stream.concat(Stream.of("stations", "classes", "chain"), Keys.CUSTOMERS.stream())
                .filter(key -> root.has(key) && !key.equals(kind))
                .findFirst()
                .ifPresent(key -> {
                    throw root.get(key)
                            .fault("a " + kind + " replaces the network, so the file cannot also have " + key);
                });
        return kind.equals("chain")
                ? chain(root.get(kind).only(Keys.CHAIN))
                : diffusion(root.get(kind).only(Keys.DIFFUSION));
    }

    public Outputs outputs(Node root) {
        return root.find("outputs")
                .map(node -> node.only(Keys.OUTPUTS)
                        .build(() -> new Outputs(
                                points(node, "times", values::time),
                                points(node, "quantiles", values::number),
                                points(node, "levels", values::number))))
                .orElse(Outputs.NONE);
    }

    private List<Double> points(Node outputs, String key, ToDoubleFunction<Node> reader) {
        return outputs.find(key)
                .map(node -> Ranges.list(node, values, reader, Outputs.MOST_POINTS))
                .orElse(List.of());
    }

    private Network network(Node root) {
        checkCount(root, "stations", Network.MOST_STATIONS);
        checkCount(root, "classes", MOST_CLASSES);
        NetworkBuilder builder = Network.builder();
        root.get("stations").entries().forEach((name, node) -> {
            Station station = node.only(Keys.STATION).build(() -> station(name, node));
            Law service = node.find("service").map(laws::law).orElse(null);
            Patience patience = node.find("patience").map(laws::patience).orElse(null);
            root.build(() -> builder.station(station, service, patience));
        });
        ClassReader classes = new ClassReader(values, laws);
        Optional<String> topLevel = Keys.CUSTOMERS.stream().filter(root::has).findFirst();
        if (!root.has("classes")) {
            classes.read(root, builder.customers());
        } else if (topLevel.isPresent()) {
            throw root.get(topLevel.get())
                    .fault("the file has classes, so " + topLevel.get() + " belongs under each class");
        }
        root.entriesOf("classes")
                .forEach((name, node) -> classes.read(node.only(Keys.CUSTOMERS), builder.customers(name)));
        return root.build(() -> {
            try {
                return builder.build();
            } catch (ModelException illegal) {
                throw placed(illegal, root);
            }
        });
    }

    private static void checkCount(Node root, String key, int most) {
        int count = root.entriesOf(key).size();
        if (count > most) {
            throw root.get(key).fault("there are " + count + ", past the limit of " + most);
        }
    }

    /** A step that the file does not declare is a station's own, so a fault in it belongs at the station. */
    private static ModelException placed(ModelException fault, Node root) {
        List<String> path = fault.path();
        boolean inClass = path.size() > 2 && path.get(0).equals("classes");
        Node owner = inClass ? root.get("classes").get(path.get(1)) : root;
        List<String> rest = path.subList(inClass ? 2 : 0, path.size());
        if (rest.size() == 2
                && rest.get(0).equals("steps")
                && !owner.entriesOf("steps").containsKey(rest.get(1))) {
            String whose = inClass ? " for class '" + path.get(1) + "'" : "";
            return new ModelException(fault.problem() + whose, "stations", rest.get(1));
        }
        if (rest.size() == 3 && rest.get(0).equals("routing") && rest.get(2).equalsIgnoreCase(ClassBuilder.EXIT)) {
            return new ModelException(
                    "unknown station or step '" + rest.get(2) + "'; leave it out, since what a row leaves over exits",
                    path.toArray(String[]::new));
        }
        return fault;
    }

    private Station station(String name, Node node) {
        Station station =
                Station.of(name, node.find("servers").map(this::countOrInfinite).orElse(1));
        if (node.has("shifts")) {
            Node shifts = node.get("shifts").only(Keys.SHIFTS);
            if (node.has("servers")) {
                throw shifts.fault("shifts say how many servers there are, so leave servers out");
            }
            List<Integer> servers =
                    shifts.get("servers").items().stream().map(values::whole).toList();
            station = station.withShifts(
                    shifts.build(() -> new Station.Shifts(values.time(shifts.get("period")), servers)));
        }
        if (node.has("discipline")) {
            station = station.withDiscipline(Station.Discipline.valueOf(
                    node.get("discipline").word(Keys.DISCIPLINES).toUpperCase(Locale.ROOT)));
        }
        if (node.has("breakdowns")) {
            Node breakdowns = node.get("breakdowns").only(Keys.BREAKDOWNS);
            station = station.withBreakdowns(laws.law(breakdowns.get("up")), laws.law(breakdowns.get("repair")));
        }
        boolean blocks = node.find("when_full")
                .map(word -> word.word(List.of("lose", "block")).equals("block"))
                .orElse(false);
        return station.withCapacity(
                        node.find("capacity").map(this::countOrInfinite).orElse(Station.UNLIMITED), blocks)
                .withInitial(node.find("initial").map(values::number).orElse(0.0));
    }

    private int countOrInfinite(Node node) {
        return INFINITE.matcher(node.text()).matches() && !values.hasParameter(node.text())
                ? Station.UNLIMITED
                : values.whole(node);
    }

    private Diffusion diffusion(Node node) {
        List<Double> drift = values.numbers(node.get("drift"), values::any);
        List<Double> pull = node.find("pull")
                .map(list -> values.numbers(list, values::rate))
                .orElse(Collections.nCopies(drift.size(), 0.0));
        return node.build(() -> new Diffusion(
                drift, values.matrix(node.get("covariance")), values.matrix(node.get("reflection")), pull));
    }

    private Chain chain(Node node) {
        Map<String, Map<String, Double>> rates = new LinkedHashMap<>();
        node.get("rates").entries().forEach((from, row) -> rates.put(from, byName(row, values::rate)));
        Node start = node.get("start");
        Map<String, Double> chances =
                start instanceof Node.Text ? Map.of(start.text(), 1.0) : byName(start, values::number);

        return node.build(() -> new Chain(
                rates,
                chances,
                states(node.get("target")),
                node.find("cut").map(ModelReader::states).orElse(List.of())));
    }

    private static List<String> states(Node node) {
        return node.oneOrMore().stream().map(Node::text).toList();
    }

    static Map<String, Double> byName(Node map, ToDoubleFunction<Node> reader) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        map.entries().forEach((name, value) -> numbers.put(name, reader.applyAsDouble(value)));
        return numbers;
    }
}
