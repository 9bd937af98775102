package orthant.jobs.fit.reading;

import java.time.DateTimeException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.DateOrder;
import orthant.jobs.io.TimestampParser;

/** Looks ahead through a log's times, as far as it takes to settle how they are written. */
final class TimeSurvey {
    private static final int LEAST_ROWS = 1_000;

    /** Two numbers in five end in 60 to 99, so twenty pass for times of day once in 27,000 logs. */
    private static final int CONVINCING = 20;

    private static final int SUGGESTIVE = 6;

    private static final class Candidate {
        final ClockDigits.Reader reader;
        final Set<String> signs = new HashSet<>();
        long misfits;

        Candidate(ClockDigits digits) {
            this.reader = digits.reader();
        }
    }

    private final ColumnRoles columns;
    private final TimestampParser timestamps;
    private final List<Candidate> candidates =
            Stream.of(ClockDigits.values()).map(Candidate::new).toList();
    private long rows;
    private long cells;
    private long midnightArrivals;

    TimeSurvey(ColumnRoles columns, FitOptions options) {
        this.columns = columns;
        this.timestamps = new TimestampParser(options.dateOrder(), options.zone());
    }

    /** Takes a row, and tells whether more are wanted. */
    boolean add(CsvInput.Line line) {
        rows++;
        midnightArrivals += TimeCells.isZero(columns.cell(line, Role.ARRIVAL)) ? 1 : 0;
        boolean undated = false;
        for (Role role : Role.TIMES) {
            String cell = columns.cell(line, role);
            if (!TimeCells.isMissing(cell)) {
                cells++;
                boolean clock = weigh(cell) || TimestampParser.isTimeOfDay(cell);
                undated |= clock;
                if (!clock && Double.isNaN(TimeCells.number(cell.replace(',', '.')))) {
                    date(cell);
                }
            }
        }
        if (undated && columns.has(Role.DATE)) {
            date(columns.cell(line, Role.DATE));
        }
        return rows < LEAST_ROWS
                || timestamps.dates().isOpen()
                || candidates.stream().anyMatch(this::isAlive);
    }

    /** Tells whether the cell may be a time of day in digits. A date alone, such as 14.03.24, counts as a date. */
    private boolean weigh(String cell) {
        boolean fits = false;
        for (Candidate candidate : candidates) {
            if (rows > LEAST_ROWS && !isAlive(candidate)) {
                candidate.misfits++;
            } else if (candidate.reader.time(cell) == null) {
                candidate.misfits++;
            } else {
                fits |= candidate.reader.digits() != ClockDigits.HH_MM_SS || columns.has(Role.DATE);
                if (candidate.signs.size() < CONVINCING && candidate.reader.isTelling(cell)) {
                    candidate.signs.add(cell);
                }
            }
        }
        return fits;
    }

    private void date(String cell) {
        try {
            timestamps.seconds(cell);
        } catch (DateTimeException unreadable) {
            // The reading proper reports it, with its line.
        }
    }

    /** A few slips of the hand do not make times of day into numbers. */
    private boolean isAlive(Candidate candidate) {
        return candidate.misfits <= 0.02 * cells;
    }

    /** Throws {@link DateTimeException} if the dates leave it in doubt. */
    @Nullable
    DateOrder dateOrder() {
        return timestamps.dates().settle().orElse(null);
    }

    /** Returns the form of times of day that the cells have beyond chance. */
    Optional<ClockDigits> clockDigits() {
        return withSigns(CONVINCING);
    }

    /** Returns a form that the cells have, perhaps by chance. */
    Optional<ClockDigits> possibleClockDigits() {
        return withSigns(SUGGESTIVE);
    }

    private Optional<ClockDigits> withSigns(int least) {
        return candidates.stream()
                .filter(candidate -> isAlive(candidate) && candidate.signs.size() >= least)
                .map(candidate -> candidate.reader.digits())
                .findFirst();
    }

    /** Tells whether too many arrive at 0:00:00 for it to be a time, as when it marks those who did not queue. */
    boolean zeroIsNoArrival() {
        return midnightArrivals >= 5 && midnightArrivals > 0.02 * rows;
    }
}
