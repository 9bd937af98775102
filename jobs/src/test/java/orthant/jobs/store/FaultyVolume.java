package orthant.jobs.store;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** A local disk that fills up: one chosen write is cut short, and no later change succeeds. Tasks share the count. */
record FaultyVolume(LocalVolume disk, boolean renames) implements Volume {
    static final AtomicInteger CHANGES_LEFT = new AtomicInteger(Integer.MAX_VALUE);

    private static void spend() throws IOException {
        if (CHANGES_LEFT.getAndDecrement() <= 0) {
            throw new IOException("No space left on device");
        }
    }

    /** An object store never shows half an object. */
    @Override
    public void write(String path, byte[] bytes) throws IOException {
        try {
            spend();
        } catch (IOException full) {
            if (renames) {
                disk.write(path, Arrays.copyOf(bytes, bytes.length / 2));
            }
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
