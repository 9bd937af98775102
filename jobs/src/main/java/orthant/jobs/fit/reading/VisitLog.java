package orthant.jobs.fit.reading;

import org.jspecify.annotations.Nullable;
import orthant.jobs.expression.Unit;

/**
 * A log as it was read.
 *
 * @param classes the empty name stands for rows that give none
 * @param unit that of the times: seconds for dates, and null for numbers whose unit nobody gave
 * @param dated whether the times were written as dates or times of day
 */
public record VisitLog(
        VisitTable visits,
        LabelIndex stations,
        LabelIndex classes,
        @Nullable Unit unit,
        boolean dated,
        WallClock clock,
        LogGaps gaps) {}
