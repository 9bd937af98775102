package orthant.jobs.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import orthant.jobs.api.ReportFile;
import orthant.jobs.api.StudyFile;
import orthant.jobs.io.Sheet;
import orthant.jobs.print.RankingPrinter;
import orthant.jobs.sensitivity.Ranking;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "sensitivity",
        description =
                "Ranks the parameters by their effect on one figure: elasticities, and Sobol indices over the file's sample.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  orthant sensitivity clinic.yaml",
            "  orthant sensitivity centre.yaml --metric service_level --point '20 s' --set agents=13"
        })
final class SensitivityCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A model or study file with parameters.")
    String file;

    @Option(names = "--metric", paramLabel = "NAME", description = "The figure's metric. The default is mean_sojourn.")
    String metric = "mean_sojourn";

    @Option(names = "--station", paramLabel = "NAME", description = "Its station. Without one it is end to end.")
    @Nullable
    String station;

    @Option(names = "--class", paramLabel = "NAME", description = "Its class. Without one it is over all.")
    @Nullable
    String customerClass;

    @Option(
            names = "--point",
            paramLabel = "VALUE",
            description = "The time, quantile or level at which a curve is read.")
    @Nullable
    String point;

    @Option(names = "--detail", paramLabel = "TEXT", description = "A finer row, such as period=2.")
    @Nullable
    String detail;

    @Option(names = "--method", paramLabel = "M", description = "A method to use in place of the file's first.")
    @Nullable
    String method;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Fixes a parameter. May be repeated.")
    List<String> settings = new ArrayList<>();

    @Option(names = "--format", description = "table (the default), csv or json.")
    Sheet.Format format = Sheet.Format.TABLE;

    @Mixin
    ReportOption report = new ReportOption();

    @Override
    public Integer call() {
        Map<String, String> figure = new LinkedHashMap<>(Map.of("metric", metric));
        Optional.ofNullable(station).ifPresent(name -> figure.put("station", name));
        Optional.ofNullable(customerClass).ifPresent(name -> figure.put("customer_class", name));
        Optional.ofNullable(point).ifPresent(text -> figure.put("point", text));
        Optional.ofNullable(detail).ifPresent(text -> figure.put("detail", text));
        StudyFile study = StudyFile.load(file, settings);
        Optional<ReportFile> page = report.open(List.of(file));
        Ranking ranking = study.sensitivity(figure, method, Main.interruptibleProgress(spec));
        page.ifPresent(html -> html.write(study, ranking));
        return Main.printing(
                Main.DONE,
                () -> new RankingPrinter(
                                ranking,
                                spec.commandLine().getOut(),
                                spec.commandLine().getErr())
                        .print(format));
    }
}
