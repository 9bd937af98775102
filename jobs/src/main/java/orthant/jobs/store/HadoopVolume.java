package orthant.jobs.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import orthant.jobs.io.HadoopFiles;

/** A store on HDFS or in an object store. */
record HadoopVolume(String root, boolean renames, SerializableConfiguration configuration) implements Volume {
    static Volume of(String root, boolean renames) {
        return new HadoopVolume(
                root.replaceAll("/+$", ""), renames, new SerializableConfiguration(HadoopFiles.configuration()));
    }

    /** Returns where a path under a mount of viewfs really is. The path need not exist. */
    static String target(String location) throws IOException {
        Path path = new Path(location);
        FileSystem mounts = path.getFileSystem(HadoopFiles.configuration());
        String rest = "";
        for (; !path.isRoot() && !mounts.exists(path); path = path.getParent()) {
            rest = "/" + path.getName() + rest;
        }
        Path target = mounts.resolvePath(path);
        if ("viewfs".equals(target.toUri().getScheme())) {
            throw new IOException("it is under no mount of viewfs");
        }
        return target + rest;
    }

    @Override
    public String locate(String path) {
        return root + "/" + path;
    }

    /** ABFS on a Blob endpoint can list a folder twice: as its marker, and as a prefix. */
    @Override
    public List<String> list(String folder) throws IOException {
        return statuses(at(folder)).stream()
                .map(status -> status.getPath().getName())
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public Optional<byte[]> read(String path) throws IOException {
        try (InputStream in = system().open(at(path))) {
            return Optional.of(in.readAllBytes());
        } catch (FileNotFoundException absent) {
            return Optional.empty();
        }
    }

    @Override
    public long size(String path) throws IOException {
        try {
            return system().getFileStatus(at(path)).getLen();
        } catch (FileNotFoundException absent) {
            return -1;
        }
    }

    @Override
    public void write(String path, byte[] bytes) throws IOException {
        try (OutputStream out = system().create(at(path), true)) {
            out.write(bytes);
        }
    }

    /** FileSystem.rename would nest a folder inside one of the same name; FileContext's refuses. */
    @Override
    public void rename(String from, String to) throws IOException {
        system().mkdirs(at(to).getParent());
        FileContext.getFileContext(system().getUri(), configuration.value())
                .rename(at(from), at(to), Options.Rename.NONE);
    }

    @Override
    public void delete(String path) throws IOException {
        system().delete(at(path), true);
    }

    @Override
    public long lastWritten(String folder) throws IOException {
        return lastWritten(at(folder));
    }

    private long lastWritten(Path folder) throws IOException {
        long last = 0;
        for (FileStatus status : statuses(folder)) {
            last = Math.max(last, status.isFile() ? status.getModificationTime() : lastWritten(status.getPath()));
        }
        return last;
    }

    private List<FileStatus> statuses(Path folder) throws IOException {
        try {
            return List.of(system().listStatus(folder));
        } catch (FileNotFoundException absent) {
            return List.of();
        }
    }

    private FileSystem system() throws IOException {
        try {
            return at("").getFileSystem(configuration.value());
        } catch (RuntimeException unusable) {
            throw new IOException(unusable);
        }
    }

    private Path at(String path) {
        return new Path(locate(path));
    }
}
