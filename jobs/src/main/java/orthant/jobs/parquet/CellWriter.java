package orthant.jobs.parquet;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.jspecify.annotations.Nullable;

/** Hands a row's cells to Parquet. */
final class CellWriter extends WriteSupport<List<@Nullable Object>> {
    private static final int MOST_REMEMBERED = 4_096;

    private final List<Column> columns;
    private final Map<String, Binary> encoded = new HashMap<>();
    private @Nullable RecordConsumer consumer;

    CellWriter(List<Column> columns) {
        this.columns = columns;
    }

    // Its replacement is not in the Parquet of Spark 3.5.
    @SuppressWarnings("deprecation")
    @Override
    public WriteContext init(Configuration configuration) {
        return new WriteContext(ParquetSchema.of(columns), Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer next) {
        consumer = next;
    }

    @Override
    public void write(List<@Nullable Object> cells) {
        RecordConsumer out = Objects.requireNonNull(consumer);
        out.startMessage();
        for (int i = 0; i < columns.size(); i++) {
            Object cell = cells.get(i);
            if (cell != null) {
                field(out, columns.get(i).name(), i, cell);
            }
        }
        out.endMessage();
    }

    private void field(RecordConsumer out, String name, int index, Object cell) {
        out.startField(name, index);
        if (cell instanceof String text) {
            if (encoded.size() > MOST_REMEMBERED) {
                encoded.clear();
            }
            out.addBinary(encoded.computeIfAbsent(
                    text, fresh -> Binary.fromConstantByteArray(fresh.getBytes(StandardCharsets.UTF_8))));
        } else if (cell instanceof Double number) {
            out.addDouble(number);
        } else if (cell instanceof Long count) {
            out.addLong(count);
        } else if (cell instanceof Instant time) {
            out.addLong(ChronoUnit.MICROS.between(Instant.EPOCH, time));
        } else if (cell instanceof List<?> texts) {
            repeated(out, "list", texts, text -> field(out, "element", 0, text));
        } else {
            repeated(out, "key_value", ((Map<?, ?>) cell).entrySet(), entry -> {
                field(out, "key", 0, entry.getKey());
                field(out, "value", 1, entry.getValue());
            });
        }
        out.endField(name, index);
    }

    private static <T> void repeated(RecordConsumer out, String name, Collection<T> items, Consumer<T> writer) {
        out.startGroup();
        if (!items.isEmpty()) {
            out.startField(name, 0);
            for (T item : items) {
                out.startGroup();
                writer.accept(item);
                out.endGroup();
            }
            out.endField(name, 0);
        }
        out.endGroup();
    }
}
