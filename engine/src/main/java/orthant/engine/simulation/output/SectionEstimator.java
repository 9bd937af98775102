package orthant.engine.simulation.output;

import java.util.Arrays;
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
import orthant.engine.simulation.kernel.NetworkCompiler;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.BatchLayout;
import orthant.engine.simulation.statistics.Batches;
import orthant.engine.simulation.statistics.ConfidenceIntervals;
import orthant.engine.simulation.statistics.Histogram;
import orthant.engine.simulation.statistics.Quantiles;
import orthant.engine.simulation.statistics.RatioEstimate;
import orthant.engine.simulation.statistics.StatCollector;
import orthant.engine.simulation.statistics.TimeTally;

/** The figures of one collector, over the whole run or over one part of the period. */
final class SectionEstimator implements RowCatalog.Reader {
    private final Network network;
    private final BatchLayout layout;
    private final Batches batches;
    private final ConfidenceIntervals intervals;
    private final StatCollector collector;
    private final TimeTally tally;
    private final @Nullable TimeTally served;
    private final int at;
    private final boolean byLittle;
    private final Map<Histogram, Quantiles> quantiles = new HashMap<>();

    /**
     * @param byLittle whether to take mean times from the numbers present, by Little's law. That holds for the whole
     *     of a steady state, and is what the controls explain best
     */
    SectionEstimator(
            Network network,
            BatchLayout layout,
            Batches batches,
            ConfidenceIntervals intervals,
            StatCollector collector,
            int part,
            boolean ofServed,
            boolean byLittle) {
        this.network = network;
        this.layout = layout;
        this.batches = batches;
        this.intervals = intervals;
        this.collector = collector;
        this.served = collector.servedTally(part);
        this.tally = ofServed ? Objects.requireNonNull(served) : collector.tally(part);
        this.at = tally.offset;
        this.byLittle = byLittle;
    }

    @Override
    public Optional<Figure> read(Metric metric, double point) {
        return switch (metric.name()) {
            case "utilization" -> utilization();
            case "throughput" -> per(BatchCell.TIME, BatchCell.COMPLETED);
            case "mean_number" -> per(BatchCell.TIME, BatchCell.QUEUE_AREA, BatchCell.SERVICE_AREA);
            case "mean_queue" ->
                waiting(per(BatchCell.TIME, BatchCell.QUEUE_AREA), total(BatchCell.ENTERED) / total(BatchCell.TIME));
            case "mean_wait" ->
                waiting(
                        byLittle
                                ? per(BatchCell.ENTERED, BatchCell.QUEUE_AREA)
                                : per(BatchCell.RECORDED, BatchCell.WAIT_SUM),
                        1);
            case "mean_sojourn" ->
                byLittle
                        ? per(BatchCell.ENTERED, BatchCell.QUEUE_AREA, BatchCell.SERVICE_AREA)
                        : per(BatchCell.RECORDED, BatchCell.WAIT_SUM, BatchCell.SERVICE_SUM);
            case "wait_probability" -> waitProbability();
            case "abandon_probability" -> shareOfArrivals(BatchCell.ABANDONED);
            case "loss_probability" -> shareOfArrivals(BatchCell.TURNED_AWAY, BatchCell.DROPPED);
            case "sojourn_cdf" -> cdf(tally.sojourns, layout.sojournsAt(), point);
            case "wait_cdf" -> nobodyWaits() ? certain(1) : cdf(tally.waits, layout.waitsAt(), point);
            case "service_level" -> serviceLevel(point);
            case "sojourn_quantile" -> quantile(tally.sojourns, layout.sojournsAt(), point);
            case "wait_quantile" -> nobodyWaits() ? certain(0) : quantile(tally.waits, layout.waitsAt(), point);
            case "number_tail" -> numberTail(point);
            case "arrivals" -> per(BatchCell.REPLICATIONS, BatchCell.ENTERED);
            case "departures" -> per(BatchCell.REPLICATIONS, BatchCell.LEFT);
            case "still_inside" -> per(BatchCell.REPLICATIONS, BatchCell.INSIDE);
            default -> throw new IllegalArgumentException("no reading of " + metric.name());
        };
    }

    private Optional<Figure> per(BatchCell bottom, BatchCell... top) {
        return intervals.mean(batches.series(at, top), batches.series(at, bottom));
    }

    private double total(BatchCell... cells) {
        return RatioEstimate.sum(batches.series(at, cells));
    }

    private static Optional<Figure> certain(double value) {
        return Optional.of(ConfidenceIntervals.figure(value, value, value));
    }

    private Optional<Figure> utilization() {
        return shareOfServerTime(inUse());
    }

