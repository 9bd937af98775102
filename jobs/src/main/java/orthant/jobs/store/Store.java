package orthant.jobs.store;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Status;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.parquet.Column;
import orthant.jobs.parquet.ParquetIn;

/**
 * A folder of results. No commit in it is ever changed: writers add whole commits under names of their own, so they need
 * no lock. A commit is staged and then renamed into place; on an object store it is written in place, manifest last.
 */
public final class Store implements Serializable {
    public static final int FORMAT = 1;

    static final String DATA = "data";
    static final String STAGING = "_staging";
    static final String ABSENT = "it is missing";
    static final String ALTERED = "its bytes are not those that were written";
    static final int CALLS_AT_ONCE = 64;

    private static final long serialVersionUID = 1L;
    private static final String MARKER = "orthant.format";
    private static final int ATTEMPTS = 6;
    private static final Pattern COMMIT_NAME = Pattern.compile("\\d{8}-\\d{6}-\\d{3}-\\p{XDigit}+");
    private static final Column KEY = new Column("outcome_key", Column.Type.TEXT);

    /** Something done with the file system. */
    @FunctionalInterface
    interface Access<T> {
        T get() throws IOException;
    }

    final Volume volume;
    private final String location;

    Store(String location, Volume volume) {
        this.location = location;
        this.volume = volume;
    }

    /** Returns the store at a path or URI, which need not exist yet. Writes nothing. */
    public static Store at(String location) {
        return new Store(location, Volumes.at(location));
    }

    public String location() {
        return location;
    }

    /** Returns the name by which a query engine finds the folder of all commits. */
    public String folder() {
        return volume.locate(DATA);
    }

    public boolean isLocal() {
        return volume instanceof LocalVolume;
    }

    /** Tells whether there is a store here. Throws if there is something else, or a store that this release cannot read. */
    public boolean exists() {
        try {
            // Listed first: another run may create the store meanwhile, and it writes the marker before any data.
            boolean hasData = !volume.list(DATA).isEmpty();
            Optional<byte[]> marker = volume.read(MARKER).filter(bytes -> bytes.length > 0 || volume.renames());
            if (marker.isEmpty() && hasData) {
                throw new BadInput(
                        location,
                        0,
                        "this is not an Orthant store, or it has lost its file " + MARKER
                                + "; it has a data folder, which is left alone");
            }
            marker.ifPresent(bytes -> checkFormat(new String(bytes, StandardCharsets.UTF_8).strip()));
            return marker.isPresent();
        } catch (IOException unusable) {
            throw new BadInput(location, 0, "cannot be used as a store: " + Causes.describe(unusable));
        }
    }

    private void checkFormat(String marker) {
        if (!marker.matches("[1-9]\\d{0,8}")) {
            throw new BadInput(
                    volume.locate(MARKER),
                    0,
                    "this file is damaged: it should hold the store's format version, such as " + FORMAT);
        }
        if (Integer.parseInt(marker) > FORMAT) {
            throw new BadInput(
                    volume.locate(MARKER),
                    0,
                    "the store has format " + marker + ", which is newer than this release's format " + FORMAT
                            + "; upgrade Orthant");
        }
    }

    /** Returns this store, having checked that it exists. */
    public Store existing() {
        if (!exists()) {
            throw new BadInput(location, 0, "there is no store here; run a study first, or name another with --store");
        }
        return this;
    }

    /** Makes the store if there is none. */
    public void create() {
        if (exists()) {
            return;
        }
        byte[] marker = (FORMAT + "\n").getBytes(StandardCharsets.UTF_8);
        try {
            String draft = volume.renames() ? STAGING + "/" + newName() : MARKER;
            volume.write(draft, marker);
            if (volume.renames()) {
                volume.rename(draft, MARKER);
            }
        } catch (IOException unwritable) {
            if (!exists()) {
                throw new BadInput(location, 0, "cannot make a store here: " + Causes.describe(unwritable));
            }
        }
    }

    /** Returns a name that no other writer picks, and that sorts by the time of picking. */
    public static String newName() {
        return nameAt(Instant.now()) + "-" + UUID.randomUUID().toString().substring(24);
    }

    static String nameAt(Instant time) {
        return DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(time);
    }

