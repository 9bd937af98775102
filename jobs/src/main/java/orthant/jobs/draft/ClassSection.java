package orthant.jobs.draft;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.jobs.yaml.Place;

/** What a model file that is being written says of one class. */
public final class ClassSection {
    record StepLine(
            String station, FlowMap service, @Nullable FlowMap patience) {}

    /** A value, with the place in the input that it came from. */
    public record Line(FlowMap value, Place origin) {}

    public final Map<String, String> settings = new LinkedHashMap<>();
    public final Map<String, StepLine> steps = new LinkedHashMap<>();
    final Map<String, Line> keys = new LinkedHashMap<>();
    public final Map<String, Line> arrivals = new LinkedHashMap<>();
    public final Map<String, Line> routing = new LinkedHashMap<>();

    ClassSection() {}

    /** Sets a key such as priority or route. The value is already YAML. */
    public void set(String key, String value) {
        settings.put(key, value);
    }

    public void step(String name, String station, FlowMap service, @Nullable FlowMap patience) {
        steps.put(name, new StepLine(station, service, patience));
    }

    /** Adds keys to a step besides its station and times, such as a priority. A fork needs nothing else. */
    public void keys(String step, FlowMap more, Place origin) {
        if (!more.entries().isEmpty()) {
            keys.merge(
                    step,
                    new Line(more, origin),
                    (old, added) -> new Line(old.value().and(more), origin));
        }
    }

    public void arrivals(String stream, FlowMap value, Place origin) {
        arrivals.put(stream, new Line(value, origin));
    }

    public void routing(String from, FlowMap row, Place origin) {
        if (!row.entries().isEmpty()) {
            routing.put(from, new Line(row, origin));
        }
    }
}
