package orthant.engine.simulation.output;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.simulation.time.Horizon;
import orthant.engine.text.Words;

/**
 * The estimates that a run must make precise. A curve without a point means all its points, and a metric that only
 * stations have means, without a station, all stations.
 */
public record PrecisionTarget(
        Metric metric, Scope scope, @Nullable Double point) {
    static final String KEY = "precision_of";
    public static final PrecisionTarget USUAL = new PrecisionTarget(Metric.MEAN_SOJOURN, Scope.NETWORK, null);

    public static PrecisionTarget read(Options options) {
        if (options.isGroup(KEY)) {
            return options.group(KEY, PrecisionTarget::readMap).orElseThrow();
        }
        return new PrecisionTarget(readMetric(options, KEY), Scope.NETWORK, null);
    }

    private static PrecisionTarget readMap(Options map) {
        Metric metric = readMetric(map, "metric");
        Scope scope = new Scope(
                map.optionalText("station").orElse(null),
                map.optionalText("customer_class").orElse(null),
                map.optionalText("detail").orElse(null));
        Double point = map.optionalNumber("point", 0, 1e30).orElse(null);
        if (point != null && RowCatalog.points(metric, Outputs.NONE).isEmpty()) {
            throw new ModelException(metric.name() + " is no curve, so it takes no point", "point");
        }
        if (point != null && metric.isQuantile() && !(point > 0 && point < 1)) {
            throw new ModelException(
                    "the point of a quantile must be between 0 and 1, but is " + Words.number(point), "point");
        }
        return new PrecisionTarget(metric, scope, point);
    }

    private static Metric readMetric(Options options, String key) {
        List<String> names = Stream.concat(Metric.OF_NETWORKS.stream(), Metric.OF_A_HORIZON.stream())
                .map(Metric::name)
                .toList();
        return new Metric(options.choice(key, USUAL.metric.name(), names));
    }

    /** Returns the outputs with this target's point among them. */
    public Outputs within(Outputs outputs) {
        return new Outputs(
                with(outputs.times(), metric.isReadAtTimes()),
                with(outputs.quantiles(), isQuantile()),
                with(outputs.levels(), metric.equals(Metric.NUMBER_TAIL)));
    }

    private List<Double> with(List<Double> points, boolean belongs) {
        return point == null || !belongs || points.contains(point)
                ? points
                : Stream.concat(points.stream(), Stream.of(point)).toList();
    }

    public boolean isQuantile() {
        return metric.isQuantile();
    }

    public boolean covers(ResultRow row) {
        boolean anyStation = scope.station() == null && metric.equals(Metric.UTILIZATION);
        return row.metric().equals(metric)
                && (point == null || point.equals(row.point()))
                && (anyStation || Objects.equals(scope.station(), row.scope().station()))
                && Objects.equals(scope.customerClass(), row.scope().customerClass())
                && Objects.equals(scope.detail(), row.scope().detail());
    }

    /** Throws {@link ModelException} unless a run on the network gives a row that this target covers. */
    public void check(Network network, Outputs outputs, Horizon horizon) {
        if (equals(USUAL)) {
            return;
        }
        known("station", scope.station(), network.stations().stream().map(Station::name));
        known(
                "customer_class",
                scope.customerClass(),
                network.classes().stream().flatMap(c -> Stream.ofNullable(c.name())));
        Outputs all = within(outputs);
        if (RowCatalog.points(metric, all).filter(List::isEmpty).isPresent()) {
            throw new ModelException(
                    metric.name() + " is a curve: give its point here, or list points under outputs", KEY);
        }
        if (new RowCatalog(network, all, horizon).blankRows().noneMatch(this::covers)) {
            throw new ModelException(
                    "a simulation of this model gives no "
                            + new ResultRow(metric, scope, point, Optional::empty).describe()
                            + (Metric.OF_A_HORIZON.contains(metric) && !horizon.isFinite() ? " without a horizon" : ""),
                    KEY);
        }
    }

    private static void known(String key, @Nullable String name, Stream<String> names) {
        List<String> all = names.toList();
        if (name != null && !all.contains(name)) {
            throw new ModelException(Words.unknown(key.replace('_', ' '), name, all), KEY, key);
        }
    }
}
