package orthant.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelOutputTest {
    private static final String STATIONS = "station,mean,arrival_rate\ndesk,1,0.5\n";

    @TempDir
    Path folder;

    @Test
    void theFileHoldsWhatWouldBePrintedAndOutlivesAFailure() {
        Path table = Cli.write(folder, "stations.csv", STATIONS);
        Path model = folder.resolve("model.yaml");

        assertThat(Cli.ok("import", table, "--out", model)).isEmpty();
        Cli.rejected("fit", table, "--out", model);

        assertThat(model).hasContent(Cli.ok("import", table));
    }

    @Test
    void noInputIsOverwritten() {
        Path table = Cli.write(folder, "stations.csv", STATIONS);
        Path routing = Cli.write(folder, "routing.csv", "from,to,share\ndesk,desk,0.1\n");

        assertThat(Cli.rejected("import", table, routing, "--out", routing)).contains("would overwrite the input");
        assertThat(Cli.rejected("fit", table, "--out", table)).contains("would overwrite the input");
        assertThat(table).hasContent(STATIONS);
    }
}
