package orthant.jobs.ingest;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.jobs.yaml.Place;

/** What a model file that is being written says of one class. */
public final class Customers {
    record StepLine(String station, Flow service, @Nullable Flow patience) {}

    /** A value, with the place in the input that it came from. */
    record Line(Flow value, Place origin) {}

    final Map<String, String> settings = new LinkedHashMap<>();
    final Map<String, StepLine> steps = new LinkedHashMap<>();
    final Map<String, Line> arrivals = new LinkedHashMap<>();
    final Map<String, Line> routing = new LinkedHashMap<>();

    Customers() {}

    /** Sets a key such as priority or route. The value is already YAML. */
    public void set(String key, String value) {
        settings.put(key, value);
    }

    public void step(String name, String station, Flow service, @Nullable Flow patience) {
        steps.put(name, new StepLine(station, service, patience));
    }

    public void arrivals(String stream, Flow value, Place origin) {
        arrivals.put(stream, new Line(value, origin));
    }

    public void routing(String from, Flow row, Place origin) {
        if (!row.entries().isEmpty()) {
            routing.put(from, new Line(row, origin));
        }
    }
}
