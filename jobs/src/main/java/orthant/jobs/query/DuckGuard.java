package orthant.jobs.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges a study's query by the syntax tree that DuckDB's own parser makes of it. Parsing opens no file. */
final class DuckGuard {
    private static final Set<String> QUERIES = Set.of("SELECT_NODE", "SET_OPERATION_NODE", "RECURSIVE_CTE_NODE");
    private static final Set<String> COMBINATIONS = Set.of("JOIN", "SUBQUERY", "EXPRESSION_LIST", "EMPTY", "PIVOT");
    private static final Set<String> TABLE_FUNCTIONS =
            Set.of("unnest", "range", "generate_series", "json_each", "json_tree");

    /** The scalar functions of the bundled DuckDB that do more than compute on their arguments. No other can load. */
    private static final Pattern NOT_PURE = Pattern.compile("current_setting|getenv|getvariable|nextval|currval|setseed"
            + "|sleep_ms|write_log|get_block_size|format_type|json_(de)?serialize_.*|pg_(?!typeof$).*|__internal.*");

    /** A JSON value: a text, or members by key or position. */
    private record Tree(String text, Map<String, Tree> members) {
        private static final Tree ABSENT = new Tree("", Map.of());

        Tree get(String key) {
            return members.getOrDefault(key, ABSENT);
        }

        String text(String key) {
            return get(key).text();
        }

        boolean has(String key) {
            return members.containsKey(key);
        }
    }

    private DuckGuard() {}

    static void check(SqlEngine engine, String sql) {
        Tree parsed = parse(engine, sql);
        if (parsed.text("error_type").equals("parser")) {
            throw TableScope.refusal("it has a " + parsed.text("error_message"));
        }
        if (!parsed.text("error").equals("false")) {
            throw TableScope.refusal("this is another kind of statement, or a pivot that does not list its values");
        }
        int count = parsed.get("statements").members().size();
        if (count != 1) {
            throw TableScope.refusal("it has " + count + " statements");
        }
        walk(parsed.get("statements"), TableScope.VIEWS);
    }

    private static Tree parse(SqlEngine engine, String sql) {
        String rows = "select id, parent, key, atom ->> '$' from json_tree(json_serialize_sql("
                + engine.dialect().text(sql) + ", skip_null := true, skip_empty := true)) order by id";
        Map<String, Tree> byId = new HashMap<>();
        List<Tree> roots = new ArrayList<>();
        for (List<@Nullable Object> row : engine.query(rows).rows()) {
            Tree tree = new Tree(row.get(3) instanceof String text ? text : "", new LinkedHashMap<>());
            Tree parent = byId.get(String.valueOf(row.get(1)));
            if (parent == null) {
                roots.add(tree);
            } else {
                parent.members().put(String.valueOf(row.get(2)), tree);
            }
            byId.put(String.valueOf(row.get(0)), tree);
        }
        if (roots.size() != 1) {
            throw new IllegalStateException("DuckDB's syntax tree has " + roots.size() + " roots");
        }
        return roots.get(0);
    }

    private static void walk(Tree tree, TableScope outer) {
        TableScope scope = outer;
        for (Tree named : tree.get("cte_map").get("map").members().values()) {
            walk(named.get("value"), scope);
            scope = scope.with(named.text("key"));
        }
        String type = tree.text("type");
        if (type.endsWith("_NODE") && !QUERIES.contains(type)) {
            throw TableScope.refusal("it has a part of the kind " + type);
        }
        if (tree.has("function_name")
                && NOT_PURE.matcher(TableScope.fold(tree.text("function_name"))).matches()) {
            throw TableScope.refusal("it calls " + tree.text("function_name"));
        }
        for (Map.Entry<String, Tree> member : tree.members().entrySet()) {
            String key = member.getKey();
            if (key.equals("from_table")
                    || (type.equals("PIVOT") && key.equals("source"))
                    || (type.equals("JOIN") && (key.equals("left") || key.equals("right")))) {
                checkSource(member.getValue(), scope);
            }
            if (!key.equals("cte_map")) {
                boolean recursion = type.equals("RECURSIVE_CTE_NODE") && key.equals("right");
                walk(member.getValue(), recursion ? scope.with(tree.text("cte_name")) : scope);
            }
        }
    }

    private static void checkSource(Tree source, TableScope scope) {
        String type = source.text("type");
        if (type.equals("BASE_TABLE")) {
            List<String> parts = Stream.of("catalog_name", "schema_name", "table_name")
                    .filter(source::has)
                    .map(source::text)
                    .filter(part -> !part.isEmpty())
                    .toList();
            // The views are in temp.main, and may be named so.
            if (parts.size() > 1
                    && TableScope.fold(String.join(".", parts)).matches("(temp|main|temp\\.main)\\.\\w+")) {
                TableScope.VIEWS.check(List.of(source.text("table_name")));
            } else {
                scope.check(parts);
            }
        } else if (type.equals("TABLE_FUNCTION")) {
            String name = source.get("function").text("function_name");
            if (!TABLE_FUNCTIONS.contains(TableScope.fold(name))) {
                throw TableScope.refusal("it reads from the function " + name);
            }
        } else if (!COMBINATIONS.contains(type) && !(type.equals("SHOW_REF") && source.has("query"))) {
            throw TableScope.refusal("it reads from a source of the kind " + type);
        }
    }
}
