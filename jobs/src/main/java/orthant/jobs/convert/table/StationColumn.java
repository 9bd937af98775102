package orthant.jobs.convert.table;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.jobs.io.Heading;

/** The columns of a table of stations, each with the headings that name it. */
enum StationColumn {
    STATION(Type.TEXT, "station", "name", "station name", "node", "resource"),
    SERVERS(Type.WORD_OR_NUMBER, "servers", "number of servers", "machines", "agents", "staff"),
    CAPACITY(Type.WORD_OR_NUMBER, "capacity"),
    WHEN_FULL(Type.WORD_OR_NUMBER, "when_full"),
    DISCIPLINE(Type.WORD_OR_NUMBER, "discipline"),
    DISTRIBUTION(Type.WORD_OR_NUMBER, "distribution", "service distribution"),
    MEAN(Type.TIME, "mean", "service mean", "mean service", "mean service time", "service time", "mean time"),
    SERVICE_RATE(Type.RATE, "service_rate"),
    SCV(Type.NUMBER, "scv", "service scv"),
    CV(Type.NUMBER, "cv", "service cv"),
    SD(Type.TIME, "sd", "service sd", "std", "standard deviation"),
    MIN(Type.TIME, "min"),
    MODE(Type.TIME, "mode"),
    MAX(Type.TIME, "max"),
    MEDIAN(Type.TIME, "median"),
    P95(Type.TIME, "p95"),
    PATIENCE(Type.TIME, "patience", "mean patience"),
    ARRIVAL_RATE(Type.RATE, "arrival_rate", "arrivals", "external arrivals", "external arrival rate"),
    ARRIVAL_SCV(Type.NUMBER, "arrival_scv"),
    NEXT(Type.TEXT, "next", "next station"),
    NOTES(Type.TEXT, "notes", "note", "comment", "comments", "remark", "remarks", "description");

    enum Type {
        TEXT,
        WORD_OR_NUMBER,
        NUMBER,
        TIME,
        RATE
    }

    private static final Map<String, StationColumn> BY_KEY = Stream.of(values())
            .flatMap(column -> Stream.of(column.headings.split(","))
                    .map(heading -> Map.entry(Heading.of(heading).key(), column)))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    final Type type;
    final String key;
    private final String headings;

    StationColumn(Type type, String... headings) {
        this.type = type;
        this.key = headings[0];
        this.headings = String.join(",", headings);
    }

    static Optional<StationColumn> named(String heading) {
        return Optional.ofNullable(BY_KEY.get(Heading.of(heading).key()));
    }
}
