package orthant.engine.truncation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.statespace.ChainMeans;

/**
 * Takes the change from one cut to a wider one as the range of the wider one's figures. That holds the truth if the
 * widening at least halved the error.
 */
final class CutEffect {
    /** The wider cut must take out at most this share of the customers that the narrower one did. */
    private static final double LEAST_GAIN = 0.25;
    /** Beyond this share taken out, the figures say more of the cut than of the network. */
    private static final double MOST_CUT = 0.02;

    private record Key(Metric metric, Scope scope, @Nullable Double point) {
        static Key of(Estimate row) {
            return new Key(row.metric(), row.scope(), row.point());
        }
    }

    final ChainMeans narrow;
    final ChainMeans wide;

    CutEffect(ChainMeans narrow, ChainMeans wide) {
        this.narrow = narrow;
        this.wide = wide;
    }

    /** Tells whether the cut has shrunk enough for the change to measure the error. */
    boolean isMeasured() {
        return wide.cutShare() <= Math.min(MOST_CUT, LEAST_GAIN * narrow.cutShare());
    }

    /** Returns the largest half-width of a mean number's range, over that mean. */
    double miss() {
        return ranged(narrow.rows(), wide.rows()).stream()
                .filter(row -> row.metric().equals(Metric.MEAN_NUMBER) && row.value() > 0)
                .mapToDouble(row -> Objects.requireNonNull(row.figure().upper()) / row.value() - 1)
                .max()
                .orElse(0);
    }

    /** Returns the rows that both cuts have. The share cut keeps a range open where two errors happen to agree. */
    List<Estimate> ranged(List<Estimate> before, List<Estimate> after) {
        Map<Key, Figure> earlier = before.stream().collect(Collectors.toMap(Key::of, Estimate::figure));
        double cut = wide.cutShare();
        List<Estimate> rows = new ArrayList<>();
        for (Estimate row : after) {
            Figure old = earlier.get(Key.of(row));
            if (old == null) {
                continue;
            }
            boolean share = isShare(row.metric());
            double effect = cut == 0 ? 0 : Math.abs(row.value() - old.value()) + cut * (share ? 1 : row.value());
            double lower = Math.max(0, Objects.requireNonNull(row.figure().lower()) - effect);
            double upper = Objects.requireNonNull(row.figure().upper()) + effect;
            rows.add(new Estimate(
                    row.metric(),
                    row.scope(),
                    row.point(),
                    new Figure(row.value(), lower, share ? Math.min(1, upper) : upper, Kind.APPROXIMATION)));
        }
        return rows;
    }

    private static boolean isShare(Metric metric) {
        return metric.isReadAtTimes()
                || metric.name().endsWith("_probability")
                || metric.equals(Metric.NUMBER_TAIL)
                || metric.equals(Metric.UTILIZATION);
    }
}
