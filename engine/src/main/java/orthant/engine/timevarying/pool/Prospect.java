package orthant.engine.timevarying.pool;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import orthant.engine.timevarying.frame.Timeline;

/**
 * The expected amount of something that still lies ahead of a customer, by its place and the time.
 *
 * <p>Within a piece this is the value that would hold if the piece never ended, plus a correction for what follows. The
 * correction obeys the backward equations, and in a large pool it dies out soon, so only the piece's end needs work.
 */
final class Prospect {
    /** What is counted. */
    enum Of {
        /** The time spent waiting. */
        WAIT,
        /** The chance of giving up. */
        GIVING_UP,
        /** The chance of losing one's server at a change of shift. */
        INTERRUPTION,
        /** The time until leaving, counted only if the service is completed. */
        SERVED_TIME
    }

    /** A correction below this, relative to a service time or to 1, is dropped. */
    private static final double NEGLIGIBLE = 1e-13;

    private final Of counted;
    private final Pool pool;
    private final Occupancy occupancy;
    private final Randomization solver;
    private final @Nullable Prospect givingUp;
    private final double negligible;
    private final Leg[] legs;

    /** @param givingUp the prospect of giving up, which {@link Of#SERVED_TIME} alone needs */
    Prospect(Of counted, Pool pool, Occupancy occupancy, Randomization solver, @Nullable Prospect givingUp) {
        this.counted = counted;
        this.pool = pool;
        this.occupancy = occupancy;
        this.solver = solver;
        this.givingUp = givingUp;
        boolean isTime = counted == Of.WAIT || counted == Of.SERVED_TIME;
        negligible = NEGLIGIBLE * (isTime ? 1 / pool.rates(0).ownService() : 1);
        Timeline timeline = pool.timeline();
        legs = new Leg[timeline.size()];
        IntToDoubleFunction after = place -> 0;
        // Round the loop backwards until a piece ends as it did the round before. The pieces before it then stand.
        for (int piece = legs.length - 1; ; piece = piece > timeline.loopStart() ? piece - 1 : legs.length - 1) {
            Leg leg = new Leg(piece, after);
            if (legs[piece] != null && leg.repeats(legs[piece])) {
                break;
            }
            legs[piece] = leg;
            after = leg.atStart();
        }
        for (int piece = timeline.loopStart() - 1; piece >= 0; piece--) {
            legs[piece] = new Leg(piece, legs[piece + 1].atStart());
        }
    }

    /** Returns the prospect by place, when so much of the piece is left. */
    IntToDoubleFunction at(int piece, double left) {
        return legs[piece].at(left);
    }

    /** Returns the part of the prospect that is due to the piece's end, when so much of it is left. */
    Band correction(int piece, double left) {
        return legs[piece].correction(left);
    }

    /**
     * Returns the sum over a piece's arrivals, but for what {@link Of#SERVED_TIME} owes to the correction of giving up.
     * Corrections are carried along by the customers, so the arrivals' add up to those of all who are present at the end,
     * less those of all who were at the start.
     */
    double ofArrivals(int piece) {
        Leg leg = legs[piece];
        Occupancy.Span span = occupancy.span(piece);
        double length = pool.length(piece);
        double standstill = leg.isFrozen() && counted == Of.WAIT
                ? Occupancy.mean(span.area()) - length * Occupancy.mean(span.start())
                : 0;
        return leg.rates.arrival() * leg.rates.admitted(span.area()).dot(leg::endless)
                + span.end().overPlaces(leg.atEnd)
                - span.start().overPlaces(leg.correction(length))
                + standstill;
    }

    /** Returns the time before a piece's end within which that end matters to those in service. */
    double reachInService(int piece) {
        return Math.min(legs[piece].reach, legs[piece].reachInService);
    }

    /** Returns the time before a piece's end within which that end matters; infinity if it always does. */
    double reach(int piece) {
        return legs[piece].reach;
    }

    /** Returns a place up to which all in service have one prospect, when so much of the piece is left. */
    int evenUpTo(int piece, double left) {
        Band correction = legs[piece].correction(left);
        return correction.isEmpty() ? Integer.MAX_VALUE : Math.max(0, correction.low - 1);
    }

    void forget(int piece) {
        legs[piece].trace.forget();
    }

    /** Returns the mean rest of a service that is completed, at the pool's rate in a piece. */
    private double service(int piece) {
        return 1 / (pool.rates(piece).service() + pool.rates(piece).patienceInService());
    }

