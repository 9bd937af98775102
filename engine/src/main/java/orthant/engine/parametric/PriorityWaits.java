package orthant.engine.parametric;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import orthant.engine.model.Station;
import orthant.engine.numerics.Erlang;

/**
 * How priorities divide a station's wait. It follows Cobham's formulas, and for pre-emption at a pool Bondi and Buzen
 * (1984). With Poisson arrivals it is exact for one server, and for a pool whose steps share one exponential time.
 */
public final class PriorityWaits {
    /** The visits of one step: their rank, 1 being first, their flow, and the time for which they hold a server. */
    public record Stream(int rank, double flow, Moments holding) {}

    /**
     * One step's place in the order.
     *
     * @param above the load of those who go before it
     * @param upTo that with its own rank's
     * @param factor its mean wait over the station's under first come, first served
     */
    public record Standing(double above, double upTo, double factor) {}

    private PriorityWaits() {}

    public static boolean ranks(Station station) {
        return !station.isDelay() && (station.discipline() == Station.Discipline.PRIORITY || preempts(station));
    }

    public static boolean preempts(Station station) {
        return station.discipline() == Station.Discipline.PREEMPTIVE;
    }

    /** Returns each stream's standing. A load above the given one is scaled down to it. */
    public static List<Standing> of(List<Stream> streams, int servers, boolean preempts, double mostLoad) {
        Map<Integer, Moments> byRank = new TreeMap<>();
        streams.forEach(stream -> byRank.put(
                stream.rank,
                byRank.getOrDefault(stream.rank, Moments.ZERO).or(stream.flow, stream.holding.times(1.0 / servers))));
        Moments all = byRank.values().stream().reduce(Moments.ZERO, (sum, rank) -> sum.or(1, rank));
        double scale = Math.min(1, mostLoad / all.mean());
        double load = scale * all.mean();
        Map<Integer, Moments> before = new HashMap<>();
        Moments sum = Moments.ZERO;
        for (Map.Entry<Integer, Moments> rank : byRank.entrySet()) {
            before.put(rank.getKey(), sum);
            sum = sum.or(scale, rank.getValue());
        }
        double fifo = sum.square() / 2 / (1 - load) * (load > 0 ? Erlang.delay(servers, servers * load) / load : 0);
        List<Standing> standings = new ArrayList<>();
        for (Stream stream : streams) {
            Moments first = before.getOrDefault(stream.rank, Moments.ZERO);
            Moments through = first.or(scale, byRank.getOrDefault(stream.rank, Moments.ZERO));
            double above = first.mean();
            double upTo = through.mean();
            double factor = (1 - load) / ((1 - above) * (1 - upTo));
            if (preempts && fifo > 0 && upTo > above) {
                double fast =
                        (through.square() / 2 / (1 - upTo) + stream.holding.mean() / servers * above) / (1 - above);
                factor = fast
                        * (queue(servers, upTo) - queue(servers, above))
                        / (queue(1, upTo) - queue(1, above))
                        / fifo;
            }
            standings.add(new Standing(above, upTo, Double.isFinite(factor) ? factor : 1));
        }
        return standings;
    }

    private static double queue(int servers, double load) {
        return load == 0 ? 0 : Erlang.delay(servers, servers * load) * load / (1 - load);
    }
}
