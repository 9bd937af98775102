package orthant.jobs.fit.reading;

import java.util.BitSet;
import java.util.stream.Collectors;
import orthant.jobs.draft.ModelFile;

/**
 * What a log does not show.
 *
 * @param arrivalsInferred whether visits had no arrival, so that one who still waits when the log ends has no row
 * @param unseenWaits the stations at which cases begin with a wait of unknown length
 * @param unstarted the stations with no start of service, where waiting and service cannot be told apart
 * @param stationless whether no column of stations was found, and nobody said that there is none
 */
public record LogGaps(boolean arrivalsInferred, BitSet unseenWaits, BitSet unstarted, boolean stationless) {
    private static final int MOST_NAMES = 5;

    void warn(LabelIndex stations, ColumnRoles columns, ModelFile model) {
        if (stationless) {
            model.note("No column names a station, so the log is of one queue."
                    + (columns.spare().isEmpty()
                            ? ""
                            : " If one of " + String.join(", ", columns.spare())
                                    + " does, give --column station=HEADING."));
        }
        if (!unseenWaits.isEmpty()) {
            model.warn(
                    "the log has no times of arrival, so a visit arrives when its case's last one ends. A case's first"
                            + " wait, at " + names(unseenWaits, stations) + ", cannot be known, and counts as none"
                            + columns.spareTime()
                                    .map(heading -> "; if '" + heading
                                            + "' is the arrival, name it with --column arrival=HEADING")
                                    .orElse(""));
        }
        if (!unstarted.isEmpty()) {
            model.warn(
                    "the log has no start of service at " + names(unstarted, stations)
                            + ", so waits, service times and servers there cannot be known. Each is a pure delay"
                            + (arrivalsInferred ? ", of the time since the case's last event" : "")
                            + ": the model has the log's arrivals, routes and times, but cannot show what other demand or staff would do");
        }
    }

    private static String names(BitSet numbers, LabelIndex stations) {
        return numbers.stream()
                        .mapToObj(stations::name)
                        .sorted()
                        .limit(MOST_NAMES)
                        .collect(Collectors.joining("', '", "'", "'"))
                + (numbers.cardinality() > MOST_NAMES ? " and " + (numbers.cardinality() - MOST_NAMES) + " more" : "");
    }
}
