package orthant.jobs.fit.visits;

import orthant.jobs.fit.reading.VisitTable;

/**
 * How finely a log's clock ticks.
 *
 * @param least the shortest wait or service that is not zero
 * @param step the same, if all times are whole numbers of it apart, as when they are rounded to the minute; otherwise 0
 */
public record ClockResolution(double least, double step) {
    public static ClockResolution of(VisitTable visits, double first) {
        double least = Double.POSITIVE_INFINITY;
        for (int row = 0; row < visits.size(); row++) {
            double service = visits.end(row) - visits.start(row);
            least = service > 0 ? Math.min(least, service) : least;
            least = visits.waited(row) > 0 ? Math.min(least, visits.waited(row)) : least;
        }
        boolean even = Double.isFinite(least);
        for (int row = 0; row < visits.size() && even; row++) {
            even = !isOff(visits.arrival(row) - first, least)
                    && !isOff(visits.start(row) - first, least)
                    && !isOff(visits.end(row) - first, least);
        }
        return new ClockResolution(least, even ? least : 0);
    }

    private static boolean isOff(double time, double step) {
        return Math.abs(time / step - Math.rint(time / step)) > 0.01;
    }

    /** Returns what rounding both ends adds to the variance of a duration: a twelfth of the squared step for each. */
    public static double variance(double step) {
        return step * step / 6;
    }
}
