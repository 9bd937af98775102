package orthant.jobs.cli;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.api.ModelSources;
import orthant.jobs.api.ReportFile;
import orthant.jobs.expression.Unit;
import orthant.jobs.fit.reading.FitOptions;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.DateOrder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "fit",
        description =
                "Prints a model file fitted to an event log or to traces, with its predictions beside the log's own waits.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  orthant fit visits.csv --out clinic.yaml",
            "  orthant fit export.csv --column case=MRN --column class=Acuity --dates mdy",
            "  orthant fit trace.csv --log-unit ms --period '1 h'",
            "  orthant fit events.xes.gz"
        })
final class FitCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "LOG",
            description =
                    "Visits or events as a table or XES, or spans as a table, OTLP JSON or Jaeger JSON. It may be in gzip, or - for standard input.")
    String file;

    @Option(
            names = "--column",
            paramLabel = "ROLE=HEADING",
            description =
                    "The column for case, station, arrival, start, end, left, time, lifecycle, resource, class or date; none if there is none. May be repeated.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--log-unit",
            paramLabel = "UNIT",
            converter = UnitConverter.class,
            description = "The unit of times that are plain numbers: ms, s, min, h, d or wk.")
    @Nullable
    Unit logUnit;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            converter = UnitConverter.class,
            description = "The model's unit; by default one that suits the service times.")
    @Nullable
    Unit timeUnit;

    @Option(names = "--dates", paramLabel = "ORDER", description = "dmy, mdy or ymd, where the dates do not show it.")
    @Nullable
    DateOrder dateOrder;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description =
                    "The place's time zone, such as Europe/Berlin: that of times with no offset, and of hours of the day.")
    @Nullable
    String zone;

    @Option(
            names = "--period",
            paramLabel = "T",
            description = "The cycle of arrivals and shifts; a day by default, or 0 for none.")
    @Nullable
    String period;

    @Option(names = "--skip-bad-rows", description = "Count and leave out rows that cannot be used, and do not stop.")
    boolean skipBadRows;

    @Mixin
    EncodingOption encoding = new EncodingOption();

    @Mixin
    ModelOutput output = new ModelOutput();

    @Mixin
    ReportOption report = new ReportOption();

    @Override
    public Integer call() {
        Optional<ReportFile> page = report.open(
                Stream.concat(Stream.of(file), Stream.ofNullable(output.out)).toList());
        return output.write(spec, List.of(file), () -> {
            ModelSources.Fitted fitted = ModelSources.fit(
                    file,
                    new FitOptions(
                            columns, logUnit, timeUnit, dateOrder, zoneId(), period, encoding.charset(), skipBadRows),
                    Main.progress(spec));
            page.ifPresent(html -> html.write(file, fitted));
            return fitted.model();
        });
    }

    private @Nullable ZoneId zoneId() {
        try {
            return zone == null ? null : ZoneId.of(zone);
        } catch (DateTimeException unknown) {
            throw new BadInput(
                    "--zone: '" + zone + "' is not a time zone, such as Europe/Berlin, America/New_York or +05:30");
        }
    }
}
