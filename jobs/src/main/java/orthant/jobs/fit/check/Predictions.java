package orthant.jobs.fit.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.Methods;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Network;
import orthant.engine.simulation.time.Periods;
import orthant.engine.text.Words;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.check.FitCheck.Range;
import orthant.jobs.fit.check.FitCheck.Row;

/** Simulates the fitted model, and sets its times beside the log's. No rate or law was fitted to them, so this is a real check. */
public final class Predictions {
    private static final double PRECISION = 0.02;
    private static final long EVENTS = 10_000_000;
    private static final int HOURS = 24;
    private static final int LEAST_CUSTOMERS = 30;
    private static final int MOST_SERVICE_LEVELS = 20;
    private static final List<Double> OF_SOJOURNS = List.of(0.5, 0.9, 0.99);
    private static final List<Double> OF_WAITS = List.of(0.9);

    private final Outcome outcome;
    private final CheckClock clock;
    private final double sojourn;
    private final List<Row> rows = new ArrayList<>();

    private Predictions(Outcome outcome, CheckClock clock, double sojourn) {
        this.outcome = outcome;
        this.clock = clock;
        this.sojourn = sojourn;
    }

    /** Checks the model, and adds the table and its warnings to the file. The last place is the whole network. */
    public static FitCheck check(
            ModelFile model, List<Observed> places, CheckClock clock, Suspects suspects, Monitor monitor) {
        Network network = (Network) model.check().designs().get(0).own().model();
        List<Observed> queues = places.stream()
                .filter(place -> place.isWait()
                        && place.all().mean() > 0
                        && place.sample().size() >= LEAST_CUSTOMERS)
                .sorted(Comparator.comparingDouble(place -> -place.all().sum()))
                .limit(MOST_SERVICE_LEVELS)
                .toList();
        List<Double> times = queues.stream()
                .map(place -> target(place, clock) + clock.step() / 2)
                .toList();
        Outcome outcome = simulate(network, new Outputs(times, OF_SOJOURNS, List.of()), monitor);
        if (outcome.estimates().isEmpty()) {
            model.warn("the model gives no prediction, as its simulation is "
                    + outcome.status().label() + ": " + outcome.message());
        }
        Observed whole = places.get(places.size() - 1);
        Predictions table = new Predictions(outcome, clock, whole.all().mean());
        places.forEach(place -> table.compare(place, queues.contains(place)));
        Stream.concat(queues.stream().limit(1), Stream.of(whole).filter(all -> places.size() > 2))
                .forEach(place -> table.compareParts(place, Periods.of(network)));
        return CheckText.write(table.rows, places, suspects, model);
    }

    private static Outcome simulate(Network network, Outputs outputs, Monitor monitor) {
        Outcome outcome = Methods.named("simulation", Options.of(Map.of("precision", PRECISION, "events", EVENTS)))
                .solve(network, outputs, new Monitor() {
                    @Override
                    public boolean isCancelled() {
                        return monitor.isCancelled();
                    }
                });
        if (monitor.isCancelled()) {
            throw new CancellationException("the fit was cancelled");
        }
        return outcome;
    }

    /** Returns a round time within which about four in five were served, as a target would be. */
    private static double target(Observed place, CheckClock clock) {
        double time = Math.max(place.sample().quantile(0.8).value(), place.all().mean());
        double round = BigDecimal.valueOf(time).round(new MathContext(1)).doubleValue();
        return clock.step() > 0 ? clock.step() * Math.rint(round / clock.step()) : round;
    }

    private void compare(Observed place, boolean queue) {
        Range mean = Range.around(place.all().mean(), place.all().halfWidth());
        addTime(
                "mean " + place.name(),
                place,
                mean(place),
                null,
                null,
                mean,
                predicted(mean(place), place.scope(), null));
        for (double probability : place.isWait() ? OF_WAITS : OF_SOJOURNS) {
            if (place.sample().size() >= Math.max(LEAST_CUSTOMERS, 0.5 / (1 - probability))
                    && (queue || !place.isWait())) {
                Metric metric = place.isWait() ? Metric.WAIT_QUANTILE : Metric.SOJOURN_QUANTILE;
                addTime(
                        "p" + Math.round(100 * probability) + " " + place.name(),
                        place,
                        metric,
                        probability,
                        null,
                        place.sample().quantile(probability),
                        predicted(metric, place.scope(), probability));
            }
        }
        if (queue && place.untilService() != null) {
            addServiceLevel(place, place.untilService());
        }
    }

