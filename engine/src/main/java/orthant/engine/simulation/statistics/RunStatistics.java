package orthant.engine.simulation.statistics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Section;
import orthant.engine.model.Branch;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.simulation.events.Branchless;
import orthant.engine.simulation.time.Timetable;

/** Holds a run's collectors, and moves their sums into the batch under way. */
public final class RunStatistics {
    public final BatchLayout layout;
    /** One for each distinct section, the whole network's first. */
    public final List<StatCollector> collectors = new ArrayList<>();

    /** Whether the time from end to end is the sum of the time at the stations. If not, trips accrue their own. */
    public final boolean tripsAreVisits;

    private final Network network;
    private final List<TimeTally> tallies = new ArrayList<>();
    private final Map<Section, StatCollector> bySection = new HashMap<>();
    private final StatCollector[] visitCollectors;
    private final StatCollector[] tripCollectors;
    /** One step for each finest collector of visits. Time from end to end is the sum of the time at these. */
    private final int[] representatives;

    private final @Nullable Timetable[] rosters;
    /** Whether each trip is one visit to one station, so that the visits' collectors serve for the trips too. */
    private final boolean oneVisitEach;

    private double[] batch;
    private double settledAt;

    public RunStatistics(Network network, BatchLayout layout) {
        this.network = network;
        this.layout = layout;
        visitCollectors = new StatCollector[network.steps().size()];
        tripsAreVisits = Feature.within(network, FeatureLists.TRIP_IS_ITS_VISITS);
        oneVisitEach = tripsAreVisits
                && network.steps().stream()
                        .allMatch(
                                step -> step.station() == network.steps().get(0).station()
                                        && step.branches().stream().allMatch(Branch::exits));
        tripCollectors = oneVisitEach ? visitCollectors : new StatCollector[visitCollectors.length];
        for (Section section : layout.sections()) {
            if (!section.steps().isEmpty()
                    && !(oneVisitEach && section.isEndToEnd())
                    && !bySection.containsKey(key(section))) {
                add(section);
            }
        }
        Set<Integer> borrowed = network.steps().stream()
                .flatMap(step -> step.rules().alsoNeeds().stream())
                .collect(Collectors.toSet());
        representatives = IntStream.range(0, visitCollectors.length)
                .filter(s -> !oneVisitEach
                        && !borrowed.contains(s)
                        && visitCollectors[s].section.steps().get(0) == s)
                .toArray();
        rosters = new Timetable[network.stations().size()];
        for (int j = 0; j < rosters.length; j++) {
            Station.Shifts shifts = network.stations().get(j).shifts();
            rosters[j] = shifts == null ? null : new Timetable(layout.scale(), shifts.period(), shifts.servers());
        }
        batch = new double[width()];
        refocus();
    }

    /** Sections come widest first, so the last collector that took a step is the next wider one. */
    private void add(Section section) {
        StatCollector[] finest = section.isEndToEnd() ? tripCollectors : visitCollectors;
        StatCollector wider = finest[section.steps().get(0)];
        double typical = wider == null ? shortestService(section) : wider.typical;
        StatCollector collector = new StatCollector(layout, section, width(), wider, typical);
        section.steps().forEach(s -> finest[s] = collector);
        collectors.add(collector);
        tallies.addAll(collector.tallies());
        bySection.put(BatchLayout.key(section), collector);
    }

    private double shortestService(Section section) {
        return section.steps().stream()
                .mapToDouble(s -> network.steps().get(s).service().mean())
                .filter(mean -> mean > 0)
                .min()
                .orElseGet(() -> shortestService(network));
    }

    /** Returns the least mean service time above 0, or 1 if nothing takes time. */
    public static double shortestService(Network network) {
        return network.steps().stream()
                .mapToDouble(step -> step.service().mean())
                .filter(mean -> mean > 0)
                .min()
                .orElse(1);
    }

    private Section key(Section section) {
        return BatchLayout.key(
                oneVisitEach && section.isEndToEnd()
                        ? new Section(section.scope(), network.steps().get(0).station(), section.steps())
                        : section);
    }

