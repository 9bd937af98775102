package orthant.jobs.store;

import java.io.Serializable;
import java.util.zip.CRC32C;

/** One Parquet file of a commit, with what is needed to tell that it is whole. */
public record DataFile(String commit, Table table, String name, long size, long checksum) implements Serializable {
    static long checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return crc.getValue();
    }

    boolean matches(byte[] bytes) {
        return bytes.length == size && checksum(bytes) == checksum;
    }

    String withinCommit() {
        return table.folder() + "/" + name;
    }

    String path() {
        return Store.DATA + "/" + commit + "/" + withinCommit();
    }
}
