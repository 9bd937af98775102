package orthant.jobs.format;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import orthant.engine.method.Outputs;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Model;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.jobs.yaml.Node;

/** Reads the model that a document describes, at one scenario's values. */
public final class ModelReader {
    static final int MOST_CLASSES = 2_000;

    private final Values values;

    public ModelReader(Values values) {
        this.values = values;
    }

    public Model model(Node root) {
        String kind = root.has("diffusion") ? "diffusion" : root.has("chain") ? "chain" : "stations";
        if (!root.has(kind)) {
            throw root.fault(
                    "the file describes no model: give stations, a diffusion, a chain, or model: with another file");
        }
        if (kind.equals("stations")) {
            return network(IntervalKeys.expand(root, values));
        }
        Stream.concat(Stream.of("stations", "classes", "chain"), ClassFormat.PART.names().stream())
                .filter(key -> root.has(key) && !key.equals(kind))
                .findFirst()
                .ifPresent(key -> {
                    throw root.get(key)
                            .fault("a " + kind + " replaces the network, so the file cannot also have " + key);
                });
        return (kind.equals("chain") ? DirectFormat.CHAIN : DirectFormat.DIFFUSION).read(root.get(kind), values);
    }

    public Outputs outputs(Node root) {
        return root.find("outputs")
                .map(node -> StudyFormat.OUTPUTS
                        .check(node)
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
        root.get("stations").entries().forEach((name, node) -> StationFormat.read(name, node, values, builder));
        Optional<String> topLevel =
                ClassFormat.PART.names().stream().filter(root::has).findFirst();
        if (!root.has("classes")) {
            ClassFormat.read(root, values, builder.customers());
        } else if (topLevel.isPresent()) {
            throw root.get(topLevel.get())
                    .fault("the file has classes, so " + topLevel.get() + " belongs under each class");
        }
        root.entriesOf("classes")
                .forEach((name, node) ->
                        ClassFormat.read(ClassFormat.PART.check(node), values, builder.customers(name)));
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
}
