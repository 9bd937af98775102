package orthant.engine.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/** Holds a run's gauges, and moves their sums into the batch under way. */
final class Ledger {
    final Layout layout;
    /** One for each distinct section, the whole network's first. */
    final List<Gauge> gauges = new ArrayList<>();

    private final Network network;
    private final Map<Section, Gauge> bySection = new HashMap<>();
    private final Gauge[] visitGauges;
    private final Gauge[] journeyGauges;
    /** One step for each finest gauge of visits. Time from end to end is the sum of the time at these. */
    private final int[] representatives;

    private final @Nullable Timetable[] rosters;
    private double[] batch;
    private double settledAt;

    Ledger(Network network, Layout layout) {
        this.network = network;
        this.layout = layout;
        visitGauges = new Gauge[network.steps().size()];
        journeyGauges = new Gauge[visitGauges.length];

        for (Section section : layout.sections()) {
            if (!section.steps().isEmpty() && !bySection.containsKey(Layout.key(section))) {
                add(section);
            }
        }
        representatives = IntStream.range(0, visitGauges.length)
                .filter(s -> visitGauges[s].section.steps().get(0) == s)
                .toArray();
        rosters = new Timetable[network.stations().size()];
        for (int j = 0; j < rosters.length; j++) {
            Station.Shifts shifts = network.stations().get(j).shifts();
            rosters[j] = shifts == null ? null : new Timetable(layout.scale(), shifts.period(), shifts.servers());
        }
        batch = new double[width()];
        refocus();
    }

    /** Sections come widest first, so the last gauge that took a step is the next wider one. */
    private void add(Section section) {
        Gauge[] finest = section.isEndToEnd() ? journeyGauges : visitGauges;
        double typical = section.steps().stream()
                .mapToDouble(s -> network.steps().get(s).service().mean())
                .filter(mean -> mean > 0)
                .min()
                .orElseGet(() -> shortestService(network));
        Gauge gauge = new Gauge(layout, section, width(), finest[section.steps().get(0)], typical);
        section.steps().forEach(s -> finest[s] = gauge);
        gauges.add(gauge);
        bySection.put(Layout.key(section), gauge);
    }

    /** Returns the least mean service time above 0, or 1 if nothing takes time. */
    static double shortestService(Network network) {
        return network.steps().stream()
                .mapToDouble(step -> step.service().mean())
                .filter(mean -> mean > 0)
                .min()
                .orElse(1);
    }

    private int width() {
        return gauges.size() * layout.sectionCells();
    }

    Gauge visitGauge(int step) {
        return visitGauges[step];
    }

    Gauge journeyGauge(int step) {
        return journeyGauges[step];
    }

    /** Returns a section's gauge, unless nobody can come there. */
    Optional<Gauge> gauge(Section section) {
        return Optional.ofNullable(bySection.get(Layout.key(section)));
    }

    int inside() {
        return gauges.get(0).present;
    }

    /** Books what has happened since the last call. After the doors have closed, only what goes by customer counts. */
    void settle(double now, int part, boolean open) {
        gauges.forEach(Gauge::flush);
        if (open) {
            book(0, now);
            if (layout.periods().parts() > 0) {
                book((part + 1) * layout.cells(), now);
            }
        }
        for (Gauge gauge : gauges) {
            gauge.drain(batch, now);
        }
        settledAt = now;
    }

    private void book(int shift, double now) {
        for (Gauge gauge : gauges) {
            int at = gauge.offset + shift;
            gauge.copyFlows(batch, at, now);
            batch[Cell.TIME.at(at)] += layout.scale().time(now - settledAt);
            if (!gauge.section.isEndToEnd()) {
                batch[Cell.SERVER_TIME.at(at)] += layout.scale().time(serverTime(gauge.section.station(), now));
                bookAreas(gauge, at);
            }
        }
        for (int s : representatives) {
            for (Gauge journey = journeyGauges[s]; journey != null; journey = journey.wider) {
                bookAreas(visitGauges[s], journey.offset + shift);
            }
        }
    }

    private void bookAreas(Gauge visits, int at) {
        batch[Cell.QUEUE_AREA.at(at)] += visits.queueArea();
        batch[Cell.SERVICE_AREA.at(at)] += visits.serviceArea();
    }

    private double serverTime(int station, double now) {
        Timetable roster = rosters[station];
        return roster == null
                ? network.stations().get(station).servers() * (now - settledAt)
                : Bits.elapsed(roster.integral(now) - roster.integral(settledAt), roster.integral(now));
    }

    /** Notes who is present at the horizon. */
    void countThoseInside() {
        for (Gauge gauge : gauges) {
            batch[Cell.REPLICATIONS.at(gauge.offset)]++;
            batch[Cell.INSIDE.at(gauge.offset)] += gauge.present;
        }
    }

    /** Returns the batch that has just been settled, and starts another. */
    double[] closeBatch() {
        double[] closed = batch;
        for (Gauge gauge : gauges) {
            gauge.closeBatch(closed, settledAt);
        }
        batch = new double[closed.length];
        return closed;
    }

    void rewind() {
        settledAt = 0;
        gauges.forEach(Gauge::rewind);
    }

    /** Empties the histograms, whose thresholds move to where the quantiles have been seen to lie. */
    void refocus() {
        gauges.forEach(Gauge::refocus);
    }
}
