package orthant.jobs.fit;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import orthant.engine.Methods;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Model;
import orthant.engine.text.Words;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.estimation.StationFit;
import orthant.jobs.fit.visits.TimeBlockMeans;
import orthant.jobs.io.Sheet;

/** Simulates the fitted model, and sets its mean times beside the log's. No rate or law was fitted to them, so this is a real check. */
final class Predictions {
    private static final double PRECISION = 0.02;
    private static final long EVENTS = 10_000_000;

    private final ModelFile model;
    private final Outcome outcome;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    private Predictions(ModelFile model, Outcome outcome) {
        this.model = model;
        this.outcome = outcome;
    }

    static void write(Monitor monitor, ModelFile model, List<StationFit> stations, TimeBlockMeans sojourns) {
        Model fitted = model.check().designs().get(0).own().model();
        Outcome outcome = Methods.named("simulation", Options.of(Map.of("precision", PRECISION, "events", EVENTS)))
                .solve(fitted, Outputs.NONE, new Monitor() {
                    @Override
                    public boolean isCancelled() {
                        return monitor.isCancelled();
                    }
                });
        if (monitor.isCancelled()) {
            throw new CancellationException("the fit was cancelled");
        }
        if (outcome.estimates().isEmpty()) {
            model.warn("the model gives no prediction, as its simulation is "
                    + outcome.status().label() + ": " + outcome.message());
        }
        Predictions table = new Predictions(model, outcome);
        stations.forEach(station -> table.add(
                "wait at " + station.name,
                station.waits,
                Metric.MEAN_WAIT,
                Scope.ofStation(station.name),
                sojourns.mean()));
        table.add("sojourn", sojourns, Metric.MEAN_SOJOURN, Scope.NETWORK, sojourns.mean());
        table.print();
    }

    /**
     * A difference counts if it is twice the two intervals together, a tenth of the figure, and matters to the sojourn.
     * It is judged as a ratio: a log that happened to miss the long queues has both a low mean and a narrow interval.
     */
    private void add(String what, TimeBlockMeans seen, Metric metric, Scope scope, double sojourn) {
        Optional<Figure> figure = outcome.find(metric, scope, null);
        double predicted = figure.map(Figure::value).orElse(Double.NaN);
        double half = figure.map(Figure::upper).orElse(Double.NaN) - predicted;
        double miss = Math.abs(predicted - seen.mean());
        double doubt = Math.hypot(
                Double.isNaN(half) ? 0 : half / predicted, seen.mean() > 0 ? seen.halfWidth() / seen.mean() : 0);
        boolean beyondChance =
                Math.min(predicted, seen.mean()) == 0 || Math.abs(Math.log(predicted / seen.mean())) > 2 * doubt;
        boolean differs = beyondChance && miss > 0.1 * seen.mean() && miss > 0.01 * sojourn;
        rows.add(Sheet.row(
                what, words(seen.mean(), seen.halfWidth()), words(predicted, half), differs ? "differs" : ""));
        if (differs) {
            model.warn("the model's mean " + what + " is " + Words.number(predicted, 3) + ", but the log's is "
                    + Words.number(seen.mean(), 3));
        }
    }

    private static String words(double value, double halfWidth) {
        return Double.isNaN(value)
                ? "none"
                : Words.number(value, 4)
                        + (Double.isFinite(halfWidth) && halfWidth > 1e-9 * value
                                ? " +- " + Words.number(halfWidth, 2)
                                : "");
    }

    private void print() {
        StringWriter text = new StringWriter();
        new Sheet(List.of("mean", "in the log", "in the model", ""), rows)
                .print(Sheet.Format.TABLE, new PrintWriter(text));
        model.footnote("");
        model.footnote(
                "The log beside a simulation of this model, with 95% intervals. The model's leave out the error of the fit.");
        text.toString().lines().forEach(line -> model.footnote("  " + line));
    }
}
