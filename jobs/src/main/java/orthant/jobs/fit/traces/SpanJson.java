package orthant.jobs.fit.traces;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.io.InputSource;

/**
 * Streams the spans of OTLP JSON, as one document or one a line, and of Jaeger's JSON. In both, an object holds spans and
 * says what ran them, in either order: OTLP's has one {@code resource}, and Jaeger's a map of {@code processes}.
 */
final class SpanJson {
    private static final int DEEPEST = 40;
    private static final int LONGEST_TEXT = 10_000;
    private static final long MISSING = -1;

    /** The attributes that tell the copies of a service apart, the best first. */
    private static final List<String> INSTANCE =
            List.of("service.instance.id", "k8s.pod.name", "container.id", "host.name", "hostname", "ip");

    /** Reads the value at which the parser stands, up to its last token. */
    @FunctionalInterface
    private interface Reader {
        void read(String key) throws IOException;
    }

    private record Pending(Spans.Written span, String process) {}

    private static final class Runner {
        String service = "";
        final Map<String, String> copy = new HashMap<>();

        String instance() {
            return INSTANCE.stream()
                    .map(copy::get)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("");
        }
    }

    private static final class Fields {
        String trace = "";
        String id = "";
        String parent = "";
        String operation = "";
        String process = "";
        long start = MISSING;
        long end = MISSING;
        long duration = MISSING;
    }

    private final String file;
    private final JsonParser json;
    private final Spans spans;
    private int depth;

    private SpanJson(String file, JsonParser json, Spans spans) {
        this.file = file;
        this.json = json;
        this.spans = spans;
    }

    static void read(InputSource source, Spans spans) {
        try (InputStream in = source.open();
                JsonParser json = new JsonFactory().createParser(in)) {
            SpanJson reader = new SpanJson(source.name(), json, spans);
            while (json.nextToken() != null) {
                reader.holders();
            }
        } catch (JsonProcessingException broken) {
            throw new BadInput(
                    source.name(),
                    broken.getLocation() == null ? 0 : broken.getLocation().getLineNr(),
                    "not valid JSON: "
                            + broken.getOriginalMessage()
                                    .replaceFirst(
                                            "(?s)( ?\\((for |start marker|from `|not recognized)|: enable `).*", ""));
        } catch (IOException broken) {
            throw new BadInput(source.name(), 0, "cannot be read: " + Causes.describe(broken));
        }
    }

    private void holders() throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            each(item -> holders());
            return;
        }
        List<Pending> pending = new ArrayList<>();
        Map<String, Runner> processes = new HashMap<>();
        each(key -> {
            switch (key) {
                case "resourceSpans", "resource_spans", "batches", "data", "result" -> holders();
                case "resource" -> processes.put("", process());
                case "processes" -> each(id -> processes.put(id, process()));
                case "scopeSpans", "scope_spans", "instrumentationLibrarySpans" ->
                    each(scope -> each(inner -> spans(inner, pending)));
                default -> spans(key, pending);
            }
        });
        for (Pending one : pending) {
            Runner process = processes.getOrDefault(one.process(), new Runner());
            spans.add(one.span(), process.service, process.instance());
        }
    }

    private void spans(String key, List<Pending> pending) throws IOException {
        if (!key.equals("spans")) {
            skip();
            return;
        }
        each(item -> {
            long line = line();
            Fields span = new Fields();
            each(field -> field(field, span));
            long end = span.duration == MISSING ? span.end : span.start + span.duration;
            pending.add(new Pending(
                    new Spans.Written(line, span.trace, span.id, span.parent, span.operation, span.start, end),
                    span.process));
            spans.checkSize((long) spans.all.size() + pending.size(), line);
        });
    }

    private void field(String key, Fields span) throws IOException {
        switch (key) {
            case "traceId", "traceID", "trace_id" -> span.trace = text();
            case "spanId", "spanID", "span_id" -> span.id = text();
            case "parentSpanId", "parentSpanID", "parent_span_id" -> span.parent = text();
            case "name", "operationName" -> span.operation = text();
            case "processID" -> span.process = text();
            case "startTimeUnixNano", "start_time_unix_nano" -> span.start = nanoseconds(key, 1);
            case "endTimeUnixNano", "end_time_unix_nano" -> span.end = nanoseconds(key, 1);
            case "startTime" -> span.start = nanoseconds(key, 1_000);
            case "duration" -> span.duration = nanoseconds(key, 1_000);
            case "references" -> each(item -> reference(span));
            default -> skip();
        }
    }

    /** A span's parent is the one that it is a child of, or else the first that it follows. */
    private void reference(Fields span) throws IOException {
        String[] kindAndId = {"", ""};
        each(key -> {
            switch (key) {
                case "refType" -> kindAndId[0] = text();
                case "spanID" -> kindAndId[1] = text();
                default -> skip();
            }
        });
        span.parent = span.parent.isEmpty() || kindAndId[0].equals("CHILD_OF") ? kindAndId[1] : span.parent;
    }

    private Runner process() throws IOException {
        Runner process = new Runner();
        each(key -> {
            switch (key) {
                case "serviceName" -> process.service = text();
                case "attributes", "tags" -> each(item -> attribute(process));
                default -> skip();
            }
        });
        return process;
    }

    private void attribute(Runner process) throws IOException {
        String[] keyAndValue = {"", ""};
        each(key -> {
            if (key.equals("key")) {
                keyAndValue[0] = text();
            } else if (!key.equals("value")) {
                skip();
            } else if (json.currentToken() == JsonToken.START_OBJECT) {
                each(type -> keyAndValue[1] = text());
            } else {
                keyAndValue[1] = text();
            }
        });
        if (keyAndValue[0].equals("service.name")) {
            process.service = keyAndValue[1];
        } else if (INSTANCE.contains(keyAndValue[0])) {
            process.copy.put(keyAndValue[0], keyAndValue[1]);
        }
    }

    private long nanoseconds(String key, long each) throws IOException {
        String text = text();
        long time = SpanTable.nanoseconds(text, each);
        if (time == MISSING && !text.isEmpty() && !text.startsWith("-")) {
            throw new BadInput(file, line(), key + ": '" + text + "' is no time");
        }
        return time;
    }

    /** Returns a text or a number as it is written, and nothing for any other value. */
    private String text() throws IOException {
        if (json.currentToken().isStructStart() || json.currentToken() == JsonToken.VALUE_NULL) {
            skip();
            return "";
        }
        String text = json.getText();
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT)).strip();
    }

    private void skip() throws IOException {
        each(key -> skip());
    }

    /** Reads each member of an object, or each item of an array with an empty key. Any other value has none. */
    private void each(Reader reader) throws IOException {
        if (!json.currentToken().isStructStart()) {
            return;
        }
        if (++depth > DEEPEST) {
            throw new BadInput(file, line(), "the JSON is nested deeper than the limit of " + DEEPEST + " levels");
        }
        while (!json.nextToken().isStructEnd()) {
            String key = "";
            if (json.currentToken() == JsonToken.FIELD_NAME) {
                key = json.getText();
                json.nextToken();
            }
            reader.read(key);
        }
        depth--;
    }

    private long line() {
        return json.currentLocation().getLineNr();
    }
}
