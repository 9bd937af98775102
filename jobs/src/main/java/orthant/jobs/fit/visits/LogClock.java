package orthant.jobs.fit.visits;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.expression.Unit;
import orthant.jobs.fit.reading.ClockChanges;
import orthant.jobs.fit.reading.FitOptions;
import orthant.jobs.fit.reading.VisitLog;
import orthant.jobs.fit.reading.VisitTable;
import orthant.jobs.fit.reading.WallClock;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.TimestampParser;

/**
 * A log's time in the model's unit.
 *
 * @param from the first arrival
 * @param to the last arrival at any station
 * @param period the cycle of arrivals and shifts, or 0 if none is known
 * @param daily whether that cycle is a day, so that seven of them may be a longer one
 * @param dated whether time 0 on the wall clock is a Monday's midnight
 * @param utc whether the log is in UTC, and nothing says where it was kept
 * @param lead how far the wall clock, which cycles follow, is ahead at each time
 */
public record LogClock(
        @Nullable Unit unit,
        double from,
        double to,
        double period,
        boolean daily,
        boolean dated,
        boolean utc,
        DoubleUnaryOperator lead) {
    /** The equal parts into which a period is cut. */
    public static final int PARTS = 24;

    /** The finer parts, half hours of a day, in which opening hours and shifts are looked for. */
    public static final int CELLS = 2 * PARTS;

    public static final int WEEKDAYS = 7;

    /** 1970 began on a Thursday. */
    private static final double FIRST_MONDAY = 4 * TimestampParser.DAY;

    /** Chooses the model's unit, and puts the log's times in it. */
    public static LogClock of(VisitLog log, FitOptions options, ModelFile model) {
        VisitTable visits = log.visits();
        double first = IntStream.range(0, visits.size())
                .mapToDouble(visits::arrival)
                .min()
                .orElseThrow();
        double last = IntStream.range(0, visits.size())
                .mapToDouble(visits::arrival)
                .max()
                .orElseThrow();
        double service = IntStream.range(0, visits.size())
                .filter(visits::isServed)
                .mapToDouble(row -> visits.end(row) - visits.start(row))
                .average()
                .orElse(0);
        Unit own = log.unit();
        if (own == null) {
            hint(first, last, model);
            return new LogClock(null, first, last, period(options.period(), null, 1), false, false, false, time -> 0);
        }
        Unit unit = options.timeUnit() != null ? options.timeUnit() : natural(service * own.seconds());
        double week = Unit.WEEK.seconds();
        double origin = log.dated() ? FIRST_MONDAY + week * Math.floor((first - FIRST_MONDAY) / week) : 0;
        double length = unit.seconds() / own.seconds();
        visits.rescale(origin, length);
        double day = TimestampParser.DAY / unit.seconds();
        double period = options.period() == null ? day : period(options.period(), unit, log.dated() ? 1 : length);
        model.timeUnit(unit);
        WallClock clock = log.clock();
        return new LogClock(
                unit,
                (first - origin) / length,
                (last - origin) / length,
                period,
                period == day,
                log.dated(),
                clock.isUtc(),
                time -> clock.lead(origin + time * length) / length);
    }

    private static Unit natural(double serviceSeconds) {
        if (serviceSeconds < 60) {
            return serviceSeconds < 1 ? Unit.MILLISECOND : Unit.SECOND;
        }
        return serviceSeconds < 3 * 3_600
                ? Unit.MINUTE
                : serviceSeconds < 2 * TimestampParser.DAY ? Unit.HOUR : Unit.DAY;
    }

    private static void hint(double first, double last, ModelFile model) {
        if (first > 30_000 && last < 60_000 && last - first < 4_000) {
            model.warn("the times look like a spreadsheet's dates; if they are, give --log-unit d");
        } else if (first > 6e8 && last < 3e9) {
            model.warn("the times look like seconds since 1970; if they are, give --log-unit s");
        } else if (first > 6e11 && last < 3e12) {
            model.warn("the times look like milliseconds since 1970; if they are, give --log-unit ms");
        }
    }

    private static double period(@Nullable String text, @Nullable Unit unit, double bareLength) {
        if (text == null) {
            return 0;
        }
        Matcher parts = Pattern.compile("(\\d{1,15}(?:\\.\\d+)?)?\\s*(\\p{L}*)").matcher(text.strip());
        boolean bare =
                parts.matches() && parts.group(1) != null && parts.group(2).isEmpty();
        if (bare) {
            return Double.parseDouble(parts.group(1)) / bareLength;
        }
        Optional<Unit> named = parts.matches() ? Unit.named(parts.group(2)) : Optional.empty();
        if (named.isEmpty() || unit == null) {
            throw new BadInput("--period: '" + text
                    + (named.isEmpty()
                            ? "' is not a length of time, such as 480, '8 h' or week"
                            : "' has a unit, so give --log-unit too"));
        }
        return Double.parseDouble(Objects.toString(parts.group(1), "1"))
                * named.get().seconds()
                / unit.seconds();
    }

    public double span() {
        return to - from;
    }

    public double onWall(double time) {
        return time + lead.applyAsDouble(time);
    }

    /** Returns the cells of the longest cycle that the log holds twice: a week, a period, or none. */
    public int cells() {
        if (period == 0 || span() < 2 * period) {
            return 0;
        }
        return daily && span() >= 2 * WEEKDAYS * period ? WEEKDAYS * CELLS : CELLS;
    }

    public double cellWidth() {
        return period / CELLS;
    }

    /** Returns the cell of that cycle in which a time falls. */
    int cell(double time) {
        return Math.floorMod((long) Math.floor(onWall(time) / cellWidth() + 1e-9), cells());
    }

    /** Says where cycles begin. */
    public void noteOrigin(ModelFile model) {
        model.note("Profiles and shifts begin at "
                + (dated ? "midnight, and those of a week on Monday." : "time 0 of the log."));
        if (utc) {
            model.warn("the times are in UTC, and so are the hours of profiles and shifts; for local hours, "
                    + ClockChanges.FIX);
        }
    }

    /** Returns a length of time in words. */
    public String words(double time) {
        if (unit != null && time * unit.seconds() >= 2 * TimestampParser.DAY) {
            return Words.number(time * unit.seconds() / TimestampParser.DAY, 3) + " days";
        }
        return Words.number(time, 3) + (unit == null ? "" : " " + unit.abbreviation());
    }

    /** Returns a rate as YAML: by the hour where the model counts minutes. */
    public String rate(double rate) {
        return unit == Unit.MINUTE
                ? Words.number(60 * rate, FlowMap.FITTED_DIGITS) + "/h"
                : Words.number(rate, FlowMap.FITTED_DIGITS);
    }

    /** Returns a period as YAML: in hours or days where it is a whole number of them. */
    public String length(double time) {
        if (unit != null) {
            for (Unit round : List.of(Unit.DAY, Unit.HOUR)) {
                double count = time * unit.seconds() / round.seconds();
                if (count > 0.5 && Math.abs(count - Math.rint(count)) < 1e-9) {
                    return Words.number(count) + " " + round.abbreviation();
                }
            }
        }
        return Words.number(time, 12);
    }
}
