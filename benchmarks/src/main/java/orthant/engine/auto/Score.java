package orthant.engine.auto;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import orthant.engine.auto.calibration.Calibration;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.Prediction;

/** Prints how a calibration does on the generated networks that it was not fitted to, as tables for the docs. */
public final class Score {
    private Score() {}

    /** Scores the shipped calibration. Takes the table of simulated figures, and perhaps some kinds of network. */
    public static void main(String[] args) throws IOException {
        print(
                Simulated.read(
                        Path.of(args[0]), Simulated.families(List.of(args).subList(1, args.length))),
                Calibration.fitted());
    }

    static void print(List<Simulated> all, Calibration calibration) {
        Map<Family, List<Simulated>> families = all.stream()
                .filter(one -> one.sample().isHeldOut())
                .collect(Collectors.groupingBy(one -> one.sample().family(), TreeMap::new, Collectors.toList()));
        System.out.println("| Kind | Count | With ranges | Unfitted | Fitted | 95th percentile | Ranges hold |");
        List<Simulated.Comparison> ranged = new ArrayList<>();
        families.forEach((family, networks) -> {
            List<Simulated> inside = networks.stream()
                    .filter(one ->
                            new CalibratedSolver(one.decomposition(), calibration, Optional.empty()).isCalibrated())
                    .toList();
            List<Simulated.Comparison> rows = inside.stream()
                    .flatMap(one -> one.compare(calibration).stream())
                    .filter(row ->
                            calibration.reach(row.kind(), row.claim().group()).isPresent())
                    .toList();
            ranged.addAll(rows);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %d | %s | %s | %s | %.1f%% |%n",
                    family.label(),
                    networks.size(),
                    inside.size(),
                    summary(inside.stream().mapToDouble(one -> one.error(Corrector.NONE))),
                    summary(inside.stream().mapToDouble(one -> one.error(calibration))),
                    summary(rows.stream()
                            .filter(row -> Objects.equals(row.claim().point(), 0.95))
                            .mapToDouble(Score::miss)),
                    held(rows, calibration));
        });
        System.out.println("\n| Calibrated as | Rows | Count | Ranges hold | Median width | Median miss |");
        ranged.stream()
                .collect(Collectors.groupingBy(
                        row -> (row.kind() + " | " + row.claim().group()).toLowerCase(Locale.ROOT),
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((label, rows) -> System.out.printf(
                        Locale.ROOT,
                        "| %s | %d | %.1f%% | %.1f%% | %.1f%% |%n",
                        label,
                        rows.size(),
                        held(rows, calibration),
                        100 * percentile(rows.stream().mapToDouble(row -> width(row, calibration)), 0.5),
                        100 * percentile(rows.stream().mapToDouble(Score::miss), 0.5)));
    }

    private static double reach(Simulated.Comparison row, Calibration calibration) {
        return calibration.reach(row.kind(), row.claim().group()).orElseThrow();
    }

    private static double held(List<Simulated.Comparison> rows, Calibration calibration) {
        return 100.0
                * rows.stream()
                        .filter(row -> row.score() <= reach(row, calibration))
                        .count()
                / rows.size();
    }

    private static double miss(Simulated.Comparison row) {
        return Math.abs(row.claim().prediction().value() - row.truth().value())
                / Math.max(1e-300, row.truth().value());
    }

    private static double width(Simulated.Comparison row, Calibration calibration) {
        Prediction prediction = row.claim().prediction();
        return (prediction.moved(reach(row, calibration)) - prediction.moved(-reach(row, calibration)))
                / Math.max(1e-300, row.truth().value());
    }

    /** Returns the median, the 90th percentile and the worst, in percent. */
    static String summary(DoubleStream errors) {
        double[] values = errors.toArray();
        return String.format(
                Locale.ROOT,
                "%.1f / %.1f / %.0f",
                100 * percentile(Arrays.stream(values), 0.5),
                100 * percentile(Arrays.stream(values), 0.9),
                100 * percentile(Arrays.stream(values), 1));
    }

    static double percentile(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(share * sorted.length) - 1];
    }
}
