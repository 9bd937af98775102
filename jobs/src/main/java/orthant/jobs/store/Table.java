package orthant.jobs.store;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import orthant.jobs.parquet.Column;

/** The Parquet tables of store format 1. */
public enum Table {
    /** A row when a run starts, and another, with the counts, when it finishes. */
    RUNS(
            "run_id TEXT, study TEXT, started TIME, finished TIME, scenarios LONG, computed LONG, reused LONG, engine_version TEXT"),
    /** Texts that go with a run, such as its models. */
    DOCUMENTS("run_id TEXT, name TEXT, text TEXT"),
    /** A run's scenarios, by number. The last column is only in the files of a run that has labels. */
    SCENARIOS(
            "run_id TEXT, study TEXT, scenario LONG, scenario_id TEXT, model TEXT, params NUMBERS_BY_NAME, labels TEXTS_BY_NAME"),
    /** The outcome that a run wants for each scenario and method. */
    REQUESTS("run_id TEXT, scenario LONG, method TEXT, uses TEXT, outcome_key TEXT"),
    /** Outcomes, shared by all runs. A key occurs once in a commit, which the column batch names, but may occur in several. */
    OUTCOMES("outcome_key TEXT, batch TEXT, options TEXT, status TEXT, message TEXT, notes TEXTS, seconds DOUBLE"),
    /** The estimates of each outcome in a commit. */
    ESTIMATES(
            "outcome_key TEXT, batch TEXT, metric TEXT, station TEXT, customer_class TEXT, point DOUBLE, detail TEXT, value DOUBLE, lower DOUBLE, upper DOUBLE, kind TEXT");

    private final String definition;

    Table(String definition) {
        this.definition = definition;
    }

    public List<Column> columns() {
        return Stream.of(definition.split(", ", -1))
                .map(column -> column.split(" ", -1))
                .map(parts -> new Column(parts[0], Column.Type.valueOf(parts[1])))
                .toList();
    }

    public String folder() {
        return name().toLowerCase(Locale.ROOT);
    }
}
