package orthant.engine.simulation.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Station;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.events.EventGroup;

/** A station's servers: how many are on duty, and which are idle. It knows nothing of who waits for them. */
final class ServerPool {
    private final ServerStation station;
    private final List<Server> servers = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final EventGroup<Server> others = new EventGroup<>(Server::fire);

    /** Whether a busy server whose shift ends finishes its customer, and does not count as on duty meanwhile. */
    private final boolean finishes;

    /** Servers that are off duty. They are told from the idle ones only where idle ones can fail. */
    private final Deque<Server> offDuty = new ArrayDeque<>(1);

    /** The servers that have worked since the start are the first so many. The others are made when they are needed. */
    private int used;

    private @Nullable Server idle;
    private int idleCount;
    private int onDuty;

    /** Those on duty less those in use. It is negative while a repair or a block outlasts its shift. */
    private int free;

    /** The first servers, up to the given number, get slots of their own in the event list, which is faster. */
    ServerPool(ServerStation station, int slots) {
        this.station = station;
        Station.Shifts shifts = station.station.shifts();
        finishes = shifts != null && shifts.finishes();
        for (int i = 0; i < slots; i++) {
            servers.add(new Server(station, null));
        }
        events.addAll(servers);
        if (slots < station.station.servers() || finishes) {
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

    /** Returns the server that would be taken next, unless that is a new one. */
    @Nullable
    Server nextIdle() {
        return idle;
    }

    /** Takes the server that became idle last. One must be free. */
    Server take(double now) {
        Server server = idle;
        if (server == null) {
            return taken(unused(now), now);
        }
        idle = server.nextIdle;
        idleCount--;
        return taken(server, now);
    }

    /** Takes an idle server that is set up for a family, if there is one, and else any that may change to it. */
    Server take(int family, double now) {
        Server server = idleFor(family);
        return server == null ? taken(unused(now), now) : take(server, now);
    }

    /** Tells whether a free server may serve a family. One that waits to finish its run takes no other. */
    boolean accepts(int family) {
        return free > idleCount || idleFor(family) != null;
    }

    private @Nullable Server idleFor(int family) {
        Server first = null;
        for (Server server = idle; server != null; server = server.nextIdle) {
            if (server.family == family) {
                return server;
            }
            first = first == null && station.mayChange(server, family) ? server : first;
        }
        return first;
    }

    /** Takes this idle server. */
    Server take(Server server, double now) {
        if (server == idle) {
            return take(now);
        }
        Server before = Objects.requireNonNull(idle);
        while (before.nextIdle != server) {
            before = Objects.requireNonNull(before.nextIdle);
        }
        before.nextIdle = server.nextIdle;
        idleCount--;
        return taken(server, now);
    }

    private Server taken(Server server, double now) {
        free--;
        server.takenAt = now;
        return server;
    }

    private Server unused(double now) {
        if (used == servers.size()) {
            servers.add(new Server(station, others));
        }
        Server server = servers.get(used++);
        station.commission(server, now);
        return server;
    }

    void giveBack(Server server) {
        server.nextIdle = idle;
        server.takenAt = Double.NaN;
        idle = server;
        idleCount++;
        free += server.overtime ? 0 : 1;
        server.overtime = false;
    }

    /** Changes the number on duty. Idle servers leave first, and then, where they finish, those who were taken last. */
    void staff(int count) {
        free += count - onDuty;
        onDuty = count;
        if (finishes && free < 0) {
            used().stream()
                    .filter(server -> !Double.isNaN(server.takenAt) && !server.overtime)
                    .sorted(Comparator.comparingDouble(server -> -server.takenAt))
                    .limit(-free)
                    .toList()
                    .forEach(server -> server.overtime = true);
            free = 0;
        }
    }

    /** Sends idle servers off duty until the rest are all free. Returns one to come on duty, taken, if there are too few. */
    @Nullable
    Server changeOver(double now) {
        while (idle != null && idleCount > free) {
            idle.sleep();
            offDuty.push(idle);
            idle = idle.nextIdle;
            idleCount--;
        }
        return idleCount >= free ? null : taken(offDuty.isEmpty() ? unused(now) : offDuty.pop(), now);
    }

    /** Returns to the start, with nobody on duty. A repair may still be running, though nobody is in the network. */
    void restart() {
        for (Server server : used()) {
            server.use = null;
            server.customer = null;
            server.overtime = false;
            server.sleep();
        }
        offDuty.clear();
        used = 0;
        idle = null;
        idleCount = 0;
        onDuty = 0;
        free = 0;
    }
}
