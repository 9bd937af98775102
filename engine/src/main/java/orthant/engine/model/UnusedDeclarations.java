package orthant.engine.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import orthant.engine.text.Findings;

/** Compares what a builder was told with the steps that it laid out, and names what left no trace in them. */
final class UnusedDeclarations {
    private final Findings findings = new Findings();
    private final Set<String> visited = new HashSet<>();
    private final Set<String> lendingService = new HashSet<>();
    private final Set<String> lendingPatience = new HashSet<>();

    private UnusedDeclarations() {}

    static List<String> of(
            List<Station> stations, Map<String, StepPlan> stationSteps, List<ClassBuilder> classes, List<Step> steps) {
        UnusedDeclarations unused = new UnusedDeclarations();
        List<List<Step>> byClass = Stream.<List<Step>>generate(ArrayList::new)
                .limit(classes.size())
                .toList();
        for (Step step : steps) {
            byClass.get(step.customerClass()).add(step);
            unused.visited.add(stations.get(step.station()).name());
        }
        for (int c = 0; c < classes.size(); c++) {
            unused.inClass(classes.get(c), byClass.get(c), steps);
        }
        stationSteps.forEach(unused::atStation);
        return unused.findings.sentences();
    }

    private void atStation(String name, StepPlan own) {
        String place = "'" + name + "'";
        if (!visited.contains(name)) {
            findings.add("station %s has no effect, because nobody goes there", place);
            return;
        }
        if (own.service() != null && !lendingService.contains(name)) {
            findings.add("service at station %s has no effect, because every step there has its own", place);
        }
        if (own.patience() != null && !lendingPatience.contains(name)) {
            findings.add("patience at station %s has no effect, because every step there has its own", place);
        }
    }

    private void inClass(ClassBuilder plan, List<Step> own, List<Step> all) {
        if (own.isEmpty()) {
            findings.add("class %s has no effect, because nobody of it arrives", "'" + plan.name + "'");
            return;
        }
        Map<String, Set<String>> nextByStep = new HashMap<>();
        for (Step step : own) {
            Set<String> next = nextByStep.computeIfAbsent(step.name(), name -> new HashSet<>());
            step.branches()
                    .forEach(branch -> next.add(
                            branch.exits()
                                    ? ClassBuilder.EXIT
                                    : all.get(branch.target()).name()));
        }
        nextByStep.keySet().stream()
                .sorted()
                .forEach(name -> atStep(plan, name, nextByStep.getOrDefault(name, Set.of())));
        Set<String> declared = new LinkedHashSet<>(plan.steps.keySet());
        Stream.of(plan.routing.keySet(), plan.serviceIfNext.keySet(), plan.rotating, plan.route)
                .forEach(declared::addAll);
        declared.stream()
                .filter(name -> !nextByStep.containsKey(name))
                .filter(name -> plan.steps.containsKey(name) || visited.contains(name))
                .forEach(name -> findings.add("step %s has no effect, because nobody reaches it", place(plan, name)));
        for (ClassBuilder.SourcePlan source : plan.sources) {
            if (source.spread() == Source.Spread.ROTATION
                    && source.entries().values().stream()
                                    .filter(share -> share > 0)
                                    .count()
                            < 2) {
                findings.add(
                        "rotation of the arrivals %s has no effect, because they all enter at one step",
                        place(plan, source.name()));
            }
        }
    }

    private void atStep(ClassBuilder plan, String name, Set<String> next) {
        StepPlan own = plan.declared(name);
        Set<String> tied = plan.serviceIfNext.getOrDefault(name, Map.of()).keySet();
        boolean measured = plan.measured.containsKey(name);
        if (!measured && !tied.containsAll(next)) {
            if (own.service() == null) {
                lendingService.add(own.station());
                lendingService.addAll(own.rules().otherStations);
            }
        } else if (own.service() != null) {
            findings.add(
                    "service at step %s has no effect, because " + (measured ? "measured" : "service_if_next")
                            + " replaces it",
                    place(plan, name));
        }
        if (own.patience() == null) {
            lendingPatience.add(own.station());
            lendingPatience.addAll(own.rules().otherStations);
        }
        if (measured && !tied.isEmpty()) {
            findings.add("service_if_next at step %s has no effect, because measured replaces it", place(plan, name));
        } else {
            tied.stream()
                    .filter(to -> !next.contains(to))
                    .forEach(to -> findings.add(
                            "service_if_next from %s has no effect, because nobody goes that way",
                            place(plan, name + "' to '" + to)));
        }
        if (plan.rotating.contains(name) && (next.size() < 2 || !plan.route.isEmpty())) {
            findings.add("rotation at step %s has no effect, because there is only one way on", place(plan, name));
        }
    }

    private static String place(ClassBuilder plan, String name) {
        return "'" + name + "'" + (plan.name == null ? "" : " of class '" + plan.name + "'");
    }
}
