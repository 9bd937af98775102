package orthant.engine.timevarying.pool;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.timevarying.frame.Effort;
import orthant.engine.timevarying.pool.Randomization.Passage;

/** The law of the number present through the open pieces: from the initial customers, or in the periodic steady state. */
final class Occupancy {
    /**
     * The law through one piece.
     *
     * @param area the expected time for which each number is present
     * @param overtime the mean number, at the piece's start, whom servers off duty are finishing
     */
    record Span(Band start, Trace trace, Band area, Band end, double overtime) {}

    /** The cycles have settled once the law repeats this closely, relative to the mean number. */
    private static final double SETTLED = 1e-12;

    /** The shares of a piece at which its law is kept. Most later questions are about the end, before a change. */
    private static final double[] CHECKPOINTS = {0.5, 0.8, 0.95, 1};

    private final Pool pool;
    private final Randomization solver;
    private final List<Span> spans = new ArrayList<>();

    Occupancy(Pool pool, Randomization solver, Effort effort) {
        this.pool = pool;
        this.solver = solver;
        boolean periodic = pool.timeline().isPeriodic();
        effort.begin(periodic ? "repeating the cycle until it settles" : "following the number present");
        Band law = Band.point(periodic ? 0 : (int) pool.station().initial());
        double overtime = 0;
        for (int piece = 0;
                piece < pool.timeline().open();
                piece = pool.timeline().next(piece)) {
            if (piece < spans.size() && repeats(spans.get(piece), law, overtime)) {
                break;
            }
            Span span = follow(piece, law, overtime);
            if (piece < spans.size()) {
                spans.set(piece, span);
            } else {
                spans.add(span);
            }
            law = pool.numberAfter(piece, span.end());
            overtime = overtimeAtEnd(piece) + (pool.finishes() ? mean(span.end()) - mean(law) : 0);
            law = law.times(1 / law.sum());
        }
    }

    Span span(int piece) {
        return spans.get(piece);
    }

    /** Returns the most that are ever present in a piece, which after the horizon is the most who were left. */
    int highest(int piece) {
        Span span = spans.get(Math.min(piece, spans.size() - 1));
        return Math.max(span.area().high(), span.end().high());
    }

    double overtimeAtEnd(int piece) {
        return span(piece).overtime() * Math.exp(-leaving(piece) * pool.length(piece));
    }

    double overtimeArea(int piece) {
        return -span(piece).overtime() * Math.expm1(-leaving(piece) * pool.length(piece)) / leaving(piece);
    }

    private double leaving(int piece) {
        return pool.rates(piece).service() + pool.rates(piece).patienceInService();
    }

    private static boolean repeats(Span before, Band law, double overtime) {
        return law.distance(before.start()) + Math.abs(overtime - before.overtime()) <= SETTLED * mean(law);
    }

    private Span follow(int piece, Band start, double overtime) {
        Generator generator = pool.rates(piece).ofNumber();
        Trace trace = new Trace(solver, generator, start);
        Band law = start;
        Band area = Band.EMPTY;
        double time = 0;
        for (double share : CHECKPOINTS) {
            double next = share * pool.length(piece);
            Passage passage = solver.integrate(law, generator, next - time);
            law = passage.end();
            area = area.plus(1, passage.area());
            time = next;
            trace.keep(time, law);
        }
        return new Span(start, trace, area, law, overtime);
    }

    static double mean(Band law) {
        return law.dot(n -> n);
    }
}
