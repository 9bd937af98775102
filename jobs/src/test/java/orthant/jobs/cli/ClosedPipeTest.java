package orthant.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each command is asked for more rows than it could make in hours, so it ends only if it stops with its reader. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClosedPipeTest {
    private static final String STORE =
            Cli.project("jobs/src/test/resources/store-format-1").toString();

    private static Cli failingWith(String fault, String... arguments) {
        StringWriter err = new StringWriter();
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(fault);
            }
        };
        return new Cli(Main.execute(Main.writerOn(closed), new PrintWriter(err), arguments), "", err.toString());
    }

    @Test
    void sqlAndLogStopQuietlyWhenThePipeCloses(@TempDir Path folder) {
        String model = Cli.write(folder, "cafe.yaml", RunCommandTest.CAFE).toString();

        assertThat(failingWith("Broken pipe", "sql", "--store", STORE, "from range(100000000000)"))
                .isEqualTo(new Cli(0, "", ""));
        assertThat(failingWith("Broken pipe", "log", model, "--customers", "10000000"))
                .isEqualTo(new Cli(0, "", ""));
        assertThat(failingWith("Broken pipe", "--help")).isEqualTo(new Cli(0, "", ""));
    }

    @Test
    void aFullDiskIsAFailure() {
        Cli full = failingWith("No space left on device", "sql", "--store", STORE, "select 1");

        assertThat(full.status()).isEqualTo(1);
        assertThat(full.err()).contains("could not be written in full: No space left");
    }

    @Test
    void aFaultAfterTheFirstRowsIsNotTakenForTheirEnd() {
        String sql = "select case when range < 200000 then 1 else error('too late') end from range(300000)";

        assertThat(Cli.rejected("sql", "--store", STORE, "--format", "csv", sql))
                .contains("too late");
    }
}