    private int width() {
        return collectors.size() * layout.sectionCells();
    }

    public StatCollector visitCollector(int step) {
        return visitCollectors[step];
    }

    public StatCollector tripCollector(int step) {
        return tripCollectors[step];
    }

    /** Returns a section's collector, unless nobody can come there. */
    public Optional<StatCollector> collector(Section section) {
        return Optional.ofNullable(bySection.get(key(section)));
    }

    public int inside() {
        return collectors.get(0).present;
    }

    /** Books what has happened since the last call. Once arrivals have stopped, only what goes by customer counts. */
    public void settle(double now, int part, boolean open) {
        collectors.forEach(StatCollector::flush);
        if (open) {
            book(0, now);
            if (layout.periods().parts() > 0) {
                book((part + 1) * layout.cells(), now);
            }
        }
        for (StatCollector collector : collectors) {
            collector.drain(batch, now);
        }
        settledAt = now;
    }

    private void book(int shift, double now) {
        for (StatCollector collector : collectors) {
            int at = collector.offset + shift;
            collector.copyFlows(batch, at, now);
            batch[BatchCell.TIME.at(at)] += layout.scale().time(now - settledAt);
            if (!collector.section.isEndToEnd()) {
                int station = collector.section.station();
                batch[BatchCell.SERVER_TIME.at(at)] +=
                        network.stations().get(station).replicas()
                                * layout.scale().time(serverTime(station, now));
                bookAreas(at, collector.queueArea(), collector.serviceArea());
            } else if (!tripsAreVisits) {
                bookAreas(at, 0, collector.queueArea() + collector.serviceArea());
            }
        }
        for (int s : representatives) {
            double queue = visitCollectors[s].queueArea();
            for (StatCollector trip = tripCollectors[s]; trip != null; trip = trip.wider) {
                bookAreas(trip.offset + shift, queue, tripsAreVisits ? visitCollectors[s].serviceArea() : -queue);
            }
        }
    }

    private void bookAreas(int at, double queue, double service) {
        batch[BatchCell.QUEUE_AREA.at(at)] += queue;
        batch[BatchCell.SERVICE_AREA.at(at)] += service;
    }

    private double serverTime(int station, double now) {
        Timetable roster = rosters[station];
        return roster == null
                ? network.stations().get(station).servers() * (now - settledAt)
                : Branchless.elapsed(roster.integral(now) - roster.integral(settledAt), roster.integral(now));
    }

    /** Notes who is present at the horizon. */
    public void countThoseInside() {
        for (StatCollector collector : collectors) {
            batch[BatchCell.REPLICATIONS.at(collector.offset)]++;
            batch[BatchCell.INSIDE.at(collector.offset)] += collector.present;
        }
    }

    /** Returns the batch that has just been settled, and starts another. */
    public double[] closeBatch() {
        double[] closed = batch;
        tallies.forEach(TimeTally::flush);
        tallies.forEach(tally -> tally.closeBatch(closed));
        batch = new double[closed.length];
        return closed;
    }

    public void rewind(double now) {
        settledAt = now;
        collectors.forEach(collector -> collector.rewind(now));
    }

    /** Empties the histograms, whose thresholds move to where the quantiles have been seen to lie. */
    public void refocus() {
        histograms().forEach(Histogram::refocus);
    }

    /** Empties the histograms, and gives them the thresholds of another path of the same run. */
    public void focusAs(RunStatistics other) {
        pairWith(other, Histogram::focusAs);
    }

    /** Adds another path's counts to the histograms. */
    public void absorb(RunStatistics other) {
        pairWith(other, Histogram::absorb);
    }

    private void pairWith(RunStatistics other, BiConsumer<Histogram, Histogram> action) {
        Iterator<Histogram> theirs = other.histograms().iterator();
        histograms().forEach(own -> action.accept(own, theirs.next()));
    }

    private List<Histogram> histograms() {
        return tallies.stream().flatMap(TimeTally::histograms).toList();
    }
}
