package orthant.jobs.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** An input that can be read more than once, and is unpacked if it is gzip. A pipe is kept in a temporary file. */
public final class InputSource implements AutoCloseable {
    private static final String STANDARD_INPUT = "-";
    private static final int BUFFER = 1 << 16;
    private static final int MOST_PIPED_GIGABYTES = 16;

    /** Logs pack about 10 to 1 and XML about 50 to 1, while gzip can reach 1,030 to 1. */
    private static final int MOST_RATIO = 300;

    private static final int FREE_BYTES = 1 << 24;

    private final String name;
    private final @Nullable Path copy;

    private InputSource(String name, @Nullable Path copy) {
        this.name = name;
        this.copy = copy;
    }

    /** Takes a file, a URI, a pipe, or {@code -} for standard input. */
    public static InputSource of(String name) {
        if (name.equals(STANDARD_INPUT)) {
            return copied("standard input", System.in);
        }
        if (!isPipe(name)) {
            return new InputSource(name, null);
        }
        try (InputStream pipe = Inputs.open(name)) {
            return copied(name, pipe);
        } catch (IOException broken) {
            throw unreadable(name, broken);
        }
    }

    private static boolean isPipe(String name) {
        try {
            Path path = Path.of(name);
            return !Inputs.isUri(name) && Files.exists(path) && !Files.isRegularFile(path);
        } catch (InvalidPathException illegal) {
            return false;
        }
    }

    private static InputSource copied(String name, InputStream pipe) {
        try {
            Path copy = Files.createTempFile("orthant-", ".pipe");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                byte[] buffer = new byte[BUFFER];
                long total = 0;
                for (int count = pipe.read(buffer); count >= 0; count = pipe.read(buffer)) {
                    total += count;
                    if (total > (long) MOST_PIPED_GIGABYTES << 30) {
                        throw new IOException("it passes the limit of " + MOST_PIPED_GIGABYTES + " GB for a pipe");
                    }
                    out.write(buffer, 0, count);
                }
            } catch (IOException broken) {
                Files.delete(copy);
                throw broken;
            }
            return new InputSource(name, copy);
        } catch (IOException broken) {
            throw unreadable(name, broken);
        }
    }

    /** Returns the name for messages. */
    public String name() {
        return name;
    }

    /** Opens the content from its start. The stream supports marks. */
    public InputStream open() {
        try {
            InputStream raw =
                    new BufferedInputStream(copy == null ? Inputs.open(name) : Files.newInputStream(copy), BUFFER);
            try {
                raw.mark(2);
                boolean packed = raw.read() == 0x1f && raw.read() == 0x8b;
                raw.reset();
                return packed ? new BufferedInputStream(unpacked(raw), BUFFER) : raw;
            } catch (IOException broken) {
                raw.close();
                throw broken instanceof EOFException ? new IOException("the gzip data is cut short") : broken;
            }
        } catch (IOException broken) {
            throw unreadable(name, broken);
        }
    }

    /** Returns the first bytes of the content, or all of it if it is shorter. */
    public byte[] head(int bytes) {
        try (InputStream in = open()) {
            return in.readNBytes(bytes);
        } catch (IOException broken) {
            throw unreadable(name, broken);
        }
    }

    private InputStream unpacked(InputStream raw) throws IOException {
        BoundedInputStream packed =
                BoundedInputStream.builder().setInputStream(raw).get();
        return new ProxyInputStream(new GZIPInputStream(packed, BUFFER)) {
            private long total;

            @Override
            protected void afterRead(int count) {
                total += count;
                if (total > FREE_BYTES + MOST_RATIO * packed.getCount()) {
                    throw new BadInput(
                            name,
                            0,
                            "it unpacks to more than the limit of " + MOST_RATIO + " times its size; unpack it first");
                }
            }

            /** A parser may take a failure at the end of its input for the end itself, so this is no IOException. */
            @Override
            protected void handleIOException(IOException broken) {
                throw new BadInput(name, 0, "the gzip data is damaged or cut short");
            }
        };
    }

    private static BadInput unreadable(String name, IOException cause) {
        return new BadInput(name, 0, "cannot be read: " + Causes.describe(cause));
    }

    @Override
    public void close() {
        try {
            if (copy != null) {
                Files.deleteIfExists(copy);
            }
        } catch (IOException stuck) {
            throw new UncheckedIOException(stuck);
        }
    }
}
