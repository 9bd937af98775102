package orthant.engine.timevarying.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.timevarying.frame.Effort;
import orthant.engine.timevarying.frame.Piece;
import orthant.engine.timevarying.frame.Solution;
import orthant.engine.timevarying.frame.Timeline;
import orthant.engine.timevarying.frame.Totals;
import orthant.engine.timevarying.frame.Totals.Sum;

/** The approximate figures of a network, or of a pool whose times are not exponential. */
public final class NetworkSolution implements Solution {
    private record Key(Section section, int part) {}

    // The sample customers for a section's curves: over the whole time, and in one part at most and at least.
    private static final int WHOLE_SAMPLE = 40_000;
    private static final int LARGEST_SAMPLE = 4_000;
    private static final int LEAST_SAMPLE = 1_000;

    private final Network network;
    private final History history;
    private final List<Visits> visits;
    private final Trips trips;
    private final Effort effort;
    private final List<double[]> outside;

    /** The cells of each part of the period, and all for -1. Those after the horizon count with the last before it. */
    private final Map<Integer, List<Integer>> cells = new HashMap<>();

    private final Map<Key, Totals> totals = new HashMap<>();

    /** Rows come section by section and part by part, so only the last sample is kept. */
    private final Map<Key, SampledTimes> sample = new HashMap<>();

    private Optional<Probes> probes = Optional.empty();

    public NetworkSolution(Network network, Timeline timeline, Effort effort) {
        this.network = network;
        this.effort = effort;
        history = Evolution.of(network, timeline, effort);
        effort.begin("following arrivals along their routes");
        visits = IntStream.range(0, network.steps().size())
                .mapToObj(s -> new Visits(history, s))
                .toList();
        trips = new Trips(history, visits, effort);
        outside = history.cells.pieces().stream()
                .map(cell -> Evolution.outside(network, cell))
                .toList();
        int part = 0;
        for (int c = 0; c < history.cells.size(); c++) {
            part = isOpen(c) ? history.cells.piece(c).part() : part;
            cells.computeIfAbsent(part, any -> new ArrayList<>()).add(c);
            cells.computeIfAbsent(-1, any -> new ArrayList<>()).add(c);
        }
    }

    private boolean isOpen(int cell) {
        return history.cells.piece(cell).open();
    }

    private List<Integer> cells(int part) {
        return cells.getOrDefault(part, List.of());
    }

    @Override
    public Totals totals(Section section, int part) {
        return totals.computeIfAbsent(new Key(section, part), key -> {
            Totals sums = new Totals();
            for (Probes.Entry entry : entries(section, part)) {
                trips.add(sums, entry.step(), entry.cell(), entry.count(), section.isEndToEnd());
                double admitted = 1 - visits.get(entry.step()).waits.lost(entry.cell());
                sums.add(Sum.ENTRIES, isOpen(entry.cell()) ? entry.count() * admitted : 0);
            }
            cells(part).stream().filter(this::isOpen).forEach(cell -> addByClock(sums, section, cell));
            return sums;
        });
    }

    private List<Probes.Entry> entries(Section section, int part) {
        List<Probes.Entry> entries = new ArrayList<>();
        for (int step : section.steps()) {
            for (int cell : cells(part)) {
                double count = section.isEndToEnd()
                        ? outside.get(cell)[step] * history.length(cell)
                        : history.arrived(step, cell);
                if (count > 0) {
                    entries.add(new Probes.Entry(step, cell, count));
                }
            }
        }
        return entries;
    }

    private void addByClock(Totals sums, Section section, int cell) {
        double length = history.length(cell);
        sums.add(Sum.TIME, length)
                .add(Sum.SERVER_TIME, length * history.at(section.steps().get(0), cell).servers);
        for (int s : section.steps()) {
            Step step = network.steps().get(s);
            CellRecord snapshot = history.at(s, cell);
            int k = history.position(s);
            sums.add(Sum.QUEUE_AREA, snapshot.queueArea[k])
                    .add(Sum.SERVICE_AREA, snapshot.serviceArea[k])
                    .add(Sum.COMPLETIONS, snapshot.completed[k] * (section.isEndToEnd() ? step.exitShare() : 1));
            if (!isOpen(history.cells.next(cell))) {
                double flow = network.traffic().stationFlow(step.station());
                double share = flow > 0 ? network.traffic().flow(s) / flow : 0;
                sums.add(Sum.INSIDE, snapshot.after[k])
                        .add(Sum.INITIAL, share * network.stationOf(step).initial());
            }
        }
    }

