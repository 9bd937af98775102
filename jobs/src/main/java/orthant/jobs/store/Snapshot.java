package orthant.jobs.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The commits of a store at one moment. */
public final class Snapshot {
    /** A finished run needs a commit that the listing does not have. */
    static final class Incomplete extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Incomplete(String message) {
            super(message, null, false, false);
        }
    }

    private final Store store;
    private final List<Manifest> manifests;

    private Snapshot(Store store, List<Manifest> manifests) {
        this.store = store;
        this.manifests = manifests;
    }

    static Snapshot of(Store store, List<String> commits) throws IOException {
        List<Manifest> manifests = new ArrayList<>();
        for (String commit : commits.stream()
                .filter(name -> name.matches("\\d{8}-\\d{6}-\\d{3}-\\p{XDigit}+"))
                .toList()) {
            String path = Store.DATA + "/" + commit + "/" + Manifest.NAME;
            Optional<byte[]> bytes = store.volume.read(path);
            if (bytes.isPresent()) {
                manifests.add(Manifest.parse(commit, bytes.get())
                        .orElseThrow(() -> store.damaged(path, "its bytes are not those that were written")));
            } else if (store.volume.renames()) {
                throw store.damaged(path, "it is missing");
            }
        }
        Set<String> replaced = manifests.stream()
                .flatMap(manifest -> manifest.replaces().stream())
                .collect(Collectors.toSet());
        Set<String> present = manifests.stream().map(Manifest::commit).collect(Collectors.toSet());
        manifests.stream()
                .flatMap(manifest -> manifest.needs().stream())
                .filter(name -> !present.contains(name) && !replaced.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new Incomplete(String.valueOf(
                            store.damaged(Store.DATA + "/" + name, "a finished run needs this folder, which is missing")
                                    .getMessage()));
                });
        return new Snapshot(
                store,
                manifests.stream()
                        .filter(manifest -> !replaced.contains(manifest.commit()))
                        .toList());
    }

    /** Returns a view with no commits. */
    public static Snapshot empty(Store store) {
        return new Snapshot(store, List.of());
    }

    /** Returns the runs that finished, oldest first. */
    public List<RunInfo> finishedRuns() {
        return withRole(Manifest.Role.FINISH).stream()
                .map(manifest -> Objects.requireNonNull(manifest.run()))
                .sorted(Comparator.comparing(RunInfo::id))
                .toList();
    }

    /** Returns each study's latest finished run. */
    public List<RunInfo> latestRuns() {
        Map<String, RunInfo> latest = new TreeMap<>();
        finishedRuns().forEach(run -> latest.put(run.study(), run));
        return List.copyOf(latest.values());
    }

    /** Returns all the files of a table. */
    public List<DataFile> files(Table table) {
        return files(table, manifest -> true);
    }

    /** Returns the files of a table that belong to some runs. */
    public List<DataFile> files(Table table, List<RunInfo> runs) {
        return files(table, manifest -> manifest.run() != null && runs.contains(manifest.run()));
    }

    /** Returns the texts that were stored with a run, by name. */
    public Map<String, String> documents(RunInfo run) {
        Map<String, String> texts = new TreeMap<>();
        for (DataFile file : files(Table.DOCUMENTS, List.of(run))) {
            store.rows(
                    file,
                    Table.DOCUMENTS.columns(),
                    row -> texts.put(String.valueOf(row.get(1)), String.valueOf(row.get(2))));
        }
        return texts;
    }

    /** Returns the name by which a query engine finds a file. */
    public String locate(DataFile file) {
        return store.volume.locate(file.path());
    }

    /** Checks every file: its checksum in a local store, and its length in a remote one, which has checksums of its own. */
    public Snapshot verified() {
        for (Manifest manifest : manifests) {
            for (DataFile file : manifest.files()) {
                if (store.isLocal()) {
                    store.bytes(file);
                } else if (store.access(() -> store.volume.size(file.path())) != file.size()) {
                    throw store.damaged(file.path(), "it is missing, or has another length than was written");
                }
            }
        }
        return this;
    }

    List<Manifest> withRole(Manifest.Role role) {
        return manifests.stream().filter(manifest -> manifest.role() == role).toList();
    }

    private List<DataFile> files(Table table, Predicate<Manifest> wanted) {
        return manifests.stream()
                .filter(wanted)
                .flatMap(manifest -> manifest.files().stream())
                .filter(file -> file.table() == table)
                .toList();
    }
}
