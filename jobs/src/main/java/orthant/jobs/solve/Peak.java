package orthant.jobs.solve;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Traffic;
import orthant.engine.simulation.time.Periods;
import orthant.jobs.forecast.CycleClock;

/**
 * A station's highest load in a cycle, if everybody reached it at the moment of entering and nobody were lost.
 *
 * @param period the one in which that is, from 1
 * @param overloadedShare the share of the cycle with servers on duty and a load of 1 or more
 * @param unstaffedShare the share of the cycle in which customers come and nobody is on duty
 */
public record Peak(
        String station,
        int period,
        @Nullable String clock,
        int servers,
        double offeredWork,
        double overloadedShare,
        double unstaffedShare) {

    public double load() {
        return offeredWork / servers;
    }

    /** Returns the peak of each station that has a queue and work, or none if the model has no cycle. */
    static List<Peak> of(Network network, CycleClock clock) {
        Periods periods = Periods.of(network);
        if (periods.parts() == 0) {
            return List.of();
        }
        // Shifts may be finer, or repeat later, than the profiles whose parts are the periods.
        List<Periods> patterns = Periods.patterns(network);
        double length = patterns.stream().mapToDouble(Periods::length).reduce(periods.length(), Math::max);
        double finest = patterns.stream().mapToDouble(Periods::partLength).reduce(periods.partLength(), Math::min);
        int count = (int) Math.min(Periods.MOST_PARTS, Math.round(length / finest));
        List<Tally> tallies = network.stations().stream().map(Tally::new).toList();
        for (int i = 0; i < count; i++) {
            double time = (i + 0.5) * length / count;
            Traffic traffic = network.trafficAt(time);
            for (int j = 0; j < tallies.size(); j++) {
                tallies.get(j).add(time, traffic.offered(j));
            }
        }
        List<Peak> peaks = new ArrayList<>();
        for (Tally tally : tallies) {
            if (tally.offered > 0 && !tally.station.isDelay()) {
                int period = 1 + (int) (tally.time / periods.partLength()) % periods.parts();
                peaks.add(new Peak(
                        tally.station.name(),
                        period,
                        clock.label(period).orElse(null),
                        tally.servers,
                        tally.offered,
                        (double) tally.overloaded / count,
                        (double) tally.unstaffed / count));
            }
        }
        return List.copyOf(peaks);
    }

    private static final class Tally {
        final Station station;
        double time;
        double offered;
        int servers = 1;
        int overloaded;
        int unstaffed;

        Tally(Station station) {
            this.station = station;
        }

        void add(double now, double work) {
            Station.Shifts shifts = station.shifts();
            int onDuty = shifts == null
                    ? station.servers()
                    : shifts.servers()
                            .get((int) (now / shifts.period() * shifts.servers().size())
                                    % shifts.servers().size());
            if (onDuty == 0) {
                unstaffed += work > 0 ? 1 : 0;
                return;
            }
            overloaded += work >= onDuty * (1 - 1e-12) ? 1 : 0;
            if (work / onDuty > offered / servers) {
                time = now;
                offered = work;
                servers = onDuty;
            }
        }
    }
}
