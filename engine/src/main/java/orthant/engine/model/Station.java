package orthant.engine.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;

/**
 * A pool of equal servers with one queue.
 *
 * @param servers {@link #UNLIMITED} for a pure delay; with shifts, the most on duty at once
 * @param capacity most customers present, those in service included, or {@link #UNLIMITED}
 * @param blocks whether a customer from another station, who finds this one full, holds its server and is not lost
 * @param initial customers present at time 0, which matters only to paths over time
 * @param breakdowns the first kind of breakdown, if there is any
 * @param moreBreakdowns the other kinds
 * @param replicas the copies of the station, each with its own servers, capacity and queue
 * @param balking the share of arrivals who turn away, by the least number waiting at which it applies
 * @param restarts whether a service that loses its server starts again from the beginning
 */
public record Station(
        String name,
        int servers,
        Discipline discipline,
        int capacity,
        boolean blocks,
        @Nullable Breakdowns breakdowns,
        @Nullable Shifts shifts,
        double initial,
        List<Breakdowns> moreBreakdowns,
        @Nullable Batching batching,
        Setups setups,
        int replicas,
        Balance balance,
        Map<Integer, Double> balking,
        boolean restarts) {

    public static final int UNLIMITED = Integer.MAX_VALUE;

    /** The most servers, or places, that a station may have short of unlimited. */
    public static final int LARGEST = 10_000_000;

    private static final int MOST_REPLICAS = 10_000;

    /** The order in which a station serves. */
    public enum Discipline {
        FIFO,
        PRIORITY,
        PREEMPTIVE,
        SHARING,
        /** The last to come is the next to be served. */
        LIFO,
        RANDOM,
        /** The shortest service time goes first. */
        SHORTEST,
        LONGEST
    }

    /** How a customer picks among replicas. */
    public enum Balance {
        RANDOM,
        ROTATION,
        SHORTEST_QUEUE,
        /** The one with fewer present, of two that are picked at random. */
        TWO_CHOICES
    }

    /**
     * Failures of each server. The job resumes after the repair.
     *
     * @param byCalendar whether up time also runs while the server is idle
     * @param afterJob whether the stop waits for the end of the job, as maintenance does
     */
    public record Breakdowns(Law up, Law repair, boolean byCalendar, boolean afterJob) {
        /** Up time runs only while the server works, and a failure stops the job at once. */
        public Breakdowns(Law up, Law repair) {
            this(up, repair, false, false);
        }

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

    /**
     * The servers on duty in each of the equal parts of a period that repeats.
     *
     * @param finishes whether a busy server that goes off duty finishes its customer first
     */
    public record Shifts(double period, List<Integer> servers, boolean finishes) {
        /** The end of a shift interrupts a service. */
        public Shifts(double period, List<Integer> servers) {
            this(period, servers, false);
        }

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
        Require.between("replicas", replicas, 1, MOST_REPLICAS);
        Require.between("initial", initial, 0, (double) capacity * replicas);
        moreBreakdowns = List.copyOf(moreBreakdowns);
        if (breakdowns == null && !moreBreakdowns.isEmpty()) {
            throw new ModelException("more kinds of breakdown need a first one", "breakdowns");
        }
        balking.forEach((waiting, share) -> {
            Require.between("balk", waiting, 0, LARGEST);
            Require.between("balk", share, 0, 1);
        });
        balking = Collections.unmodifiableMap(new TreeMap<>(balking));
    }

    /** A station with one queue, one kind of breakdown at most, and no batches, setups or balking. */
    public Station(
            String name,
            int servers,
            Discipline discipline,
            int capacity,
            boolean blocks,
            @Nullable Breakdowns breakdowns,
            @Nullable Shifts shifts,
            double initial) {
        this(
                name,
                servers,
                discipline,
                capacity,
                blocks,
                breakdowns,
                shifts,
                initial,
                List.of(),
                null,
                Setups.NONE,
                1,
                Balance.RANDOM,
                Map.of(),
                false);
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
        return withBreakdownKinds(failures == null ? List.of() : List.of(failures));
    }

    /** Returns a copy with these kinds of breakdown, each of which has its own clock. */
    public Station withBreakdownKinds(List<Breakdowns> kinds) {
        return with(draft -> {
            draft.breakdowns = kinds.isEmpty() ? null : kinds.get(0);
            draft.moreBreakdowns = kinds.stream().skip(1).toList();
        });
    }

    public Station withBatching(Batching rule) {
        return with(draft -> draft.batching = rule);
    }

    public Station withSetups(Setups rule) {
        return with(draft -> draft.setups = rule);
    }

    public Station withReplicas(int copies, Balance rule) {
        return with(draft -> {
            draft.replicas = copies;
            draft.balance = rule;
        });
    }

    public Station withBalking(Map<Integer, Double> shares) {
        return with(draft -> draft.balking = shares);
    }

    public Station withRestart(boolean fromTheBeginning) {
        return with(draft -> draft.restarts = fromTheBeginning);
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

    /** Returns the servers on duty in all replicas, averaged over time; infinity for a pure delay. */
    public double meanServers() {
        if (shifts != null) {
            return replicas
                    * shifts.servers().stream()
                            .mapToInt(count -> count)
                            .average()
                            .orElseThrow();
        }
        return isDelay() ? Double.POSITIVE_INFINITY : (double) replicas * servers;
    }

    /**
     * Returns the share of a busy server's time in which it is not being repaired. Calendars run on during other repairs, so
     * their kinds queue for the server as machines do for one repairman. With several kinds that is a close approximation.
     */
    public double availability() {
        if (breakdowns == null || moreBreakdowns.isEmpty()) {
            return breakdowns == null ? 1 : breakdowns.availability();
        }
        double byWork = 1;
        double[] weights = new double[moreBreakdowns.size() + 2];
        weights[0] = 1;
        for (Breakdowns kind : allBreakdowns()) {
            double odds = kind.repair().mean() / kind.up().mean();
            byWork += kind.byCalendar() ? 0 : odds;
            for (int due = weights.length - 1; due > 0 && kind.byCalendar(); due--) {
                weights[due] += due * odds * weights[due - 1];
            }
        }
        return 1 / (byWork * Arrays.stream(weights).sum());
    }

    /** Returns every kind of breakdown. */
    public List<Breakdowns> allBreakdowns() {
        return Stream.concat(Stream.ofNullable(breakdowns), moreBreakdowns.stream())
                .toList();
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
        List<Breakdowns> moreBreakdowns;

        @Nullable
        Batching batching;

        Setups setups;
        int replicas;
        Balance balance;
        Map<Integer, Double> balking;
        boolean restarts;

        Draft(Station from) {
            name = from.name;
            servers = from.servers;
            discipline = from.discipline;
            capacity = from.capacity;
            blocks = from.blocks;
            breakdowns = from.breakdowns;
            shifts = from.shifts;
            initial = from.initial;
            moreBreakdowns = from.moreBreakdowns;
            batching = from.batching;
            setups = from.setups;
            replicas = from.replicas;
            balance = from.balance;
            balking = from.balking;
            restarts = from.restarts;
        }

        Station station() {
            return new Station(
                    name,
                    servers,
                    discipline,
                    capacity,
                    blocks,
                    breakdowns,
                    shifts,
                    initial,
                    moreBreakdowns,
                    batching,
                    setups,
                    replicas,
                    balance,
                    balking,
                    restarts);
        }
    }
}
