package orthant.engine.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.model.ModelException;
import orthant.engine.model.Station;

/**
 * The options of the method.
 *
 * @param shortcuts whether to use exact laws and to drop the states that cannot matter
 * @param box the paper's fixed truncation, if it is wanted in place of one that grows
 */
record BoundsOptions(
        double gap,
        long mostStates,
        double mostWork,
        boolean shortcuts,
        @Nullable Box box) {

    /** The caps that are given by station, and the initial loss that sets the others. */
    record Box(Map<String, Integer> caps, double initialLoss, FixedTruncationRun.Improvement improvement) {}

    static BoundsOptions read(Options options) {
        double gap = options.number("gap", 1e-3, 1e-9, 1);
        return new BoundsOptions(
                gap,
                options.whole("max_states", WorkBudget.DEFAULT_STATES, 1, 1_000_000_000),
                options.number("max_work", WorkBudget.DEFAULT_WORK, 1, 1e15),
                options.flag("shortcuts", true),
                readBox(options, gap));
    }

    private static @Nullable Box readBox(Options options, double gap) {
        Optional<Map<String, Integer>> caps = options.group("caps", BoundsOptions::readCaps);
        Optional<Double> initialLoss = options.optionalNumber("initial_loss", 1e-12, 1);
        List<String> labels = Arrays.stream(FixedTruncationRun.Improvement.values())
                .map(FixedTruncationRun.Improvement::label)
                .toList();
        FixedTruncationRun.Improvement improvement = FixedTruncationRun.Improvement.valueOf(
                options.choice("improvement", "none", labels).toUpperCase(Locale.ROOT));
        if (caps.isPresent() || initialLoss.isPresent()) {
            return new Box(caps.orElse(Map.of()), initialLoss.orElse(gap), improvement);
        }
        if (improvement != FixedTruncationRun.Improvement.NONE) {
            throw new ModelException(
                    "an improvement applies to a fixed truncation: give caps or initial_loss too", "improvement");
        }
        return null;
    }

    private static Map<String, Integer> readCaps(Options caps) {
        Map<String, Integer> read = new TreeMap<>();
        caps.keys().forEach(station -> read.put(station, (int) caps.whole(station, 1, 1, Station.LARGEST)));
        return read;
    }

    /** Tells whether the end-to-end curves are the approximations of the paper's section 6. */
    boolean approximates() {
        return box != null && box.improvement() != FixedTruncationRun.Improvement.NONE;
    }

    WorkBudget budget(Monitor monitor) {
        return new WorkBudget(mostStates, mostWork, monitor);
    }
}
