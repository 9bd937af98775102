package orthant.jobs.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.jobs.cli.Cli;
import orthant.jobs.io.Inputs;

/** What clusters and schedulers assume. */
class PlatformTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void spark() {
        Cli.keepSpark();
    }

    private Path study() {
        return Cli.write(folder, "desk.yaml", """
                parameters: {demand: 0.5}
                stations: {desk: {service: {mean: 1}}}
                arrivals: {desk: {rate: demand}}
                methods: [exact]
                expect: [{metric: mean_wait, at_most: 2}]
                """);
    }

    @Test
    void theStatusFileTellsEachEndApart() {
        Path store = folder.resolve("store");
        Path status = store.resolve("_status/tonight.json");
        Cli.ok("run", study(), "--store", store, "--status", status);
        assertThat(status).content().contains("\"state\": \"succeeded\"", "\"run_id\"");
        Cli.run("run", study(), "--store", store, "--status", status, "--set", "demand=0.9");
        assertThat(status).content().contains("\"state\": \"expectation_broken\"");
        Cli.rejected("run", study(), "--store", store, "--status", status.toUri(), "--set", "demnd=1");
        assertThat(status).content().contains("\"state\": \"bad_input\"", "demnd");
        assertThat(Cli.rejected("run", study(), "--status", study())).contains(".json");
    }

    @Test
    void aTableThatWouldBeForgottenIsRefusedBeforeTheWork() {
        Path store = folder.resolve("store");
        assertThat(Cli.rejected("run", study(), "--store", store, "--publish", "results"))
                .contains("forgotten");
        assertThat(Cli.rejected("run", study(), "--store", store, "--publish", "a; drop table b"))
                .contains("not a table's name");
        assertThat(store.resolve("data")).doesNotExist();
    }

    @Test
    void aMasterWhoseLibrariesAreMissingIsRefused() {
        assertThat(Cli.rejected("run", study(), "--store", folder.resolve("store"), "--master", "yarn"))
                .contains("spark-submit --master yarn");
    }

    /** The tests' working folder has a pom.xml, as a driver's has each file that was sent. */
    @Test
    void aFileThatWasSentIsFoundInTheWorkingFolder() throws IOException {
        System.setProperty(
                "spark.yarn.dist.files", folder.resolve("gone/other.xml").toUri() + "#pom.xml");
        try (InputStream in = Inputs.open(folder.resolve("../models/pom.xml").toString())) {
            assertThat(in).hasBinaryContent(Files.readAllBytes(Path.of("pom.xml")));
        } finally {
            System.clearProperty("spark.yarn.dist.files");
        }
    }

    @Test
    void aStoreUnderViewfsIsWhereItsMountLeads() throws IOException {
        try (Cluster cluster = Cluster.connect("tests", null)) {
            Configuration host = cluster.context().hadoopConfiguration();
            host.set(
                    "fs.viewfs.mounttable.tests.link./plans",
                    Files.createDirectory(folder.resolve("mount")).toUri().toString());
            Cli.ok("run", study(), "--store", "viewfs://tests/plans/new/store");
            assertThat(Cli.sql(folder.resolve("mount/new/store"), "select status from outcomes"))
                    .containsExactly("solved");
            assertThat(Cli.rejected("compact", "--store", "viewfs://tests/elsewhere"))
                    .contains("no mount");
        }
    }

    @Test
    void aSimulationKeepsToItsExecutorsCores() {
        assertThat(Cluster.executorCores(new SparkConf(false).setMaster("local[3]")))
                .isEqualTo(3);
        assertThat(Cluster.executorCores(new SparkConf(false).setMaster("yarn")))
                .isEqualTo(1);
        assertThat(Cluster.executorCores(new SparkConf(false).setMaster("yarn").set("spark.executor.cores", "8")))
                .isEqualTo(8);
    }

    @Test
    void coresThatMayComeAreCounted() {
        SparkConf conf = new SparkConf(false).set("spark.executor.cores", "4");
        assertThat(Cluster.promisedCores(conf.set("spark.executor.instances", "16")))
                .isEqualTo(64);
        assertThat(Cluster.promisedCores(conf.set("spark.dynamicAllocation.enabled", "true")))
                .isEqualTo(1_000);
        assertThat(Cluster.promisedCores(conf.set("spark.dynamicAllocation.maxExecutors", "50")))
                .isEqualTo(200);
    }
}
