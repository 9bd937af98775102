package orthant.jobs.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.jspecify.annotations.Nullable;
import scala.Product;

/**
 * Judges a study's query by the unresolved plan that Spark's own parser makes of it. Nodes are known by name and read
 * as Scala products, because their classes and accessors differ between the versions of Spark and Scala that one jar
 * runs on.
 */
final class SparkGuard {
    private static final Set<String> OPERATORS = words("""
            Project Filter Aggregate Distinct Sort GlobalLimit LocalLimit Offset Sample OneRowRelation LocalRelation
            Join LateralJoin AsOfJoin Union Except Intersect Generate Pivot Unpivot WithWindowDefinition SubqueryAlias
            RepartitionByExpression PipeOperator UnresolvedHaving UnresolvedQualify UnresolvedHint UnresolvedInlineTable
            UnresolvedSubqueryColumnAliases UnresolvedTVFAliases""");
    private static final Set<String> TABLE_FUNCTIONS =
            words("range explode explode_outer posexplode posexplode_outer inline inline_outer stack json_tuple");

    /** Left out are misc, which has reflect and java_method, and xml, avro and protobuf, whose options name files. */
    private static final Set<String> FUNCTION_GROUPS = words("""
            agg_funcs array_funcs bitwise_funcs collection_funcs conditional_funcs conversion_funcs csv_funcs
            datetime_funcs generator_funcs hash_funcs json_funcs lambda_funcs map_funcs math_funcs predicate_funcs
            string_funcs struct_funcs url_funcs variant_funcs window_funcs""");

    private static final Set<String> OTHER_FUNCTIONS =
            words("typeof assert_true raise_error uuid monotonically_increasing_id");

    private SparkGuard() {}

    static void check(LogicalPlan parsed) {
        walk(parsed, TableScope.VIEWS);
    }

    private static void walk(@Nullable Object node, TableScope scope) {
        if (node == null) {
            return;
        }
        String kind = node.getClass().getSimpleName().replace("$", "");
        List<@Nullable Object> parts = parts(node);
        if (node instanceof LogicalPlan) {
            switch (kind) {
                case "UnresolvedWith" -> {
                    walkWith(parts, scope);
                    return;
                }
                case "UnresolvedRelation" -> scope.check(name(parts.get(0)));
                case "UnresolvedTableValuedFunction" -> {
                    String name = String.join(".", name(parts.get(0)));
                    if (!TABLE_FUNCTIONS.contains(TableScope.fold(name))) {
                        throw TableScope.refusal("it reads from the function " + name);
                    }
                }
                default -> {
                    if (!OPERATORS.contains(kind)) {
                        throw TableScope.refusal("it has a part of the kind " + kind);
                    }
                }
            }
        } else if (kind.equals("UnresolvedFunction") || kind.equals("UnresolvedGenerator")) {
            checkFunction(String.join(".", name(parts.get(0))));
        } else if (node instanceof Expression && kind.contains("UnresolvedIdentifier")) {
            throw TableScope.refusal("it computes a name with identifier()");
        }
        parts.forEach(part -> walk(part, scope));
    }

    /** The parts are the main query, the named queries, and from Spark 4 whether those are recursive. */
    private static void walkWith(List<@Nullable Object> with, TableScope outer) {
        TableScope scope = outer;
        for (Object named : parts(with.get(1))) {
            TableScope after = scope.with(String.valueOf(parts(named).get(0)));
            walk(named, with.contains(true) ? after : scope);
            scope = after;
        }
        walk(with.get(0), scope);
    }

    private static void checkFunction(String name) {
        String folded = TableScope.fold(name);
        var builtIn = FunctionRegistry.expressions().get(folded);
        if (!builtIn.isDefined()) {
            throw TableScope.refusal("it calls " + name + ", which is not one of Spark's own functions");
        }
        if (!FUNCTION_GROUPS.contains(builtIn.get()._1().getGroup()) && !OTHER_FUNCTIONS.contains(folded)) {
            throw TableScope.refusal("it calls " + name);
        }
    }

    /** A name is a list of its parts, or an identifier whose text is those parts joined. */
    private static List<String> name(@Nullable Object name) {
        return name instanceof scala.collection.Iterable<?>
                ? parts(name).stream().map(String::valueOf).toList()
                : List.of(String.valueOf(name).replace("`", ""));
    }

    private static List<@Nullable Object> parts(@Nullable Object node) {
        List<@Nullable Object> parts = new ArrayList<>();
        scala.collection.Iterator<?> each = node instanceof scala.collection.Iterable<?> items
                ? items.iterator()
                : node instanceof Product fields ? fields.productIterator() : null;
        while (each != null && each.hasNext()) {
            parts.add(each.next());
        }
        return parts;
    }

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+", -1));
    }
}
