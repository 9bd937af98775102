package orthant.jobs.api;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Json;
import orthant.jobs.io.OutputFile;
import orthant.jobs.report.DirectReport;
import orthant.jobs.report.HtmlPage;
import orthant.jobs.report.ReportData;
import orthant.jobs.sensitivity.Ranking;
import orthant.jobs.solve.Answer;
import orthant.jobs.study.Design;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;

/** An HTML report that is written without Spark or a store. It replaces its file whole or not at all. */
public final class ReportFile {
    /** More than these would bury the answer that they come with. */
    private static final int MOST_PARAMETERS_STATED = 6;

    private final OutputFile file;

    private ReportFile(OutputFile file) {
        this.file = file;
    }

    /**
     * Checks where the report is to go, before the work is done.
     *
     * @throws BadInput if that is one of the inputs, or another file that is no HTML page
     */
    public static ReportFile at(String name, List<String> inputs) {
        return new ReportFile(HtmlPage.destination("--report", name, inputs));
    }

    /** Writes about what {@link StudyFile#solve} gave for some files. */
    public void write(List<StudyFile> studies, List<Answer> answers) {
        Design first = studies.get(0).designs().get(0);
        Collection<String> parameters = first.root().entriesOf("parameters").keySet();
        DirectReport report =
                new DirectReport(first, parameters.size() > MOST_PARAMETERS_STATED ? List.of() : parameters);
        Map<List<String>, Map<String, Outcome>> outcomes = new LinkedHashMap<>();
        answers.forEach(answer -> outcomes.computeIfAbsent(
                        List.of(answer.file(), Objects.toString(answer.model(), "")), key -> new LinkedHashMap<>())
                .put(answer.method(), answer.outcome()));
        for (StudyFile study : studies) {
            boolean several = study.designs().size() > 1;
            for (Design design : study.designs()) {
                report.add(
                        studies.size() > 1 ? study.file() + (several ? ": " + design.name() : "") : design.name(),
                        design.own(),
                        outcomes.getOrDefault(List.of(study.file(), several ? design.name() : ""), Map.of()));
            }
        }
        HtmlPage.write(
                report.page(
                        studies.stream().map(StudyFile::name).distinct().collect(Collectors.joining(", ")),
                        ReportData.Findings.NONE),
                file);
    }

    /** Writes about a decision. A search keeps only its targets' figures, so the best plan is solved once more. */
    public void write(StudyFile study, StudyFile.Planned planned, Monitor monitor) {
        Design design = planned.best().orElse(study.designs().get(0));
        DirectReport report = new DirectReport(
                design,
                planned.decision().plans().stream()
                        .limit(1)
                        .flatMap(plan -> plan.parameters().keySet().stream())
                        .toList());
        if (planned.best().isPresent() && !monitor.isCancelled()) {
            Scenario best = design.scenario(0);
            Monitor quiet = new Monitor() {
                @Override
                public boolean isCancelled() {
                    return monitor.isCancelled();
                }
            };
            Map<String, Outcome> outcomes = new LinkedHashMap<>();
            design.methods().forEach(method -> outcomes.put(method.label(), best.solve(method, quiet)));
            report.add(design.name(), best, outcomes);
        }
        HtmlPage.write(
                report.page(
                        study.name(),
                        new ReportData.Findings(Json.write(planned.decision().forReport()), null, null)),
                file);
    }

    /** Writes about a fitted model, beside the log that it came from. */
    public void write(String log, ModelSources.Fitted fitted) {
        Design design = Study.parse(log, fitted.model().text()).designs().get(0);
        DirectReport report = new DirectReport(design, List.of());
        report.add(design.name(), design.own(), Map.of());
        HtmlPage.write(
                report.page(
                        design.name(),
                        new ReportData.Findings(
                                null,
                                new ReportData.Fitting(
                                        fitted.check(), fitted.model().warnings()),
                                null)),
                file);
    }

    /** Writes about the inputs that matter most. */
    public void write(StudyFile study, Ranking ranking) {
        HtmlPage.write(
                new DirectReport(study.designs().get(0), List.of())
                        .page(study.name(), new ReportData.Findings(null, null, ranking)),
                file);
    }
}
