package orthant.engine.simulation.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.events.EventGroup;

/** A station's servers: how many are on duty, and which are idle. It knows nothing of who waits for them. */
final class ServerPool {
    private final QueueingStation station;
    private final @Nullable BreakdownProcess breakdowns;
    private final List<Server> servers = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final EventGroup<Server> others = new EventGroup<>(Server::fire);

    /** The servers that have worked since time 0 are the first so many. The others are made when they are needed. */
    private int used;

    private @Nullable Server idle;
    private int onDuty;

    /** Those on duty less those in use. It is negative while a repair or a block outlasts its shift. */
    private int free;

    /** The first servers, up to the given number, get slots of their own in the event list, which is faster. */
    ServerPool(QueueingStation station, int slots, @Nullable BreakdownProcess breakdowns) {
        this.station = station;
        this.breakdowns = breakdowns;
        for (int i = 0; i < slots; i++) {
            servers.add(new Server(station, null));
        }
        events.addAll(servers);
        if (slots < station.station.servers()) {
            events.add(others);
        }
    }

    List<Event> events() {
        return events;
    }

    /** Returns every server that may be in use. */
    List<Server> used() {
        return servers.subList(0, used);
    }

    int free() {
        return free;
    }

    /** Takes the server that became idle last. One must be free. */
    Server take() {
        free--;
        Server server = idle;
        if (server == null) {
            return unused();
        }
        idle = server.nextIdle;
        return server;
    }

    private Server unused() {
        if (used == servers.size()) {
            servers.add(new Server(station, others));
        }
        Server server = servers.get(used++);
        if (breakdowns != null) {
            server.upTime = breakdowns.drawUpTime();
        }
        return server;
    }

    void giveBack(Server server) {
        server.sleep();
        server.nextIdle = idle;
        idle = server;
        free++;
    }

    void staff(int count) {
        free += count - onDuty;
        onDuty = count;
    }

    /** Returns to time 0. A repair may still be running, though nobody is in the network. */
    void restart() {
        for (Server server : used()) {
            server.repairFor = null;
            server.sleep();
        }
        used = 0;
        idle = null;
        onDuty = station.station.servers();
        free = onDuty;
    }
}
