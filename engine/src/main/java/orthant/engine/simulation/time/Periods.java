package orthant.engine.simulation.time;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.Network;

/**
 * The parts of the day, or other period, that results are broken down by.
 *
 * @param parts 0 where nothing repeats, or where the patterns have no short common period
 */
public record Periods(double length, int parts) {
    public static final Periods NONE = new Periods(Double.POSITIVE_INFINITY, 0);
    public static final int MOST_PARTS = 10_000;

    /** Returns the parts of the arrival profiles, or else of the shifts, or else of the services; the coarsest that fit them all. */
    public static Periods of(Network network) {
        List<Periods> patterns = ofProfiles(network);
        patterns = patterns.isEmpty() ? ofShifts(network) : patterns;
        return (patterns.isEmpty() ? ofServices(network) : patterns)
                .stream()
                        .reduce(Periods::common)
                        .filter(all -> all.parts <= MOST_PARTS)
                        .orElse(NONE);
    }

    /** Returns the period and parts of each profile and roster. */
    public static List<Periods> patterns(Network network) {
        return Stream.of(ofProfiles(network), ofShifts(network), ofServices(network))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Periods> ofProfiles(Network network) {
        return network.sources().stream()
                .flatMap(source -> Stream.ofNullable(source.arrivals().profile()))
                .map(profile -> new Periods(profile.period(), profile.factors().size()))
                .toList();
    }

    private static List<Periods> ofServices(Network network) {
        return network.steps().stream()
                .flatMap(step -> Stream.ofNullable(step.serviceProfile()))
                .map(profile -> new Periods(profile.period(), profile.factors().size()))
                .toList();
    }

    private static List<Periods> ofShifts(Network network) {
        return network.steps().stream()
                .map(network::stationOf)
                .distinct()
                .flatMap(station -> Stream.ofNullable(station.shifts()))
                .map(shifts -> new Periods(shifts.period(), shifts.servers().size()))
                .toList();
    }

    public double partLength() {
        return parts == 0 ? Double.POSITIVE_INFINITY : length / parts;
    }

    private Periods common(Periods other) {
        int repeats = parts == 0 ? 0 : multiple(length / other.length);
        if (repeats == 0) {
            return NONE;
        }
        long finer = (long) parts * repeats * multiple(partLength() / other.partLength());
        return finer == 0 || finer > MOST_PARTS ? NONE : new Periods(length * repeats, (int) finer);
    }

    /** Returns the least whole number whose product with the ratio is whole, or 0. */
    private static int multiple(double ratio) {
        return IntStream.rangeClosed(1, MOST_PARTS)
                .filter(n -> Math.abs(n * ratio - Math.rint(n * ratio)) < 1e-11 * n * ratio)
                .findFirst()
                .orElse(0);
    }
}
