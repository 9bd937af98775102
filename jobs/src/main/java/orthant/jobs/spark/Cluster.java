package orthant.jobs.spark;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;

/** A hold on the process's Spark context: spark-submit's, or one embedded here. The last to let go stops it. */
public final class Cluster implements AutoCloseable {
    private static int holders;

    private final JavaSparkContext context;

    private Cluster(JavaSparkContext context) {
        this.context = context;
    }

    /** Connects to the given master, else to spark-submit's, else to all of this machine's cores. */
    public static synchronized Cluster connect(String application, @Nullable String master) {
        SparkConf conf = new SparkConf();
        boolean submitted = conf.contains("spark.master");
        String url = master != null ? master : conf.get("spark.master", "local[*]");
        checkMaster(url);
        conf.setMaster(url)
                .setIfMissing("spark.app.name", application)
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                .set("spark.sql.ansi.enabled", "true")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        if (!submitted) {
            conf.setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.sql.shuffle.partitions", "8")
                    .setIfMissing(
                            "spark.sql.warehouse.dir",
                            Path.of(System.getProperty("java.io.tmpdir"), "orthant-warehouse")
                                    .toUri()
                                    .toString());
            if (url.startsWith("local")) {
                conf.setIfMissing("spark.driver.host", "127.0.0.1")
                        .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
            } else {
                conf.setJars(new String[] {codeOf(Cluster.class).toString()});
            }
        }
        try {
            Cluster cluster = new Cluster(JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(conf)));
            holders++;
            return cluster;
        } catch (IllegalAccessError closed) {
            throw new IllegalStateException(
                    "Java was started without the --add-opens options that Spark needs; conf/cluster/standalone.conf shows how to give them to a driver");
        } catch (Exception unreachable) {
            throw new IllegalStateException("Spark did not start on " + url + ": " + Causes.describe(unreachable));
        }
    }

    /** Rejects a master that Spark would not understand. */
    public static void checkMaster(String url) {
        if (!url.matches("local(\\[(\\*|[1-9]\\d{0,3})(\\s*,\\s*\\d+)?])?|local-cluster\\[.+]|yarn|(spark|k8s)://.+")) {
            throw new BadInput("--master: '" + url
                    + "' is not a Spark master; use local[*], local[N], spark://HOST:PORT, yarn or k8s://URL");
        }
    }

    /** Returns the jar or folder that a class came from. */
    public static Path codeOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException malformed) {
            throw new IllegalStateException(malformed);
        }
    }

    public JavaSparkContext context() {
        return context;
    }

    public int cores() {
        return context.defaultParallelism();
    }

    @Override
    public void close() {
        release(context);
    }

    private static synchronized void release(JavaSparkContext context) {
        if (--holders == 0) {
            context.stop();
        }
    }
}
