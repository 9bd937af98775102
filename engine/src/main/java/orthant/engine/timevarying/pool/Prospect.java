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

    /**
     * Returns the rates under which a customer is followed. Where the service's mean varies, a customer's own is held at
     * one value, since otherwise no correction would die out; but not if it decides who gives up.
     */
    static Rates followed(Pool pool, int piece) {
        Rates rates = pool.rates(piece);
        return rates.patienceInService() > 0
                ? rates
                : rates.withOwnService(pool.rates(0).ownService());
    }

    /** The prospect through one piece. Its time runs backwards from the end. */
    private final class Leg {
        final Trace trace;
        double reach = Double.POSITIVE_INFINITY;
        private final int piece;
        private final Rates rates;
        private final int highest;
        private final Band atEnd;

        /** The values if the piece never ended: for one in service, and then for each place in the queue. */
        private final double[] endless;

        Leg(int piece, IntToDoubleFunction after) {
            this.piece = piece;
            rates = followed(pool, piece);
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
            atEnd = Band.of(
                    0,
                    highest,
                    place -> (counted == Of.INTERRUPTION && place > kept && place <= rates.servers()
                                    ? 1
                                    : after.applyAsDouble(pool.placeAfter(piece, place)))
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
            for (double left = 0; left < length && !isFrozen(); left = 1.5 * left + first) {
                Band correction = trace.at(left);
                trace.keep(left, correction);
                if (correction.largest() * shareReaching(correction.low) <= negligible) {
                    reach = left;
                    break;
                }
            }
            IntToDoubleFunction start = at(length);
            trace.forget();
            if (givingUp != null) {
                reach = Math.max(reach, givingUp.reach(piece));
                givingUp.forget(piece);
            }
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
