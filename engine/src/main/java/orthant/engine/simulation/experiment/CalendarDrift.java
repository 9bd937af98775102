package orthant.engine.simulation.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.text.Words;

/**
 * Regular calendars drift against each other only by the spread of their times. Whether a pool's stops overlap is then
 * settled as a path starts, and the spread between its batches cannot show what other timings would do.
 */
final class CalendarDrift {
    /** So many sample paths draw enough timings between them. */
    private static final int ENOUGH_PATHS = 8;

    private CalendarDrift() {}

    /** Returns a warning, if a run of so many paths of this length has seen too few timings. */
    static Optional<String> note(Network network, double time, long paths) {
        List<Station> fixed = IntStream.range(0, network.stations().size())
                .filter(j -> network.traffic().stationFlow(j) > 0)
                .mapToObj(network.stations()::get)
                .filter(station -> station.servers() > 1
                        && station.allBreakdowns().stream().anyMatch(kind -> keepsItsTiming(kind, time)))
                .toList();
        if (fixed.isEmpty() || paths >= ENOUGH_PATHS) {
            return Optional.empty();
        }
        return Optional.of("at station '" + fixed.get(0).name() + "'"
                + (fixed.size() > 1 ? " and " + Words.count(fixed.size() - 1, "other") : "")
                + ", the servers' regular stops hardly drift against each other during a run, so the intervals hold for the"
                + " timings drawn and may be too narrow; compare a few seeds");
    }

    private static boolean keepsItsTiming(Station.Breakdowns kind, double time) {
        double cycle = kind.up().mean() + kind.repair().mean();
        return kind.byCalendar() && (variance(kind.up()) + variance(kind.repair())) * time / cycle < cycle * cycle;
    }

    private static double variance(Law law) {
        return law.scv() * law.mean() * law.mean();
    }
}
