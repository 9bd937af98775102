package orthant.jobs.study;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import orthant.engine.Methods;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outputs;
import orthant.engine.method.Setting;
import orthant.engine.model.Model;
import orthant.engine.text.Words;
import orthant.jobs.format.Values;
import orthant.jobs.io.BadInput;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.Place;

/** One entry of a file's methods, before its options are worked out for a scenario. */
public record MethodEntry(String label, String use, Node options) implements Serializable {

    /** Reads a list of names, a map from names to options, or a list that mixes the two. */
    static List<MethodEntry> read(Node methods) {
        Map<String, MethodEntry> entries = new LinkedHashMap<>();
        for (Node item : methods.oneOrMore()) {
            Map<String, Node> named =
                    item instanceof Node.Text ? Map.of(item.text(), new Node.Text(item.place(), "")) : item.entries();
            named.forEach((label, options) -> {
                Node use = options.find("use").orElse(new Node.Text(options.place(), label));
                if (!Methods.names().contains(use.text())) {
                    throw use.fault(Words.unknown("method", use.text(), Methods.names()));
                }
                if (Methods.names().contains(label) && !label.equals(use.text())) {
                    throw use.fault("'" + label + "' is a method's own name, so it cannot stand for " + use.text());
                }
                if (entries.put(label, new MethodEntry(label, use.text(), options.without("use"))) != null) {
                    throw options.fault(
                            "'" + label + "' is listed twice; to compare two settings, name one, as in {coarse: {use: "
                                    + use.text() + "}}");
                }
            });
        }
        if (entries.isEmpty() || entries.size() > Study.MOST_METHODS) {
            throw methods.fault("list from 1 to " + Study.MOST_METHODS + " methods, not " + entries.size());
        }
        return List.copyOf(entries.values());
    }

    /** Returns a method with its default options. */
    public static MethodEntry plain(String name, Place place) {
        return read(new Node.Text(place, name)).get(0);
    }

    /** Works out the options and checks them against the model. */
    public Request resolve(Values values, Model model, Outputs outputs) {
        Map<String, Setting> settings = ((Setting.Group) setting(withStartAsTime(values, model), values)).entries();
        return options.build(() -> {
            Options reader = Options.of(settings);
            Method method = Methods.named(use, reader);
            method.checkSettings(model, outputs);
            return new Request(label, method, reader.finish(), settings);
        });
    }

    /** The engine knows no clocks, so "10:00" reaches it as the time from the cycle's start. */
    private Node withStartAsTime(Values values, Model model) {
        return options.find("start")
                .filter(start -> start instanceof Node.Text text && text.value().contains(":"))
                .map(start -> options.with(
                        "start",
                        new Node.Text(
                                start.place(), Words.exactly(values.clock(model).time(start)))))
                .orElse(options);
    }

    private static Setting setting(Node node, Values values) {
        if (node instanceof Node.Items list) {
            return new Setting.Sequence(
                    list.values().stream().map(item -> setting(item, values)).toList());
        }
        if (node instanceof Node.Entries map) {
            Map<String, Setting> entries = new LinkedHashMap<>();
            map.values().forEach((key, value) -> entries.put(key, setting(value, values)));
            return new Setting.Group(entries);
        }
        String text = node.text();
        try {
            return new Setting.Scalar(text, values.any(node));
        } catch (BadInput notANumber) {
            return new Setting.Scalar(text, null);
        }
    }
}
