package orthant.jobs.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleTest {
    private static List<double[]> points(String sample) {
        Study study = Study.parse(
                "s.yaml",
                "parameters: {x: 1, y: 1}\nstations: {a: {service: {mean: 1}}}\narrivals: {a: {rate: 0.5}}\nsample: "
                        + sample);
        return LongStream.range(0, study.size())
                .mapToObj(i -> study.scenario(i).values().all().values().stream()
                        .mapToDouble(v -> v)
                        .toArray())
                .toList();
    }

    /** Both designs put one point in each of 64 slices of each side, by their definitions. */
    @ParameterizedTest
    @ValueSource(strings = {"latin", "sobol"})
    void fillsEverySlice(String method) {
        String sample = "{method: " + method
                + ", count: 64, seed: %d, ranges: {x: {from: 0, to: 64}, y: {from: 100, to: 164}}}";
        List<double[]> points = points(sample.formatted(3));
        assertThat(points.stream().mapToInt(p -> (int) p[0]).sorted().toArray())
                .isEqualTo(IntStream.range(0, 64).toArray());
        assertThat(points.stream().mapToInt(p -> (int) p[1]).sorted().toArray())
                .isEqualTo(IntStream.range(100, 164).toArray());
        assertThat(points(sample.formatted(3))).containsExactlyElementsOf(points);
        assertThat(points(sample.formatted(4)).get(0)).isNotEqualTo(points.get(0));
    }

    /** The first two Sobol coordinates are a (0, 2)-sequence: 64 points fall one in each cell of an 8 by 8 grid. */
    @Test
    void sobolFillsEveryCell() {
        assertThat(
                        points("{method: sobol, count: 64, ranges: {x: {from: 0, to: 8}, y: [1, 2, 3, 4, 5, 6, 7, 8]}}")
                                .stream()
                                .map(p -> (int) p[0] + "," + p[1]))
                .doesNotHaveDuplicates()
                .hasSize(64);
    }
}
