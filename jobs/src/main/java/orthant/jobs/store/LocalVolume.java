package orthant.jobs.store;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A store on a local or mounted disk, by its absolute path. */
record LocalVolume(String root) implements Volume {
    @Override
    public String locate(String path) {
        return at(path).toString();
    }

    @Override
    public boolean renames() {
        return true;
    }

    @Override
    public List<String> list(String folder) throws IOException {
        try (Stream<Path> children = Files.list(at(folder))) {
            return children.map(child -> child.getFileName().toString())
                    .sorted()
                    .toList();
        } catch (NoSuchFileException absent) {
            return List.of();
        }
    }

    @Override
    public Optional<byte[]> read(String path) throws IOException {
        try {
            return Optional.of(Files.readAllBytes(at(path)));
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        }
    }

    @Override
    public long size(String path) throws IOException {
        try {
            return Files.size(at(path));
        } catch (NoSuchFileException absent) {
            return -1;
        }
    }

    @Override
    public void write(String path, byte[] bytes) throws IOException {
        Files.createDirectories(at(path).getParent());
        try (FileChannel channel =
                FileChannel.open(at(path), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            ByteBuffer rest = ByteBuffer.wrap(bytes);
            while (rest.hasRemaining()) {
                channel.write(rest);
            }
            channel.force(true);
        }
    }

    /** Hadoop's local rename would nest a folder inside one of the same name, and call that success. */
    @Override
    public void rename(String from, String to) throws IOException {
        Files.createDirectories(at(to).getParent());
        Files.move(at(from), at(to), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void delete(String path) throws IOException {
        if (Files.isDirectory(at(path), java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
            for (String child : list(path)) {
                delete(path + "/" + child);
            }
        }
        Files.deleteIfExists(at(path));
    }

    @Override
    public long lastWritten(String folder) throws IOException {
        File file = at(folder).toFile();
        long last = file.lastModified();
        for (String child : file.isDirectory() ? list(folder) : List.<String>of()) {
            last = Math.max(last, lastWritten(folder + "/" + child));
        }
        return last;
    }

    private Path at(String path) {
        return Path.of(root, path);
    }
}
