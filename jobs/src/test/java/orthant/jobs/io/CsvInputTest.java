package orthant.jobs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvInputTest {
    @TempDir
    Path folder;

    /** Returns each row as line:name=number. */
    private List<String> read(String text, Charset charset) throws IOException {
        String file =
                Files.write(folder.resolve("t.csv"), text.getBytes(charset)).toString();
        List<String> rows = new ArrayList<>();
        try (CsvInput csv = new CsvInput(file, List.of("name", "x")::contains, "name and x")) {
            for (CsvInput.Line line = csv.next(); line != null; line = csv.next()) {
                rows.add(line.number() + ":" + line.cells().get(0) + "=" + csv.numeric(line, 1));
            }
        }
        return rows;
    }

    private List<String> read(String text) throws IOException {
        return read(text.replace('~', '\n'), StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void skipsTitlesEmptyRowsAndRepeatedHeaders(String charset) throws IOException {
        assertThat(read(
                        "sep=;\r\nA \"title\r\nname;x;;\r\n\"é;\nb\" ; 1,5\r\n;;\r\nname;x\r\n'=c;2\r\n=\"007\"",
                        Charset.forName(charset)))
                .containsExactly("4:é;\nb=1.5", "8:=c=2", "9:007=");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name;x~a;1,234        | 1.234
            name,x~a,1.234        | 1.234
            name;x~a;1.234,5      | 1234.5
            name,x~a,"1,234.5"    | 1234.5
            name;x~a;1 234        | 1234
            name;x~a;1'234.50     | 1234.50
            name;x~a;1.234.567    | 1234567
            name;x~a;1.234~b;0.5  | 1.234
            name;x~a;-1,5E-3      | -1.5E-3
            name;x~a;12,5 %       | 0.125
            name;x~a;1,5 min      | 1.5 min
            name;x~a;max(1,2)     | max(1,2)
            name;x~a;０．５       | 0.5
            name;x~a;10²          | 10²
            name;x~a;1,2,3        | 1,2,3
            """)
    void readsNumbers(String text, String expected) throws IOException {
        assertThat(read(text).get(0)).isEqualTo("2:a=" + expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name,x~a,"1,234"~b,7  | :2: x: the comma in '1,234' may be a decimal mark or may group thousands
            name;x~a;7~b;1.234    | :3: x: the point in '1.234' may be a decimal mark
            name;x~a;0,5~b;1.234  | :3: x: the file has both '0,5' and '1.234'
            name,x~a,1,5          | :2: the row has 3 cells, but the header has 2
            name,x~a,1~"b,2~c,3   | :3: this row is not valid CSV
            p,q~1,2               | :1: no header row was found; it should name name and x
            """)
    void refuses(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(BadInput.class).hasMessageContaining("t.csv" + message);
    }

    @Test
    void anUnclosedQuoteDoesNotSwallowALargeFile() {
        assertThatThrownBy(() -> read("name,x~\"" + "a,1~".repeat(300_000)))
                .hasMessageContaining("is a quote not closed?");
    }
}
