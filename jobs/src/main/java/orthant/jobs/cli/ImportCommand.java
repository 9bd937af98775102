package orthant.jobs.cli;

import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.api.ModelSources;
import orthant.jobs.convert.ImportOptions;
import orthant.jobs.expression.Unit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description =
                "Prints a model file made from a JMT model, from the tables of a wafer fab, or from tables of stations and routing.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  orthant import web-shop.jsimg --out web-shop.yaml",
            "  orthant import stations.csv routing.csv --time-unit min > clinic.yaml"
        })
final class ImportCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description =
                    "A .jsimg or .jsimw file, a folder of SMT2020's tables, or a CSV table with a row for each station.")
    String file;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "ROUTING",
            description = "A CSV table of routing: from, to and share, or a matrix.")
    @Nullable
    String routing;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            converter = UnitConverter.class,
            description = "The unit of times and rates that have none: ms, s, min, h, d or wk.")
    @Nullable
    Unit timeUnit;

    @Option(
            names = "--approximate",
            description = "Replace a JMT law that has no counterpart by one with its mean and variance.")
    boolean approximate;

    @Mixin
    EncodingOption encoding = new EncodingOption();

    @Mixin
    ModelOutput output = new ModelOutput();

    @Override
    public Integer call() {
        return output.write(
                spec,
                Stream.concat(ModelSources.inputsOf(file).stream(), Stream.ofNullable(routing))
                        .toList(),
                () -> ModelSources.convert(
                        file, new ImportOptions(routing, timeUnit, encoding.charset(), approximate)));
    }
}
