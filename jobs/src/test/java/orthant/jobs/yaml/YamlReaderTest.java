package orthant.jobs.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.jobs.io.BadInput;

class YamlReaderTest {
    @TempDir
    Path folder;

    private static String refusal(String text) {
        try {
            return "accepted: " + YamlReader.parse("m.yaml", text);
        } catch (BadInput fault) {
            return fault.getMessage();
        }
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, \ufeff", "UTF-16LE, \ufeff", "UTF-16BE, \ufeff", "UTF-16LE, ''", "windows-1252, ''"})
    void readsEveryUsualEncodingAndCountsItsLines(String charset, String mark) throws IOException {
        Path file = Files.write(
                folder.resolve("m.yaml"),
                (mark + "# note\r\na: 1\rcafé:\u00a0crème\r\n").getBytes(Charset.forName(charset)));
        Node value = YamlReader.read(file.toString()).get("café");
        assertThat(value.text()).isEqualTo("crème");
        assertThat(value.place().line()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a:\n  é: no",
                "---\na: {e\u0301: 'no'}\n...\n",
                "a:\t{é:\tno}",
                "```yaml\na: {é: no}\n```\n",
                "{\n\t\"a\":{\"\\u00e9\":\"no\"}\n}",
                "b: &base {é: no}\na: {<<: *base, c: 1}",
                "a: {é\u200b: no}"
            })
    void readsOneValueHoweverItIsSpelled(String text) {
        assertThat(YamlReader.parse("m.yaml", text).get("a").get("é").text()).isEqualTo("no");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a: {b: max(1, n)}       | 1: a.b: 'max(1, n)' holds a comma, so it needs quotes
            a: {b: 0,5}             | 1: a.b: '0,5' holds a comma; write numbers with a decimal point
            a: [0,15, 0,25]         | 1: a[1]: '0,15' looks like one number
            model: *.yaml           | a value that starts with * needs quotes
            a: [*]                  | a value that starts with * needs quotes
            a:~\tb: 1               | indent with spaces, not tabs
            a: 1~b: 2~a: 3          | 3: a: 'a' is given twice; the first is on line 1
            a: {b: 1~c: 2           | that starts on line 1
            a: 1~---~b: 2           | 3: a second document
            a: 1~b: x\007y          | 2: the control character U+0007
            // note~a: 1~b: 2       | a comment starts with #
            `# nothing`             | the file is empty
            """)
    void saysWhatIsWrong(String text, String message) {
        assertThat(refusal(text.replace('~', '\n'))).startsWith("m.yaml:").contains(message);
    }

    @Test
    void listsWithoutSpacesAreLists() {
        assertThat(YamlReader.parse("m.yaml", "[1,2,3,4]").texts()).containsExactly("1", "2", "3", "4");
    }

    @Test
    void limitsNestingAlsoThroughAliases() {
        assertThat(refusal("[".repeat(100_000))).contains("limit of 40");
        String deep = "[".repeat(30) + "%s" + "]".repeat(30);
        assertThat(refusal("a: &a " + deep.replace("%s", "1") + "\nb: " + deep.replace("%s", "*a")))
                .startsWith("m.yaml:2: values are nested deeper");
    }

    @Test
    void limitsWhatAliasesExpandTo() {
        String text = IntStream.range(1, 9)
                .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(10) + "]\n")
                .collect(Collectors.joining("", "a0: &a0 x\n", ""));
        assertThat(refusal(text)).contains("limit of 2,000,000 values");
    }

    @Test
    void refusesFilesThatAreTooLargeOrNotText() throws IOException {
        String large = Files.write(folder.resolve("large.yaml"), new byte[(16 << 20) + 1])
                .toString();
        assertThatThrownBy(() -> YamlReader.read(large)).hasMessageContaining("limit of 16 MB");
        String zip = Files.write(folder.resolve("book.xlsx"), new byte[] {'P', 'K', 3, 4, 20, 0})
                .toString();
        assertThatThrownBy(() -> YamlReader.read(zip)).hasMessageContaining("not a text file");
    }
}
