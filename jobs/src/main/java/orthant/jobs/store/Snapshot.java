package orthant.jobs.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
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

    private static final String MISSING = "a finished run needs this folder, which is missing";

    private final Store store;
    private final List<Manifest> manifests;
    private final Map<String, String> unreadable;
    private final Set<String> missing;

    private Snapshot(Store store, List<Manifest> manifests, Map<String, String> unreadable, Set<String> missing) {
        this.store = store;
        this.manifests = manifests;
        this.unreadable = unreadable;
        this.missing = missing;
    }

    /** Returns the listed commits, or throws if a manifest is damaged or a needed commit is missing. */
    static Snapshot of(Store store, List<String> commits) throws IOException {
        Snapshot snapshot = of(store, commits, ManifestIndex.read(store, commits));
        snapshot.unreadable.forEach((commit, how) -> {
            throw store.damaged(Store.manifestOf(commit), how);
        });
        snapshot.missing.forEach(commit -> {
            throw new Incomplete(String.valueOf(
                    store.damaged(Store.DATA + "/" + commit, MISSING).getMessage()));
        });
        return snapshot;
    }

    /** Returns those of the listed commits whose own manifests can be read. {@link #damage} tells of the rest. */
    static Snapshot despiteDamage(Store store, List<String> commits) throws IOException {
        return of(store, commits, ManifestIndex.readOriginals(store, commits));
    }

    private static Snapshot of(Store store, List<String> commits, Map<String, byte[]> texts) throws IOException {
        List<Manifest> manifests = new ArrayList<>();
        Map<String, String> unreadable = new TreeMap<>();
        for (String commit : commits) {
            byte[] text = texts.getOrDefault(commit, new byte[0]);
            // Where commits are written in place, one is not there until its manifest is. Some show that empty at
            // first.
            if (text.length > 0 || store.volume.renames()) {
                Manifest.parse(commit, text)
                        .ifPresentOrElse(
                                manifests::add,
                                () -> unreadable.put(commit, texts.containsKey(commit) ? Store.ALTERED : Store.ABSENT));
            }
        }
        Set<String> replaced = names(manifests, Manifest::replaces);
        unreadable.keySet().removeAll(replaced);
        manifests.removeIf(manifest -> replaced.contains(manifest.commit())
                || (manifest.role() == Manifest.Role.FINISH
                        && replaced.contains(manifest.needs().get(0))));
        Set<String> missing = names(manifests, Manifest::needs);
        manifests.forEach(manifest -> missing.remove(manifest.commit()));
        missing.removeIf(commit -> replaced.contains(commit) || unreadable.containsKey(commit));
        return new Snapshot(store, manifests, unreadable, missing);
    }

    /** Returns a view with no commits. */
    public static Snapshot empty(Store store) {
        return new Snapshot(store, List.of(), Map.of(), Set.of());
    }

    /** Returns a view of some finished runs alone, with as few commits of outcomes as are known to hold all of theirs. */
    public Snapshot narrowedTo(List<RunInfo> runs) {
        List<Manifest> finishes = commitsOf(runs).stream()
                .filter(commit -> commit.role() == Manifest.Role.FINISH)
                .toList();
        Set<String> used = names(finishes, Manifest::uses);
        boolean known = finishes.stream().noneMatch(finish -> finish.uses().isEmpty()) && holds(used);
        return only(commit ->
                commit.run() == null ? !known || used.contains(commit.commit()) : runs.contains(commit.run()));
    }

    /** Returns this view, or throws if a run that finished has gone from it, which would look like a run without results. */
    public Snapshot require(RunInfo run) {
        if (!finishedRuns().contains(run)) {
            throw new IllegalStateException(
                    "forget or repair dropped the run from the store as it finished; run it again");
        }
        return this;
    }

    /** Returns a view of the commits with these names. */
    public Snapshot only(Set<String> commits) {
        return only(commit -> commits.contains(commit.commit()));
    }

    /** Returns a view of the outcomes that a new run may count on: those that nobody has given notice to remove. */
    public Snapshot reusable() {
        Set<String> retired = names(manifests, Manifest::retires);
        return only(commit -> commit.role() == Manifest.Role.BATCH && !retired.contains(commit.commit()));
    }

    /** Tells whether all these commits are in view. */
    public boolean holds(Set<String> commits) {
        return names().containsAll(commits);
    }

    /** Returns the runs that finished, oldest first. */
    public List<RunInfo> finishedRuns() {
        return runs(Manifest.Role.FINISH);
    }

    /** Returns each study's latest finished run. */
    public List<RunInfo> latestRuns() {
        Map<String, RunInfo> latest = new TreeMap<>();
        finishedRuns().forEach(run -> latest.put(run.study(), run));
        return List.copyOf(latest.values());
    }

    /** Returns all the files of a table. */
    public List<DataFile> files(Table table) {
        return files(manifests, table);
    }

    /** Returns the files of a table that belong to some runs. */
    public List<DataFile> files(Table table, List<RunInfo> runs) {
        return files(commitsOf(runs), table);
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
        store.forEach(
                manifests.stream()
                        .flatMap(manifest -> manifest.files().stream())
                        .toList(),
                file -> {
                    if (store.isLocal()) {
                        store.bytes(file);
                    } else if (store.access(() -> store.volume.size(file.path())) != file.size()) {
                        throw store.damaged(file.path(), "it is missing, or has another length than was written");
                    }
                });
        return this;
    }

    /** Reads every file of some commits, and returns the name of each that is damaged, with what is wrong. */
    Map<String, String> damage(Predicate<String> commits) {
        Map<String, String> damage = new ConcurrentSkipListMap<>();
        unreadable.forEach((commit, how) -> damage.put(commit, Manifest.NAME + ": " + how));
        missing.forEach(commit -> damage.put(commit, MISSING));
        damage.keySet().removeIf(commits.negate());
        store.forEach(only(commit -> commits.test(commit.commit())).manifests, commit -> {
            for (DataFile file : commit.files()) {
                store.fault(file)
                        .ifPresent(how -> damage.putIfAbsent(commit.commit(), file.withinCommit() + ": " + how));
            }
        });
        return damage;
    }

    /** Returns the runs that started, finished or not, oldest first. */
    List<RunInfo> startedRuns() {
        return runs(Manifest.Role.START);
    }

    /** Hands over the key of each outcome that some runs ask for. */
    void requestedKeys(List<RunInfo> runs, Consumer<String> keys) {
        files(Table.REQUESTS, runs).forEach(file -> store.keys(file, keys));
    }

    List<Manifest> commits() {
        return manifests;
    }

    List<Manifest> commitsOf(List<RunInfo> runs) {
        Set<RunInfo> wanted = Set.copyOf(runs);
        return only(commit -> commit.run() != null && wanted.contains(commit.run())).manifests;
    }

    List<Manifest> withRole(Manifest.Role role) {
        return only(commit -> commit.role() == role).manifests;
    }

    Snapshot only(Predicate<Manifest> wanted) {
        return new Snapshot(store, manifests.stream().filter(wanted).toList(), Map.of(), Set.of());
    }

    Set<String> names() {
        return names(manifests, commit -> List.of(commit.commit()));
    }

    /** Returns all the names in one field of some manifests. */
    static Set<String> names(List<Manifest> manifests, Function<Manifest, List<String>> field) {
        return manifests.stream()
                .flatMap(manifest -> field.apply(manifest).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private List<RunInfo> runs(Manifest.Role role) {
        return withRole(role).stream()
                .map(manifest -> Objects.requireNonNull(manifest.run()))
                .sorted(Comparator.comparing(RunInfo::id))
                .toList();
    }

    private static List<DataFile> files(List<Manifest> manifests, Table table) {
        return manifests.stream()
                .flatMap(manifest -> manifest.files().stream())
                .filter(file -> file.table() == table)
                .toList();
    }
}
