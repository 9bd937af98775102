package orthant.engine.qnet;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import orthant.engine.method.Estimate;
import orthant.engine.method.Options;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.ModelException;
import orthant.engine.rbm.StationarySolution;
import orthant.engine.rbm.process.Functional;
import orthant.engine.rbm.process.NoAnswerException;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.text.Words;

/**
 * The rows beyond means that are wanted of a stationary law.
 *
 * @param pair the two stations whose joint density is wanted, or none
 * @param cells the cells of a density's grid, on each axis
 */
record ExtraOutputs(Set<Topic> topics, List<String> pair, int cells) {
    /** A group of rows, named in the option {@code report}. */
    enum Topic {
        MOMENTS,
        CORRELATIONS,
        DENSITIES,
        BOUNDARY,
        MAXIMUM;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Rows for each pair of coordinates are given for at most this many. */
    private static final int MOST_PAIRED = 50;

    static ExtraOutputs of(Options options) {
        Map<String, Topic> known = new LinkedHashMap<>();
        Arrays.stream(Topic.values()).forEach(topic -> known.put(topic.label(), topic));
        Set<Topic> topics = EnumSet.noneOf(Topic.class);
        for (String word : options.texts("report")) {
            Topic topic = known.get(word);
            if (topic == null) {
                throw new ModelException(Words.unknown("entry of report", word, known.keySet()), "report");
            }
            topics.add(topic);
        }
        List<String> pair = options.texts("pair");
        if (!pair.isEmpty() && (pair.size() != 2 || pair.get(0).equals(pair.get(1)))) {
            throw new ModelException("pair must name two different stations", "pair");
        }
        return new ExtraOutputs(topics, pair, (int) options.whole("cells", 20, 2, 50));
    }

    boolean isEmpty() {
        return topics.isEmpty() && pair.isEmpty();
    }

    /** Throws if the pair names something that is not among the stations. */
    void checkPair(List<String> stations) {
        for (String name : pair) {
            if (!stations.contains(name)) {
                throw new ModelException(Words.unknown("station", name, stations), "pair");
            }
        }
    }

    /** Returns the rows about a network's waits and numbers present. The solver is called only if there are any. */
    List<Estimate> ofNetwork(
            Srbm process,
            List<QueueView> views,
            Outputs outputs,
            Function<List<Functional>, StationarySolution> solver) {
        LawRows rows = new LawRows(
                views.stream().map(view -> view.station().name()).toList(),
                views.stream().map(QueueView::waitUnit).toList(),
                "wait_");
        for (int k = 0; k < views.size(); k++) {
            for (double level : outputs.levels()) {
                rows.addNumberTail(k, views.get(k), level);
            }
        }
        add(rows, process, () -> views.stream().map(QueueView::mean).toList());
        return rows.isEmpty() ? List.of() : rows.estimates(solver.apply(rows.readings()));
    }

    /** Plans the rows of every topic. The means are needed only to lay out grids. */
    void add(LawRows rows, Srbm process, Supplier<List<Double>> means) {
        int d = process.dimension();
        if (d > MOST_PAIRED && (topics.contains(Topic.CORRELATIONS) || topics.contains(Topic.BOUNDARY))) {
            throw new NoAnswerException(
                    Status.REFUSED,
                    "qnet reports correlations and boundary measures for at most " + MOST_PAIRED
                            + " stations, but this model has " + d);
        }
        List<Double> sizes = topics.contains(Topic.DENSITIES) || !pair.isEmpty() ? means.get() : List.of();
        for (Topic topic : topics) {
            switch (topic) {
                case MOMENTS -> IntStream.range(0, d).forEach(rows::addMoments);
                case CORRELATIONS -> IntStream.range(0, d).forEach(rows::addCorrelations);
                case DENSITIES -> IntStream.range(0, d).forEach(k -> rows.addDensity(k, sizes.get(k), cells));
                case BOUNDARY -> rows.addBoundary(process);
                case MAXIMUM -> rows.addMaximum();
            }
        }
        if (!pair.isEmpty()) {
            rows.addJointDensity(pair, sizes, cells);
        }
    }
}
