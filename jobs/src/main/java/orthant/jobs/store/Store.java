package orthant.jobs.store;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Status;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.io.Inputs;
import orthant.jobs.parquet.Column;
import orthant.jobs.parquet.ParquetIn;

/**
 * A folder of results. Nothing in it is ever changed: writers add whole commits under names of their own, so they need
 * no lock. A commit is staged and then renamed into place; on an object store it is written in place, manifest last.
 */
public final class Store implements Serializable {
    public static final int FORMAT = 1;

    static final String DATA = "data";
    static final String STAGING = "_staging";

    private static final long serialVersionUID = 1L;
    private static final String MARKER = "orthant.format";
    private static final int ATTEMPTS = 6;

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
        String scheme = Inputs.isUri(location)
                ? location.substring(0, location.indexOf(':')).toLowerCase(Locale.ROOT)
                : "";
        Volume volume = switch (scheme) {
            case "" ->
                new LocalVolume(Path.of(location).toAbsolutePath().normalize().toString());
            case "file" -> new LocalVolume(localPath(location));
            case "hdfs" -> HadoopVolume.of(location, true);
            case "s3a", "s3" -> HadoopVolume.of(location, false);
            default ->
                throw new BadInput(
                        location,
                        0,
                        "a store cannot be on '" + scheme
                                + "': Orthant does not know that a commit there is all or nothing. Use a local path, hdfs:// or s3a://");
        };
        return new Store(location, volume);
    }

    private static String localPath(String uri) {
        try {
            return Path.of(URI.create(uri.replace(" ", "%20"))).toString();
        } catch (IllegalArgumentException malformed) {
            throw new BadInput(
                    uri, 0, "not a usable file URI (" + Causes.describe(malformed) + "); write it as file:///folder");
        }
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
            Optional<byte[]> marker = volume.read(MARKER);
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
        String draft = volume.renames() ? STAGING + "/" + newName() : MARKER;
        try {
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

    /** Does some reading on one view of the store, and starts again if compaction took away files of that view. */
    public <T> T read(Function<Snapshot, T> reader) {
        for (int attempt = 1; ; attempt++) {
            List<String> commits = access(() -> volume.list(DATA));
            try {
                return reader.apply(access(() -> Snapshot.of(this, commits)));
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
        List<String> now = access(() -> volume.list(DATA));
        // A listing can miss a commit that is made while it is under way, and yet hold a later one that needs it.
        return !Set.copyOf(now).containsAll(commits) || (fault instanceof Snapshot.Incomplete && !now.equals(commits));
    }

    /** Returns a file's bytes, checked against its manifest. */
    byte[] bytes(DataFile file) {
        byte[] bytes = access(() -> volume.read(file.path())).orElseThrow(() -> damaged(file.path(), "it is missing"));
        if (bytes.length != file.size() || DataFile.checksum(bytes) != file.checksum()) {
            throw damaged(file.path(), "its bytes are not those that were written");
        }
        return bytes;
    }

    /** Hands over the key of each outcome in a file that need not be computed again. */
    public void settledKeys(DataFile outcomes, Consumer<String> keys) {
        List<Column> columns =
                List.of(new Column("outcome_key", Column.Type.TEXT), new Column("status", Column.Type.TEXT));
        rows(outcomes, columns, row -> {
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
                "the store is damaged here: " + how + ". Restore it from a backup, or use a new store");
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
