package orthant.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import orthant.jobs.io.Sheet;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.solve.AnswerPrinter;
import orthant.jobs.solve.FileSolver;
import orthant.jobs.study.Study;
import picocli.CommandLine.Command;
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
            "  orthant solve clinic.yaml --method qnet --set doctors=8 --format json"
        })
final class SolveCommand implements Callable<Integer> {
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

    @Option(names = "--format", description = "table (the default), csv or json.")
    Sheet.Format format = Sheet.Format.TABLE;

    @Override
    public Integer call() {
        List<FileSolver> solvers = files.stream().map(this::solver).toList();
        AnswerPrinter printer = new AnswerPrinter(format, spec.commandLine().getOut());
        solvers.forEach(solver -> solver.solve(printer::print));
        return printer.sawFailure() ? Main.FAILED : Main.DONE;
    }

    private FileSolver solver(String file) {
        Study study = Study.read(file, settings);
        PlanningProblem.check(study);
        return new FileSolver(file, study, methods);
    }
}
