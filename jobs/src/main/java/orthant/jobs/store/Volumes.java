package orthant.jobs.store;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.io.Inputs;

/** The file systems that can hold a store, and how a commit is made all or nothing on each. */
final class Volumes {
    private Volumes() {}

    static Volume at(String location) {
        String scheme = Inputs.isUri(location)
                ? location.substring(0, location.indexOf(':')).toLowerCase(Locale.ROOT)
                : "";
        return switch (scheme) {
            case "" ->
                new LocalVolume(Path.of(location).toAbsolutePath().normalize().toString());
            case "file" -> new LocalVolume(localPath(location));
            case "hdfs" -> HadoopVolume.of(location, true);
            // These list what has been written, at once, but do not all rename a folder in one step.
            case "s3a", "s3", "gs", "abfs", "abfss", "dbfs" -> HadoopVolume.of(location, false);
            case "viewfs" -> at(mounted(location));
            default ->
                throw new BadInput(
                        location,
                        0,
                        "a store cannot be on '" + scheme
                                + "': Orthant does not know that a commit there is all or nothing. Use a local path, or hdfs, viewfs, s3a, gs, abfs, abfss or dbfs");
        };
    }

    /** A mount is as safe as what is mounted there. */
    private static String mounted(String location) {
        try {
            return HadoopVolume.target(location);
        } catch (IOException | IllegalArgumentException unmounted) {
            throw new BadInput(location, 0, "cannot be used as a store: " + Causes.describe(unmounted));
        }
    }

    private static String localPath(String uri) {
        try {
            return Path.of(URI.create(uri.replace(" ", "%20"))).toString();
        } catch (IllegalArgumentException malformed) {
            throw new BadInput(
                    uri, 0, "not a usable file URI (" + Causes.describe(malformed) + "); write it as file:///folder");
        }
    }
}
