package orthant.jobs.api;

import java.util.List;
import java.util.Map;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.OutputFile;
import orthant.jobs.report.DirectReport;
import orthant.jobs.report.HtmlPage;
import orthant.jobs.report.ReportData;
import orthant.jobs.study.Design;
import orthant.jobs.study.Study;

/** An HTML report that is written without Spark or a store. It replaces its file whole or not at all. */
public final class ReportFile {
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

    /** Writes about a fitted model, beside the log that it came from. */
    public void write(String log, ModelSources.Fitted fitted) {
        Design design = Study.parse(log, fitted.model().text()).designs().get(0);
        DirectReport report = new DirectReport(design, List.of());
        report.add(design.name(), design.own(), Map.of());
        HtmlPage.write(
                report.page(
                        design.name(),
                        null,
                        new ReportData.Fitting(fitted.check(), fitted.model().warnings())),
                file);
    }
}
