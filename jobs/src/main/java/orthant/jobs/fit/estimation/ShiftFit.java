package orthant.jobs.fit.estimation;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.jobs.fit.visits.LogClock;
import orthant.jobs.fit.visits.OpeningHours;

/** Finds a station's servers in each part of the cycle, from its queue, its resources and its opening hours. */
final class ShiftFit {
    /**
     * Servers in the equal parts of a period.
     *
     * @param idleShare that of the time with a queue in which one of them seemed idle
     * @param overtime the share of the work that was done beyond them
     * @param finishes whether servers finish their customers when their shifts end
     */
    record Shifts(double period, List<Integer> servers, double idleShare, double overtime, boolean finishes) {}

    /** A way to cut the cycle: so many periods, in parts of so many cells. */
    private record Grid(int periods, int cellsAPart) {
        int parts() {
            return periods * LogClock.CELLS / cellsAPart;
        }

        int part(int cell) {
            return cell / cellsAPart % parts();
        }
    }

    private static final int HOUR = LogClock.CELLS / LogClock.PARTS;

    private final LogClock timeline;
    private final OpeningHours hours;
    private final List<BusyServerTimes> cells;

    ShiftFit(LogClock timeline, OpeningHours hours) {
        this.timeline = timeline;
        this.hours = hours;
        this.cells =
                Stream.generate(BusyServerTimes::new).limit(timeline.cells()).toList();
    }

    /** Takes a stretch of time. A service that is paused keeps no server busy. */
    void add(double since, double until, int busy, boolean waiting) {
        double lead = timeline.lead().applyAsDouble(since);
        double from = since + lead;
        double to = until + lead;
        double width = timeline.cellWidth();
        long first = CyclicProfile.cell(from, width);
        for (long cell = first; cell < first + cells.size() && cell * width < to; cell++) {
            int place = Math.floorMod(cell, cells.size());
            if (!hours.isClosed(place)) {
                double time = Math.min(to, (cell + 1) * width) - Math.max(from, cell * width);
                cells.get(place).add(busy, waiting, Math.max(0, time));
            }
        }
    }

    /** Returns the plainest shifts that explain the waiting and the work, unless so many servers at all hours do. */
    Optional<Shifts> find(int peak, Rota rota) {
        if (cells.isEmpty()) {
            return Optional.empty();
        }
        int periods = cells.size() / LogClock.CELLS;
        List<Grid> grids = Stream.of(new Grid(1, HOUR), new Grid(1, 1), new Grid(periods, HOUR), new Grid(periods, 1))
                .distinct()
                .filter(this::keepsOpeningHours)
                .toList();
        if (rota.hasHours() && rota.staff().cardinality() >= peak) {
            boolean weekly = periods > 1 && rota.variesByDay();
            Optional<Shifts> named = grids.stream()
                    .filter(grid -> !weekly || grid.periods() > 1)
                    .findFirst()
                    .map(grid -> ofRota(grid, rota))
                    .filter(ShiftFit::coversTheWork);
            if (named.isPresent()) {
                return named;
            }
        }
        Shifts steady = shifts(grids.get(0), false, part -> peak);
        Stream<Shifts> byQueue =
                steady.idleShare() < 0.1 ? Stream.empty() : grids.stream().map(this::ofQueue);
        return byQueue.filter(shifts -> shifts.idleShare() < 0.03 && coversTheWork(shifts))
                .findFirst()
                .or(() -> Optional.of(steady).filter(open -> hours.pausesWork()));
    }

    private static boolean coversTheWork(Shifts shifts) {
        return shifts.overtime() < 0.1 && Collections.max(shifts.servers()) > 0;
    }

    private boolean keepsOpeningHours(Grid grid) {
        return IntStream.range(0, cells.size())
                .allMatch(cell -> hours.isClosed(cell) == isClosed(grid, grid.part(cell)));
    }

    private boolean isClosed(Grid grid, int part) {
        return hours.isClosed(part * grid.cellsAPart());
    }

    private Shifts ofQueue(Grid grid) {
        List<BusyServerTimes> parts = parts(grid);
        return shifts(grid, false, part -> parts.get(part).saturation());
    }

    /** Where there was often a queue, it shows the servers better than names do, which count both sides of a handover. */
    private Shifts ofRota(Grid grid, Rota rota) {
        List<BusyServerTimes> parts = parts(grid);
        return shifts(grid, true, part -> {
            BusyServerTimes times = parts.get(part);
            int named = rota.usual(part * grid.cellsAPart() / HOUR, grid.periods() * LogClock.PARTS);
            return times.waiting() > 0.1 * times.total()
                    ? times.saturation()
                    : Math.max(named, times.workAbove(0) > 0 ? 1 : 0);
        });
    }

    private List<BusyServerTimes> parts(Grid grid) {
        List<BusyServerTimes> parts =
                Stream.generate(BusyServerTimes::new).limit(grid.parts()).toList();
        IntStream.range(0, cells.size())
                .forEach(cell -> parts.get(grid.part(cell)).addAll(cells.get(cell)));
        return parts;
    }

    /** Work beyond the shifts may be interrupted service, unless a name, or a place with no servers, shows that it went on. */
    private Shifts shifts(Grid grid, boolean named, IntUnaryOperator whileOpen) {
        List<Integer> servers = IntStream.range(0, grid.parts())
                .mapToObj(part -> isClosed(grid, part) ? 0 : whileOpen.applyAsInt(part))
                .toList();
        double idle = 0;
        double waiting = 0;
        double overtime = 0;
        double work = 0;
        for (int cell = 0; cell < cells.size(); cell++) {
            BusyServerTimes times = cells.get(cell);
            idle += times.waiting(0, servers.get(grid.part(cell)));
            waiting += times.waiting();
            overtime += times.workAbove(servers.get(grid.part(cell)));
            work += times.workAbove(0);
        }
        return new Shifts(
                grid.periods() * timeline.period(),
                servers,
                waiting == 0 ? 0 : idle / waiting,
                overtime / work,
                !hours.pausesWork() && overtime > 0 && (named || servers.contains(0)));
    }
}
