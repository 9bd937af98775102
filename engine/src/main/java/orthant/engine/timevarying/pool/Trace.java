package orthant.engine.timevarying.pool;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The solution of a generator's equations at any time, each found from the latest one before it that is known. */
final class Trace {
    private final Randomization solver;
    private final Generator generator;
    private final TreeMap<Double, Band> kept = new TreeMap<>();
    private final TreeMap<Double, Band> recent = new TreeMap<>();

    Trace(Randomization solver, Generator generator, Band start) {
        this.solver = solver;
        this.generator = generator;
        kept.put(0.0, start);
    }

    /** Records a value that {@link #forget} leaves. */
    void keep(double time, Band value) {
        kept.put(time, value);
    }

    Band at(double when) {
        double time = Math.max(0, when);
        Map.Entry<Double, Band> known = Objects.requireNonNull(kept.floorEntry(time));
        Map.Entry<Double, Band> later = recent.floorEntry(time);
        if (later != null && later.getKey() > known.getKey()) {
            known = later;
        }
        Band value = solver.advance(known.getValue(), generator, time - known.getKey());
        recent.put(time, value);
        return value;
    }

    void forget() {
        recent.clear();
    }
}
