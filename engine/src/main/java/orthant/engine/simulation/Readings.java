package orthant.engine.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/** The figures of one gauge, over the whole run or over one part of the period. */
final class Readings {
    private final Network network;
    private final Layout layout;
    private final Batches batches;
    private final Intervals intervals;
    private final Gauge gauge;
    private final int at;
    private final boolean byLittle;
    private final Map<Histogram, Quantiles> quantiles = new HashMap<>();

    /**
     * @param byLittle whether to take mean times from the numbers present, by Little's law. That holds for the whole
     *     of a steady state, and is what the controls explain best
     */
    Readings(Network network, Layout layout, Batches batches, Intervals intervals, Gauge gauge, boolean byLittle) {
        this.network = network;
        this.layout = layout;
        this.batches = batches;
        this.intervals = intervals;
        this.gauge = gauge;
        this.at = gauge.offset;
        this.byLittle = byLittle;
    }

    Optional<Figure> read(Metric metric, double point) {
        return switch (metric.name()) {
            case "utilization" -> utilization();
            case "throughput" -> per(Cell.TIME, Cell.COMPLETED);
            case "mean_number" -> per(Cell.TIME, Cell.QUEUE_AREA, Cell.SERVICE_AREA);
            case "mean_queue" -> waiting(per(Cell.TIME, Cell.QUEUE_AREA), total(Cell.ENTERED) / total(Cell.TIME));
            case "mean_wait" ->
                waiting(byLittle ? per(Cell.ENTERED, Cell.QUEUE_AREA) : per(Cell.RECORDED, Cell.WAIT_SUM), 1);
            case "mean_sojourn" ->
                byLittle
                        ? per(Cell.ENTERED, Cell.QUEUE_AREA, Cell.SERVICE_AREA)
                        : per(Cell.RECORDED, Cell.WAIT_SUM, Cell.SERVICE_SUM);
            case "wait_probability" -> waitProbability();
            case "abandon_probability" -> shareOfArrivals(Cell.ABANDONED);
            case "loss_probability" -> shareOfArrivals(Cell.TURNED_AWAY, Cell.DROPPED);
            case "sojourn_cdf" -> cdf(gauge.sojourns, layout.sojournsAt(), point);
            case "wait_cdf" -> nobodyWaits() ? certain(1) : cdf(gauge.waits, layout.waitsAt(), point);
            case "service_level" -> serviceLevel(point);
            case "sojourn_quantile" -> quantile(gauge.sojourns, layout.sojournsAt(), point);
            case "wait_quantile" -> nobodyWaits() ? certain(0) : quantile(gauge.waits, layout.waitsAt(), point);
            case "number_tail" -> numberTail(point);
            case "arrivals" -> per(Cell.REPLICATIONS, Cell.ENTERED);
            case "departures" -> per(Cell.REPLICATIONS, Cell.LEFT);
            case "still_inside" -> per(Cell.REPLICATIONS, Cell.INSIDE);
            default -> throw new IllegalArgumentException("no reading of " + metric.name());
        };
    }

    private Optional<Figure> per(Cell bottom, Cell... top) {
        return intervals.mean(batches.series(at, top), batches.series(at, bottom));
    }

    private double total(Cell... cells) {
        return Ratio.sum(batches.series(at, cells));
    }

    private static Optional<Figure> certain(double value) {
        return Optional.of(Intervals.figure(value, value, value));
    }

    /** Only a repair or a block that outlasts its shift can take more server time than there is. */
    private Optional<Figure> utilization() {
        double most = network.stations().get(gauge.section.station()).shifts() == null ? 1 : Double.MAX_VALUE;
        return per(Cell.SERVER_TIME, Cell.SERVICE_AREA, Cell.HELD_AREA)
                .map(used -> Intervals.figure(
                        Math.min(most, used.value()), Intervals.lower(used), Math.min(most, Intervals.upper(used))));
    }

    /** Where the run saw nobody wait, some still may: the upper end allows them a wait as long as a service. */
    private Optional<Figure> waiting(Optional<Figure> seen, double factor) {
        if (seen.isEmpty() || seen.get().value() > 0 || total(Cell.RECORDED) == 0) {
            return seen;
        }
        double service = total(Cell.SERVICE_SUM) / total(Cell.RECORDED);
        return waitProbability().map(share -> Intervals.figure(0, 0, Intervals.upper(share) * service * factor));
    }

    private Optional<Figure> waitProbability() {
        return nobodyWaits() ? certain(0) : shareOfArrivals(Cell.WAITED);
    }

    private boolean nobodyWaits() {
        return gauge.section.steps().stream().map(network.steps()::get).allMatch(step -> {
            Station station = network.stationOf(step);
            return station.capacity() <= station.servers()
                    && station.breakdowns() == null
                    && station.shifts() == null
                    && step.branches().stream()
                            .noneMatch(b -> !b.exits()
                                    && network.stationOf(network.steps().get(b.target()))
                                            .blocks());
        });
    }

    private Optional<Figure> shareOfArrivals(Cell... hits) {
        return shareOfArrivals(batches.series(at, hits));
    }

    private Optional<Figure> shareOfArrivals(double[] hits) {
        return intervals.share(hits, batches.series(at, Cell.RECORDED, Cell.TURNED_AWAY), this::trials);
    }

    private Optional<Figure> cdf(@Nullable Histogram histogram, int start, double time) {
        int from = at + start;
        int zones = Objects.requireNonNull(histogram).zonesUpTo(time);
        return intervals.share(batches.series(from, from + zones), batches.series(at, Cell.RECORDED), this::trials);
    }

    /** Without a twin, nobody is lost and a wait ends when service starts. */
    private Optional<Figure> serviceLevel(double time) {
        if (gauge.served == null) {
            return read(Metric.WAIT_CDF, time);
        }
        int from = gauge.served.offset + layout.waitsAt();
        int zones = Objects.requireNonNull(gauge.served.waits).zonesUpTo(time);
        return shareOfArrivals(batches.series(from, from + zones));
    }

    private Optional<Figure> quantile(@Nullable Histogram histogram, int start, double chance) {
        return quantiles
                .computeIfAbsent(
                        Objects.requireNonNull(histogram),
                        known -> new Quantiles(known, batches, intervals, at + start, at + start + layout.zones()))
                .at(chance);
    }

    private Optional<Figure> numberTail(double level) {
        List<Double> levels = layout.outputs().levels();
        int from = at + layout.levelsAt();
        double[] above = batches.series(from + levels.indexOf(level) + 1, from + levels.size() + 1);
        return intervals.share(above, batches.series(at, Cell.TIME), this::trials);
    }

    /**
     * Guesses how many independent chances the run gave to something that it never saw. Congestion comes in spells, so
     * this is the number of independent times, each with an SCV of 1, whose mean would be as noisy as the mean sojourn.
     */
    private double trials() {
        double seen = total(Cell.RECORDED);
        if (seen == 0) {
            return Math.min(total(Cell.TURNED_AWAY), Math.max(batches.size(), total(Cell.REPLICATIONS)));
        }
        Ratio sojourn =
                Ratio.of(batches.series(at, Cell.WAIT_SUM, Cell.SERVICE_SUM), batches.series(at, Cell.RECORDED));
        double worth = Math.pow(sojourn.value() / sojourn.error(), 2);
        double present = total(Cell.QUEUE_AREA, Cell.SERVICE_AREA) / total(Cell.TIME);
        double spells = seen / (present > 1 ? present : 1);
        return worth < spells ? worth : spells;
    }
}
