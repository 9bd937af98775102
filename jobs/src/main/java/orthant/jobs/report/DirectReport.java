package orthant.jobs.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Outcome;
import orthant.jobs.study.Design;
import orthant.jobs.study.Scenario;

/** Makes a page from outcomes that are in memory, with one scenario for each model. */
public final class DirectReport {
    private final List<ReportData.Drawing> models = new ArrayList<>();
    private final List<ReportData.Case> cases = new ArrayList<>();
    private final List<ReportData.Parameter> parameters;
    private final Design first;
    private final FigureTable figures = new FigureTable();
    private long scenarios;

    /** Takes the first model, and the parameters whose values the page states. */
    public DirectReport(Design first, Collection<String> stated) {
        this.first = first;
        parameters = stated.stream()
                .map(name -> new ReportData.Parameter(name, true, null))
                .toList();
    }

    /** Adds a model's scenario, with each method's outcome. Past the limit on models it is only counted. */
    public void add(String model, Scenario scenario, Map<String, Outcome> outcomes) {
        if (++scenarios > NetworkDiagram.MOST_MODELS) {
            return;
        }
        NetworkDiagram diagram = new NetworkDiagram(model, scenario.design());
        Map<String, Double> all = scenario.values().all();
        List<@Nullable Double> values = new ArrayList<>();
        parameters.forEach(parameter -> values.add(all.get(parameter.name())));
        ReportData.Case added = diagram.toCase(models.size(), values, scenario, true);
        outcomes.forEach((method, outcome) -> {
            ReportData.Answer answer =
                    FigureTable.answer(method, outcome.status().label(), outcome.message(), outcome.notes());
            outcome.estimates().forEach(estimate -> figures.add(answer, estimate));
            added.answers().add(answer);
        });
        cases.add(added);
        models.add(diagram.drawing());
    }

    public ReportData page(String study, ReportData.Findings findings) {
        List<ReportData.Count> counts = cases.stream()
                .flatMap(one -> one.answers().stream())
                .collect(Collectors.groupingBy(
                        answer -> Map.entry(answer.method(), answer.status()),
                        LinkedHashMap::new,
                        Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> new ReportData.Count(
                        count.getKey().getKey(), count.getKey().getValue(), count.getValue()))
                .toList();
        return new ReportData(
                study,
                null,
                scenarios,
                counts,
                List.of(),
                parameters,
                models.isEmpty() ? List.of(new NetworkDiagram(first.name(), first).drawing()) : models,
                figures.series(),
                cases,
                findings);
    }
}
