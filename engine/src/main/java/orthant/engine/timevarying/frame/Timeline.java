package orthant.engine.timevarying.frame;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import orthant.engine.model.Network;
import orthant.engine.simulation.time.Horizon;
import orthant.engine.simulation.time.Periods;

/**
 * Time as a list of pieces, the last of which leads back to an earlier one. In the steady state the list is one cycle.
 * With a horizon it is the open pieces up to there, and then the closed ones in which those who are left are served.
 *
 * @param loopStart the piece that follows the last
 */
public record Timeline(List<Piece> pieces, int loopStart) {
    private static final int MOST_PIECES = 50_000;

    /** Where nothing repeats, any length is a cycle. This many of the longest mean service make one. */
    private static final int PLAIN_CYCLE = 20;

    /** Changes closer than this share of the shortest part are one change, apart by rounding. */
    private static final double SAME = 1e-7;

    /** Says why the network's time cannot be cut into a list of pieces. */
    public static Optional<String> objection(Network network, Horizon horizon) {
        double cycle = cycle(network);
        if (Double.isInfinite(cycle)) {
            return Optional.of("its profiles and shifts have no common period of at most " + MOST_PIECES + " parts");
        }
        return horizon.isFinite() && changes(Periods.patterns(network), horizon.time()) > MOST_PIECES
                ? Optional.of("the horizon spans more than " + MOST_PIECES + " parts of its profiles and shifts")
                : Optional.empty();
    }

    public static Timeline of(Network network, Horizon horizon) {
        if (!horizon.isFinite()) {
            return new Timeline(cut(network, 0, cycle(network), true), 0);
        }
        double start = horizon.start() % cycle(network);
        List<Piece> pieces = new ArrayList<>(cut(network, start, horizon.time(), true));
        int open = pieces.size();
        if (horizon.keepsStaff()) {
            pieces.add(new Piece(pieces.get(open - 1).clock(), plainCycle(network), 0, false));
        } else {
            pieces.addAll(cut(network, start + horizon.time(), cycle(network), false));
        }
        return new Timeline(pieces, open);
    }

    public boolean isPeriodic() {
        return loopStart == 0;
    }

    public int size() {
        return pieces.size();
    }

    /** Returns how many pieces are open. They come first. */
    public int open() {
        return isPeriodic() ? size() : loopStart;
    }

    public Piece piece(int index) {
        return pieces.get(index);
    }

    public int next(int index) {
        return index + 1 < size() ? index + 1 : loopStart;
    }

    /** Returns the indices of the open pieces in a part of the period, or of all for -1. */
    public IntStream inPart(int part) {
        return IntStream.range(0, open()).filter(i -> part < 0 || piece(i).part() == part);
    }

    /** Returns this timeline with each piece replaced by shorter ones. */
    public Timeline refined(IntFunction<List<Piece>> split) {
        List<Piece> finer = new ArrayList<>();
        int finerLoop = 0;
        for (int i = 0; i < size(); i++) {
            finerLoop = i == loopStart ? finer.size() : finerLoop;
            finer.addAll(split.apply(i));
        }
        return new Timeline(finer, finerLoop);
    }

    /** Returns the least time after which every pattern starts afresh, or infinity if that takes too many pieces. */
    private static double cycle(Network network) {
        List<Periods> patterns = Periods.patterns(network).stream().distinct().toList();
        if (patterns.isEmpty()) {
            return plainCycle(network);
        }
        double longest = patterns.stream().mapToDouble(Periods::length).max().orElseThrow();
        return DoubleStream.iterate(longest, time -> changes(patterns, time) <= MOST_PIECES, time -> time + longest)
                .filter(time -> patterns.stream()
                        .mapToDouble(pattern -> time / pattern.length())
                        .allMatch(repeats -> Math.abs(repeats - Math.rint(repeats)) < 1e-11 * repeats))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double plainCycle(Network network) {
        return PLAIN_CYCLE
                * network.steps().stream()
                        .mapToDouble(step -> step.service().mean())
                        .max()
                        .orElseThrow();
    }

    private static double changes(List<Periods> patterns, double span) {
        return patterns.stream()
                .mapToDouble(Periods::partLength)
                .distinct()
                .map(part -> span / part)
                .sum();
    }

    private static List<Piece> cut(Network network, double from, double span, boolean open) {
        double[] parts = Periods.patterns(network).stream()
                .mapToDouble(Periods::partLength)
                .distinct()
                .toArray();
        double same = SAME * Math.min(span, DoubleStream.of(parts).min().orElse(span));
        double to = from + span;
        DoubleStream changes = DoubleStream.of(parts)
                .flatMap(part -> LongStream.rangeClosed((long) (from / part), (long) (to / part))
                        .mapToDouble(count -> count * part))
                .filter(time -> time < to - same)
                .sorted();
        Periods periods = Periods.of(network);
        List<Piece> pieces = new ArrayList<>();
        double start = from;
        for (double end : DoubleStream.concat(changes, DoubleStream.of(to)).toArray()) {
            if (end > start + same || end == to) {
                double middle = (start + end) / 2;
                int part = periods.parts() == 0 ? 0 : (int) ((long) (middle / periods.partLength()) % periods.parts());
                pieces.add(new Piece(middle, end - start, part, open));
                start = end;
            }
        }
        return pieces;
    }
}
