package orthant.jobs.cli;

import orthant.jobs.api.ResultStore;
import picocli.CommandLine.Option;

/** The option that names a store. */
final class StoreOption {
    @Option(
            names = "--store",
            paramLabel = "DIR",
            description = "The store of results: a folder, or an hdfs:// or s3a:// URI. The default is results.")
    String location = ResultStore.DEFAULT;

    ResultStore open() {
        return ResultStore.open(location);
    }
}
