package orthant.engine.statespace;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/** Numbers the tokens of a network as they are met, and puts each in a line. Order matters only within a line. */
final class Tokens {
    /**
     * A token with its number, its priority at its station, and its line.
     *
     * @param station -1 for a gap
     * @param placeAt the station if the token takes a place there, and else -1
     * @param serverAt the same for a server
     */
    record Entry(Token token, int id, int rank, int line, int station, int placeAt, int serverAt) {}

    private record Line(Token.Activity activity, int station, int rank) {}

    private final Network network;
    private final Map<Token, Entry> known = new HashMap<>();
    private Entry[] entries = new Entry[16];
    private final Map<Line, Integer> lines = new HashMap<>();

    Tokens(Network network) {
        this.network = network;
    }

    Entry get(int id) {
        return entries[id];
    }

    Entry of(Token token) {
        Entry entry = known.get(token);
        if (entry == null) {
            entry = describe(token, known.size());
            known.put(token, entry);
            if (entry.id() == entries.length) {
                entries = Arrays.copyOf(entries, 2 * entries.length);
            }
            entries[entry.id()] = entry;
        }
        return entry;
    }

    /** A line takes the number of its first token. A token whose order does not matter has a line to itself. */
    private Entry describe(Token token, int id) {
        if (token.activity() == Token.Activity.GAP) {
            return new Entry(token, id, 0, id, -1, -1, -1);
        }
        Step step = network.steps().get(token.step());
        Station station = network.stationOf(step);
        int rank = station.discipline() == Station.Discipline.FIFO
                ? 0
                : network.classes().get(step.customerClass()).priority();
        Line line = null;
        if (token.activity() == Token.Activity.BLOCKED) {
            line = new Line(
                    token.activity(), network.steps().get(token.detail()).station(), 0);
        } else if (token.activity() == Token.Activity.WAITING
                || (token.activity() == Token.Activity.IN_SERVICE && Layout.preempts(network, step.station()))) {
            line = new Line(token.activity(), step.station(), rank);
        }
        return new Entry(
                token,
                id,
                rank,
                line == null ? id : lines.computeIfAbsent(line, any -> id),
                step.station(),
                token.activity().takesPlace() ? step.station() : -1,
                token.activity().holdsServer() ? step.station() : -1);
    }
}
