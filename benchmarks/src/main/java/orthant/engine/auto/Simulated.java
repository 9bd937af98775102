package orthant.engine.auto;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.model.Traffic;

/** A generated network with its uncorrected model and its simulated figures. */
record Simulated(GeneratedNetwork sample, TimeScaleAnalysis analysis, List<Truth> truths) {
    /** Lists the generated networks that the table has figures for. */
    static List<Simulated> read(Path table) throws IOException {
        Map<String, List<Truth>> truths = Truth.read(table);
        return Family.PLAIN.stream()
                .flatMap(GeneratedNetwork::all)
                .filter(sample -> truths.containsKey(sample.name()))
                .map(sample -> new Simulated(
                        sample, TimeScaleAnalysis.of(sample.network()), truths.getOrDefault(sample.name(), List.of())))
                .toList();
    }

    Optional<Truth> meanWait(Scope scope) {
        return truths.stream()
                .filter(truth -> truth.point() == null && truth.scope().equals(scope))
                .findFirst();
    }

    /** Returns each simulated figure beside its estimate. */
    List<Comparison> compare(Correction waitCorrection, Correction quantileCorrection) {
        MeanWaits waits = analysis.corrected(waitCorrection);
        Network network = sample.network();
        List<Comparison> comparisons = new ArrayList<>();
        for (Section section : Section.of(network)) {
            Prediction prediction = waits.of(section);
            meanWait(section.scope())
                    .filter(truth -> prediction.floor() > 0)
                    .ifPresent(
                            truth -> comparisons.add(new Comparison(RowGroup.of(network, section), prediction, truth)));
        }
        Map<Scope, SojournShape> shapes = SojournShape.of(waits);
        for (Truth truth : truths) {
            SojournShape shape = shapes.get(truth.scope());
            if (truth.point() != null && shape != null) {
                comparisons.add(new Comparison(
                        RowGroup.ofQuantile(truth.point()), shape.quantile(quantileCorrection, truth.point()), truth));
            }
        }
        return comparisons;
    }

    /** Returns the sum over stations of visits times the miss in the wait, over the true mean sojourn. */
    double error(MeanWaits waits) {
        Traffic traffic = sample.network().traffic();
        double missed = 0;
        double present = 0;
        for (int j = 0; j < sample.network().stations().size(); j++) {
            int at = analysis.work().place[j];
            present += traffic.offered(j);
            if (at >= 0) {
                double truth = stationWait(j).value();
                missed += traffic.stationFlow(j)
                        * Math.abs(waits.atQueues().get(at).value() - truth);
                present += traffic.stationFlow(j) * truth;
            }
        }
        return missed / present;
    }

    Truth stationWait(int station) {
        return meanWait(Scope.ofStation(sample.network().stations().get(station).name()))
                .orElseThrow();
    }

    /** An estimate and the simulated figure. */
    record Comparison(RowGroup group, Prediction prediction, Truth truth) {
        /** Returns the miss in spreads. */
        double score() {
            return Math.abs(prediction.miss(truth.value())) / prediction.spread();
        }
    }
}
