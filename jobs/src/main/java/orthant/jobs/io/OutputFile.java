package orthant.jobs.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/** A local file that a command writes. It is replaced whole or not at all, and is none of the command's inputs. */
public final class OutputFile {
    /** Writes a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final String name;
    private final Path path;
    private final boolean device;

    private OutputFile(String name, Path path, boolean device) {
        this.name = name;
        this.path = path;
        this.device = device;
    }

    /**
     * Checks a destination before any work is done.
     *
     * @param flag the option that named it, for messages
     * @param inputs the local files and folders that the command reads
     */
    public static OutputFile at(String flag, String name, List<String> inputs) {
        if (Inputs.isUri(name)) {
            throw new BadInput(flag + ": this is written to a local file, not to '" + name + "'");
        }
        try {
            Path given = Path.of(name).toAbsolutePath();
            if (Files.isDirectory(given)) {
                throw new BadInput(flag + ": '" + name + "' is a folder; name a file");
            }
            Path folder = Objects.requireNonNull(given.getParent());
            if (!Files.isDirectory(folder)) {
                throw new BadInput(flag + ": there is no folder '" + folder + "'");
            }
            if (isDevice(given)) {
                return new OutputFile(name, given, true);
            }
            // A link stays a link: the file that it leads to is replaced.
            Path path = Files.exists(given)
                    ? given.toRealPath()
                    : folder.toRealPath().resolve(given.getFileName());
            for (String input : inputs) {
                if (isWithin(path, input)) {
                    throw new BadInput(
                            flag + ": '" + name + "' would overwrite the input '" + input + "'; name another file");
                }
            }
            return new OutputFile(name, path, false);
        } catch (InvalidPathException | IOException unusable) {
            throw new BadInput(flag + ": cannot write '" + name + "': " + Causes.describe(unusable));
        }
    }

    /** A pipe, a terminal or an open descriptor has no earlier content to keep, and cannot be renamed over. */
    private static boolean isDevice(Path path) {
        return Files.exists(path)
                && (!Files.isRegularFile(path) || path.toString().matches("/dev/(stdout|stderr|fd/.*)|/proc/.*"));
    }

    private static boolean isWithin(Path path, String input) throws IOException {
        if (Inputs.isUri(input) || !Files.exists(Path.of(input))) {
            return false;
        }
        Path real = Path.of(input).toRealPath();
        return path.equals(real) || (Files.exists(path) && path.startsWith(real));
    }

    /** Returns the file, with links followed. */
    public Path path() {
        return path;
    }

    /** Tells whether writing would replace something. */
    public boolean isOccupied() {
        return !device && path.toFile().length() > 0;
    }

    /** Writes a draft beside the file, and renames it into place once it is on the disk. */
    public void replace(Content content) {
        try {
            if (device) {
                try (OutputStream out = Files.newOutputStream(path, StandardOpenOption.APPEND)) {
                    content.writeTo(out);
                }
            } else {
                replaceByDraft(content);
            }
        } catch (AccessDeniedException barred) {
            throw new BadInput("cannot write '" + name + "': permission denied");
        } catch (IOException unwritable) {
            throw new IllegalStateException("cannot write '" + name + "': " + Causes.describe(unwritable)
                    + (isOccupied() ? ". The earlier file is as it was" : ""));
        }
    }

    private void replaceByDraft(Content content) throws IOException {
        if (Files.exists(path) && !Files.isWritable(path)) {
            throw new AccessDeniedException(name);
        }
        Path draft = path.resolveSibling(".orthant-" + UUID.randomUUID() + ".tmp");
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (Files.exists(path) && Files.getFileAttributeView(path, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(path));
                }
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
