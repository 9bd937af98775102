package orthant.jobs.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import orthant.engine.Methods;
import orthant.jobs.spark.Cluster;

/**
 * Names the engine by its release and a digest of its code and its libraries', so that a changed method, or an upgraded
 * solver or generator under it, never reuses an old result.
 */
final class EngineVersion {
    /**
     * The classes whose numbers count: those in a member's jar or folder, under its package less so many last names.
     * The package is taken from the class because the shipped jar relocates it; that jar also holds all of each library.
     */
    record Library(Class<?> member, int levelsUp) {
        String folder() {
            List<String> names = List.of(member.getPackageName().split("\\."));
            return String.join("/", names.subList(0, names.size() - levelsUp)) + "/";
        }
    }

    static final List<Library> LIBRARIES = List.of(
            new Library(Methods.class, 0),
            new Library(DMatrixRMaj.class, 1),
            new Library(RandomSource.class, 1),
            new Library(LogGamma.class, 1),
            new Library(NormalDistribution.class, 1));

    private static final String CURRENT = digest(LIBRARIES);

    private EngineVersion() {}

    static String current() {
        return CURRENT;
    }

    static String digest(List<Library> libraries) {
        Map<String, Long> checksums = new TreeMap<>();
        try {
            for (Library library : libraries) {
                Path code = Cluster.codeOf(library.member());
                if (Files.isDirectory(code)) {
                    addFolder(code, library.folder(), checksums);
                } else {
                    addJar(code, library.folder(), checksums);
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return Methods.VERSION + "+" + Fingerprint.digest(checksums.toString()).substring(0, 12);
    }

    private static void addJar(Path code, String folder, Map<String, Long> checksums) throws IOException {
        try (ZipFile jar = new ZipFile(code.toFile())) {
            jar.stream()
                    .filter(entry -> entry.getName().startsWith(folder) && !entry.isDirectory())
                    .forEach((ZipEntry entry) -> checksums.put(entry.getName(), entry.getCrc()));
        }
    }

    private static void addFolder(Path code, String folder, Map<String, Long> checksums) throws IOException {
        try (Stream<Path> files = Files.walk(code.resolve(folder))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                CRC32 crc = new CRC32();
                crc.update(Files.readAllBytes(file));
                checksums.put(code.relativize(file).toString(), crc.getValue());
            }
        }
    }
}
