package orthant.jobs.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import orthant.engine.Methods;
import orthant.jobs.spark.Cluster;

/** Names the engine by its release and a digest of its code, so that a changed method never reuses an old result. */
final class EngineVersion {
    private static final String PACKAGE = "orthant/engine/";

    private static final String CURRENT = digest();

    private EngineVersion() {}

    static String current() {
        return CURRENT;
    }

    private static String digest() {
        Path code = Cluster.codeOf(Methods.class);
        Map<String, Long> checksums = new TreeMap<>();
        try {
            if (Files.isDirectory(code)) {
                addFolder(code, checksums);
            } else {
                try (ZipFile jar = new ZipFile(code.toFile())) {
                    jar.stream()
                            .filter(entry -> entry.getName().startsWith(PACKAGE) && !entry.isDirectory())
                            .forEach((ZipEntry entry) -> checksums.put(entry.getName(), entry.getCrc()));
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return Methods.VERSION + "+" + Fingerprint.digest(checksums.toString()).substring(0, 12);
    }

    private static void addFolder(Path code, Map<String, Long> checksums) throws IOException {
        try (Stream<Path> files = Files.walk(code.resolve(PACKAGE))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                CRC32 crc = new CRC32();
                crc.update(Files.readAllBytes(file));
                checksums.put(code.relativize(file).toString(), crc.getValue());
            }
        }
    }
}
