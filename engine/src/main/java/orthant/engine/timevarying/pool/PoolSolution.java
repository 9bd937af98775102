package orthant.engine.timevarying.pool;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.Distribution;
import orthant.engine.timevarying.frame.Effort;
import orthant.engine.timevarying.frame.Piece;
import orthant.engine.timevarying.frame.Solution;
import orthant.engine.timevarying.frame.Timeline;
import orthant.engine.timevarying.frame.Totals;
import orthant.engine.timevarying.frame.Totals.Sum;
import orthant.engine.timevarying.pool.TaggedArrivals.Means;
import orthant.engine.timevarying.pool.TaggedArrivals.Remaining;

/** The figures of one Markov pool. All its sections hold the same customers, so they share one set. */
public final class PoolSolution implements Solution {
    private record Question(int piece, double age, boolean waiting) {}

    private record Row(Metric metric, double point, int part, boolean served) {}

    /** Bounds on a share this close together are one number. */
    private static final double TIGHT = 1e-9;

    private final Pool pool;
    private final Occupancy occupancy;
    private final TaggedArrivals arrivals;
    private final List<Means> means = new ArrayList<>();
    private final Map<Integer, Totals> totals = new HashMap<>();
    private final Map<Question, Remaining> answers = new HashMap<>();
    private final Map<Row, Optional<Figure>> rows = new HashMap<>();

    private final List<String> liberties;

    public PoolSolution(Network network, Timeline timeline, Effort effort) {
        pool = Pool.of(network, timeline);
        Randomization solver = new Randomization(effort);
        occupancy = new Occupancy(pool, solver, effort);
        arrivals = new TaggedArrivals(pool, occupancy, solver, effort);
        for (int piece = 0; piece < pool.timeline().open(); piece++) {
            means.add(arrivals.means(piece));
            Totals sums = totals(piece);
            totals.computeIfAbsent(pool.timeline().piece(piece).part(), part -> new Totals())
                    .add(sums);
            totals.computeIfAbsent(-1, whole -> new Totals()).add(sums);
        }
        liberties = liberties(network);
        effort.begin("reading the curves");
    }

    /** Tells whether the network is one visit to one station, with exponential service and patience. */
    public static boolean fits(Network network) {
        Step step = network.steps().get(0);
        Patience patience = step.patience();
        return network.steps().size() == 1
                && step.branches().stream().allMatch(branch -> branch.exits())
                && Distribution.isExponential(step.service())
                && (patience == null || Distribution.isExponential(patience.law()));
    }

    /** Lists the ways in which the chain is not quite the pool that {@link #fits}. */
    public static List<String> liberties(Network network) {
        Step step = network.steps().get(0);
        Station station = network.stationOf(step);
        List<String> liberties = new ArrayList<>();
        if (Piece.varies(step)) {
            liberties.add("services that started in different parts are given their average rate");
        }
        if (Piece.finishes(station) && station.capacity() != Station.UNLIMITED) {
            liberties.add("a customer whose server is finishing after its shift takes up none of the capacity");
        }
        return liberties;
    }

    private Totals totals(int piece) {
        Rates rates = pool.rates(piece);
        Band area = occupancy.span(piece).area();
        Means mean = means.get(piece);
        double length = pool.length(piece);
        double busy = area.dot(n -> Math.min(n, rates.servers())) + occupancy.overtimeArea(piece);
        Band found = area.upTo(rates.capacity() - 1);
        double admitted = rates.arrival() * found.sum();
        double served = admitted - mean.gaveUp();
        double sojourn = mean.waiting() + served / rates.ownService();
        double ownService = 1 / rates.exit(0) - 1 / (rates.service() + rates.patienceInService());
        Totals sums = new Totals()
                .add(Sum.TIME, length)
                .add(Sum.SERVER_TIME, rates.servers() * length)
                .add(Sum.QUEUE_AREA, area.dot(n -> Math.max(0, n - rates.servers())))
                .add(Sum.SERVICE_AREA, busy)
                .add(Sum.COMPLETIONS, busy * rates.service())
                .add(Sum.ENTRIES, admitted)
                .add(Sum.ARRIVED, rates.arrival() * length)
                .add(Sum.ADMITTED, admitted)
                .add(Sum.WAITED, rates.arrival() * found.sumAbove(rates.servers() - 1) + mean.interruptedOnly())
                .add(Sum.GAVE_UP, mean.gaveUp())
                .add(Sum.LOST, rates.arrival() * area.at(rates.capacity()))
                .add(Sum.SERVED, served)
                .add(Sum.WAIT, mean.waiting())
                .add(Sum.SOJOURN, sojourn)
                .add(Sum.SOJOURN_OF_SERVED, pool.hasPatience() ? mean.servedTime() + served * ownService : sojourn);
        if (piece == pool.timeline().loopStart() - 1) {
            sums.add(Sum.INITIAL, pool.station().initial())
                    .add(Sum.INSIDE, Occupancy.mean(occupancy.span(piece).end()) + occupancy.overtimeAtEnd(piece));
        }
        return sums;
    }

    @Override
    public Totals totals(Section section, int part) {
        return totals.getOrDefault(part, new Totals());
    }

    @Override
    public Figure figure(double value) {
        return liberties.isEmpty() ? Figure.exact(value) : Figure.approximate(value);
    }

