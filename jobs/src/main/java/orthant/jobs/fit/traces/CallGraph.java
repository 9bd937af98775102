package orthant.jobs.fit.traces;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import orthant.jobs.draft.ClassSection;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.fit.estimation.LawFit;
import orthant.jobs.fit.traces.CallTrees.Call;
import orthant.jobs.fit.visits.DurationSample;
import orthant.jobs.yaml.Place;

/**
 * Merges the call trees of one kind of request into a class's steps. An operation spends its own time on a thread of its
 * service, and keeps the thread while one task makes its calls. That task goes from stage to stage in the shares that were
 * seen, and at each stage forks to the operations that it calls.
 */
final class CallGraph {
    /** The pure delay, of no time, at which a task chooses its first stage. */
    static final String CHOICE = "(choice of calls)";

    /** Later stages share their steps, so that a long loop is a short one that repeats. */
    private static final int MOST_POSITIONS = 50;

    /** Fewer times than this are listed, since their moments say little of their tail. */
    private static final int MOST_LISTED = 100;

    private static final int LONGEST_NAME = 40;

    /** The depth keeps an operation from calling itself. */
    private record OperationKey(String band, int depth, String service, String operation) {}

    private record StageKey(int position, List<List<Operation>> branches) {}

    /** A step after which a task may go on to a stage. */
    private static class Junction {
        final String name;
        final Map<Stage, Long> next = new LinkedHashMap<>();
        long count;

        Junction(String name) {
            this.name = name;
        }
    }

    private static final class Stage extends Junction {
        final List<List<Operation>> branches;

        Stage(String name, List<List<Operation>> branches) {
            super(name);
            this.branches = branches;
        }
    }

    private static final class Operation extends Junction {
        final String service;
        final DurationSample own = new DurationSample();
        final Map<StageKey, Stage> stages = new LinkedHashMap<>();

        Operation(String name, String service) {
            super(name);
            this.service = service;
        }
    }

    private final double nanosecondsAUnit;
    private final Place origin;
    private final Set<String> taken;
    private final Map<OperationKey, Operation> operations = new LinkedHashMap<>();
    private final Map<String, Long> entries = new LinkedHashMap<>();

    /** Takes the names of the stations, which no step may have. */
    CallGraph(double nanosecondsAUnit, Set<String> stations, Place origin) {
        this.nanosecondsAUnit = nanosecondsAUnit;
        this.origin = origin;
        this.taken = new HashSet<>(stations);
    }

    /** Takes a request. Those of different bands share no steps. */
    void add(Call request, String band) {
        entries.merge(add(request, band, 0).name, 1L, Long::sum);
    }

    /** Returns the number of requests that began at each step. */
    Map<String, Long> entries() {
        return entries;
    }

    boolean needsChoice() {
        return operations.values().stream().anyMatch(operation -> operation.next.size() > 1);
    }

    private Operation add(Call call, String band, int depth) {
        String title = call.span().operation().isEmpty() ? "work" : call.span().operation();
        Operation operation = operations.computeIfAbsent(
                new OperationKey(band, depth, call.span().service(), title),
                key -> new Operation(
                        unique((key.service() + " " + title.substring(Math.max(0, title.length() - LONGEST_NAME)))
                                        .strip()
                                + band),
                        key.service()));
        operation.own.add(call.ownTime() / nanosecondsAUnit);
        Junction before = operation;
        before.count++;
        int position = 0;
        for (List<List<Call>> calls : call.stages()) {
            List<List<Operation>> branches = calls.stream()
                    .map(branch -> branch.stream()
                            .map(one -> add(one, band, depth + 1))
                            .toList())
                    .sorted(Comparator.comparing(branch -> branch.get(0).name))
                    .toList();
            position = Math.min(position + 1, MOST_POSITIONS);
            Stage stage = operation.stages.computeIfAbsent(
                    new StageKey(position, branches),
                    key -> new Stage(unique(operation.name + " call " + key.position()), branches));
            before.next.merge(stage, 1L, Long::sum);
            stage.count++;
            before = stage;
        }
        return operation;
    }

