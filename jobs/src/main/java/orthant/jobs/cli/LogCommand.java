package orthant.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import orthant.jobs.api.StudyFile;
import orthant.jobs.io.Sheet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "log",
        description = "Simulates a model from empty, and prints its event log as the CSV that fit reads.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  orthant log clinic.yaml --customers 20000 > visits.csv",
            "  orthant log clinic.yaml --customers 500 --seed 7 --set doctors=8"
        })
final class LogCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "MODEL", description = "A model file, YAML or JSON.")
    String file;

    @Option(names = "--customers", paramLabel = "N", required = true, description = "How many customers come.")
    long customers;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of the random streams; 1 by default.")
    long seed = 1;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A parameter's value. May be repeated.")
    List<String> settings = new ArrayList<>();

    @Mixin
    IntervalsOption intervals = new IntervalsOption();

    @Override
    public Integer call() {
        StudyFile.load(file, settings, intervals.table)
                .log(
                        customers,
                        seed,
                        Sheet.printer(Sheet.Format.CSV, spec.commandLine().getOut()));
        return Main.DONE;
    }
}
