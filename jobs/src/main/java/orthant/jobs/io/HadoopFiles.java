package orthant.jobs.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Reads through Hadoop's file systems. It is a class apart so that local files never load Hadoop. */
public final class HadoopFiles {
    private static final String PREFIX = "spark.hadoop.";

    private HadoopFiles() {}

    /** Returns Hadoop's settings, with the spark.hadoop.* ones that spark-submit passes as system properties. */
    public static Configuration configuration() {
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

    static List<String> matching(String pattern) throws IOException {
        Path path = new Path(pattern);
        FileStatus[] found = path.getFileSystem(configuration()).globStatus(path);
        return found == null
                ? List.of()
                : Stream.of(found)
                        .filter(FileStatus::isFile)
                        .map(status -> status.getPath().toString())
                        .sorted()
                        .toList();
    }
}
