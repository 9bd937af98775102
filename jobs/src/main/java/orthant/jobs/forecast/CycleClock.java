package orthant.jobs.forecast;

import static orthant.jobs.forecast.TimeColumns.DAY;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.simulation.time.Periods;
import orthant.jobs.expression.Unit;
import orthant.jobs.io.TimestampParser;
import orthant.jobs.yaml.Node;

/**
 * The time on the wall through a model's cycle. A forecast has its own labels. Without one, a cycle of a day starts at
 * midnight and one of a week on Monday, as {@code fit} writes them, and other cycles have no clock.
 *
 * @param marks the labels of equal stretches that make up the cycle
 * @param step the seconds in each of those
 * @param isAssumed whether the cycle's start is a convention, and not read from a table
 */
public record CycleClock(List<String> marks, double step, int parts, double unitSeconds, boolean isAssumed) {
    public static final CycleClock NONE = new CycleClock(List.of(), DAY, 0, 1, false);

    /** Ends the label of an interval in the hour that the clocks repeat. */
    static final String AGAIN = " again";

    private static final Pattern LABEL = Pattern.compile("(?:(.*?),? +)??(\\d\\d?:\\d\\d.*?)(" + AGAIN + ")?");
    private static final Pattern PERIOD = Pattern.compile("(?:^|,)period=(\\d{1,5})(?=,|$)");

    /** Returns a model's clock. The length is that of the forecast's intervals, in the unit. */
    public static CycleClock of(Model model, @Nullable Unit unit, @Nullable Forecast forecast, double length) {
        if (unit == null || !(model instanceof Network network)) {
            return NONE;
        }
        Periods periods = Periods.of(network);
        double cycle = periods.length() * unit.seconds();
        if (forecast != null && forecast.isUsed()) {
            double step = length * unit.seconds();
            int parts = isAbout(cycle, step * forecast.size()) ? periods.parts() : 0;
            return new CycleClock(forecast.labels(), step, parts, unit.seconds(), false);
        }
        if (isAbout(cycle, 7 * DAY)) {
            List<String> days = Stream.of(DayOfWeek.values())
                    .map(day -> day.getDisplayName(TextStyle.SHORT, Locale.US) + " 00:00")
                    .toList();
            return new CycleClock(days, DAY, periods.parts(), unit.seconds(), true);
        }
        return isAbout(cycle, DAY)
                ? new CycleClock(List.of("00:00"), DAY, periods.parts(), unit.seconds(), true)
                : NONE;
    }

    private static boolean isAbout(double a, double b) {
        return Math.abs(a - b) <= 1e-9 * b;
    }

    /** Returns the time at which a period starts, such as "Mon 08:30". Periods count from 1. */
    public Optional<String> label(int period) {
        if (period < 1 || period > parts) {
            return Optional.empty();
        }
        int mark = (int) ((long) (period - 1) * marks.size() / parts);
        long later = Math.round(step * ((period - 1.0) * marks.size() / parts - mark));
        if (later == 0) {
            return Optional.of(marks.get(mark));
        }
        return Reading.of(marks.get(mark)).map(start -> start.after(later));
    }

    /** Returns the label of the period in a row's detail, such as {@code step=again,period=3}. */
    public Optional<String> labelOf(@Nullable String detail) {
        return period(detail).flatMap(this::label);
    }

    /** Returns the period that a row's detail names. */
    public Optional<Integer> period(@Nullable String detail) {
        Matcher period = PERIOD.matcher(detail == null ? "" : detail);
        return period.find() ? Optional.of(Integer.valueOf(period.group(1))) : Optional.empty();
    }

    /** Returns the time from the cycle's start, in the model's unit, of "10:00" on its first day or of "Tue 10:00". */
    public double time(Node clockTime) {
        String text = clockTime.text();
        Reading wanted = Reading.of(text)
                .orElseThrow(() -> clockTime.fault("'" + text + "' is not a time such as 10:00 or Tue 10:00"));
        if (marks.isEmpty()) {
            throw clockTime.fault(
                    "'" + text + "' needs a clock: intervals, or a time_unit and a cycle of one day or one"
                            + " week. Otherwise give the time from the cycle's start");
        }
        List<Double> found = seconds(wanted);
        if (found.isEmpty() || (found.size() > 1 && !wanted.day().isEmpty())) {
            throw clockTime.fault("'" + text + "' comes " + (found.isEmpty() ? "nowhere" : "more than once")
                    + " in the cycle, whose times are written like '" + marks.get(0) + "'");
        }
        return found.get(0) / unitSeconds;
    }

    /** Returns the periods that hold a time, on every day unless it names one. */
    public List<Integer> periodsAt(String clockTime) {
        return Reading.of(clockTime).filter(time -> parts > 0).map(this::seconds).orElse(List.of()).stream()
                .map(second -> 1 + (int) (second / (step * marks.size()) * parts + 1e-7))
                .toList();
    }

    private List<Double> seconds(Reading wanted) {
        return IntStream.range(0, marks.size())
                .boxed()
                .flatMap(i -> Reading.of(marks.get(i))
                        .filter(mark -> mark.isOn(wanted.day()) && mark.again() == wanted.again())
                        .map(mark -> wanted.second() - mark.second())
                        .filter(later -> later >= 0 && later < step - 1e-6)
                        .map(later -> i * step + later)
                        .stream())
                .toList();
    }

    /** A label taken apart. */
    private record Reading(String day, double second, boolean again) {
        static Optional<Reading> of(String label) {
            Matcher parts = LABEL.matcher(label);
            try {
                return parts.matches()
                        ? Optional.of(new Reading(
                                parts.group(1) == null ? "" : parts.group(1),
                                new TimestampParser(null, null).seconds(parts.group(2)),
                                parts.group(3) != null))
                        : Optional.empty();
            } catch (DateTimeException unreadable) {
                return Optional.empty();
            }
        }

        /** "Mon 8 Feb" is on "Monday" and on "8 Feb". Where no day is known, every day is the same. */
        boolean isOn(String other) {
            String own = (" " + day + " ").toLowerCase(Locale.ROOT);
            String name = TimeColumns.weekday(other)
                    .map(known -> known.name().substring(0, 3))
                    .orElse(other);
            return other.isEmpty() || day.isEmpty() || own.contains(" " + name.toLowerCase(Locale.ROOT) + " ");
        }

        String after(long seconds) {
            long time = Math.round(second) + seconds;
            return String.format(
                                    Locale.ROOT,
                                    "%s %02d:%02d" + (time % 60 == 0 ? "" : ":%02d"),
                                    day,
                                    time / 3_600 % 24,
                                    time / 60 % 60,
                                    time % 60)
                            .strip()
                    + (again ? AGAIN : "");
        }
    }
}
