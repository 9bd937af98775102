package orthant.jobs.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** The file system under a store. Paths are relative to the store's root, with / between their parts. */
interface Volume extends Serializable {
    /** Returns the name by which a query engine, or a person, finds the path. */
    String locate(String path);

    /** Tells whether a folder can be renamed in one step. An object store cannot. */
    boolean renames();

    /** Returns the names in a folder, or none if it does not exist. */
    List<String> list(String folder) throws IOException;

    /** Returns a file's bytes, or nothing if it does not exist. */
    Optional<byte[]> read(String path) throws IOException;

    /** Returns a file's length, or -1 if it does not exist. */
    long size(String path) throws IOException;

    /** Writes a file durably, with any folders that it needs. */
    void write(String path, byte[] bytes) throws IOException;

    /** Moves a file or folder in one step, to a name that is not a folder yet. */
    void rename(String from, String to) throws IOException;

    /** Removes a file, or a folder with all in it. */
    void delete(String path) throws IOException;

    /** Returns when anything in a folder was last written, in milliseconds since 1970; 0 if it is not known. */
    long lastWritten(String folder) throws IOException;
}
