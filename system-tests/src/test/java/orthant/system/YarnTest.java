package orthant.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example for YARN on Hadoop's mini cluster, whose containers each have a working directory of their own. */
@Tag("slow")
class YarnTest {
    @TempDir
    static Path folder;

    private static MiniYARNCluster yarn;

    @BeforeAll
    static void start() throws IOException {
        YarnConfiguration settings = new YarnConfiguration();
        settings.set(YarnConfiguration.RM_HOSTNAME, "127.0.0.1");
        settings.set(YarnConfiguration.RM_BIND_HOST, "127.0.0.1");
        settings.set(YarnConfiguration.NM_BIND_HOST, "127.0.0.1");
        settings.setFloat(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, 100);
        settings.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
        settings.set("yarn.scheduler.capacity.root.queues", "default");
        settings.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
        yarn = new MiniYARNCluster("orthant", 1, 1, 1);
        yarn.init(settings);
        yarn.start();
        Configuration client = new Configuration(false);
        for (String key : List.of(
                YarnConfiguration.RM_ADDRESS,
                YarnConfiguration.RM_SCHEDULER_ADDRESS,
                YarnConfiguration.RM_WEBAPP_ADDRESS)) {
            client.set(key, yarn.getConfig().get(key));
        }
        try (OutputStream out = Files.newOutputStream(
                Files.createDirectories(folder.resolve("hadoop")).resolve("yarn-site.xml"))) {
            client.writeXml(out);
        }
    }

    @AfterAll
    static void stop() {
        yarn.stop();
    }

    /** Writes a study whose model is in another folder. Its expectation holds if the limit is 5 or more. */
    private static Path planning(String name, int limit) throws IOException {
        Path root = folder.resolve(name);
        Files.writeString(
                Files.createDirectories(root.resolve("models")).resolve("desk.yaml"),
                "parameters: {demand: 0.5}\nstations: {desk: {service: {mean: 1}}}\narrivals: {desk: {rate: demand}}\n");
        Files.writeString(Files.createDirectories(root.resolve("studies")).resolve("study.yaml"), """
                model: ../models/desk.yaml
                vary: {demand: [0.5, 0.75]}
                methods: [exact]
                expect: [{metric: mean_sojourn, at_most: %d}]
                """.formatted(limit));
        return root;
    }

    private static Program submit(List<Object> options, Object... arguments) throws IOException {
        Path home = Program.tool("spark-4.1").resolve("pyspark");
        String java = System.getProperty("java.home");
        List<Object> command = new ArrayList<>(List.of(
                home.resolve("bin/spark-submit"), "--properties-file", Program.ROOT.resolve("conf/cluster/yarn.conf")));
        Stream.of(
                        "spark.yarn.jars=local:" + home.resolve("jars") + "/*",
                        "spark.yarn.stagingDir=" + folder.resolve("staging").toUri(),
                        "spark.yarn.appMasterEnv.JAVA_HOME=" + java,
                        "spark.executorEnv.JAVA_HOME=" + java,
                        "spark.yarn.appMasterEnv.JAVA_TOOL_OPTIONS=" + Program.BRIEF,
                        "spark.executorEnv.JAVA_TOOL_OPTIONS=" + Program.BRIEF,
                        "spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
                        "spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1",
                        "spark.dynamicAllocation.maxExecutors=1",
                        "spark.executor.cores=1",
                        "spark.executor.memory=600m",
                        "spark.driver.memory=1g",
                        "spark.sql.shuffle.partitions=2",
                        "spark.ui.enabled=false")
                .forEach(setting -> command.addAll(List.of("--conf", setting)));
        command.addAll(options);
        command.add(Program.JAR);
        command.addAll(List.of(arguments));
        return new Program(
                Files.createTempDirectory(folder, "submitter"),
                Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "HADOOP_CONF_DIR",
                        folder.resolve("hadoop").toString()),
                command);
    }

    /** M/M/1 has the mean sojourn 1 / (1 - demand). */
    private static void assertSolved(Path store) throws IOException {
        assertThat(
                        Program.sql(
                                folder,
                                store,
                                "select round(value, 9)::int from results where metric = 'mean_sojourn' and station is null order by 1"))
                .containsExactly("2", "4");
    }

    @Test
    void clientMode() throws IOException {
        Path store = folder.resolve("client-store");
        try (Program run = submit(
                List.of("--deploy-mode", "client"),
                "run",
                planning("client", 5).resolve("studies/study.yaml"),
                "--store",
                store.toUri())) {
            assertThat(run.succeeds()).contains("2 outcomes computed", "Expectation held");
        }
        assertSolved(store);
    }

    @Test
    void clusterModeTakesAnArchiveAndLeavesItsStatus() throws IOException {
        Path root = planning("cluster", 3);
        Path archive = folder.resolve("planning.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String file : List.of("models/desk.yaml", "studies/study.yaml")) {
                zip.putNextEntry(new ZipEntry(file));
                Files.copy(root.resolve(file), zip);
            }
        }
        Path store = folder.resolve("cluster-store");
        Path status = folder.resolve("status.json");
        try (Program run = submit(
                List.of("--archives", archive + "#planning"),
                "run",
                "planning/studies/study.yaml",
                "--store",
                store.toUri(),
                "--status",
                status.toUri())) {
            assertThat(run.status()).as(run.output()).isNotZero();
            assertThat(status).as(run.output()).content().contains("\"state\": \"expectation_broken\"");
        }
        assertSolved(store);
    }
}
