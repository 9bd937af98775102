package orthant.jobs.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import orthant.engine.method.Outputs;
import orthant.engine.text.Words;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.Place;

/** Copies of a design whose document is changed. */
public final class DesignEdits {
    private DesignEdits() {}

    /** Returns a design with some outputs, and the points at which some targets are read. */
    public static Design withPoints(Design design, Outputs outputs, List<Target> targets) {
        Node root = design.root();
        Map<String, Node> lists = new TreeMap<>();
        Map.of("times", outputs.times(), "quantiles", outputs.quantiles(), "levels", outputs.levels())
                .forEach((key, listed) -> {
                    Stream<Double> wanted = targets.stream()
                            .filter(target -> target.outputsKey().equals(Optional.of(key)))
                            .map(Target::point);
                    lists.put(
                            key,
                            new Node.Items(
                                    root.place(),
                                    Stream.concat(listed.stream(), wanted)
                                            .distinct()
                                            .<Node>map(point -> new Node.Text(root.place(), Words.exactly(point)))
                                            .toList()));
                });
        return design.withRoot(root.with("outputs", new Node.Entries(root.place(), lists)));
    }

    /** Returns a design with another own value for a parameter, whose unit stays. */
    public static Design withParameter(Design design, String parameter, double value, Place place) {
        Node root = design.root();
        double timePower = design.values(Map.of()).parameter(parameter).timePower();
        String text = Words.exactly(value)
                + (timePower == 0
                        ? ""
                        : " * (1 " + design.timeUnit().orElseThrow() + ") ^ " + Words.exactly(timePower));
        return design.withRoot(
                root.with("parameters", root.get("parameters").with(parameter, new Node.Text(place, text))));
    }
}
