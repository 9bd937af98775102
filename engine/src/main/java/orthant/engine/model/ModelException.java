package orthant.engine.model;

import java.util.List;
import java.util.stream.Stream;

/** A model or a setting that is not legal. Its path holds the file keys that lead to the fault, where they are known. */
public final class ModelException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final List<String> path;

    public ModelException(String message, String... path) {
        this(message, List.of(path));
    }

    private ModelException(String message, List<String> path) {
        super(message);
        this.path = List.copyOf(path);
    }

    public List<String> path() {
        return path;
    }

    /** Returns what is wrong. */
    public String problem() {
        return String.valueOf(getMessage());
    }

    /** Returns the same fault, seen from further out in the file. */
    public ModelException under(String... outer) {
        return new ModelException(
                problem(), Stream.concat(Stream.of(outer), path.stream()).toList());
    }
}
