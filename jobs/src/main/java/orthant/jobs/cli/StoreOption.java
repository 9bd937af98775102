package orthant.jobs.cli;

import orthant.jobs.api.ResultStore;
import picocli.CommandLine.Option;

/** The option that names a store. */
final class StoreOption {
    @Option(
            names = "--store",
            paramLabel = "DIR",
            description =
                    "The store of results: a folder, or a URI such as hdfs://... or s3a://.... The default is results.")
    String location = ResultStore.DEFAULT;

    ResultStore open() {
        return ResultStore.open(location);
    }
}
