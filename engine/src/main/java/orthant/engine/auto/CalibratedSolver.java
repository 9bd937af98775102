package orthant.engine.auto;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import orthant.engine.auto.bounded.ClosedDecomposition;
import orthant.engine.auto.bounded.FactoryDecomposition;
import orthant.engine.auto.bounded.LayeredDecomposition;
import orthant.engine.auto.bounded.LineDecomposition;
import orthant.engine.auto.calibration.Calibration;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.calibration.RawFigure;
import orthant.engine.auto.calibration.RowGroup;
import orthant.engine.auto.open.OpenDecomposition;
import orthant.engine.auto.rows.Decomposition;
import orthant.engine.auto.rows.MeanRows;
import orthant.engine.auto.rows.Means;
import orthant.engine.auto.rows.SojournCurve;
import orthant.engine.auto.rows.SojournShape;
import orthant.engine.method.Estimate;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Network;

/** Answers by a decomposition and its corrections, with ranges where the calibration covers the network. */
final class CalibratedSolver {
    static final String SIMULATE = "the method simulation gives an interval";

    private static final String DRAWN = "auto drew the sojourn's distribution end to end from the means";

    private final Calibration calibration;
    private final Decomposition decomposition;
    private final Decomposition.Domain domain;
    private final Means means;

    /** The first quantity, since this was last read, that is unlike all that its correction was fitted to. */
    private @Nullable RawFigure stranger;

    private final Optional<String> departure;

    /** Takes the decomposition's figures from an exact outcome, as far as that has them. */
    CalibratedSolver(Decomposition decomposition, Calibration calibration, Optional<Outcome> exact) {
        this.calibration = calibration;
        this.decomposition = decomposition;
        domain = decomposition.domain();
        means = decomposition.solve(quantity -> {
            RawFigure.Row row = quantity.row();
            Prediction corrected = correct(quantity);
            return exact.flatMap(outcome -> outcome.find(row.metric(), row.scope(), row.point()))
                    .map(known -> new Prediction(row.quantity(known.value()), quantity.floor(), 0))
                    .orElse(corrected);
        });
        Optional<String> unlike = takeStranger()
                .map(quantity -> quantity.row().scope().station() == null
                        ? "a network unlike any among them"
                        : "a pattern of arrivals at station '"
                                + quantity.row().scope().station() + "' unlike any among them");
        departure = domain.departure().or(() -> unlike);
    }

    /** Returns the decomposition that suits a network, if any does. */
    static Optional<Decomposition> decompose(Network network) {
        if (OpenDecomposition.takes(network)) {
            return Optional.of(new OpenDecomposition(network));
        }
        if (LineDecomposition.takes(network)) {
            return Optional.of(new LineDecomposition(network));
        }
        if (ClosedDecomposition.takes(network)) {
            return Optional.of(new ClosedDecomposition(network));
        }
        if (FactoryDecomposition.takes(network)) {
            return Optional.of(new FactoryDecomposition(network));
        }
        return LayeredDecomposition.takes(network) ? Optional.of(new LayeredDecomposition(network)) : Optional.empty();
    }

    static boolean takes(Network network) {
        return OpenDecomposition.takes(network)
                || LineDecomposition.takes(network)
                || LayeredDecomposition.takes(network);
    }

    private Prediction correct(RawFigure quantity) {
        if (!decomposition.isCorrected()) {
            return quantity.uncorrected();
        }
        if (stranger == null && !calibration.covers(quantity)) {
            stranger = quantity;
        }
        return calibration.apply(quantity);
    }

    private Optional<RawFigure> takeStranger() {
        Optional<RawFigure> found = Optional.ofNullable(stranger);
        stranger = null;
        return found;
    }

    boolean isCalibrated() {
        return departure.isEmpty();
    }

    private OptionalDouble reach(RowGroup group) {
        return isCalibrated() ? calibration.reach(domain.kind(), group) : OptionalDouble.empty();
    }

