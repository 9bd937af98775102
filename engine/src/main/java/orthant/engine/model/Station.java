package orthant.engine.model;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;

/**
 * A pool of equal servers with one queue.
 *
 * @param servers {@link #UNLIMITED} for a pure delay; with shifts, the most on duty at once
 * @param capacity most customers present, those in service included, or {@link #UNLIMITED}
 * @param blocks whether a customer from another station, who finds this one full, holds its server and is not lost
 * @param initial customers present at time 0, which matters only to paths over time
 */
public record Station(
        String name,
        int servers,
        Discipline discipline,
        int capacity,
        boolean blocks,
        @Nullable Breakdowns breakdowns,
        @Nullable Shifts shifts,
        double initial) {

    public static final int UNLIMITED = Integer.MAX_VALUE;

    /** The most servers, or places, that a station may have short of unlimited. */
    public static final int LARGEST = 10_000_000;

    /** The order in which a station serves. */
    public enum Discipline {
        FIFO,
        PRIORITY,
        PREEMPTIVE,
        SHARING
    }

    /** Failures of each server. Up time runs only while the server works, and the job resumes after the repair. */
    public record Breakdowns(Law up, Law repair) {
        public Breakdowns {
            if (up.mean() == 0) {
                throw new ModelException("the mean up time must be above 0, but is 0", "breakdowns", "up");
            }
        }

        /** Returns the long-run share of a busy server's time in which it works. */
        public double availability() {
            return up.mean() / (up.mean() + repair.mean());
        }
    }

    /** The servers on duty in each of the equal parts of a period that repeats. */
    public record Shifts(double period, List<Integer> servers) {
        public Shifts {
            Require.positive("period", period);
            servers = List.copyOf(servers);
            servers.forEach(count -> Require.between("servers", count, 0, LARGEST));
            if (servers.stream().noneMatch(count -> count > 0)) {
                throw new ModelException("at least one shift must have a server", "servers");
            }
        }
    }

    public Station {
        if (servers != UNLIMITED) {
            Require.between("servers", servers, 1, LARGEST);
        }
        if (capacity != UNLIMITED) {
            Require.between("capacity", capacity, 1, LARGEST);
            if (capacity < servers && servers != UNLIMITED) {
                throw new ModelException(
                        "capacity counts those in service, so it must be at least the " + Words.count(servers, "server")
                                + ", but is " + capacity,
                        "capacity");
            }
        } else if (blocks) {
            throw new ModelException("when_full needs a capacity", "when_full");
        }
        Require.between("initial", initial, 0, capacity);
    }

    /** Returns a first-come, first-served station with unlimited room. */
    public static Station of(String name, int servers) {
        return new Station(name, servers, Discipline.FIFO, UNLIMITED, false, null, null, 0);
    }

    /** Returns a copy with so many servers at all times, in place of any shifts. */
    public Station withServers(int count) {
        return with(draft -> {
            draft.servers = count;
            draft.shifts = null;
        });
    }

    public Station withDiscipline(Discipline order) {
        return with(draft -> draft.discipline = order);
    }

    public Station withCapacity(int places, boolean blocking) {
        return with(draft -> {
            draft.capacity = places;
            draft.blocks = blocking;
        });
    }

    public Station withBreakdowns(Law up, Law repair) {
        return withBreakdowns(new Breakdowns(up, repair));
    }

    /** Returns a copy with these breakdowns, or with none. */
    public Station withBreakdowns(@Nullable Breakdowns failures) {
        return with(draft -> draft.breakdowns = failures);
    }

    public Station withShifts(Shifts roster) {
        return with(draft -> {
            draft.servers = Collections.max(roster.servers());
            draft.shifts = roster;
        });
    }

    public Station withInitial(double present) {
        return with(draft -> draft.initial = present);
    }

    private Station with(Consumer<Draft> change) {
        Draft draft = new Draft(this);
        change.accept(draft);
        return draft.station();
    }

    /** Tells whether nobody ever waits here. */
    public boolean isDelay() {
        return servers == UNLIMITED;
    }

    /** Returns the servers on duty, averaged over time; infinity for a pure delay. */
    public double meanServers() {
        if (shifts != null) {
            return shifts.servers().stream().mapToInt(count -> count).average().orElseThrow();
        }
        return isDelay() ? Double.POSITIVE_INFINITY : servers;
    }

    /** Returns the share of a busy server's time in which it is not being repaired. */
    public double availability() {
        return breakdowns == null ? 1 : breakdowns.availability();
    }

    /** The one place that copies a station, so that no copy can drop a component. */
    private static final class Draft {
        final String name;
        int servers;
        Discipline discipline;
        int capacity;
        boolean blocks;

        @Nullable
        Breakdowns breakdowns;

        @Nullable
        Shifts shifts;

        double initial;

        Draft(Station from) {
            name = from.name;
            servers = from.servers;
            discipline = from.discipline;
            capacity = from.capacity;
            blocks = from.blocks;
            breakdowns = from.breakdowns;
            shifts = from.shifts;
            initial = from.initial;
        }

        Station station() {
            return new Station(name, servers, discipline, capacity, blocks, breakdowns, shifts, initial);
        }
    }
}
