package orthant.jobs.fit.reading;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import orthant.jobs.draft.ModelFile;

/** Spots the traces that daylight saving leaves in local times whose zone is not known. */
public final class ClockChanges {
    public static final String FIX = "give --zone, such as Europe/Berlin";

    private static final Set<Integer> MONTHS = Set.of(3, 4, 9, 10, 11);

    private ClockChanges() {}

    /** Tells whether a time that runs backwards may be one of an hour that came twice. */
    static boolean mayHaveGoneBack(double time, double earlier) {
        return earlier - time <= WallClock.HOUR && isUsualHour(WallClock.hour(time));
    }

    /** Warns of an hour in which nothing happened, and which a service outlasted although services seldom take an hour. */
    static void warnOfSkippedHour(VisitTable visits, ModelFile model) {
        SortedSet<Long> spanned = new TreeSet<>();
        long lengthy = 0;
        for (int row = 0; row < visits.size(); row++) {
            if (visits.end(row) - visits.start(row) > WallClock.HOUR) {
                lengthy++;
                long hour = WallClock.hour(visits.start(row)) + 1;
                if (WallClock.hour(visits.end(row)) == hour + 1 && isUsualHour(hour)) {
                    spanned.add(hour);
                }
            }
        }
        for (int row = 0; row < visits.size() && !spanned.isEmpty(); row++) {
            spanned.remove(WallClock.hour(visits.arrival(row)));
            spanned.remove(WallClock.hour(visits.start(row)));
            spanned.remove(WallClock.hour(visits.end(row)));
        }
        if (!spanned.isEmpty() && lengthy < 0.05 * visits.size()) {
            LocalDateTime when = WallClock.calendar(spanned.first() * WallClock.HOUR);
            model.warn("nothing happened in the hour from " + when.toLocalTime() + " on " + when.toLocalDate()
                    + "; if the clocks went forward then, the visits that span it are an hour too long, so " + FIX);
        }
    }

    /** Europe, North America, Australia and New Zealand change in the small hours of a Sunday in spring or autumn. */
    private static boolean isUsualHour(long hour) {
        LocalDateTime when = WallClock.calendar(hour * WallClock.HOUR);
        return when.getDayOfWeek() == DayOfWeek.SUNDAY
                && when.getHour() >= 1
                && when.getHour() <= 3
                && MONTHS.contains(when.getMonthValue());
    }
}
