package orthant.engine.simulation.rare;

import static orthant.engine.simulation.rare.UnseenEffects.missed;
import static orthant.engine.simulation.statistics.ConfidenceIntervals.lower;
import static orthant.engine.simulation.statistics.ConfidenceIntervals.upper;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import orthant.engine.method.Figure;
import orthant.engine.simulation.output.ResultRow;
import orthant.engine.simulation.rare.RareEvent.Cause;
import orthant.engine.simulation.rare.UnseenEffects.Effect;
import orthant.engine.simulation.rare.UnseenEffects.Missed;
import orthant.engine.simulation.statistics.ConfidenceIntervals;

/**
 * Widens one section's intervals by the bias that unseen events leave, which the spread between batches cannot show.
 *
 * <p>A plain estimate lacks what those events would add. A controlled one has another bias: the quadratic controls have
 * mean 0 only with the unseen events, so the regression puts back what they would add if the row grew with the square
 * of their size. That is right for the mean wait at one server, and too much for a share, a quantile or a pool.
 *
 * @param arrivals the section's arrivals in a unit of time
 * @param queue its mean number waiting
 * @param servers those of its station
 * @param oneSource whether all arrivals come from one source, so that nobody experiences its long gaps
 */
public record BiasAllowance(List<Effect> effects, double arrivals, double queue, double servers, boolean oneSource) {
    /** The effects come from a fluid model, and are good to about this factor. */
    private static final double SAFETY = 1.5;

    /**
     * A figure with its allowance.
     *
     * @param bias the larger of the allowances on its two sides
     * @param sampled the interval's width without them
     */
    public record Widened(Optional<Figure> figure, Missed bias, double sampled) {
        double width() {
            return figure.map(Widened::width).orElse(Double.POSITIVE_INFINITY);
        }

        static double width(Figure figure) {
            return upper(figure) - lower(figure);
        }

        /** Returns the bias as a share of the value, which is 1 where the run saw nothing. */
        public Missed relativeBias() {
            return bias.times(
                    1 / Math.max(bias.amount(), figure.map(Figure::value).orElse(0.0)));
        }

        /** Tells whether unseen events make up much of the interval. */
        public boolean isMuchWider() {
            return width() > 1.3 * sampled;
        }
    }

    /** Returns the narrower of a row's two estimates, once each has its allowance. */
    public Widened best(ResultRow row, Figure plain, Figure controlled) {
        Widened without = widen(row, plain, effect -> 1, false);
        if (controlled.equals(plain)) {
            return without;
        }
        // The far tail goes on from what the run has seen, so controls that explain the one make up for the other.
        double unexplained = Math.min(1, Widened.width(controlled) / Widened.width(plain));
        Widened with = widen(
                row,
                controlled,
                effect -> effect.isQuadratic() && effect.event().cause() == Cause.FAR_TAIL ? unexplained : 1,
                true);
        return with.width() < without.width() ? with : without;
    }

    private Widened widen(ResultRow row, Figure figure, ToDoubleFunction<Effect> uncorrected, boolean controlled) {
        String metric = row.metric().name();
        boolean waitsOnly = metric.equals("mean_wait") || metric.equals("mean_queue");
        boolean byClock = isByClock(row);
        if (metric.startsWith("mean_") || metric.equals("still_inside")) {
            double scale = byClock ? 1 : 1 / arrivals;
            Missed added = missed(effects, effect -> {
                        double waiting = Math.max(effect.waiting(), controlled ? effect.quadratic() : 0);
                        return (waiting + (waitsOnly ? 0 : effect.service())) * uncorrected.applyAsDouble(effect);
                    })
                    .times(scale);
            Missed moved = missed(
                            effects,
                            effect -> (isFelt(effect, byClock) ? effect.stopped() : 0)
                                    * uncorrected.applyAsDouble(effect))
                    .times(figure.value());
            return reach(figure, controlled ? moved.plus(added) : moved, moved.plus(added), Double.MAX_VALUE);
        }
        // Shares and quantiles move at most about half as much, in proportion, as the mean queue.
        Missed overcorrected =
                controlled && queue > 0 ? missed(effects, Effect::quadratic).times(0.5 / queue) : Missed.NOTHING;
        Missed disturbed = missed(effects, effect -> isFelt(effect, byClock) ? effect.disturbed() : 0);
        return switch (metric) {
            case "throughput", "arrivals", "departures" ->
                both(figure, missed(effects, Effect::stopped).times(figure.value()));
            case "utilization" -> {
                Missed moved = missed(effects, Effect::stopped).times(figure.value());
                Missed held = missed(effects, effect -> Math.min(effect.service(), servers) / servers);
                yield reach(figure, moved, moved.plus(held), Math.max(1, upper(figure)));
            }
            default -> {
                Missed own = missed(effects, effect -> byClock ? effect.service() : effect.touched());
                Missed changed = metric.startsWith("wait_") ? disturbed : disturbed.plus(own);
                yield row.metric().isQuantile()
                        ? quantile(figure, Objects.requireNonNull(row.point()), changed, overcorrected)
                        : share(figure, row.metric().isReadAtTimes(), changed, overcorrected);
            }
        };
    }

    /** Tells whether a row averages over time, and not over customers. */
    public static boolean isByClock(ResultRow row) {
        return switch (row.metric().name()) {
            case "mean_number",
                    "mean_queue",
                    "number_tail",
                    "utilization",
                    "throughput",
                    "arrivals",
                    "departures",
                    "still_inside" -> true;
            default -> false;
        };
    }

    private boolean isFelt(Effect effect, boolean byClock) {
        return byClock || !oneSource || effect.event().cause() != Cause.LULL;
    }

    /** A share with no error at all is so by the model's structure. */
    private static Widened share(Figure figure, boolean isOfGoodOutcome, Missed changed, Missed overcorrected) {
        if (Widened.width(figure) == 0) {
            return both(figure, Missed.NOTHING);
        }
        double bad = isOfGoodOutcome ? 1 - figure.value() : figure.value();
        Missed either = overcorrected.times(Math.min(bad, 1 - bad));
        Missed worse = changed.times(1 - bad).plus(either);
        Missed better = changed.times(bad).plus(either);
        return isOfGoodOutcome ? reach(figure, worse, better, 1) : reach(figure, better, worse, 1);
    }

    /** A quantile has no upper end if the unseen events could hold most of the customers beyond it. */
    private static Widened quantile(Figure figure, double chance, Missed changed, Missed overcorrected) {
        double taken = changed.amount() / (1 - chance);
        if (taken > 0.5) {
            return new Widened(Optional.empty(), changed, Widened.width(figure));
        }
        Missed either = overcorrected.times(figure.value());
        Missed later = new Missed(figure.value() * taken / (1 - taken), changed.name());
        return reach(figure, changed.times(figure.value()).plus(either), later.plus(either), Double.MAX_VALUE);
    }

    private static Widened both(Figure figure, Missed bias) {
        return reach(figure, bias, bias, Double.MAX_VALUE);
    }

    private static Widened reach(Figure figure, Missed down, Missed up, double most) {
        double value = figure.value();
        double lower =
                down.amount() > 0 ? value - Math.hypot(value - lower(figure), SAFETY * down.amount()) : lower(figure);
        double upper =
                up.amount() > 0 ? value + Math.hypot(upper(figure) - value, SAFETY * up.amount()) : upper(figure);
        return new Widened(
                Optional.of(ConfidenceIntervals.figure(value, Math.max(0, lower), Math.min(most, upper))),
                up.amount() > down.amount() ? up : down,
                Widened.width(figure));
    }
}
