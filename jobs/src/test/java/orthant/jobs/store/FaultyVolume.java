package orthant.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import orthant.jobs.io.BadInput;

/** A local disk that fills up: one chosen write is cut short, and no later change succeeds. Tasks share the count. */
record FaultyVolume(LocalVolume disk, boolean renames) implements Volume {
    static final AtomicInteger CHANGES_LEFT = new AtomicInteger(Integer.MAX_VALUE);

    /** If set, this happens at the chosen change instead, and the disk never fills. */
    static final AtomicReference<Runnable> MEANWHILE = new AtomicReference<>();

    static final AtomicInteger READS = new AtomicInteger();

    private static void spend() throws IOException {
        if (CHANGES_LEFT.getAndDecrement() <= 0) {
            Runnable other = MEANWHILE.getAndSet(null);
            if (other == null) {
                throw new IOException("No space left on device");
            }
            CHANGES_LEFT.set(Integer.MAX_VALUE);
            other.run();
        }
    }

    /** Runs some work with room for so many changes to the disk, and tells whether that was enough. */
    static boolean fits(int changes, Runnable work) {
        CHANGES_LEFT.set(changes);
        try {
            work.run();
            return true;
        } catch (IllegalStateException | BadInput full) {
            assertThat(full).hasMessageContaining("No space left");
            return false;
        } finally {
            CHANGES_LEFT.set(Integer.MAX_VALUE);
        }
    }

    /** Runs some work, and all of another before one of its changes. Tells whether it made so many. */
    static boolean interleaves(int changes, Runnable work, Runnable other) {
        MEANWHILE.set(other);
        assertThat(fits(changes, work)).isTrue();
        return MEANWHILE.getAndSet(null) == null;
    }

    /** An object store never shows half an object, but Azure's shows an empty one until it is closed. */
    @Override
    public void write(String path, byte[] bytes) throws IOException {
        if (!renames) {
            disk.delete(path);
        }
        try {
            spend();
        } catch (IOException full) {
            disk.write(path, Arrays.copyOf(bytes, renames ? bytes.length / 2 : 0));
            throw full;
        }
        disk.write(path, bytes);
    }

    @Override
    public void rename(String from, String to) throws IOException {
        spend();
        disk.rename(from, to);
    }

    @Override
    public void delete(String path) throws IOException {
        spend();
        disk.delete(path);
    }

    @Override
    public String locate(String path) {
        return disk.locate(path);
    }

    @Override
    public List<String> list(String folder) throws IOException {
        return disk.list(folder);
    }

    @Override
    public Optional<byte[]> read(String path) throws IOException {
        READS.incrementAndGet();
        return disk.read(path);
    }

    @Override
    public long size(String path) throws IOException {
        return disk.size(path);
    }

    @Override
    public long lastWritten(String folder) throws IOException {
        return disk.lastWritten(folder);
    }
}
