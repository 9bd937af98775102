package orthant.engine.simulation.controls;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.Network;

/**
 * One harmonic of a network's profiles or shifts, such as the day within a week.
 *
 * @param frequency in radians a unit of time
 * @param swing how far it lets work pile up, up to a factor that is the same for all harmonics
 */
public record DominantHarmonic(double frequency, double swing) {
    private static final int MOST_HARMONICS = 32;
    private static final double FLAT = 1e-9;

    /** Returns the dominant harmonic, which piles up the most work, unless nothing varies. */
    public static Optional<DominantHarmonic> strongest(Network network) {
        Stream<DominantHarmonic> ofArrivals = network.sources().stream()
                .flatMap(source -> Stream.ofNullable(source.arrivals().profile()))
                .distinct()
                .flatMap(profile -> harmonics(profile.period(), profile.factors()));
        Stream<DominantHarmonic> ofServers = network.stations().stream()
                .flatMap(station -> Stream.ofNullable(station.shifts()))
                .distinct()
                .flatMap(shifts -> harmonics(shifts.period(), shifts.servers()));
        return Stream.concat(ofArrivals, ofServers).max(Comparator.comparingDouble(DominantHarmonic::swing));
    }

    private static Stream<DominantHarmonic> harmonics(double period, List<? extends Number> levels) {
        return IntStream.rangeClosed(1, Math.min(MOST_HARMONICS, levels.size() / 2))
                .mapToObj(harmonic -> new DominantHarmonic(
                        2 * Math.PI * harmonic / period, amplitude(levels, harmonic) * period / harmonic))
                .filter(term -> term.swing() > FLAT * period);
    }

    /** Returns the size of a term of the levels' Fourier series, as a share of their mean. */
    private static double amplitude(List<? extends Number> levels, int harmonic) {
        double cosines = 0;
        double sines = 0;
        double total = 0;
        for (int i = 0; i < levels.size(); i++) {
            double level = levels.get(i).doubleValue();
            double angle = 2 * Math.PI * harmonic * i / levels.size();
            cosines += level * StrictMath.cos(angle);
            sines += level * StrictMath.sin(angle);
            total += level;
        }
        return Math.hypot(cosines, sines) / total;
    }
}
