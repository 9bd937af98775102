package orthant.jobs.spark;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;

/**
 * A hold on the process's Spark context: a host's, spark-submit's, or one embedded here. The last to let go stops it,
 * unless it is a host's.
 */
public final class Cluster implements AutoCloseable {
    /** Dynamic allocation has no limit unless it is given one. */
    private static final int MOST_CORES = 1_000;

    private static int holders;
    private static boolean ours;

    private final JavaSparkContext context;

    private Cluster(JavaSparkContext context) {
        this.context = context;
    }

    /** Joins the context that is running. Else starts one on the given master, spark-submit's or this machine's cores. */
    public static synchronized Cluster connect(String application, @Nullable String master) {
        boolean running = SparkEnv.get() != null;
        Cluster cluster = new Cluster(
                JavaSparkContext.fromSparkContext(running ? SparkContext.getOrCreate() : start(application, master)));
        if (holders++ == 0 || !running) {
            ours = !running;
        }
        return cluster;
    }

    private static SparkContext start(String application, @Nullable String master) {
        SparkConf conf = new SparkConf();
        boolean submitted = conf.contains("spark.master");
        String url = master != null ? master : conf.get("spark.master", "local[*]");
        conf.setMaster(url)
                .setIfMissing("spark.app.name", application)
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
            return SparkContext.getOrCreate(conf);
        } catch (IllegalAccessError closed) {
            throw new IllegalStateException(
                    "Java was started without the --add-opens options that Spark needs; conf/cluster/standalone.conf shows how to give them to a driver");
        } catch (Exception unreachable) {
            throw new IllegalStateException("Spark did not start on " + url + ": " + Causes.describe(unreachable));
        }
    }

    /** Rejects a master, named by the user, that this Spark cannot reach. A platform's own, from spark-submit, is not checked. */
    public static void checkMaster(String url) {
        if (!url.matches("local(\\[(\\*|[1-9]\\d{0,3})(\\s*,\\s*\\d+)?])?|local-cluster\\[.+]|yarn|(spark|k8s)://.+")) {
            throw new BadInput("--master: '" + url
                    + "' is not a Spark master; use local[*], local[N], spark://HOST:PORT, yarn or k8s://URL");
        }
        String manager = url.equals("yarn")
                ? "YarnClusterManager"
                : url.startsWith("k8s") ? "k8s/KubernetesClusterManager" : null;
        if (manager != null
                && SparkConf.class.getResource("/org/apache/spark/scheduler/cluster/" + manager + ".class") == null) {
            throw new BadInput("--master: this Spark has no libraries for '" + url
                    + "'; use the cluster's own: spark-submit --master " + url + " orthant.jar run ...");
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

    /** Returns the cores that may come, with executors that have not yet registered or that dynamic allocation may add. */
    public int mostCores() {
        return Math.max(cores(), promisedCores(context.getConf()));
    }

    static int promisedCores(SparkConf conf) {
        long executors = conf.getBoolean("spark.dynamicAllocation.enabled", false)
                ? conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE)
                : conf.getInt("spark.executor.instances", 0);
        return (int) Math.min(MOST_CORES, executors * conf.getInt("spark.executor.cores", 1));
    }

    /** Returns the cores that the executor of the calling task was given. */
    public static int executorCores() {
        return SparkEnv.get() == null
                ? Integer.MAX_VALUE
                : executorCores(SparkEnv.get().conf());
    }

    /** Unless told, a standalone executor takes its whole machine, and one on YARN or Kubernetes a single core. */
    static int executorCores(SparkConf conf) {
        String master = conf.get("spark.master", "");
        Matcher threads = Pattern.compile("local\\[(\\d+).*").matcher(master);
        if (threads.matches()) {
            return Integer.parseInt(threads.group(1));
        }
        return conf.getInt(
                "spark.executor.cores",
                master.startsWith("local[") || master.startsWith("spark:") ? Integer.MAX_VALUE : 1);
    }

    /** Tells whether the context is a host's, and so outlives the work. */
    public static synchronized boolean isHosted() {
        return holders > 0 && !ours;
    }

    @Override
    public void close() {
        release(context);
    }

    private static synchronized void release(JavaSparkContext context) {
        if (--holders == 0 && ours) {
            context.stop();
        }
    }
}
