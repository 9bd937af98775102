package orthant.jobs.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import orthant.jobs.yaml.Node;

/** The structure of a value in a file, which decides how it is overridden and how the schema describes it. */
sealed interface Form permits Part, Form.Scalar, Form.Word, Form.ListOf, Form.MapOf, Form.AnyOf, Form.Open {
    /** A single value of one of these JSON types. */
    record Scalar(List<String> types) implements Form {}

    /** One of some fixed words. */
    record Word(List<String> words) implements Form {}

    /** A list, which an override replaces. */
    record ListOf(Form item) implements Form {}

    /** A map whose keys are the user's own names. */
    record MapOf(Form value) implements Form {
        @Override
        public Node merge(Node base, Node over) {
            return byEntry(base, over, name -> value);
        }
    }

    /**
     * One of several forms, of which only the last may be a map.
     *
     * @param whole whether an override replaces a map, as it must where the entries add up to 1
     */
    record AnyOf(List<Form> choices, boolean whole) implements Form {
        @Override
        public Node merge(Node base, Node over) {
            return whole ? over : choices.get(choices.size() - 1).merge(base, over);
        }
    }

    /** Anything: what it may be is another reader's business. */
    record Open() implements Form {}

    /** Lays one file's value over that of the file which it takes its model from. Maps merge, and all else replaces. */
    default Node merge(Node base, Node over) {
        return byEntry(base, over, name -> new Open());
    }

    static Node byEntry(Node base, Node over, Function<String, Form> inner) {
        if (!(base instanceof Node.Entries) || !(over instanceof Node.Entries)) {
            return over.isEmpty() && base instanceof Node.Entries ? base : over;
        }
        Map<String, Node> merged = new LinkedHashMap<>(base.entries());
        over.entries().forEach((name, value) -> merged.merge(name, value, inner.apply(name)::merge));
        return new Node.Entries(over.place(), merged);
    }
}
