package orthant.jobs.convert;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import orthant.jobs.expression.Unit;

/**
 * What an import needs beside its file.
 *
 * @param routing a second table, of routing
 * @param timeUnit the unit of times and rates that have none
 * @param encoding that of the files, unless they have a byte-order mark; null to find it
 * @param approximate whether a law that cannot be expressed may give way to one with its mean and variance
 */
public record ImportOptions(
        @Nullable String routing,
        @Nullable Unit timeUnit,
        @Nullable Charset encoding,
        boolean approximate) {}
