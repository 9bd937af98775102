package orthant.jobs.store;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** Merges small commits, and clears what dead writers left. */
public final class Compactor {
    /** What a compaction did. */
    public record Report(int merged, int into, int cleared) {}

    private static final long SMALL_BYTES = 8 << 20;

    private final Store store;
    private final Rewriter rewriter;

    public Compactor(Store store) {
        this.store = store;
        this.rewriter = new Rewriter(store);
    }

    /** Compacts, and clears unpublished commits in which nothing has been written for the given time. */
    public Report compact(Duration idle) {
        List<List<Manifest>> groups = store.read(this::mergeSmall);
        rewriter.sweep();
        Set<String> published = store.read(Snapshot::names);
        int cleared = store.access(
                () -> clearAbandoned(published, Instant.now().minus(idle).toEpochMilli()));
        return new Report(groups.stream().mapToInt(List::size).sum(), groups.size(), cleared);
    }

    /** A notice stays as it is until all that it retires has gone. */
    private List<List<Manifest>> mergeSmall(Snapshot snapshot) {
        Set<String> present = snapshot.names();
        List<List<Manifest>> groups = Rewriter.groups(snapshot.reusable().commits().stream()
                .filter(commit ->
                        commit.size() < SMALL_BYTES && commit.retires().stream().noneMatch(present::contains))
                .toList());
        groups.removeIf(group -> group.size() < 2);
        groups.forEach(group -> rewriter.replace(group, rewriter.merge(group, key -> true), List.of(), List.of()));
        return groups;
    }

    private int clearAbandoned(Set<String> published, long before) throws IOException {
        Volume volume = store.volume;
        String parent = volume.renames() ? Store.STAGING : Store.DATA;
        int cleared = 0;
        for (String name : volume.list(parent)) {
            String folder = parent + "/" + name;
            // An empty folder has no time of its own on some systems, but its name starts with when it was made.
            boolean old = !published.contains(name)
                    && name.compareTo(Store.nameAt(Instant.ofEpochMilli(before))) < 0
                    && volume.lastWritten(folder) < before;
            if (old && (volume.renames() || volume.size(folder + "/" + Manifest.NAME) <= 0)) {
                rewriter.remove(folder);
                cleared++;
            }
        }
        return cleared;
    }
}
