package orthant.engine.auto;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Prints how a calibration does on the generated networks that it was not fitted to. */
public final class Score {
    private Score() {}

    /** Scores the calibration that ships with the engine against the given table of simulated figures. */
    public static void main(String[] args) throws IOException {
        print(Simulated.read(Path.of(args[0])), Calibration.fitted());
    }

    static void print(List<Simulated> all, Calibration calibration) {
        List<Simulated> heldOut =
                all.stream().filter(one -> one.sample().isHeldOut()).toList();
        List<Simulated> inside = heldOut.stream()
                .filter(one -> CalibrationDomain.departure(one.analysis(), calibration.waits())
                        .isEmpty())
                .toList();
        System.out.printf(
                Locale.ROOT,
                "%d networks simulated, %d held out, %d of those with ranges%n",
                all.size(),
                heldOut.size(),
                inside.size());
        System.out.println("Uncorrected: "
                + summary(heldOut.stream()
                        .mapToDouble(one -> one.error(one.analysis().uncorrected()))));
        System.out.println("Corrected: " + errors(heldOut.stream(), calibration));
        for (Family family : Family.values()) {
            System.out.println("  " + family.label() + ": "
                    + errors(heldOut.stream().filter(one -> one.sample().family() == family), calibration));
        }
        List<Simulated.Comparison> comparisons = inside.stream()
                .flatMap(one -> one.compare(calibration.waits(), calibration.quantiles()).stream())
                .toList();
        for (RowGroup group : RowGroup.values()) {
            printRanges(
                    group.name(),
                    comparisons.stream().filter(one -> one.group() == group).toList(),
                    calibration);
        }
        for (Double share : SojournCurve.KNOTS) {
            printRanges(
                    "  at " + share,
                    comparisons.stream()
                            .filter(one -> share.equals(one.truth().point()))
                            .toList(),
                    calibration);
        }
    }

    private static String errors(Stream<Simulated> networks, Calibration calibration) {
        return summary(networks.mapToDouble(one -> one.error(one.analysis().corrected(calibration.waits()))));
    }

    private static void printRanges(String label, List<Simulated.Comparison> rows, Calibration calibration) {
        double reach = calibration.reach(rows.get(0).group());
        List<Simulated.Comparison> positive =
                rows.stream().filter(row -> row.truth().value() > 0).toList();
        System.out.printf(
                Locale.ROOT,
                "%s: %d rows, ranges hold %.1f%%, median width %.1f%%, median miss %.1f%%, median standard error %.1f%%%n",
                label,
                rows.size(),
                100.0 * rows.stream().filter(row -> row.score() <= reach).count() / rows.size(),
                median(
                        positive,
                        row -> row.prediction().moved(reach) - row.prediction().moved(-reach)),
                median(
                        positive,
                        row -> Math.abs(row.prediction().value() - row.truth().value())),
                median(positive, row -> row.truth().error()));
    }

    private static double median(List<Simulated.Comparison> rows, ToDoubleFunction<Simulated.Comparison> amount) {
        return 100
                * percentile(
                        rows.stream()
                                .mapToDouble(row ->
                                        amount.applyAsDouble(row) / row.truth().value()),
                        0.5);
    }

    static String summary(DoubleStream errors) {
        double[] values = errors.toArray();
        return String.format(
                Locale.ROOT,
                "median %.2f%%, 90th percentile %.2f%%, worst %.1f%%",
                100 * percentile(Arrays.stream(values), 0.5),
                100 * percentile(Arrays.stream(values), 0.9),
                100 * percentile(Arrays.stream(values), 1));
    }

    static double percentile(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted[(int) Math.ceil(share * sorted.length) - 1];
    }
}
