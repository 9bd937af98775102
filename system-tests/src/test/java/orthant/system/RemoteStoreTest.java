package orthant.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

@Tag("slow")
class RemoteStoreTest {
    private static final String KEY = "test-key";
    private static final String SECRET = "test-secret";

    @TempDir
    Path folder;

    @Test
    void hdfs() throws IOException {
        try (MiniDFSCluster hdfs = new MiniDFSCluster.Builder(
                        new Configuration(), folder.resolve("hdfs").toFile())
                .build()) {
            hdfs.waitActive();
            killResumeCompactAndQuery(
                    hdfs.getFileSystem(), Map.of("ORTHANT_JAVA_OPTS", "-Dspark.hadoop.dfs.replication=1"));
        }
    }

    // S3A needs this older HTTP client anyway.
    @SuppressWarnings("deprecation")
    @Test
    void s3() throws IOException {
        int port = Program.freePort();
        String endpoint = "http://127.0.0.1:" + port;
        try (Program weed = seaweed(port);
                S3Client client = S3Client.builder()
                        .endpointOverride(URI.create(endpoint))
                        .forcePathStyle(true)
                        .region(Region.US_EAST_1)
                        .httpClientBuilder(software.amazon.awssdk.http.apache.ApacheHttpClient.builder())
                        .credentialsProvider(StaticCredentialsProvider.create(AwsBasicCredentials.create(KEY, SECRET)))
                        .build()) {
            weed.awaitPort(port);
            client.createBucket(bucket -> bucket.bucket("studies"));
            Map<String, String> settings = Map.of(
                    "fs.s3a.endpoint",
                    endpoint,
                    "fs.s3a.endpoint.region",
                    "us-east-1",
                    "fs.s3a.path.style.access",
                    "true",
                    "fs.s3a.aws.credentials.provider",
                    "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                    "fs.s3a.access.key",
                    KEY,
                    "fs.s3a.secret.key",
                    SECRET,
                    "fs.s3a.input.stream.type",
                    "classic",
                    "fs.s3a.buffer.dir",
                    folder.toString());
            useStore(
                    URI.create("s3a://studies"),
                    settings,
                    "hadoop-aws|software/amazon|httpcomponents|reactive-streams");
        }
    }

    /**
     * Azurite has the Blob service, which ABFS uses for an account without a hierarchical namespace. At an endpoint of its
     * own, ABFS calls every account that is not on a real Azure domain "null".
     */
    @Test
    void abfs() throws IOException {
        int port = Program.freePort();
        String key = Base64.getEncoder().encodeToString(SECRET.getBytes(StandardCharsets.UTF_8));
        try (Program azurite = new Program(
                folder,
                Map.of("AZURITE_ACCOUNTS", "null:" + key),
                List.of(
                        Program.tool("node").resolve("bin/node"),
                        Program.tool("azurite").resolve("node_modules/.bin/azurite-blob"),
                        "--blobHost=127.0.0.1",
                        "--blobPort=" + port,
                        "--disableTelemetry",
                        "--inMemoryPersistence",
                        "--skipApiVersionCheck"))) {
            azurite.awaitPort(port);
            useStore(
                    URI.create("abfs://studies@null.blob.invalid"),
                    Map.of(
                            "fs.azure.abfs.endpoint", "127.0.0.1:" + port,
                            "fs.azure.always.use.https", "false",
                            "fs.azure.networking.library", "JDK_HTTP_URL_CONNECTION",
                            "fs.azure.account.hns.enabled", "false",
                            "fs.azure.account.auth.type", "SharedKey",
                            "fs.azure.account.key", key,
                            "fs.azure.createRemoteFileSystemDuringInitialization", "true",
                            "fs.azure.buffer.dir", folder.toString()),
                    "hadoop-azure|httpcomponents");
        }
    }

    /** Gives the product a connector's settings, and those of the tests' jars whose folders match. */
    private void useStore(URI root, Map<String, String> settings, String libraries) throws IOException {
        Configuration configuration = new Configuration();
        settings.forEach(configuration::set);
        String jars = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(jar -> jar.matches(".*/(" + libraries + ")/.*"))
                .collect(Collectors.joining(File.pathSeparator));
        String options = settings.entrySet().stream()
                .map(setting -> "-Dspark.hadoop." + setting)
                .collect(Collectors.joining(" "));
        try (FileSystem remote = FileSystem.newInstance(root, configuration)) {
            killResumeCompactAndQuery(remote, Map.of("ORTHANT_CLASSPATH", jars, "ORTHANT_JAVA_OPTS", options));
        }
    }

    private Program seaweed(int port) throws IOException {
        Path users = Files.writeString(folder.resolve("users.json"), """
                {"identities": [{"name": "test", "credentials": [{"accessKey": "%s", "secretKey": "%s"}], "actions": ["Admin", "Read", "Write", "List"]}]}
                """.formatted(KEY, SECRET));
        List<Object> command = new ArrayList<>(List.of(
                Program.tool("seaweedfs").resolve("bin/weed"),
                "server",
                "-dir=" + folder,
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-master.telemetry=false",
                "-master.volumeSizeLimitMB=64",
                "-volume.max=30",
                "-volume.minFreeSpace=0",
                "-s3",
                "-s3.ip.bind=127.0.0.1",
                "-s3.port=" + port,
                "-s3.port.iceberg=0",
                "-s3.config=" + users));
        for (String service : List.of(
                "master.port",
                "master.port.grpc",
                "volume.port",
                "volume.port.grpc",
                "filer.port",
                "filer.port.grpc",
                "s3.port.grpc")) {
            command.add("-" + service + "=" + Program.freePort());
        }
        return new Program(folder, Map.of(), command);
    }

    private void killResumeCompactAndQuery(FileSystem remote, Map<String, String> environment) throws IOException {
        for (Path file : Studies.write(folder.resolve("input"), 20)) {
            try (OutputStream out = remote.create(new org.apache.hadoop.fs.Path("/input/" + file.getFileName()))) {
                Files.copy(file, out);
            }
        }
        String study = remote.getUri() + "/input/study.yaml";
        String store = remote.getUri() + "/store";
        try (Program doomed =
                Program.orthant(folder, environment, "run", study, "--store", store, "--master", "local[1]")) {
            doomed.await("a first batch", () -> commits(remote) >= 2);
        }
        assertThat(Program.orthant(folder, environment, "run", study, "--store", store)
                        .succeeds())
                .contains("Expectation held: the closed form");
        int before = commits(remote);
        Program.orthant(folder, environment, "compact", "--store", store).succeeds();
        assertThat(commits(remote)).isLessThan(before);
        assertThat(Program.orthant(folder, environment, "sql", "--store", store, "--format", "csv", """
                select count(*), count(finished), max(computed) < 48, (select count(*) from outcomes where status = 'solved'),
                  (select round(max(value), 6) from results where method = 'exact' and metric = 'mean_sojourn') from runs""")
                        .succeeds()
                        .lines()
                        .skip(1))
                .containsExactly("2,1,true,200,5");
    }

    private static int commits(FileSystem remote) {
        try {
            return (int)
                    Stream.of(remote.globStatus(new org.apache.hadoop.fs.Path("/store/data/*/manifest.properties")))
                            .filter(manifest -> manifest.getLen() > 0)
                            .distinct()
                            .count();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