    @Override
    public Optional<Figure> curve(Metric metric, double point, Section section, int part, boolean served) {
        return rows.computeIfAbsent(new Row(metric, point, part, served), row -> read(row, totals(section, part)));
    }

    private Optional<Figure> read(Row row, Totals sums) {
        int part = row.part();
        double point = row.point();
        if (row.metric().equals(Metric.NUMBER_TAIL)) {
            double above = pool.timeline()
                    .inPart(part)
                    .mapToDouble(piece -> occupancy.span(piece).area().sumAbove(point))
                    .sum();
            return pool.hasOvertime() ? Optional.empty() : share(above, sums.get(Sum.TIME));
        }
        if (row.metric().equals(Metric.SERVICE_LEVEL)) {
            return share(sums.get(Sum.SERVED) - remaining(part, point, true).toBeServed(), sums.get(Sum.ARRIVED));
        }
        double count = sums.get(row.served() ? Sum.SERVED : Sum.ADMITTED);
        if (!(count > 1e-9 * sums.get(Sum.ARRIVED))) {
            return Optional.empty();
        }
        DoubleUnaryOperator present = age -> {
            Remaining left = remaining(part, age, false);
            return (row.served() ? left.toBeServed() : left.all()) / count;
        };
        // A wait is at least that for the first start, and is more only for those who lose their server.
        double interrupted = pool.timeline()
                .inPart(part)
                .mapToDouble(piece -> means.get(piece).interrupted())
                .sum();
        DoubleUnaryOperator leastWaiting = age -> remaining(part, age, true).all() / count;
        DoubleUnaryOperator mostWaiting = age -> leastWaiting.applyAsDouble(age) + Math.max(0, interrupted) / count;
        double sojourn = sums.get(Sum.SOJOURN) / sums.get(Sum.ADMITTED);
        return switch (row.metric().name()) {
            case "sojourn_cdf" -> share(1 - present.applyAsDouble(point), 1);
            case "sojourn_quantile" -> Optional.of(figure(quantile(present, point, sojourn)));
            case "wait_cdf" ->
                Optional.of(between(
                        clamped(1 - mostWaiting.applyAsDouble(point)),
                        clamped(1 - leastWaiting.applyAsDouble(point)),
                        TIGHT));
            default -> {
                double waits = sums.get(Sum.WAIT) / Math.max(Double.MIN_NORMAL, sums.get(Sum.WAITED));
                double least = quantile(leastWaiting, point, waits);
                double lost = interrupted / count;
                double most = lost < TIGHT
                        ? least
                        : lost < 0.99 * (1 - point)
                                ? quantile(mostWaiting, point, Math.max(least, waits))
                                : Math.min(quantile(present, point, sojourn), sums.get(Sum.WAIT) / count / (1 - point));
                yield Optional.of(between(least, Math.max(least, most), 1e-6 * least));
            }
        };
    }

    private Remaining remaining(int part, double age, boolean waiting) {
        return pool.timeline()
                .inPart(part)
                .mapToObj(piece -> answers.computeIfAbsent(
                        new Question(piece, age, waiting), question -> arrivals.remaining(piece, age, waiting)))
                .reduce(Remaining.NOBODY, Remaining::plus);
    }

    /** Each value of the curve is dear, so the search is on its logarithm, which is nearly straight, and stops early. */
    private static double quantile(DoubleUnaryOperator survival, double share, double typical) {
        DoubleUnaryOperator excess = age -> Math.log(Math.max(1e-18, survival.applyAsDouble(age)) / (1 - share));
        double atOnce = excess.applyAsDouble(0);
        if (atOnce <= 0) {
            return 0;
        }
        double low = 0;
        double high = Math.max(typical * Math.max(atOnce, 0.1), 1e-200);
        while (excess.applyAsDouble(high) > 0) {
            low = high;
            high *= 2;
        }
        return new BrentSolver(1e-8, 1e-9 * high, 0).findRoot(excess, low, high);
    }

    private Optional<Figure> share(double hits, double count) {
        return count > 0 ? Optional.of(figure(clamped(hits / count))) : Optional.empty();
    }

    private Figure between(double lower, double upper, double tight) {
        return upper - lower <= tight || !liberties.isEmpty()
                ? figure((lower + upper) / 2)
                : Figure.bounds(lower, upper);
    }

    private static double clamped(double share) {
        return Math.max(0, Math.min(1, share));
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add("transient solved the pool's Markov chain by randomization"
                + (liberties.isEmpty() ? "" : ", as an approximation: " + String.join(", and ", liberties)));
        if (rows.values().stream().flatMap(Optional::stream).anyMatch(figure -> figure.kind() == Kind.BOUNDS)) {
            notes.add("customers who lose their server at a change of shift wait again, so some rows of wait_cdf and"
                    + " wait_quantile are bounds; service_level counts only the first wait, and is exact");
        }
        if (pool.hasOvertime()
                && rows.keySet().stream().anyMatch(row -> row.metric().equals(Metric.NUMBER_TAIL))) {
            notes.add("transient knows only the mean number who are finished after a shift, so it gives no"
                    + " number_tail with at_end: finish; simulation does");
        }
        return notes;
    }
}
