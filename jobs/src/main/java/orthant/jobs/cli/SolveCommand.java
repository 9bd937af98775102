package orthant.jobs.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import orthant.jobs.api.ReportFile;
import orthant.jobs.api.StudyFile;
import orthant.jobs.cli.terminal.Heartbeat;
import orthant.jobs.cli.terminal.ProgressBar;
import orthant.jobs.io.Sheet;
import orthant.jobs.print.AnswerPrinter;
import orthant.jobs.print.RowFilter;
import orthant.jobs.solve.Answer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = "Answers at once, without Spark, at the parameters' own values.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  orthant solve clinic.yaml",
            "  orthant solve clinic.yaml --method qnet --set doctors=8 --format json",
            "  orthant solve fab.yaml --metric mean_wait --station litho"
        })
final class SolveCommand implements Callable<Integer> {
    private static final Duration QUIET = Duration.ofSeconds(2);

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Model or study files, YAML or JSON.")
    List<String> files;

    @Option(
            names = "--method",
            paramLabel = "M",
            description = "A method to use in place of the file's. May be repeated.")
    List<String> methods = new ArrayList<>();

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A parameter's value. May be repeated.")
    List<String> settings = new ArrayList<>();

    @Mixin
    IntervalsOption intervals = new IntervalsOption();

    @Option(names = "--format", description = "table (the default), csv or json.")
    Sheet.Format format = Sheet.Format.TABLE;

    @Mixin
    RowOptions rows = new RowOptions();

    @Mixin
    ReportOption report = new ReportOption();

    @Override
    public Integer call() {
        List<StudyFile> studies = files.stream()
                .map(file -> StudyFile.load(file, settings, intervals.table).solvedBy(methods))
                .toList();
        Optional<ReportFile> page = report.open(files);
        List<Answer> answers = new ArrayList<>();
        RowFilter filter = rows.filter(studies);
        boolean clocked = studies.stream()
                .flatMap(study -> study.clocks().stream())
                .anyMatch(clock -> clock.label(1).isPresent());
        ProgressBar bar = Main.interruptibleProgress(spec);
        AnswerPrinter printer =
                new AnswerPrinter(format, filter, clocked, spec.commandLine().getOut(), bar::warn);
        try (Heartbeat heartbeat = new Heartbeat(bar, QUIET)) {
            studies.forEach(study -> study.solve(heartbeat, answer -> {
                heartbeat.rest();
                if (page.isPresent()) {
                    answers.add(answer);
                }
                printer.print(answer);
            }));
        }
        page.ifPresent(html -> html.write(studies, answers));
        return printer.sawFailure() ? Main.FAILED : Main.DONE;
    }
}
