package orthant.jobs.fit.reading;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.jobs.expression.Unit;
import orthant.jobs.io.DateOrder;

/**
 * What a log cannot say of itself. Each null leaves the choice to the fit.
 *
 * @param columns the heading for a role, such as case or station, where it is not a usual one, or none
 * @param logUnit the unit of times that are plain numbers
 * @param timeUnit the model's unit
 * @param zone that of times with no offset, and of the hours of the day
 * @param period the length of the cycle of arrivals and shifts, as an expression; 0 for none
 * @param encoding that of the log, unless it has a byte-order mark
 * @param skipBadRows whether a row that cannot be used is counted and left out, and not refused
 */
public record FitOptions(
        Map<String, String> columns,
        @Nullable Unit logUnit,
        @Nullable Unit timeUnit,
        @Nullable DateOrder dateOrder,
        @Nullable ZoneId zone,
        @Nullable String period,
        @Nullable Charset encoding,
        boolean skipBadRows) {}
