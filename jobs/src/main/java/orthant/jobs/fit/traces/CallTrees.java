package orthant.jobs.fit.traces;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.traces.Spans.Span;
import orthant.jobs.fit.visits.Stages;
import orthant.jobs.io.BadInput;

/** Joins spans into trees of calls. A call is a span that another service started, with the spans under it in its own. */
final class CallTrees {
    private static final int DEEPEST = 100;

    /** A call may seem to outlast its caller by so many nanoseconds, or by a tenth, since machines' clocks differ. */
    private static final long SKEW = 2_000_000;

    /** A call, and those that it waited for, as {@link Stages}. */
    record Call(Span span, List<List<List<Call>>> stages) {
        long duration() {
            return span.end() - span.start();
        }

        /** Returns the time not spent waiting for other services. It includes the network's, and a database's. */
        long ownTime() {
            long waited = stages.stream()
                    .mapToLong(stage -> stage.stream()
                            .mapToLong(branch ->
                                    branch.stream().mapToLong(Call::duration).sum())
                            .max()
                            .orElse(0))
                    .sum();
            return Math.max(0, duration() - waited);
        }
    }

    /** The calls that nobody waited for: those from outside, and those that went on in the background. */
    final List<Call> requests = new ArrayList<>();

    private final String file;
    private final Map<Long, List<Span>> children = new HashMap<>();
    private final Deque<Span> roots = new ArrayDeque<>();
    private long repeats;
    private long orphans;
    private long background;
    private long reached;

    CallTrees(String file, List<Span> spans, ModelFile model) {
        this.file = file;
        spans.sort(Comparator.comparingLong(Span::trace)
                .thenComparingLong(Span::start)
                .thenComparingLong(Span::id));
        for (int from = 0, to = 0; from < spans.size(); from = to) {
            while (to < spans.size() && spans.get(to).trace() == spans.get(from).trace()) {
                to++;
            }
            addTrace(spans.subList(from, to));
        }
        model.warn(repeats, "span", "repeated the id of another, and did not count");
        model.warn(orphans, "span", "had a parent that is not in the file, and counted as a request");
        model.warn(background, "call", "outlasted the caller, and counted as a request of its own");
        model.warn(spans.size() - repeats - reached, "span", "lay in or under a loop of parents, and did not count");
    }

    private void addTrace(List<Span> spans) {
        Set<Long> ids = new HashSet<>();
        List<Span> distinct = spans.stream().filter(span -> ids.add(span.id())).toList();
        repeats += spans.size() - distinct.size();
        children.clear();
        for (Span span : distinct) {
            if (ids.contains(span.parent())) {
                children.computeIfAbsent(span.parent(), key -> new ArrayList<>())
                        .add(span);
            } else {
                orphans += span.isRoot() ? 0 : 1;
                roots.add(span);
            }
        }
        while (!roots.isEmpty()) {
            requests.add(call(roots.remove(), 1));
        }
    }

    private Call call(Span span, int depth) {
        if (depth > DEEPEST) {
            throw new BadInput(
                    file, 0, "calls to '" + span.service() + "' are nested deeper than the limit of " + DEEPEST);
        }
        List<Call> calls = new ArrayList<>();
        Deque<Span> within = new ArrayDeque<>(List.of(span));
        while (!within.isEmpty()) {
            reached++;
            for (Span child : children.getOrDefault(within.remove().id(), List.of())) {
                if (child.service().equals(span.service())) {
                    within.add(child);
                } else if (child.end() - span.end() > Math.max(SKEW, (span.end() - span.start()) / 10)) {
                    background++;
                    roots.add(child);
                } else {
                    calls.add(call(child, depth + 1));
                }
            }
        }
        calls.sort(Comparator.comparingLong(call -> call.span().start()));
        return new Call(
                span,
                calls.isEmpty()
                        ? List.of()
                        : Stages.of(
                                calls,
                                call -> call.span().start() - span.start(),
                                call -> call.span().end() - span.start()));
    }
}