    @Override
    public Figure figure(double value) {
        return Figure.approximate(value);
    }

    @Override
    public Optional<Figure> curve(Metric metric, double point, Section section, int part, boolean served) {
        OptionalDouble value = metric.equals(Metric.NUMBER_TAIL)
                ? numberTail(point, section, part)
                : sample(section, part).read(metric, point, served);
        return value.stream().mapToObj(this::figure).findFirst();
    }

    private SampledTimes sample(Section section, int part) {
        Key key = new Key(section, part);
        sample.keySet().removeIf(other -> !other.equals(key));
        if (probes.isEmpty()) {
            probes = Optional.of(new Probes(history, visits, effort));
        }
        int size = part < 0 ? WHOLE_SAMPLE : Math.max(LEAST_SAMPLE, Math.min(LARGEST_SAMPLE, 200_000 / cells.size()));
        return sample.computeIfAbsent(
                key, any -> probes.orElseThrow().sample(entries(section, part), size, section.isEndToEnd()));
    }

    /** The law is known of a whole station's number, without any overtime. Stations are taken as independent. */
    private OptionalDouble numberTail(double level, Section section, int part) {
        int[] stations = section.steps().stream()
                .mapToInt(s -> network.steps().get(s).station())
                .distinct()
                .toArray();
        if (IntStream.of(stations).map(j -> network.stepsAt(j).length).sum()
                        > section.steps().size()
                || IntStream.of(stations).mapToObj(network.stations()::get).anyMatch(Piece::finishes)) {
            return OptionalDouble.empty();
        }
        double above = 0;
        for (int cell : cells(part)) {
            double[] law = {isOpen(cell) ? history.length(cell) : 0};
            int low = 0;
            for (int station : stations) {
                CellRecord snapshot = history.at(network.stepsAt(station)[0], cell);
                effort.spend((double) law.length * snapshot.area.length);
                double[] sum = new double[law.length + snapshot.area.length - 1];
                for (int i = 0; i < law.length; i++) {
                    for (int k = 0; k < snapshot.area.length; k++) {
                        sum[i + k] += law[i] * snapshot.area[k] / history.length(cell);
                    }
                }
                law = sum;
                low += snapshot.low;
            }
            for (int i = law.length - 1; i >= 0 && low + i > level; i--) {
                above += law[i];
            }
        }
        return OptionalDouble.of(Math.min(1, above / totals(section, part).get(Sum.TIME)));
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add("transient approximated each station by the phases of its services, with only their flows between"
                + " stations; simulation gives an interval");
        if (probes.isPresent()) {
            notes.add(
                    "the curves of waits and sojourns come from sample customers sent through those queues, so a"
                            + " share in one period carries noise of about 0.01, and a quantile too far out for them is left out");
        }
        network.steps().stream()
                .filter(step -> step.service().scv() < 0.999 / ServicePhases.LONGEST)
                .map(network::stationOf)
                .filter(station -> !station.isDelay())
                .map(Station::name)
                .findFirst()
                .ifPresent(name -> notes.add("the service at station '" + name + "' is more regular than "
                        + ServicePhases.LONGEST + " phases can be, so its queue comes out somewhat too long"));
        network.steps().stream()
                .filter(this::ranksAboveOtherLengths)
                .findFirst()
                .ifPresent(step ->
                        notes.add("at station '" + network.stationOf(step).name() + "' the priorities differ"
                                + " in their mean service, so the waits of the lower ones come out too long if short services go"
                                + " first, and too short otherwise; by a quarter where one is twice as long"));
        return notes;
    }

    private boolean ranksAboveOtherLengths(Step step) {
        return IntStream.of(network.stepsAt(step.station()))
                .mapToObj(network.steps()::get)
                .anyMatch(other -> StationState.priority(network, other) > StationState.priority(network, step)
                        && Math.abs(Math.log(
                                        other.service().mean() / step.service().mean()))
                                > 0.2);
    }
}