    /** Does some reading on one view of the store, and starts again if files of that view were taken away. */
    public <T> T read(Function<Snapshot, T> reader) {
        return withListing(commits -> reader.apply(access(() -> Snapshot.of(this, commits))));
    }

    /** As {@link #read}, for a store that may be damaged. */
    <T> T readDespiteDamage(Function<Snapshot, T> reader) {
        return withListing(commits -> reader.apply(access(() -> Snapshot.despiteDamage(this, commits))));
    }

    private <T> T withListing(Function<List<String>, T> reader) {
        for (int attempt = 1; ; attempt++) {
            List<String> commits = commits();
            try {
                return reader.apply(commits);
            } catch (RuntimeException fault) {
                if (attempt == ATTEMPTS || !movedOn(commits, fault)) {
                    throw fault instanceof Snapshot.Incomplete
                            ? new BadInput(String.valueOf(fault.getMessage()))
                            : fault;
                }
            }
        }
    }

    private boolean movedOn(List<String> commits, RuntimeException fault) {
        List<String> now = commits();
        // A listing can miss a commit that is made while it is under way, and yet hold a later one that needs it.
        return !Set.copyOf(now).containsAll(commits) || (fault instanceof Snapshot.Incomplete && !now.equals(commits));
    }

    /** Lists the commits' folders, oldest first. */
    List<String> commits() {
        return access(() -> volume.list(DATA)).stream()
                .filter(COMMIT_NAME.asMatchPredicate())
                .toList();
    }

    static String manifestOf(String commit) {
        return DATA + "/" + commit + "/" + Manifest.NAME;
    }

    /** Does something with each item: many at once in a remote store, where a call spends its time waiting. */
    <T> void forEach(List<T> items, Consumer<T> action) {
        if (isLocal() || items.size() < 2) {
            items.forEach(action);
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(CALLS_AT_ONCE);
        try {
            items.stream()
                    .map(item -> CompletableFuture.runAsync(() -> action.accept(item), pool))
                    .toList()
                    .forEach(CompletableFuture::join);
        } catch (CompletionException wrapped) {
            throw wrapped.getCause() instanceof RuntimeException fault ? fault : wrapped;
        } finally {
            pool.shutdownNow();
        }
    }

    /** Returns a file's bytes, checked against its manifest. */
    byte[] bytes(DataFile file) {
        byte[] bytes = access(() -> volume.read(file.path())).orElseThrow(() -> damaged(file.path(), ABSENT));
        if (!file.matches(bytes)) {
            throw damaged(file.path(), ALTERED);
        }
        return bytes;
    }

    /** Says what is wrong with a file, if anything is. */
    Optional<String> fault(DataFile file) {
        Optional<byte[]> bytes = access(() -> volume.read(file.path()));
        return bytes.isEmpty() ? Optional.of(ABSENT) : Optional.of(ALTERED).filter(how -> !file.matches(bytes.get()));
    }

    /** Hands over the key in each row of a file of requests or outcomes. */
    void keys(DataFile file, Consumer<String> keys) {
        rows(file, List.of(KEY), row -> keys.accept(String.valueOf(row.get(0))));
    }

    /** Hands over the key of each outcome in a file that need not be computed again. */
    public void settledKeys(DataFile outcomes, Consumer<String> keys) {
        rows(outcomes, List.of(KEY, new Column("status", Column.Type.TEXT)), row -> {
            if (!Status.FAILED.label().equals(row.get(1))) {
                keys.accept(String.valueOf(row.get(0)));
            }
        });
    }

    void rows(DataFile file, List<Column> columns, Consumer<List<@Nullable Object>> rows) {
        try {
            ParquetIn.read(bytes(file), columns, rows);
        } catch (IOException unreadable) {
            throw damaged(file.path(), Causes.describe(unreadable));
        }
    }

    BadInput damaged(String path, String how) {
        return new BadInput(
                volume.locate(path),
                0,
                "the store is damaged here: " + how
                        + ". Restore it from a backup, or set it aside with orthant repair");
    }

    <T> T access(Access<T> access) {
        try {
            return access.get();
        } catch (IOException fault) {
            throw new IllegalStateException(
                    "the store at " + location + " could not be read or written: " + Causes.describe(fault));
        }
    }
}
