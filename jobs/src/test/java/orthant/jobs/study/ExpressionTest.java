package orthant.jobs.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.jobs.format.Models;
import orthant.jobs.format.Values;

class ExpressionTest {
    private static String file(String expression) {
        return "time_unit: min\nparameters: {a: 3, d: 2, größe: 4, x: '" + expression
                + "'}\nstations: {s: {service: {mean: 1}}}\narrivals: {s: {rate: 0.5}}";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2 * 3             | 7
            (1 + 2) * 3           | 9
            8 - 3 - 2             | 3
            8 / 4 / 2             | 1
            2 ^ 3 ^ 2             | 512
            -2 ^ 2                | -4
            2 ^ -1                | 0.5
            −a + +1               | -2
            .5 + 5. + 1E-1        | 5.6
            010                   | 10
            größe / d             | 2
            min(a, 2, 7)          | 2
            max(a, 2, 7)          | 7
            ceil(2.1) + floor(-2.1) | 0
            round(2.5) - round(-2.5) | 6
            sqrt(16) * exp(log(2))  | 8
            20 min                | 20
            90s                   | 1.5
            1.5 Hours             | 90
            1 h + 30 min          | 90
            1 week / 1 day        | 7
            6000 ms               | 0.1
            12/h                  | 0.2
            a / hour              | 0.05
            100 / 30 min * 3 min  | 10
            (10^3) s * 6          | 100
            min(1 h, 20 min)      | 20
            """)
    void evaluates(String expression, double expected) {
        assertThat(Models.own(file(expression)).values().parameter("x").value()).isCloseTo(expected, within(1e-12));
    }

    /** With 30% shrinkage, 14 on duty need 20 rostered, and 21 need 30, though 21 / 0.7 is above 30 in binary. */
    @ParameterizedTest
    @CsvSource({
        "ceil(14 / 0.7), 20",
        "ceil(21 / 0.7), 30",
        "ceil(14 / (1 - 0.3)), 20",
        "floor(0.3 / 0.1), 3",
        "ceil(30.000001), 31"
    })
    void roundingDoesNotInflateStaffing(String expression, double expected) {
        assertThat(Models.own(file(expression)).values().parameter("x").value()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 +          | '1 +' ends where a number or a name should follow
            (1 + 2       | is not closed
            1,5          | write numbers with a decimal point
            30%          | write a share as a fraction
            2 ** 3       | write a power with ^
            1:30         | write a time with units
            20 m         | the units are ms, s, min
            2 a          | a product needs *
            2 d          | 'd' in '2 d' is both a parameter and a unit
            10^3 ms      | an exponent cannot have a unit
            1 h + 2/h    | cannot add or compare a time and a rate
            grösse       | unknown parameter 'grösse'; did you mean 'größe'?
            n/a          | in 'n/a': unknown parameter 'n'
            sqr(4)       | unknown function 'sqr'; did you mean 'sqrt'?
            sqrt(4, 9)   | sqrt takes one argument, but has 2
            1 / 0        | '1 / 0' is Infinity, not a finite number
            sqrt(-1)     | is NaN
            1e999        | is Infinity
            x + 1        | in a circle
            """)
    void refuses(String expression, String message) {
        assertThat(Models.refusal(file(expression)))
                .startsWith("m.yaml:2: parameters.x: ")
                .contains(message);
    }

    @Test
    void aUnitNeedsATimeUnit() {
        assertThat(Models.refusal(file("12/h").replace("time_unit: min", ""))).contains("give the file a time_unit");
        assertThat(Models.refusal(file("1").replace(": min", ": fortnight")))
                .contains(":1: time_unit: unknown unit 'fortnight'");
    }

    @Test
    void statesItsLimits() {
        assertThat(Models.refusal(file("1+".repeat(1000) + "1"))).contains("at most 2000 characters");
        assertThat(Models.refusal(file("(".repeat(101) + "1" + ")".repeat(101))))
                .contains("limit of 100");
    }

    @Test
    void longExpressionsThatBuildOnEachOtherFitTheStack() {
        String chain = IntStream.range(0, 48)
                .mapToObj(i -> "p" + i + ": p" + (i + 1) + "+1".repeat(990) + ", ")
                .collect(Collectors.joining());
        Values values = Models.own(file("1").replace("{a: 3", "{" + chain + "p48: 0, a: 3"))
                .values();
        assertThat(values.parameter("p0").value()).isEqualTo(48 * 990);
    }
}
