package orthant.engine.auto;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Measures;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Traffic;
import orthant.engine.timescale.WorkloadModel;

/**
 * The mean wait for a server at each queue, and the rows of means that follow from it.
 *
 * @param proven the waits that are exact or bounded, by the queue's place
 */
record MeanWaits(TimeScaleAnalysis analysis, List<Prediction> atQueues, Map<Integer, Figure> proven) {
    MeanWaits(TimeScaleAnalysis analysis, List<Prediction> atQueues) {
        this(analysis, atQueues, Map.of());
    }

    /** Puts proven waits in place of the estimates. Their spreads stay, since the ranges of sums were fitted with them. */
    MeanWaits with(Map<Integer, Figure> waits) {
        List<Prediction> merged = new ArrayList<>(atQueues);
        waits.forEach((at, wait) -> merged.set(
                at,
                new Prediction(
                        wait.value(), merged.get(at).floor(), merged.get(at).spread())));
        return new MeanWaits(analysis, merged, waits);
    }

    /** Returns a visit's time at the step less its service, repairs included. */
    double atStep(int step) {
        WorkloadModel work = analysis.work();
        double repairs =
                work.holding(step) - work.network.steps().get(step).service().mean();
        return repairs
                + (work.placeOf(step) < 0 ? 0 : atQueues.get(work.placeOf(step)).value());
    }

    double entrants(Section section) {
        Traffic traffic = analysis.network().traffic();
        return section.steps().stream()
                .mapToDouble(s -> section.isEndToEnd() ? traffic.outside(s) : traffic.flow(s))
                .sum();
    }

    /** Returns a section's mean wait. The errors at different queues are added as if independent. */
    Prediction of(Section section) {
        double entrants = entrants(section);
        double value = 0;
        Map<Integer, Double> visits = new TreeMap<>();
        for (int s : section.steps()) {
            double share = entrants > 0 ? analysis.network().traffic().flow(s) / entrants : 0;
            value += share * atStep(s);
            if (analysis.work().placeOf(s) >= 0) {
                visits.merge(analysis.work().placeOf(s), share, Double::sum);
            }
        }
        double floor = 0;
        double variance = 0;
        for (Map.Entry<Integer, Double> entry : visits.entrySet()) {
            Prediction wait = atQueues.get(entry.getKey());
            floor += entry.getValue() * wait.floor();
            variance += Math.pow(entry.getValue() * (wait.value() + wait.floor()) * wait.spread(), 2);
        }
        return new Prediction(value, floor, floor > 0 ? Math.sqrt(variance) / (value + floor) : 0);
    }

    /** Returns the rows of means, as approximations where they are not proven. */
    List<Estimate> rows() {
        int steps = analysis.network().steps().size();
        return Measures.ofWaits(
                analysis.network(),
                IntStream.range(0, steps).mapToObj(this::figureAt).toList());
    }

    private Figure figureAt(int step) {
        int at = analysis.work().placeOf(step);
        return at < 0 && atStep(step) == 0
                ? Figure.exact(0)
                : proven.getOrDefault(at, Figure.approximate(atStep(step)));
    }

    /** Returns the rows of means, with calibrated ranges. */
    List<Estimate> rows(Calibration calibration) {
        Map<Scope, Section> sections = new HashMap<>();
        Section.of(analysis.network()).forEach(section -> sections.put(section.scope(), section));
        return rows().stream()
                .map(row -> row.figure().kind() != Kind.APPROXIMATION
                        ? row
                        : ranged(row, Objects.requireNonNull(sections.get(row.scope())), calibration))
                .toList();
    }

    private Estimate ranged(Estimate row, Section section, Calibration calibration) {
        Prediction wait = of(section);
        if (wait.floor() == 0) {
            return new Estimate(row.metric(), row.scope(), Figure.exact(row.value()));
        }
        double reach = calibration.reach(RowGroup.of(analysis.network(), section));
        boolean counts = row.metric().equals(Metric.MEAN_NUMBER) || row.metric().equals(Metric.MEAN_QUEUE);
        double scale = counts ? entrants(section) : 1;
        return new Estimate(
                row.metric(),
                row.scope(),
                new Figure(
                        row.value(),
                        Math.max(0, row.value() + scale * (wait.moved(-reach) - wait.value())),
                        row.value() + scale * (wait.moved(reach) - wait.value()),
                        Kind.CALIBRATED));
    }
}
