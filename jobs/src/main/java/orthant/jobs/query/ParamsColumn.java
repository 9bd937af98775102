package orthant.jobs.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import orthant.jobs.parquet.Column;
import orthant.jobs.store.RunInfo;

/**
 * The views' column {@code params}: a number for each parameter of some runs, and a text for each label. SQL does not
 * tell names apart by letter case, so two studies' Demand and demand share a field.
 */
public final class ParamsColumn {
    /** A field, and the keys under which one of a scenario's two maps may hold it. */
    private record Field(Column column, String map, List<String> keys) {}

    private final List<Field> fields = new ArrayList<>();

    public ParamsColumn(List<RunInfo> runs) {
        Set<String> taken = new HashSet<>();
        for (List<String> keys : spellings(runs, RunInfo::parameters)) {
            taken.add(fold(keys.get(0)));
            fields.add(new Field(new Column(keys.get(0), Column.Type.DOUBLE), "params", keys));
        }
        for (List<String> keys : spellings(runs, RunInfo::labels)) {
            // One study's label may be another's parameter.
            String name = keys.get(0);
            while (!taken.add(fold(name))) {
                name += "_label";
            }
            fields.add(new Field(new Column(name, Column.Type.TEXT), "labels", keys));
        }
    }

    public List<Column> fields() {
        return fields.stream().map(Field::column).toList();
    }

    /** Returns the column, from those of the table of scenarios. */
    String sql(Dialect dialect) {
        Map<String, String> cells = new LinkedHashMap<>();
        for (Field field : fields) {
            cells.put(
                    field.column().name(),
                    field.keys().stream()
                            .map(key -> dialect.lookUp(field.map(), key))
                            .collect(Collectors.joining(", ", "coalesce(", ")")));
        }
        return dialect.struct(cells);
    }

    private static Collection<List<String>> spellings(List<RunInfo> runs, Function<RunInfo, List<String>> names) {
        return runs.stream()
                .flatMap(run -> names.apply(run).stream())
                .distinct()
                .collect(Collectors.groupingBy(ParamsColumn::fold, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
