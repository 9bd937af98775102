package orthant.jobs.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.Sheet;
import orthant.jobs.query.SqlEngine;

/** Reads queries' cells, and rounds numbers for the page. */
final class Rows {
    private static final int DIGITS = 6;

    private Rows() {}

    static void each(SqlEngine engine, String query, Consumer<List<@Nullable Object>> reader) {
        engine.run(query, new Sheet.Sink() {
            @Override
            public void start(List<String> columns) {}

            @Override
            public void row(List<@Nullable Object> cells) {
                reader.accept(cells);
            }
        });
    }

    static long count(SqlEngine engine, String query) {
        return whole(engine.query(query).rows().get(0).get(0));
    }

    static long whole(@Nullable Object cell) {
        return ((Number) Objects.requireNonNull(cell)).longValue();
    }

    static double number(@Nullable Object cell) {
        return ((Number) Objects.requireNonNull(cell)).doubleValue();
    }

    static String text(@Nullable Object cell) {
        return Objects.requireNonNull(cell).toString();
    }

    /** Returns the cells from one on, which hold parameters' values. */
    static List<@Nullable Double> numbers(List<@Nullable Object> cells, int first) {
        List<@Nullable Double> numbers = new ArrayList<>();
        cells.subList(first, cells.size()).forEach(cell -> numbers.add((Double) cell));
        return numbers;
    }

    static double rounded(double value) {
        return rounded(value, RoundingMode.HALF_EVEN);
    }

    /** Keeps six digits, and all of those before the point. */
    static double rounded(double value, RoundingMode way) {
        if (!Double.isFinite(value)) {
            return value;
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        return exact.round(new MathContext(Math.max(DIGITS, exact.precision() - exact.scale()), way))
                .doubleValue();
    }
}
