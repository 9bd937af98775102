package orthant.jobs.print;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Scope;
import orthant.jobs.forecast.CycleClock;

/**
 * The estimates to print. An empty list lets every value pass.
 *
 * @param details each a part of a detail, such as {@code period=3}, or just its key
 * @param times clock times, such as "Mon 08:30", whose periods are picked
 * @param endToEnd whether rows without a station are picked, beside those of any stations named
 * @param all whether a long table is printed whole
 */
public record RowFilter(
        List<String> metrics,
        List<String> stations,
        List<String> classes,
        List<String> details,
        List<String> times,
        boolean endToEnd,
        boolean all) {

    /** Tells whether nothing was asked for, so that a long table may be cut to its headlines. */
    boolean isDefault() {
        return !all
                && !endToEnd
                && Stream.of(metrics, stations, classes, details, times).allMatch(List::isEmpty);
    }

    List<Estimate> pick(List<Estimate> estimates, CycleClock clock) {
        List<Integer> periods =
                times.stream().flatMap(time -> clock.periodsAt(time).stream()).toList();
        return estimates.stream()
                .filter(this::keeps)
                .filter(row -> times.isEmpty()
                        || clock.period(row.scope().detail())
                                .filter(periods::contains)
                                .isPresent())
                .toList();
    }

    private boolean keeps(Estimate estimate) {
        Scope scope = estimate.scope();
        boolean anywhere = stations.isEmpty() && !endToEnd;
        return admits(metrics, estimate.metric().name())
                && (anywhere || (scope.station() == null ? endToEnd : stations.contains(scope.station())))
                && admits(classes, scope.customerClass())
                && (details.isEmpty() || details.stream().anyMatch(part -> has(scope.detail(), part)));
    }

    private static boolean admits(List<String> names, @Nullable String name) {
        return names.isEmpty() || (name != null && names.contains(name));
    }

    private static boolean has(@Nullable String detail, String part) {
        String parts = "," + detail + ",";
        return detail != null && (parts.contains("," + part + ",") || parts.contains("," + part + "="));
    }
}
