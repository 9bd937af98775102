package orthant.jobs.fit.estimation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.FDistribution;
import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.fit.visits.LogClock;

/** Factors on a rate, with mean 1, over the equal parts of a period that starts at time 0. */
final class CyclicProfile {
    static final CyclicProfile FLAT = new CyclicProfile(1, new double[] {1});

    private final double period;
    private final double width;
    private final double[] factors;
    private final double[] before;

    private CyclicProfile(double period, double[] rates) {
        double mean = Arrays.stream(rates).average().orElseThrow();
        this.period = period;
        this.width = period / rates.length;
        this.factors = Arrays.stream(rates).map(rate -> rate / mean).toArray();
        this.before = new double[rates.length];
        for (int p = 1; p < rates.length; p++) {
            before[p] = before[p - 1] + factors[p - 1] * width;
        }
    }

    /** Finds the cycle in some sorted times, if they have one. That of a day may be scaled by the day of the week. */
    static CyclicProfile of(double[] times, double from, double to, LogClock timeline) {
        if (timeline.period() == 0) {
            return FLAT;
        }
        CyclicProfile hours = fit(times, time -> time, from, to, timeline.period(), LogClock.PARTS);
        CyclicProfile days = timeline.daily()
                ? fit(
                        times,
                        hours::clock,
                        hours.clock(from),
                        hours.clock(to),
                        LogClock.WEEKDAYS * timeline.period(),
                        LogClock.WEEKDAYS)
                : FLAT;
        if (days.isFlat() || hours.isFlat()) {
            return days.isFlat() ? hours : days;
        }
        CyclicProfile scaled = new CyclicProfile(
                days.period,
                Arrays.stream(days.factors)
                        .flatMap(day -> Arrays.stream(hours.factors).map(hour -> day * hour))
                        .toArray());
        // Days may have hours of their own, as a Saturday that closes at noon does. Each factor must earn its keep.
        CyclicProfile free = fit(times, time -> time, from, to, days.period, scaled.parts());
        return free.likelihood(times, from, to) - free.open() > scaled.likelihood(times, from, to) ? free : scaled;
    }

    private long open() {
        return Arrays.stream(factors).filter(factor -> factor > 0).count();
    }

    /** Returns the root mean square of the factor, as arrivals meet it. */
    double pace() {
        return Math.sqrt(Arrays.stream(factors)
                .map(factor -> factor * factor * factor)
                .average()
                .orElseThrow());
    }

    /**
     * An F test of the parts' counts against their scatter from period to period, so that bursts do not pass for a cycle.
     * It counts if chance would give it once in 1,000 logs, and the factors have a true spread of 5%.
     */
    private static CyclicProfile fit(
            double[] times, DoubleUnaryOperator clock, double from, double to, double period, int parts) {
        double width = period / parts;
        if (to - from < period || times.length < 2 * parts) {
            return FLAT;
        }
        double[] counts = new double[parts];
        double[] squares = new double[parts];
        for (int i = 0, j = 0; i < times.length; i = j) {
            long cell = cell(clock.applyAsDouble(times[i]), width);
            while (j < times.length && cell(clock.applyAsDouble(times[j]), width) == cell) {
                j++;
            }
            counts[Math.floorMod(cell, parts)] += j - i;
            squares[Math.floorMod(cell, parts)] += (double) (j - i) * (j - i);
        }
        double[] rates = new double[parts];
        double between = 0;
        double within = 0;
        double freedom = 0;
        for (int p = 0; p < parts; p++) {
            double cells = Math.max(1, (covered(to, p, width, period) - covered(from, p, width, period)) / width);
            double expected = times.length * cells * width / (to - from);
            rates[p] = counts[p] / cells;
            between += (counts[p] - expected) * (counts[p] - expected) / expected;
            within += counts[p] > 0 ? squares[p] / rates[p] - counts[p] : 0;
            freedom += counts[p] > 0 ? cells - 1 : 0;
        }
        double scatter = Math.max(1, within / freedom);
        boolean real = freedom >= 3
                && (between - scatter * (parts - 1)) / times.length > 0.05 * 0.05
                && FDistribution.of(parts - 1, freedom).survivalProbability(between / (parts - 1) / scatter) < 0.001;
        return real ? new CyclicProfile(period, rates) : FLAT;
    }

    /** A time that is on the hour belongs to the hour that it begins, whatever rounding did to it. */
    static long cell(double time, double width) {
        return (long) Math.floor(time / width + 1e-9);
    }

    /** Returns how much of a part has gone by, over all periods, from time 0. */
    private static double covered(double time, int part, double width, double period) {
        double whole = Math.floor(time / period);
        return whole * width + Math.max(0, Math.min(width, time - whole * period - part * width));
    }

    boolean isFlat() {
        return factors.length == 1;
    }

    int parts() {
        return factors.length;
    }

    /** Returns the time on a clock that runs at the factor's speed. By it, Poisson arrivals have a constant rate. */
    double clock(double time) {
        if (isFlat()) {
            return time;
        }
        long cell = cell(time, width);
        int part = Math.floorMod(cell, factors.length);
        return Math.floorDiv(cell, factors.length) * period
                + before[part]
                + factors[part] * Math.max(0, time - cell * width);
    }

    /** Returns the log-likelihood of some times within a window, up to a term that is the same for every cycle. */
    double likelihood(double[] times, double from, double to) {
        double[] logs = Arrays.stream(factors).map(Math::log).toArray();
        return Arrays.stream(times)
                        .map(time -> logs[Math.floorMod(cell(time, width), factors.length)])
                        .sum()
                - times.length * Math.log(clock(to) - clock(from));
    }

    FlowMap yaml(LogClock timeline) {
        return FlowMap.of("period", timeline.length(period))
                .with("factors", FlowMap.list(Arrays.stream(factors).mapToObj(factor -> Words.number(factor, 3))));
    }
}
