package orthant.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class HostSessionTest {
    /** M/M/1 with service time 1, whose mean sojourn is 1 / (1 - demand). */
    private static final String DESK = """
            stations: {desk: {service: {mean: 1}}}
            arrivals: {desk: {rate: demand}}
            methods: [exact]
            """;

    @Test
    void pySparkRunsAndPublishesInItsOwnSessionUnderKryo(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("desk.yaml"), DESK + "parameters: {demand: 0.1}");
        Files.writeString(
                folder.resolve("busy.yaml"),
                DESK + "parameters: {demand: 0.9, clerks: 1}\nexpect: [{name: quick, metric: mean_wait, at_most: 1}]");
        Path spark = Program.tool("spark-3.5").resolve("pyspark");
        Map<String, String> environment = Map.of(
                "SPARK_HOME",
                spark.toString(),
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "PYSPARK_PYTHON",
                Program.tool("python").resolve("bin/python").toString());
        List<Object> command = List.of(
                spark.resolve("bin/spark-submit"),
                "--master=local[2]",
                "--driver-java-options=-XX:TieredStopAtLevel=1",
                "--jars=" + Program.JAR + "," + Program.tool("iceberg") + "/*.jar",
                "--conf=spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "--conf=spark.sql.session.timeZone=America/Denver",
                "--conf=spark.sql.shuffle.partitions=2",
                "--conf=spark.ui.enabled=false",
                Program.ROOT.resolve("system-tests/src/test/resources/notebook.py"));
        try (Program notebook = new Program(folder, environment, command)) {
            assertThat(notebook.succeeds().lines())
                    .containsSubsequence(
                            "returned [('east', 'unstable', None), ('north', 'solved', 2.0), ('south', 'solved', 4.0)]",
                            "expectations broke: [quick]",
                            "iceberg [('busy', None, 1.0, 10.0), ('desk', 'north', None, 2.0)]",
                            "plain [('desk', 2.0)]",
                            "plain [('desk', 4.0)]",
                            "zone America/Denver");
        }
    }
}
