package orthant.jobs.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/**
 * Copies of the manifests in one file, so that opening a store does not read each commit. A manifest never changes, so
 * a copy cannot be out of date, and only the listing says which commits exist. An index may be lost or damaged freely.
 */
final class ManifestIndex {
    private static final String FOLDER = "_index";

    /** So many manifests are read at once, which takes no longer than reading an index. */
    private static final int MOST_LEFT_OUT = Store.CALLS_AT_ONCE;

    private ManifestIndex() {}

    /** Returns the bytes of the manifests that these commits have, from the index where it holds them. */
    static Map<String, byte[]> read(Store store, List<String> commits) throws IOException {
        return complete(store, commits, commits.size() > MOST_LEFT_OUT ? load(store) : Map.of());
    }

    /** As {@link #read}, but each from its own commit. */
    static Map<String, byte[]> readOriginals(Store store, List<String> commits) {
        return complete(store, commits, Map.of());
    }

    /** Writes a new index if the last one leaves out many commits. */
    static void refresh(Store store) {
        store.access(() -> rewrite(store));
    }

    private static boolean rewrite(Store store) throws IOException {
        List<String> commits = store.commits();
        Map<String, byte[]> known = commits.size() > MOST_LEFT_OUT ? load(store) : Map.of();
        if (commits.stream().filter(commit -> !known.containsKey(commit)).count() <= MOST_LEFT_OUT) {
            return false;
        }
        List<String> older = store.volume.list(FOLDER);
        ByteArrayOutputStream entries = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(entries);
        for (Map.Entry<String, byte[]> entry : complete(store, commits, known).entrySet()) {
            if (Manifest.parse(entry.getKey(), entry.getValue()).isPresent()) {
                out.writeUTF(entry.getKey());
                out.writeInt(entry.getValue().length);
                out.write(entry.getValue());
            }
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(packed)) {
            entries.writeTo(zip);
        }
        store.volume.write(FOLDER + "/" + Store.newName(), packed.toByteArray());
        for (String name : older) {
            store.volume.delete(FOLDER + "/" + name);
        }
        return true;
    }

    private static Map<String, byte[]> complete(Store store, List<String> commits, Map<String, byte[]> known) {
        Map<String, byte[]> manifests = new ConcurrentHashMap<>();
        commits.forEach(
                commit -> Optional.ofNullable(known.get(commit)).ifPresent(copy -> manifests.put(commit, copy)));
        store.forEach(
                commits.stream().filter(commit -> !known.containsKey(commit)).toList(),
                commit -> store.access(() -> store.volume.read(Store.manifestOf(commit)))
                        .ifPresent(bytes -> manifests.put(commit, bytes)));
        return manifests;
    }

    /** Returns the newest index that is whole. */
    private static Map<String, byte[]> load(Store store) throws IOException {
        List<String> names = store.volume.list(FOLDER);
        Map<String, byte[]> manifests = Map.of();
        for (int i = names.size() - 1; i >= 0 && manifests.isEmpty(); i--) {
            manifests = unpack(store.volume.read(FOLDER + "/" + names.get(i)).orElse(new byte[0]));
        }
        return manifests;
    }

    private static Map<String, byte[]> unpack(byte[] packed) throws IOException {
        try (GZIPInputStream zip = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(zip.readAllBytes()));
            Map<String, byte[]> manifests = new HashMap<>();
            while (in.available() > 0) {
                manifests.put(in.readUTF(), in.readNBytes(in.readInt()));
            }
            return manifests;
        } catch (ZipException | EOFException notWhole) {
            return Map.of();
        }
    }
}
