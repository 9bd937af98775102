package orthant.jobs.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.jobs.cli.Cli;

class EncodingTest {
    private static final String STATIONS = "station,servers,mean,arrival_rate\n%s,2,1,1\n";

    @TempDir
    Path folder;

    private Path saved(String name, String text, String charset) throws IOException {
        return Files.write(folder.resolve(name), text.getBytes(Charset.forName(charset)));
    }

    @ParameterizedTest
    @CsvSource({"Приём,windows-1251", "受付,Shift_JIS", "挂号,GBK", "Příjem,windows-1250", "Réception,windows-1252"})
    void aNamedEncodingGivesWhatUtf8Gives(String name, String charset) throws IOException {
        String table = STATIONS.formatted(name);

        Cli named = Cli.run("import", saved("old.csv", table, charset), "--encoding", charset);

        assertThat(named).isEqualTo(Cli.run("import", saved("new.csv", table, "UTF-8")));
        assertThat(named.out()).contains(name);
        assertThat(named.err()).isEmpty();
    }

    @Test
    void aGuessIsNamedOnceWithAWordAsItWasRead() throws IOException {
        assertThat(Cli.run("import", saved("t.csv", STATIONS.formatted("Приём"), "windows-1251"))
                        .err())
                .containsOnlyOnce("guessed to be windows-1252")
                .contains("t.csv", "'Ïðè¸ì'", "--encoding");
    }

    @Test
    void aLogIsReadInTheSameWay() throws IOException {
        Path log = saved(
                "log.csv",
                "case,station,arrival,start,end\n1,Касса,0,0,1\n2,Касса,3,3,5\n3,Касса,9,9,10\n",
                "windows-1251");

        assertThat(Cli.run("fit", log).err()).contains("guessed to be windows-1252");
        assertThat(Cli.ok("fit", log, "--encoding", "cp1251")).contains("Касса").doesNotContain("guessed");
    }

    @Test
    void aByteOrderMarkOutranksTheOption() throws IOException {
        Path marked = saved("t.csv", "\ufeff" + STATIONS.formatted("Приём"), "UTF-8");

        assertThat(Cli.ok("import", marked, "--encoding", "windows-1251")).contains("Приём");
    }

    @Test
    void anEncodingThatDoesNotFitOrExistIsRefused() throws IOException {
        Path table = saved("t.csv", STATIONS.formatted("Приём"), "windows-1251");

        assertThat(Cli.rejected("import", table, "--encoding", "UTF-8")).contains("not in UTF-8");
        assertThat(Cli.rejected("import", table, "--encoding", "cyrilic")).contains("--encoding: 'cyrilic'");
    }

    @ParameterizedTest
    @CsvSource({"Приём,windows-1251", "Réception,ISO-8859-1"})
    void whatAnXmlFileDeclaresIsNoGuess(String name, String charset) throws IOException {
        String xml = "<?xml version='1.0' encoding='%s'?><node name='%s'/>".formatted(charset, name);
        List<String> warnings = new ArrayList<>();

        assertThat(Inputs.text(saved("m.jsimg", xml, charset).toString(), 1, null, warnings::add))
                .isEqualTo(xml);
        assertThat(warnings).isEmpty();
    }
}
