package orthant.jobs.plan.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/** The servers of a network, at each station in each shift. */
final class ServerVector {
    /** All of a network but its numbers of servers. Only networks with equal frames have staffings that compare. */
    record Frame(List<Station> stations, List<CustomerClass> classes, List<Step> steps, List<Source> sources) {
        static Frame of(Network network) {
            return new Frame(
                    network.stations().stream().map(Frame::withOneServer).toList(),
                    network.classes(),
                    network.steps(),
                    network.sources());
        }

        private static Station withOneServer(Station station) {
            Station.Shifts shifts = station.shifts();
            return shifts == null
                    ? station.withServers(1)
                    : station.withShifts(new Station.Shifts(
                            shifts.period(),
                            Collections.nCopies(shifts.servers().size(), 1),
                            shifts.finishes()));
        }

        /** Returns the places in a staffing that belong to some stations. */
        BitSet places(BitSet chosen) {
            BitSet places = new BitSet();
            int next = 0;
            for (int j = 0; j < stations.size(); j++) {
                int shifts = counts(stations.get(j)).size();
                places.set(next, next + shifts, chosen.get(j));
                next += shifts;
            }
            return places;
        }
    }

    private final int[] servers;

    ServerVector(Network network) {
        servers = network.stations().stream()
                .flatMap(station -> counts(station).stream())
                .mapToInt(count -> count)
                .toArray();
    }

    private static List<Integer> counts(Station station) {
        Station.Shifts shifts = station.shifts();
        return shifts == null ? List.of(station.servers()) : shifts.servers();
    }

    /** Tells whether this has no more servers than the other at some places, and just as many at the rest. */
    boolean isWithin(ServerVector other, BitSet free) {
        return IntStream.range(0, servers.length)
                .allMatch(i -> servers[i] == other.servers[i] || (free.get(i) && servers[i] < other.servers[i]));
    }

    long total() {
        return Arrays.stream(servers).asLongStream().sum();
    }
}
