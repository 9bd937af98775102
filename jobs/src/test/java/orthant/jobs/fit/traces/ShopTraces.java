package orthant.jobs.fit.traces;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Invents the traces of a shop with no queues, in each format. Own times are exponential. Browsing takes 2 ms at the
 * gateway, then 20 at search beside 10 at prices. One request in four is a checkout: 2 at the gateway, then 5 at orders,
 * which calls prices for 10 and then payments for 40.
 */
final class ShopTraces {
    /** Times are microseconds since 1970. */
    private record Span(
            int trace, int id, int parent, String service, int copy, String operation, long start, long end) {}

    private final List<Span> spans = new ArrayList<>();
    private final Random random = new Random(1);
    private int trace;

    ShopTraces(int requests) {
        long at = 1_700_000_000_000_000L;
        for (trace = 1; trace <= requests; trace++) {
            at += time(50);
            long sent = at + time(2);
            if (trace % 4 > 0) {
                long end = Math.max(leaf(2, 1, "search", sent, 20), leaf(3, 1, "prices", sent, 10));
                span(1, 0, "gateway", "GET /items/" + trace, at, end);
            } else {
                long end = leaf(5, 3, "payments", leaf(4, 3, "prices", sent + time(5), 10), 40);
                span(3, 2, "orders", "OrderController.place", sent, end);
                span(2, 1, "orders", "POST /orders", sent, end);
                span(1, 0, "gateway", "POST /checkout", at, end);
            }
        }
    }

    /** Prints the table of {@code datasets/traces/shop.csv}. */
    public static void main(String[] arguments) {
        System.out.println(new ShopTraces(200).table());
    }

    private long time(double milliseconds) {
        return 1 + Math.round(1_000 * milliseconds * random.nextExponential());
    }

    private long leaf(int id, int parent, String service, long start, double mean) {
        long end = start + time(mean);
        span(id, parent, service, "lookup", start, end);
        return end;
    }

    private void span(int id, int parent, String service, String operation, long start, long end) {
        spans.add(
                new Span(trace, id, parent, service, service.equals("search") ? trace % 2 : 0, operation, start, end));
    }

    private String each(String format, String separator) {
        return spans.stream()
                .map(span -> String.format(
                        Locale.ROOT,
                        format.replace('\'', '"'),
                        span.trace(),
                        span.id(),
                        span.parent() == 0 ? "" : span.parent(),
                        span.service(),
                        span.copy(),
                        span.operation(),
                        span.start(),
                        span.end(),
                        span.end() - span.start()))
                .collect(Collectors.joining(separator));
    }

    String table() {
        return "trace_id,span_id,parent_id,pod,operation,start_time,duration_us\n"
                + each("%1$d,%2$d,%3$s,%4$s-%5$d,%6$s,%7$d,%9$d", "\n");
    }

    /** A document a line, as the collector's file exporter writes them. */
    String otlp() {
        return each(
                "{'resourceSpans':[{'scopeSpans':[{'scope':{'name':'x'},'spans':[{'traceId':'%1$d','spanId':'%2$d',"
                        + "'parentSpanId':'%3$s','name':'%6$s','startTimeUnixNano':'%7$d000','endTimeUnixNano':%8$d000,"
                        + "'events':[{'name':'x'}]}]}],'resource':{'attributes':[{'key':'service.name','value':{'stringValue':'%4$s'}},"
                        + "{'key':'k8s.pod.name','value':{'stringValue':'%5$d'}}]}}]}",
                "\n");
    }

    String jaeger() {
        return "{\"data\":["
                + each(
                        "{'traceID':'%1$d','spans':[{'traceID':'%1$d','spanID':'%2$d','operationName':'%6$s',"
                                + "'references':[{'refType':'CHILD_OF','spanID':'%3$s'}],'startTime':%7$d,'duration':%9$d,'processID':'p1'}],"
                                + "'processes':{'p1':{'serviceName':'%4$s','tags':[{'key':'hostname','type':'string','value':'%5$d'}]}}}",
                        ",\n")
                + "],\"errors\":null}";
    }
}
