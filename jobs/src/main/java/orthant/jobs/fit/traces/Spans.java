package orthant.jobs.fit.traces;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Monitor;
import orthant.engine.model.Network;
import orthant.engine.text.Words;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.io.BadInput;

/** The spans of a file, whatever its format. */
final class Spans {
    static final int MOST = 3_000_000;

    private static final long NO_PARENT = 0;
    private static final Pattern ROOT = Pattern.compile("(?i)0*|root|none|null|nan|na|-1?");

    /** A number or a UUID in a path names a record, and not an operation. */
    private static final Pattern RECORD = Pattern.compile("(?<=/)(\\d+|[\\p{XDigit}-]{16,})(?=/|$)|\\?.*");

    /** A span as a file gives it. Times are in nanoseconds, and what is missing is empty. */
    record Written(long line, String trace, String id, String parent, String operation, long start, long end) {}

    /** A span with its identifiers hashed. */
    record Span(long trace, long id, long parent, String service, String operation, long start, long end) {
        boolean isRoot() {
            return parent == NO_PARENT;
        }
    }

    final List<Span> all = new ArrayList<>();

    /** Each service, with the names of the copies of it that were seen. */
    final Map<String, Set<String>> instances = new TreeMap<>();

    private final String file;
    private final boolean skipBad;
    private final Monitor monitor;
    private final Map<String, String> names = new HashMap<>();
    private @Nullable BadInput firstSkipped;
    private long skipped;

    Spans(String file, boolean skipBad, Monitor monitor) {
        this.file = file;
        this.skipBad = skipBad;
        this.monitor = monitor;
    }

    void add(Written span, String service, String instance) {
        if (monitor.isCancelled()) {
            throw new CancellationException("the fit was cancelled");
        }
        if (span.trace().isEmpty() || span.id().isEmpty() || service.isEmpty()) {
            reject(
                    span.line(),
                    "the span names no "
                            + (service.isEmpty() ? "service" : span.id().isEmpty() ? "span id" : "trace id"));
        } else if (span.start() < 0 || span.end() < span.start()) {
            reject(span.line(), "span '" + span.id() + "' has no start, has no end, or ends before it starts");
        } else {
            instances.computeIfAbsent(service, key -> new TreeSet<>()).add(instance);
            all.add(new Span(
                    hash(span.trace()),
                    hash(span.id()),
                    ROOT.matcher(span.parent()).matches() ? NO_PARENT : hash(span.parent()),
                    shared(service),
                    shared(RECORD.matcher(span.operation()).replaceAll(found -> found.group(1) == null ? "" : "{id}")),
                    span.start(),
                    span.end()));
        }
        checkSize(all.size(), span.line());
    }

    void checkSize(long spans, long line) {
        if (spans > MOST || instances.size() >= Network.MOST_STATIONS) {
            throw new BadInput(
                    file,
                    line,
                    "the traces pass the limit of " + Words.count(MOST, "span") + " or "
                            + Words.count(Network.MOST_STATIONS - 1, "service") + "; export a sample of them");
        }
    }

    /** Stops at a span that cannot be used, or counts it if such are to be left out. */
    void reject(long line, String problem) {
        if (!skipBad) {
            throw new BadInput(file, line, problem + " (--skip-bad-rows leaves such spans out)");
        }
        firstSkipped = skipped++ == 0 ? new BadInput(file, line, problem) : firstSkipped;
    }

    void finish(ModelFile model) {
        if (all.isEmpty()) {
            throw firstSkipped != null
                    ? firstSkipped
                    : new BadInput(file, 0, "there are no spans; traces may be OTLP JSON, Jaeger JSON or a table");
        }
        if (firstSkipped != null) {
            model.warn("left out " + Words.count(skipped, "bad span") + ". The first: " + firstSkipped.getMessage());
        }
    }

    private String shared(String name) {
        return names.computeIfAbsent(name, key -> key);
    }

    private static long hash(String id) {
        return MurmurHash3.hash128x64(id.getBytes(StandardCharsets.UTF_8))[0] | 1;
    }
}