    @Override
    public Optional<Figure> timeShare(ServerState state) {
        return shareOfServerTime(
                switch (state) {
                    case WORKING ->
                        less(
                                batches.series(at, BatchCell.SERVICE_AREA),
                                batches.series(at, BatchCell.KEPT_AREA, BatchCell.UNWORKED_AREA));
                    case SETUP -> batches.series(at, BatchCell.SETUP_AREA);
                    case BLOCKED -> batches.series(at, BatchCell.BLOCKED_AREA);
                    case KEPT -> batches.series(at, BatchCell.KEPT_AREA);
                    case DOWN -> batches.series(at, BatchCell.REPAIR_AREA, BatchCell.IDLE_REPAIR_AREA);
                    case IDLE ->
                        less(
                                less(batches.series(at, BatchCell.SERVER_TIME), inUse()),
                                batches.series(at, BatchCell.IDLE_REPAIR_AREA));
                });
    }

    private double[] inUse() {
        return less(
                batches.series(
                        at,
                        BatchCell.SERVICE_AREA,
                        BatchCell.SETUP_AREA,
                        BatchCell.BLOCKED_AREA,
                        BatchCell.REPAIR_AREA),
                batches.series(at, BatchCell.UNWORKED_AREA));
    }

    /** A difference that is only rounding comes out as 0. */
    private static double[] less(double[] series, double[] part) {
        Arrays.setAll(series, b -> Math.abs(series[b] - part[b]) < 1e-9 * series[b] ? 0 : series[b] - part[b]);
        return series;
    }

    /** Only what outlasts its shift can take more server time than there is. */
    private Optional<Figure> shareOfServerTime(double[] time) {
        double most = network.stations().get(collector.section.station()).shifts() == null ? 1 : Double.MAX_VALUE;
        return intervals
                .mean(time, batches.series(at, BatchCell.SERVER_TIME))
                .map(used -> ConfidenceIntervals.figure(
                        Math.min(most, used.value()),
                        ConfidenceIntervals.lower(used),
                        Math.min(most, ConfidenceIntervals.upper(used))));
    }

    /** Where the run saw nobody wait, some still may: the upper end allows them a wait as long as a service. */
    private Optional<Figure> waiting(Optional<Figure> seen, double factor) {
        if (seen.isEmpty() || seen.get().value() > 0 || total(BatchCell.RECORDED) == 0) {
            return seen;
        }
        double service = total(BatchCell.SERVICE_SUM) / total(BatchCell.RECORDED);
        return waitProbability()
                .map(share -> ConfidenceIntervals.figure(0, 0, ConfidenceIntervals.upper(share) * service * factor));
    }

    private Optional<Figure> waitProbability() {
        return nobodyWaits() ? certain(0) : shareOfArrivals(BatchCell.WAITED);
    }

    private boolean nobodyWaits() {
        return collector.section.steps().stream().map(network.steps()::get).allMatch(step -> {
            Station station = network.stationOf(step);
            return station.capacity() <= station.servers() && NetworkCompiler.isUndisturbed(network, step);
        });
    }

    private Optional<Figure> shareOfArrivals(BatchCell... hits) {
        return shareOfArrivals(batches.series(at, hits));
    }

    private Optional<Figure> shareOfArrivals(double[] hits) {
        return intervals.share(hits, batches.series(at, BatchCell.RECORDED, BatchCell.TURNED_AWAY), this::trials);
    }

    private Optional<Figure> cdf(@Nullable Histogram histogram, int start, double time) {
        int from = at + start;
        int zones = Objects.requireNonNull(histogram).zonesUpTo(time);
        return intervals.share(
                batches.series(from, from + zones), batches.series(at, BatchCell.RECORDED), this::trials);
    }

    /** Without a twin, nobody is lost and a wait ends when service starts. */
    private Optional<Figure> serviceLevel(double time) {
        if (served == null) {
            return read(Metric.WAIT_CDF, time);
        }
        int from = served.offset + layout.waitsAt();
        int zones = Objects.requireNonNull(served.waits).zonesUpTo(time);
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
        return intervals.share(above, batches.series(at, BatchCell.TIME), this::trials);
    }

    /**
     * Guesses how many independent chances the run gave to something that it never saw. Congestion comes in spells, so
     * this is the number of independent times, each with an SCV of 1, whose mean would be as noisy as the mean sojourn.
     */
    private double trials() {
        double seen = total(BatchCell.RECORDED);
        if (seen == 0) {
            return Math.min(total(BatchCell.TURNED_AWAY), Math.max(batches.size(), total(BatchCell.REPLICATIONS)));
        }
        RatioEstimate sojourn = RatioEstimate.of(
                batches.series(at, BatchCell.WAIT_SUM, BatchCell.SERVICE_SUM), batches.series(at, BatchCell.RECORDED));
        double worth = Math.pow(sojourn.value() / sojourn.error(), 2);
        double present = total(BatchCell.QUEUE_AREA, BatchCell.SERVICE_AREA) / total(BatchCell.TIME);
        double spells = seen / (present > 1 ? present : 1);
        return worth < spells ? worth : spells;
    }
}
