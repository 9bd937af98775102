package orthant.engine.simulation.time;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import orthant.engine.model.Branch;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/**
 * The unit of the simulation clock: the tick, of which the model's fixed times are whole multiples. Three jobs of a third
 * of an hour do not add up to an hour in floating point, but whole numbers add exactly. So events that tie in the model tie
 * on the clock, in whatever unit the model is written, and however long the run.
 *
 * @param tick in the model's unit of time
 */
public record TimeScale(double tick) {
    /** A model without fixed times has no ties, and keeps its own unit. */
    public static final TimeScale UNIT = new TimeScale(1);

    /** Two times this close, as a share of their size, differ only by the rounding of a change of unit. */
    private static final double ROUNDING = 1e-14;

    /** The most ticks in a fixed time, which leaves the clock room to add millions of them exactly. */
    private static final double MOST_TICKS = 1e9;

    /** Finds the largest tick that divides the fixed times. One that would need too fine a tick is passed over. */
    public static TimeScale of(Network network) {
        double[] times = fixedTimes(network).filter(time -> time > 0).distinct().toArray();
        if (times.length == 0) {
            return UNIT;
        }
        double ticksInFirst = 1;
        double longest = 1;
        for (double time : times) {
            double ratio = time / times[0];
            double finer = ticksInFirst * denominator(ratio * ticksInFirst);
            if (Math.max(longest, ratio) * finer <= MOST_TICKS) {
                longest = Math.max(longest, ratio);
                ticksInFirst = finer;
            }
        }
        return new TimeScale(times[0] / ticksInFirst);
    }

    /** Lists the parts of periods, then constant times, then listed ones, which are the least likely to tie. */
    private static DoubleStream fixedTimes(Network network) {
        List<Law> laws = Stream.of(
                        network.sources().stream()
                                .map(source -> source.arrivals().gap()),
                        network.steps().stream()
                                .map(Step::branches)
                                .flatMap(List::stream)
                                .map(Branch::service),
                        network.steps().stream()
                                .flatMap(step -> Stream.ofNullable(step.patience()))
                                .map(patience -> patience.law()),
                        network.stations().stream()
                                .map(Station::setups)
                                .flatMap(setups -> Stream.concat(
                                        Stream.ofNullable(setups.time()),
                                        setups.byPair().values().stream().flatMap(row -> row.values().stream()))),
                        network.steps().stream()
                                .flatMap(step -> Stream.ofNullable(network.batchingOf(step)))
                                .filter(batching -> Double.isFinite(batching.maxWait()))
                                .<Law>map(batching -> new Law.Constant(batching.maxWait())),
                        network.stations().stream()
                                .flatMap(station -> station.allBreakdowns().stream())
                                .flatMap(breakdowns -> Stream.of(breakdowns.up(), breakdowns.repair())))
                .flatMap(some -> some)
                .toList();
        return Stream.of(
                        Stream.concat(Stream.of(Periods.of(network)), Periods.patterns(network).stream())
                                .filter(periods -> periods.parts() > 0)
                                .map(Periods::partLength),
                        laws.stream().filter(law -> law instanceof Law.Constant).map(Law::mean),
                        laws.stream()
                                .flatMap(law -> law instanceof Law.Empirical listed
                                        ? listed.values().stream()
                                        : Stream.empty()))
                .flatMapToDouble(times -> times.mapToDouble(time -> time));
    }

    /** Returns the least whole number whose product with the ratio is whole, by continued fractions, or infinity. */
    private static double denominator(double ratio) {
        double before = 0;
        double denominator = 1;
        for (double rest = ratio; denominator <= MOST_TICKS; ) {
            if (isWhole(ratio * denominator)) {
                return denominator;
            }
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * denominator + before;
            before = denominator;
            denominator = next;
        }
        return Double.POSITIVE_INFINITY;
    }

    private static boolean isWhole(double number) {
        return Math.abs(number - Math.rint(number)) <= ROUNDING * number;
    }

    /** Converts a time of the model to the clock's unit. A fixed time comes out whole. */
    public double ticks(double time) {
        double ticks = time / tick;
        return isWhole(ticks) ? Math.rint(ticks) : ticks;
    }

    /** Converts a reading of the clock to the model's unit. */
    public double time(double ticks) {
        return ticks * tick;
    }
}