    private String unique(String wanted) {
        String name = wanted;
        for (int copy = 2; !taken.add(name); copy++) {
            name = wanted + " (" + copy + ")";
        }
        return name;
    }

    void write(ClassSection customers) {
        for (Operation operation : operations.values()) {
            customers.step(operation.name, operation.service, law(operation.own), null);
            if (operation.next.isEmpty()) {
                continue;
            }
            Stage first = operation.next.keySet().iterator().next();
            boolean onlyStage = operation.stages.size() == 1 && first.count == operation.count && first.next.isEmpty();
            FlowMap tasks = onlyStage ? tasks(first, customers) : start(operation, customers);
            fork(operation.name, tasks, true, customers);
            if (!onlyStage) {
                operation.stages.values().forEach(stage -> {
                    fork(stage.name, tasks(stage, customers), false, customers);
                    customers.routing(stage.name, shares(stage), origin);
                });
            }
        }
    }

    private void fork(String step, FlowMap tasks, boolean keepThread, ClassSection customers) {
        FlowMap fork = FlowMap.EMPTY.with("to", tasks);
        customers.keys(step, FlowMap.EMPTY.with("fork", keepThread ? fork.with("keep_server", "true") : fork), origin);
    }

    /** A fork's chances are independent, so a choice among stages needs a step of its own. */
    private FlowMap start(Operation operation, ClassSection customers) {
        if (operation.next.size() == 1) {
            return shares(operation);
        }
        String choice = unique(operation.name + " calls");
        customers.step(choice, CHOICE, FlowMap.of("mean", "0"), null);
        customers.routing(choice, shares(operation), origin);
        return FlowMap.of(choice, "1");
    }

    private static FlowMap shares(Junction from) {
        Map<String, Double> shares = new LinkedHashMap<>();
        from.next.forEach((stage, count) -> shares.put(stage.name, (double) count / from.count));
        return FlowMap.shares(shares, FlowMap.FITTED_DIGITS);
    }

    private FlowMap tasks(Stage stage, ClassSection customers) {
        Map<List<Operation>, Integer> counts = new LinkedHashMap<>();
        stage.branches.forEach(branch -> counts.merge(branch, 1, Integer::sum));
        FlowMap tasks = FlowMap.EMPTY;
        for (Map.Entry<List<Operation>, Integer> branch : counts.entrySet()) {
            tasks = tasks.with(
                    branch(stage, branch.getKey(), customers), branch.getValue().toString());
        }
        return tasks;
    }

    /** Returns the step at which a task begins that makes these calls in sequence. */
    private String branch(Stage stage, List<Operation> calls, ClassSection customers) {
        if (calls.size() == 1) {
            return calls.get(0).name;
        }
        List<String> steps =
                calls.stream().map(call -> unique(stage.name + " part")).toList();
        for (int i = 0; i < steps.size(); i++) {
            fork(steps.get(i), FlowMap.of(calls.get(i).name, "1"), false, customers);
            if (i > 0) {
                customers.routing(steps.get(i - 1), FlowMap.of(steps.get(i), "1"), origin);
            }
        }
        return steps.get(0);
    }

    private static FlowMap law(DurationSample times) {
        if (times.mean() == 0 || times.count() == 1) {
            FlowMap mean = FlowMap.of("mean", LawFit.number(times.mean()));
            return times.mean() == 0 ? mean : mean.with("scv", "0");
        }
        return times.count() >= MOST_LISTED
                ? LawFit.of(times).law()
                : FlowMap.of("distribution", "empirical")
                        .with(
                                "values",
                                FlowMap.list(Arrays.stream(times.sorted()).mapToObj(LawFit::number)));
    }
}
