package orthant.jobs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    private static OutputFile at(Path file, Path... inputs) {
        return OutputFile.at(
                "--out",
                file.toString(),
                List.of(inputs).stream().map(Path::toString).toList());
    }

    @Test
    void aWriteThatFailsHalfWayLeavesTheEarlierFileAndNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("page.html"), "earlier");

        assertThatThrownBy(() -> at(file).replace(out -> {
                    out.write('x');
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll("page.html", "No space left", "as it was");

        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("page.html");
    }

    @Test
    void aLinkAndThePermissionsOutliveTheReplacement() throws IOException {
        Path file = Files.writeString(folder.resolve("page.html"), "earlier");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("latest.html"), file);

        at(link).replace(out -> out.write('x'));

        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("x");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void anInputIsRefusedUnderAnyName() throws IOException {
        Path log = Files.writeString(folder.resolve("log.csv"), "case");
        Path link = Files.createSymbolicLink(folder.resolve("link"), log);

        for (Path name : List.of(log, link, folder.resolve("./log.csv"))) {
            assertThatThrownBy(() -> at(name, log)).hasMessageContaining("would overwrite the input");
            assertThatThrownBy(() -> at(name, folder)).hasMessageContaining("would overwrite the input");
        }
        assertThat(at(folder.resolve("new.csv"), log, folder).isOccupied()).isFalse();
    }
}
