package orthant.jobs.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import orthant.jobs.parquet.ParquetOut;

/** A commit that is being written. Tasks on any executor may add files; readers see none until it is published. */
record Draft(Store store, String commit) implements Serializable {
    Draft(Store store) {
        this(store, Store.newName());
    }

    DataFile add(Table table, ParquetOut rows) {
        return store.access(() -> {
            byte[] bytes = rows.finish();
            DataFile file = new DataFile(
                    commit,
                    table,
                    UUID.randomUUID().toString().substring(24) + ".parquet",
                    bytes.length,
                    DataFile.checksum(bytes));
            store.volume.write(folder() + "/" + file.withinCommit(), bytes);
            return file;
        });
    }

    void publish(Manifest manifest) {
        store.access(() -> {
            Volume volume = store.volume;
            dropStrays(manifest.files());
            if (volume.renames()) {
                volume.write(folder() + "/" + Manifest.NAME, manifest.bytes());
            }
            for (DataFile file : manifest.files()) {
                if (volume.size(folder() + "/" + file.withinCommit()) != file.size()) {
                    throw new IOException(
                            volume.locate(folder() + "/" + file.withinCommit())
                                    + " is not there as it was written; on a cluster, the store must be a place that every machine shares");
                }
            }
            if (volume.renames()) {
                volume.rename(folder(), Store.DATA + "/" + commit);
            } else {
                volume.write(folder() + "/" + Manifest.NAME, manifest.bytes());
            }
            return commit;
        });
    }

    /** A task that died may have left a file, which a reader who goes by wildcards would count. */
    private void dropStrays(List<DataFile> files) throws IOException {
        Set<String> wanted = files.stream().map(DataFile::withinCommit).collect(Collectors.toSet());
        for (Table table : files.stream().map(DataFile::table).distinct().toList()) {
            for (String name : store.volume.list(folder() + "/" + table.folder())) {
                if (!wanted.contains(table.folder() + "/" + name)) {
                    store.volume.delete(folder() + "/" + table.folder() + "/" + name);
                }
            }
        }
    }

    private String folder() {
        return (store.volume.renames() ? Store.STAGING : Store.DATA) + "/" + commit;
    }
}
