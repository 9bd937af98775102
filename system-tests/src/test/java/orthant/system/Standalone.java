package orthant.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A Spark master with two one-core workers, on loopback. */
final class Standalone implements AutoCloseable {
    private final Path folder;
    private final Path home;
    private final Map<String, String> environment;
    private final String url;
    private final List<Program> daemons = new ArrayList<>();

    Standalone(String version, Path folder) throws IOException {
        this.folder = folder;
        home = Program.tool("spark-" + version).resolve("pyspark");
        environment = Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "SPARK_SCALA_VERSION",
                version.startsWith("3") ? "2.12" : "2.13",
                "SPARK_LOCAL_DIRS",
                folder.toString(),
                "SPARK_DAEMON_JAVA_OPTS",
                "-Dspark.master.rest.enabled=false -XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        int port = Program.freePort();
        url = "spark://127.0.0.1:" + port;
        daemon("master.Master", "--port", port).awaitPort(port);
        for (int w = 0; w < 2; w++) {
            daemon("worker.Worker", "--cores", 1, "--memory", "2g", "--work-dir", folder.resolve("worker" + w), url);
        }
        daemons.subList(1, 3)
                .forEach(worker -> worker.await(
                        "a worker to register", () -> worker.output().contains("Successfully registered")));
    }

    private Program daemon(String name, Object... arguments) throws IOException {
        Stream<Object> start = Stream.of(
                home.resolve("bin/spark-class"),
                "org.apache.spark.deploy." + name,
                "--host",
                "127.0.0.1",
                "--webui-port",
                Program.freePort());
        daemons.add(new Program(
                folder, environment, Stream.concat(start, Stream.of(arguments)).toList()));
        return daemons.get(daemons.size() - 1);
    }

    Program submit(List<Object> options, Object... arguments) throws IOException {
        List<Object> command = new ArrayList<>(List.of(
                home.resolve("bin/spark-submit"),
                "--master",
                url,
                "--properties-file",
                Program.ROOT.resolve("conf/cluster/standalone.conf"),
                "--conf",
                "spark.executor.cores=1",
                "--conf",
                "spark.executor.memory=1g",
                "--conf",
                "spark.driver.memory=1g",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.sql.shuffle.partitions=2",
                "--conf",
                "spark.master.rest.enabled=false"));
        command.addAll(options);
        command.add(Program.JAR);
        command.addAll(List.of(arguments));
        return new Program(folder, environment, command);
    }

    /** Kills one of the executors that these workers started, with signal 9. */
    void killAnExecutor() {
        assertThat(daemons.stream()
                        .flatMap(Program::descendants)
                        .filter(child -> child.info().command().orElse("").endsWith("java"))
                        .findFirst()
                        .orElseThrow()
                        .destroyForcibly())
                .isTrue();
    }

    @Override
    public void close() {
        daemons.forEach(Program::close);
    }
}