    Outcome solve(Outputs outputs) {
        List<Estimate> rows = new ArrayList<>(new MeanRows(means).rows(this::reach));
        boolean proven = rows.stream().allMatch(row -> row.figure().kind().compareTo(Kind.BOUNDS) <= 0);
        boolean drawn = wantsCurves(outputs);
        List<String> notes = new ArrayList<>();
        if (!proven) {
            notes.add("auto used " + decomposition.way()
                    + (decomposition.isCorrected() ? ", corrected by a fit to simulated networks" : ""));
        }
        notes.addAll(decomposition.notes());
        if (proven && drawn) {
            notes.add(DRAWN);
        }
        if (!proven || drawn) {
            departure.map(CalibratedSolver::uncalibrated).ifPresent(notes::add);
        }
        if (drawn) {
            addCurves(decomposition.shapes(means), outputs, rows, notes);
        }
        rows.addAll(decomposition.others(outputs));
        return Outcome.solved(rows, notes);
    }

    /** Returns the sections end to end for which an exact outcome has a mean sojourn, but not the curve that is asked for. */
    static Set<Scope> lackingCurves(Outcome exact, Outputs outputs) {
        Set<Scope> lacking = new HashSet<>();
        for (Estimate row : wantsCurves(outputs) ? exact.estimates() : List.<Estimate>of()) {
            if (row.scope().station() == null
                    && row.scope().detail() == null
                    && row.metric().equals(Metric.MEAN_SOJOURN)) {
                lacking.add(row.scope());
            } else if (row.metric().equals(Metric.SOJOURN_CDF) || row.metric().equals(Metric.SOJOURN_QUANTILE)) {
                lacking.remove(row.scope());
            }
        }
        return lacking;
    }

    /** Adds to an exact outcome the percentiles that it lacks. */
    Outcome complete(Outcome exact, Outputs outputs) {
        List<Estimate> rows = new ArrayList<>(exact.estimates());
        Map<Scope, SojournShape> shapes = decomposition.shapes(means);
        shapes.keySet().retainAll(lackingCurves(exact, outputs));
        List<String> notes = new ArrayList<>(exact.notes());
        notes.add(DRAWN);
        departure.map(CalibratedSolver::uncalibrated).ifPresent(notes::add);
        addCurves(shapes, outputs, rows, notes);
        return Outcome.solved(rows, notes);
    }

    private void addCurves(Map<Scope, SojournShape> shapes, Outputs outputs, List<Estimate> rows, List<String> notes) {
        List<String> departures = new ArrayList<>();
        double widening = decomposition.percentileWidening();
        shapes.forEach((scope, shape) -> {
            Optional<String> unlike = !isCalibrated()
                    ? Optional.empty()
                    : shape.departure()
                            .or(() -> SojournCurve.KNOTS.stream()
                                            .allMatch(share -> calibration.covers(shape.quantile(scope, share)))
                                    ? Optional.empty()
                                    : Optional.of("a sojourn made up unlike any among them"));
            unlike.ifPresent(departures::add);
            rows.addAll(new SojournCurve(
                            scope,
                            shape,
                            shape.isFitted() ? this::correct : Corrector.NONE,
                            group -> unlike.isEmpty()
                                    ? reach(group).stream()
                                            .map(usual -> widening * usual)
                                            .findFirst()
                                    : OptionalDouble.empty())
                    .rows(outputs));
        });
        if (!departures.isEmpty()) {
            notes.add("the network is outside the kinds that auto's percentiles were calibrated on ("
                    + departures.get(0) + "), so they have no range; " + SIMULATE);
        }
        if (shapes.values().stream().anyMatch(SojournCurve::hasSteps)) {
            notes.add(
                    "nearly constant times put steps in the sojourn's distribution, which auto's smooth curve misses, so"
                            + " its lower percentiles have no range; " + SIMULATE);
        }
    }

    private static boolean wantsCurves(Outputs outputs) {
        return !outputs.times().isEmpty() || !outputs.quantiles().isEmpty();
    }

    static String uncalibrated(String departure) {
        return "the network is outside the kinds that auto was calibrated on (" + departure
                + "), so its approximations have no range; " + SIMULATE;
    }
}
