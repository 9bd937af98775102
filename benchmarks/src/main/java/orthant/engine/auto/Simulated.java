package orthant.engine.auto;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.NetworkKind;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.calibration.RowGroup;
import orthant.engine.auto.rows.Claim;
import orthant.engine.auto.rows.Decomposition;
import orthant.engine.auto.rows.MeanRows;
import orthant.engine.auto.rows.Means;
import orthant.engine.auto.rows.SojournCurve;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;

/** A generated network with its decomposition and its simulated figures. */
record Simulated(
        GeneratedNetwork sample,
        Decomposition decomposition,
        Decomposition.Domain domain,
        Map<Truth.Key, Truth> truths) {
    /** Lists the generated networks of some kinds that the table has figures for, and that have a decomposition. */
    static List<Simulated> read(Path table, List<Family> families) throws IOException {
        Map<String, Map<Truth.Key, Truth>> truths = Truth.read(table);
        return families.stream()
                .flatMap(GeneratedNetwork::all)
                .filter(sample -> truths.containsKey(sample.name()))
                .toList()
                .parallelStream()
                .flatMap(sample -> CalibratedSolver.decompose(sample.network())
                        .filter(parts -> parts.fault().isEmpty() && parts.isCorrected())
                        .map(parts -> new Simulated(
                                sample, parts, parts.domain(), truths.getOrDefault(sample.name(), Map.of())))
                        .stream())
                .toList();
    }

    /** Takes kinds of network by their labels; none stands for all. */
    static List<Family> families(List<String> labels) {
        return Stream.of(Family.values())
                .filter(family -> labels.isEmpty() || labels.contains(family.label()))
                .toList();
    }

    Optional<Truth> truth(Metric metric, Scope scope, @Nullable Double point) {
        return Optional.ofNullable(truths.get(new Truth.Key(metric, scope, point)));
    }

    /** Solves the network, and returns every estimate from which a range follows. */
    List<Claim> claims(Corrector corrector) {
        Means means = decomposition.solve(corrector);
        List<Claim> claims = new ArrayList<>(new MeanRows(means).claims());
        decomposition.shapes(means).forEach((scope, shape) -> {
            for (double share : SojournCurve.KNOTS) {
                Prediction quantile = corrector.apply(shape.quantile(scope, share));
                if (shape.departure().isEmpty() && !SojournCurve.hasSteps(shape)) {
                    claims.add(new Claim(Metric.SOJOURN_QUANTILE, scope, share, RowGroup.ofQuantile(share), quantile));
                }
            }
        });
        return claims;
    }

    /** Returns each simulated figure beside its estimate. */
    List<Comparison> compare(Corrector corrector) {
        return claims(corrector).stream()
                .filter(claim -> claim.prediction().spread() > 0)
                .flatMap(claim -> truth(claim.metric(), claim.scope(), claim.point())
                        .map(truth -> new Comparison(domain.kind(), claim, truth))
                        .stream())
                .toList();
    }

    /** Returns the worst relative miss in the mean sojourn, end to end, of the network or any class. */
    double error(Corrector corrector) {
        Means means = decomposition.solve(corrector);
        double worst = 0;
        for (Section section : Section.of(sample.network())) {
            Optional<Truth> truth = truth(Metric.MEAN_WAIT, section.scope(), null);
            if (section.isEndToEnd() && truth.isPresent()) {
                double service = section.steps().stream()
                                .map(means.visits()::get)
                                .mapToDouble(step -> step.entering() * step.received())
                                .sum()
                        / means.entrants(section);
                worst = Math.max(
                        worst,
                        Math.abs(means.meanWait(section).value() - truth.get().value())
                                / (truth.get().value() + service));
            }
        }
        return worst;
    }

    /** An estimate and the simulated figure. */
    record Comparison(NetworkKind kind, Claim claim, Truth truth) {
        /** Returns the miss in spreads. */
        double score() {
            return Math.abs(claim.prediction().miss(truth.value()))
                    / claim.prediction().spread();
        }
    }
}
