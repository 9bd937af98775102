package orthant.jobs.yaml;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.BadInput;

/**
 * Where a value stands in a file.
 *
 * @param outer the place of the map or list that holds it; null for the whole document
 * @param key its key there, or its position in brackets
 */
public record Place(String file, int line, @Nullable Place outer, String key) implements Serializable {
    /** Returns the place of a whole document, or of a value from the command line. */
    public static Place of(String file, int line) {
        return new Place(file, line, null, "");
    }

    /** Returns the keys that lead here, such as {@code stations.triage.servers}. */
    public String path() {
        String before = outer == null ? "" : outer.path();
        return before + (before.isEmpty() || key.startsWith("[") ? "" : ".") + key;
    }

    public BadInput fault(String problem) {
        return new BadInput(file, line, path().isEmpty() ? problem : path() + ": " + problem);
    }
}