    /** The prospect through one piece. Its time runs backwards from the end. */
    private final class Leg {
        final Trace trace;
        double reach = Double.POSITIVE_INFINITY;
        double reachInService = Double.POSITIVE_INFINITY;
        private final int piece;
        private final Rates rates;
        private final int highest;
        private final Band atEnd;

        /** The values if the piece never ended: for one in service, and then for each place in the queue. */
        private final double[] endless;

        Leg(int piece, IntToDoubleFunction after) {
            this.piece = piece;
            rates = pool.rates(piece).withOwnService(pool.rates(piece).service());
            highest = occupancy.highest(piece) + 1;
            int servers = Math.min(rates.servers(), highest);
            endless = new double[highest - servers + 1];
            endless[0] = accrual(0) / rates.exit(0);
            for (int place = servers + 1; place <= highest && !isFrozen(); place++) {
                double advance = rates.advance(place);
                endless[place - servers] =
                        (accrual(place) + advance * endless[place - servers - 1]) / (advance + rates.exit(place));
            }
            int kept = rates.servers() - pool.fall(piece);
            // Where the mean varies, a service is counted at this piece's rate to its end, for the caller to replace.
            int next = pool.timeline().next(piece);
            double longer = service(piece) - service(next);
            IntToDoubleFunction leaves =
                    givingUp == null || longer == 0 ? place -> 1 : givingUp.at(next, pool.length(next));
            IntToDoubleFunction later =
                    place -> after.applyAsDouble(place) + longer * (1 - leaves.applyAsDouble(place));
            atEnd = Band.of(
                    0,
                    highest,
                    place -> (counted == Of.INTERRUPTION && place > kept && place <= rates.servers()
                                    ? 1
                                    : later.applyAsDouble(pool.placeAfter(piece, place)))
                            - endless(place),
                    negligible);
            trace = new Trace(solver, rates.backwards(atEnd.low, highest, negligible), atEnd);
        }

        boolean repeats(Leg before) {
            return atEnd.plus(-1, before.atEnd).largest() <= 10 * negligible + 1e-12 * atEnd.largest();
        }

        /** Follows the correction back until it is gone, or has moved to places that nobody reaches. */
        IntToDoubleFunction atStart() {
            double length = pool.length(piece);
            double first = 40 / (rates.advance(highest) + rates.exit(0));
            for (double left = 0; left < length && !isFrozen(); left = 1.3 * left + first) {
                Band correction = trace.at(left);
                trace.keep(left, correction);
                if (correction.low > rates.servers()) {
                    reachInService = Math.min(reachInService, left);
                }
                if (correction.largest() * shareReaching(correction.low) <= 100 * negligible) {
                    reach = left;
                    break;
                }
            }
            IntToDoubleFunction start = at(length);
            trace.keep(length, correction(length));
            trace.forget();
            return start;
        }

        IntToDoubleFunction at(double left) {
            Band correction = correction(left);
            // Both corrections obey the same equations, so the one that feeds this adds its value times the time.
            Band total = givingUp == null || left >= givingUp.reach(piece)
                    ? correction
                    : correction.plus(-left, givingUp.legs[piece].correction(left));
            double standstill = isFrozen() && counted == Of.WAIT ? left : 0;
            return asked -> {
                int place = Math.min(asked, highest);
                return endless(place) + total.at(place) + (place > 0 ? standstill : 0);
            };
        }

        Band correction(double left) {
            return left >= reach ? Band.EMPTY : trace.at(left);
        }

        private double shareReaching(int place) {
            return piece < pool.timeline().open()
                    ? occupancy.span(piece).area().sumAbove(place - 2) / pool.length(piece)
                    : 1;
        }

        private double endless(int place) {
            return endless[Math.max(0, place - rates.servers())];
        }

        /** Tells whether nobody in the queue moves or leaves. */
        private boolean isFrozen() {
            return rates.servers() == 0 && rates.patience() == 0;
        }

        /** Returns what is counted in a unit of time at a place. */
        private double accrual(int place) {
            boolean waits = place > rates.servers();
            return switch (counted) {
                case WAIT -> waits ? 1 : 0;
                case GIVING_UP -> waits ? rates.patience() : rates.patienceInService();
                case INTERRUPTION -> 0;
                case SERVED_TIME ->
                    1 - Objects.requireNonNull(givingUp).legs[piece].endless(place);
            };
        }
    }
}
