package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.simulation.Simulated.exp;
import static orthant.engine.simulation.Simulated.queue;
import static orthant.engine.simulation.Simulated.solved;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.simulation.controls.DominantHarmonic;

class DominantHarmonicTest {
    private static final int SERVERS = 3;
    private static final double RATE = 2.25;
    private static final double PERIOD = 100;
    private static final List<Double> FACTORS = List.of(1.0, 1.5, 1.0, 0.5);

    private static Network pool(Station station, double period, List<Double> factors) {
        return queue(
                station,
                exp(1),
                null,
                new Arrivals(exp(1 / RATE), Arrivals.Batch.SINGLE, new Arrivals.Profile(period, factors)));
    }

    @Test
    void theDayIsFoundWithinAWeek() {
        List<Double> week = IntStream.range(0, 168)
                .mapToObj(hour -> (hour < 120 ? 1 : 0.95) * (hour % 24 < 8 ? 0.3 : 1.3))
                .toList();

        assertThat(DominantHarmonic.strongest(pool(Station.of("s", 5), 168, week))
                        .orElseThrow()
                        .frequency())
                .isCloseTo(2 * Math.PI / 24, within(1e-12));
    }

    @Test
    void aFlatProfileHasNoRhythmButShiftsDo() {
        Station station = Station.of("s", 5);
        List<Double> flat = List.of(0.7, 0.7, 0.7);

        assertThat(DominantHarmonic.strongest(pool(station, 24, flat))).isEmpty();
        assertThat(DominantHarmonic.strongest(pool(station.withShifts(new Station.Shifts(8, List.of(5, 3))), 24, flat))
                        .orElseThrow()
                        .frequency())
                .isCloseTo(2 * Math.PI / 8, within(1e-12));
    }

    /** Sound intervals hold fewer than 180 times in 200 once in 800 tries. */
    @Test
    void intervalsHoldTheTruthOfAPoolThatIsOverloadedAtItsPeak() {
        double truth = meanNumberByForwardEquations();
        List<Figure> runs = IntStream.rangeClosed(1, 200)
                .mapToObj(seed -> meanNumber(Map.of("precision", 0.1, "seed", seed)))
                .toList();

        assertThat(runs)
                .filteredOn(run -> run.lower() <= truth && truth <= run.upper())
                .hasSizeGreaterThanOrEqualTo(180);
        double error =
                runs.stream().mapToDouble(DominantHarmonicTest::width).average().orElseThrow() / 4 / Math.sqrt(200);
        assertThat(runs.stream().mapToDouble(Figure::value).average().orElseThrow())
                .isCloseTo(truth, within(4 * error));
    }

    /** Controls that ignore the phase narrow these intervals 1.8 times, and those that follow it 2.5 times. */
    @Test
    void controlsThatFollowTheRhythmNarrowTheIntervalsFurther() {
        assertThat(totalWidth(false) / totalWidth(true)).isGreaterThan(2.2);
    }

    private static double totalWidth(boolean controls) {
        return IntStream.rangeClosed(1, 20)
                .mapToDouble(seed -> width(meanNumber(Map.of("precision", 0.1, "seed", seed, "controls", controls))))
                .sum();
    }

    private static Figure meanNumber(Map<String, ?> options) {
        return solved(pool(Station.of("s", SERVERS), PERIOD, FACTORS), Outputs.NONE, options)
                .find(Metric.MEAN_NUMBER, Scope.NETWORK, null)
                .orElseThrow();
    }

    private static double width(Figure figure) {
        return figure.upper() - figure.lower();
    }

    /** Steps Kolmogorov's forward equations through many periods by Euler's method, and averages over the last. */
    private static double meanNumberByForwardEquations() {
        int steps = 20_000;
        double step = PERIOD / steps;
        double[] law = new double[150];
        law[0] = 1;
        double mean = 0;
        for (int period = 0; period < 15; period++) {
            mean = 0;
            for (int t = 0; t < steps; t++) {
                double rate = RATE * FACTORS.get(t * FACTORS.size() / steps);
                double fromBelow = 0;
                for (int n = 0; n < law.length; n++) {
                    mean += n * law[n] / steps;
                    double up = n + 1 < law.length ? rate * law[n] - Math.min(n + 1, SERVERS) * law[n + 1] : 0;
                    law[n] += step * (fromBelow - up);
                    fromBelow = up;
                }
            }
        }

        return mean;
    }
}