    private static Metric mean(Observed place) {
        return place.isWait() ? Metric.MEAN_WAIT : Metric.MEAN_SOJOURN;
    }

    /** A rounded clock counts a wait as within the target up to half a step beyond it. */
    private void addServiceLevel(Observed place, TimedSample untilService) {
        double target = target(place, clock);
        Range seen = untilService.shareUpTo(target + clock.step() / 2);
        Range model = predicted(Metric.SERVICE_LEVEL, place.scope(), target + clock.step() / 2);
        double miss = Math.abs(model.value() - seen.value());
        rows.add(new Row(
                "share served within " + Words.number(target, 3) + clock.unit() + " at "
                        + place.scope().station(),
                Metric.SERVICE_LEVEL,
                place.scope(),
                target,
                null,
                seen,
                model,
                miss > 0.03 && miss > 2 * Math.hypot(reach(seen), reach(model))));
    }

    /** A week's hours are folded into a day's. Each counts in the model's mean as often as it does in the log's. A model without a cycle has one mean for all hours. */
    private void compareParts(Observed place, Periods periods) {
        int shown = periods.parts() % HOURS == 0 && clock.day() > 0 ? HOURS : periods.parts();
        double period = shown == HOURS && clock.day() > 0 ? clock.day() : periods.length();
        for (int part = 0; part < shown; part++) {
            int wanted = part;
            DoublePredicate when = time -> clock.part(time, period, shown) == wanted;
            long customers = place.sample().count(when);
            if (customers >= LEAST_CUSTOMERS) {
                double sum = 0;
                double squares = 0;
                for (int own = 0; own < periods.parts(); own++) {
                    int fine = own;
                    if ((int) (own * periods.length() / periods.parts() / period * shown + 1e-9) % shown == part) {
                        long count = place.sample()
                                .count(time -> clock.part(time, periods.length(), periods.parts()) == fine);
                        Range model = predicted(mean(place), place.scope().withDetail("period=" + (own + 1)), null);
                        sum += count == 0 ? 0 : count * model.value();
                        squares += count == 0 ? 0 : Math.pow(count * reach(model), 2);
                    }
                }
                String label = clock.label(part, period, shown);
                addTime(
                        "mean " + place.name() + " from " + label,
                        place,
                        mean(place),
                        null,
                        label,
                        place.sample().mean(when, time -> time),
                        periods.parts() == 0
                                ? predicted(mean(place), place.scope(), null)
                                : Range.around(sum / customers, Math.sqrt(squares) / customers));
            }
        }
    }

    private Range predicted(Metric metric, Scope scope, @Nullable Double point) {
        return outcome.find(metric, scope, point)
                .map(figure -> new Range(
                        figure.value(),
                        Objects.requireNonNullElse(figure.lower(), Double.NaN),
                        Objects.requireNonNullElse(figure.upper(), Double.NaN)))
                .orElse(Range.UNKNOWN);
    }

    private static double reach(Range range) {
        return Math.max(range.upper() - range.value(), range.value() - range.lower());
    }

    /**
     * A difference counts if it is twice the two intervals together, a tenth of the figure, and matters to the sojourn. A
     * log's figure that is too low is judged as a ratio: a log that happened to miss the long queues has both a low figure
     * and a narrow interval.
     */
    private void addTime(
            String label,
            Observed place,
            Metric metric,
            @Nullable Double point,
            @Nullable String period,
            Range seen,
            Range model) {
        double miss = Math.abs(model.value() - seen.value());
        double modelReach = Double.isNaN(reach(model)) ? 0 : reach(model);
        double asRatio = Math.hypot(modelReach / model.value(), reach(seen) / seen.value());
        boolean beyondChance = (seen.value() == 0 || seen.value() > model.value())
                ? miss > 2 * Math.hypot(modelReach, reach(seen)) || Math.log(seen.value() / model.value()) > 2 * asRatio
                : Math.log(model.value() / seen.value()) > 2 * asRatio;
        boolean matters = miss > 0.1 * seen.value()
                && miss > (point == null && period == null ? 0.01 : 0.05) * sojourn
                && (point == null || miss > clock.step());
        rows.add(new Row(label, metric, place.scope(), point, period, seen, model, beyondChance && matters));
    }
}
