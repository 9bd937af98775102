package orthant.jobs.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;

/** Reads and writes through Hadoop's file systems. It is a class apart so that local files never load Hadoop. */
public final class HadoopFiles {
    private static final String PREFIX = "spark.hadoop.";

    private HadoopFiles() {}

    /** Returns Hadoop's settings: a running Spark's, or else with the spark.hadoop.* ones that are system properties. */
    public static Configuration configuration() {
        if (SparkEnv.get() != null) {
            return new Configuration(SparkContext.getOrCreate().hadoopConfiguration());
        }
        Configuration configuration = new Configuration();
        for (String key : System.getProperties().stringPropertyNames()) {
            if (key.startsWith(PREFIX)) {
                configuration.set(key.substring(PREFIX.length()), System.getProperty(key));
            }
        }
        return configuration;
    }

    static InputStream open(String uri) throws IOException {
        try {
            Path path = new Path(uri);
            return path.getFileSystem(configuration()).open(path);
        } catch (RuntimeException unusable) {
            throw new IOException(unusable);
        }
    }

    /** Writes a small file, in place of any other. */
    public static void write(String uri, byte[] bytes) throws IOException {
        Path path = new Path(uri);
        try (OutputStream out = path.getFileSystem(configuration()).create(path, true)) {
            out.write(bytes);
        }
    }

    static List<String> matching(String pattern) throws IOException {
        Path path = new Path(pattern);
        FileStatus[] found = path.getFileSystem(configuration()).globStatus(path);
        return found == null
                ? List.of()
                : Stream.of(found)
                        .filter(FileStatus::isFile)
                        .map(status -> status.getPath().toString())
                        .distinct()
                        .sorted()
                        .toList();
    }
}
