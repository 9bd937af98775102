package orthant.jobs.print;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;

/** Picks the period in which customers fare worst, which a figure over the whole cycle hides. */
final class WorstPeriods {
    private static final int MOST_STATIONS = 5;
    private static final List<Metric> HIGH_IS_BAD =
            List.of(Metric.MEAN_WAIT, Metric.ABANDON_PROBABILITY, Metric.LOSS_PROBABILITY);

    private record Series(String station, Metric metric) {}

    private WorstPeriods() {}

    /**
     * Returns the worst row of each figure on waits and losses, for the stations with the longest waits. The service
     * level is read at its first point.
     */
    static List<Estimate> of(List<Estimate> all) {
        Map<Series, Estimate> worst = new LinkedHashMap<>();
        for (Estimate row : all) {
            String station = row.scope().station();
            if (station != null
                    && row.scope().customerClass() == null
                    && String.valueOf(row.scope().detail()).matches("period=\\d+")
                    && (HIGH_IS_BAD.contains(row.metric()) || row.metric().equals(Metric.SERVICE_LEVEL))) {
                worst.merge(
                        new Series(station, row.metric()),
                        row,
                        (old, next) ->
                                Objects.equals(old.point(), next.point()) && harm(next) > harm(old) ? next : old);
            }
        }
        worst.values().removeIf(row -> !(harm(row) > 0));
        List<Estimate> longestFirst = new ArrayList<>(worst.values());
        longestFirst.sort(Comparator.comparingDouble(row -> row.metric().equals(Metric.MEAN_WAIT) ? -harm(row) : 0));
        return longestFirst.stream()
                .map(row -> row.scope().station())
                .distinct()
                .limit(MOST_STATIONS)
                .flatMap(station -> worst.values().stream()
                        .filter(row -> Objects.equals(row.scope().station(), station)))
                .toList();
    }

    private static double harm(Estimate row) {
        return HIGH_IS_BAD.contains(row.metric())
                ? row.figure().value()
                : 1 - row.figure().value();
    }
}
