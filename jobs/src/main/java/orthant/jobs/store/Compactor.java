package orthant.jobs.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Merges small commits and clears what dead writers left. The merged one is published before its sources go. */
public final class Compactor {
    /** What a compaction did. */
    public record Report(int merged, int into, int cleared) {}

    private static final long SMALL_BYTES = 8 << 20;
    private static final long MERGED_BYTES = 32 << 20;

    private final Store store;

    public Compactor(Store store) {
        this.store = store;
    }

    /** Compacts, and clears unpublished commits in which nothing has been written for the given time. */
    public Report compact(Duration idle) {
        Report merges = store.read(this::mergeSmall);
        List<String> replaced = store.read(snapshot -> snapshot.withRole(Manifest.Role.BATCH).stream()
                .flatMap(commit -> commit.replaces().stream())
                .toList());
        int cleared = store.access(() -> {
            for (String commit : store.volume.list(Store.DATA).stream()
                    .filter(Set.copyOf(replaced)::contains)
                    .toList()) {
                remove(Store.DATA + "/" + commit);
            }
            return clearAbandoned(Instant.now().minus(idle).toEpochMilli());
        });
        return new Report(merges.merged(), merges.into(), cleared);
    }

    private Report mergeSmall(Snapshot snapshot) {
        List<List<Manifest>> groups = new ArrayList<>();
        long bytes = MERGED_BYTES;
        for (Manifest commit : snapshot.withRole(Manifest.Role.BATCH)) {
            long size = commit.files().stream().mapToLong(DataFile::size).sum();
            if (size < SMALL_BYTES) {
                if (bytes >= MERGED_BYTES) {
                    groups.add(new ArrayList<>());
                    bytes = 0;
                }
                groups.get(groups.size() - 1).add(commit);
                bytes += size;
            }
        }
        groups.removeIf(group -> group.size() < 2);
        groups.forEach(this::merge);
        return new Report(groups.stream().mapToInt(List::size).sum(), groups.size(), 0);
    }

    /** Keeps one outcome for each key, by the rule of the views: the oldest that did not fail, else the oldest. */
    private void merge(List<Manifest> sources) {
        List<DataFile> files =
                sources.stream().flatMap(source -> source.files().stream()).toList();
        List<DataFile> outcomes =
                files.stream().filter(file -> file.table() == Table.OUTCOMES).toList();
        Map<String, String> keeper = new HashMap<>();
        outcomes.forEach(file -> store.settledKeys(file, key -> keeper.putIfAbsent(key, file.commit())));
        OutcomeCommit merged = new OutcomeCommit(store);
        for (DataFile file : files) {
            store.rows(file, file.table().columns(), row -> {
                if (keeper.computeIfAbsent(String.valueOf(row.get(0)), key -> file.commit())
                        .equals(file.commit())) {
                    merged.copy(file.table(), row);
                }
            });
        }
        merged.publish(sources.stream()
                .flatMap(source -> Stream.concat(Stream.of(source.commit()), source.replaces().stream()))
                .distinct()
                .toList());
    }

    private int clearAbandoned(long before) throws IOException {
        Volume volume = store.volume;
        String parent = volume.renames() ? Store.STAGING : Store.DATA;
        int cleared = 0;
        for (String name : volume.list(parent)) {
            String folder = parent + "/" + name;
            // An empty folder has no time of its own on some systems, but its name starts with when it was made.
            boolean old = name.compareTo(Store.nameAt(Instant.ofEpochMilli(before))) < 0
                    && volume.lastWritten(folder) < before;
            if (old && (volume.renames() || volume.size(folder + "/" + Manifest.NAME) < 0)) {
                remove(folder);
                cleared++;
            }
        }
        return cleared;
    }

    /** Takes a commit out of sight in one step, and only then deletes its files. */
    private void remove(String folder) throws IOException {
        Volume volume = store.volume;
        if (!volume.renames()) {
            volume.delete(folder + "/" + Manifest.NAME);
            volume.delete(folder);
            return;
        }
        String bin = Store.STAGING + "/" + Store.newName();
        try {
            volume.rename(folder, bin);
        } catch (NoSuchFileException | FileNotFoundException takenByAnother) {
            return;
        }
        volume.delete(bin);
    }
}
