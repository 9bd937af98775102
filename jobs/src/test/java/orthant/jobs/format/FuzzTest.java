package orthant.jobs.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import orthant.engine.text.JsonText;
import orthant.jobs.io.BadInput;
import orthant.jobs.study.Study;

/** Whatever a reader is given, it returns a study or throws BadInput. The seeds are fixed, so a failure repeats. */
class FuzzTest {
    private static final List<String> TOKENS = List.of(
            "0",
            "1",
            "-1",
            "0.5",
            "1e308",
            "1e-320",
            "2147483648",
            "n",
            "demand",
            "min",
            "max",
            "ceil",
            "round",
            "log",
            "sqrt",
            "h",
            "(",
            ")",
            ",",
            "+",
            "-",
            "*",
            "/",
            "^",
            " ",
            ".",
            "e",
            "é",
            "%",
            "\ud83d",
            "\0");
    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "1",
            "0.5",
            "1e29",
            "1e-29",
            "999999999",
            "[]",
            "{}",
            "''",
            "null",
            "[[]]",
            "[1, no]",
            "{1: 1}",
            "think",
            "no",
            "exit",
            "infinite",
            "true",
            "1 h",
            "1/h",
            "{mean: 1}",
            "{median: 1e-30, p95: 1e30}",
            "*x",
            "&x {a: 1}",
            "<<",
            "route",
            "start",
            "population",
            "model",
            "sample",
            "gap",
            "values",
            "\"\\0\"");
    private static final List<String> FILES = List.of(
            ModelReaderTest.EVERY_KEY,
            """
            parameters: {n: 1}
            diffusion: {drift: [-n, 0], covariance: [[1, 0], [0, 2]], reflection: [[1, 0], [-1, 1]], pull: [0, 3]}
            sample: {count: 4, method: sobol, ranges: {n: {from: 1, to: 2}}}
            """,
            "{\"chain\": {\"rates\": {\"a\": {\"b\": 1, \"c\": 2}}, \"start\": {\"a\": 1}, \"target\": [\"b\"], \"cut\": [\"c\"]}, \"methods\": [\"bounds\"]}\n");

    private static boolean accepted(String text) {
        try {
            Study study = Study.parse("fuzz/m.yaml", text);
            study.scenario(study.size() - 1).values().all();
            return true;
        } catch (BadInput refused) {
            assertThat(refused.getMessage()).as(text).startsWith("fuzz/m.yaml").doesNotContain("Exception", "java.");
            return false;
        } catch (RuntimeException | StackOverflowError crash) {
            throw new AssertionError(crash + " from:\n" + text, crash);
        }
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Both ends must be reached often, or the inputs would test little. */
    private static void fuzz(int runs, Supplier<String> inputs) {
        assertThat(Stream.generate(inputs)
                        .limit(runs)
                        .filter(FuzzTest::accepted)
                        .count())
                .isBetween(runs / 100L, runs * 9L / 10);
    }

    @Test
    void expressions() {
        Random random = new Random(1);
        fuzz(
                Integer.getInteger("fuzz", 3_000),
                () -> "time_unit: s\nparameters: {n: 2, demand: 1/h, x: "
                        + JsonText.quote(Stream.generate(() -> pick(TOKENS, random))
                                .limit(1 + random.nextInt(7))
                                .collect(Collectors.joining()))
                        + "}\nstations: {a: {service: {mean: x}}}\narrivals: {a: {rate: 1}}");
    }

    @Test
    void modelsWithValuesSwapped() {
        Random random = new Random(2);
        Pattern part = Pattern.compile("\\{[^{}]*}|\\[[^\\[\\]]*]|[\\w.]+");
        fuzz(Integer.getInteger("fuzz", 3_000), () -> {
            String text = pick(FILES, random);
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                Matcher found = part.matcher(text);
                if (found.find(random.nextInt(text.length()))) {
                    text = text.substring(0, found.start()) + pick(VALUES, random) + text.substring(found.end());
                }
            }
            return text;
        });
    }

    @Test
    void modelsWithCharactersDamaged() {
        Random random = new Random(3);
        String marks = "{}[]:,-?&*!|>'\"%@`#\\\n\t \u0085\u2028\u0007\ud83d";
        fuzz(Integer.getInteger("fuzz", 3_000), () -> {
            StringBuilder text = new StringBuilder(pick(FILES, random));
            for (int edits = 1 + random.nextInt(2); edits > 0 && !text.isEmpty(); edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + (random.nextInt(20) == 0 ? 10_000 : random.nextInt(3)),
                        String.valueOf(marks.charAt(random.nextInt(marks.length()))));
            }
            return text.toString();
        });
    }
}
