package orthant.engine.auto;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.engine.auto.calibration.Calibration;
import orthant.engine.auto.calibration.Correction;
import orthant.engine.auto.calibration.CorrectionName;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.Perceptron;
import orthant.engine.auto.calibration.RawFigure;
import orthant.engine.method.Metric;
import orthant.engine.text.Words;

/**
 * Fits the calibration to the study's simulated figures, writes its files, and scores it on the held-out networks. The
 * ranges are set from each fitted network's miss under the perceptrons that never saw it.
 */
public final class Refit {
    /** A little over nine in ten, so that few kinds fall short of that by chance. */
    private static final double COVERAGE = 0.91;

    /** A group with fewer rows than this gets no ranges. */
    private static final int LEAST_ROWS = 100;

    private static final String HEADING = "# Written by datasets/calibration/refit.";

    private final Path folder;
    private final List<Simulated> fitted;
    private final Map<CorrectionName, Correction> corrections = new EnumMap<>(CorrectionName.class);

    /** The corrections that each network asks for, by its name. */
    private final Map<String, Set<CorrectionName>> used = new ConcurrentHashMap<>();

    private Refit(Path folder, List<Simulated> all) {
        this.folder = folder;
        fitted = all.stream().filter(one -> !one.sample().isHeldOut()).toList();
    }

    /**
     * Takes the table of simulated figures, the calibration's folder, and perhaps some kinds of network. What those kinds
     * do not use stays as it is, so name together all that share a correction.
     */
    public static void main(String[] args) throws IOException {
        List<Simulated> all = Simulated.read(
                Path.of(args[0]), Simulated.families(List.of(args).subList(2, args.length)));
        Refit refit = new Refit(Path.of(args[1]), all);
        for (CorrectionName fit : CorrectionName.values()) {
            refit.fit(fit);
        }
        refit.setReaches();
        Score.print(all, new Calibration(refit::read));
    }

    private static Trainer.Plan plan(CorrectionName fit) {
        return switch (fit) {
            case WAITS -> new Trainer.Plan(List.of(48, 24), 240, 0.07);
            case CLASS_WAITS -> new Trainer.Plan(List.of(48, 24), 240, 0.1);
            case LINE_WAITS, CLOSED_WAITS -> new Trainer.Plan(List.of(32, 16), 120, 0.12);
            case LINE_FLOW, LINE_TOTAL, CLOSED_FLOW -> new Trainer.Plan(List.of(16, 8), 300, 0.45);
            case OPEN_QUANTILES -> new Trainer.Plan(List.of(48, 24), 100, 0.04);
            default -> new Trainer.Plan(List.of(20, 10), 100, 0.1);
        };
    }

    private void fit(CorrectionName fit) throws IOException {
        List<Example> examples = fitted.parallelStream()
                .filter(one -> uses(one).contains(fit))
                .flatMap(one -> examples(one, fit))
                .toList();
        if (!examples.isEmpty()) {
            Correction correction = Trainer.fit(examples, plan(fit));
            corrections.put(fit, correction);
            Files.writeString(
                    folder.resolve(fit.fileName()),
                    HEADING + " Each list starts with its length.\n" + text(correction));
        }
    }

    private Set<CorrectionName> uses(Simulated one) {
        return used.computeIfAbsent(one.sample().name(), name -> {
            Set<CorrectionName> fits = EnumSet.noneOf(CorrectionName.class);
            one.claims(quantity -> {
                fits.add(quantity.fit());
                return quantity.uncorrected();
            });
            return fits;
        });
    }

    /** Applies the corrections that are fitted so far, each by the member that never saw this network. */
    private Corrector unseen(Simulated one) {
        return quantity -> {
            Correction correction = corrections.get(quantity.fit());
            return correction == null
                    ? quantity.uncorrected()
                    : new Correction(
                                    correction.scales(),
                                    List.of(correction
                                            .members()
                                            .get(one.sample().fold() - 1)))
                            .apply(quantity.value(), quantity.floor(), quantity.inputs());
        };
    }

    /** A wait counts for more as it holds more of its class's waiting. */
    private Stream<Example> examples(Simulated one, CorrectionName fit) {
        List<RawFigure> quantities = new ArrayList<>();
        one.claims(quantity -> {
            if (quantity.fit() == fit) {
                quantities.add(quantity);
            }
            return unseen(one).apply(quantity);
        });
        return quantities.stream().flatMap(quantity -> {
            RawFigure.Row row = quantity.row();
            double all = quantities.stream()
                    .filter(other -> Objects.equals(
                            other.row().scope().customerClass(), row.scope().customerClass()))
                    .mapToDouble(other -> other.value() + other.floor())
                    .sum();
            boolean part = row.metric().equals(Metric.MEAN_WAIT) && row.scope().station() != null;
            double weight = part ? 0.5 + 3 * (quantity.value() + quantity.floor()) / all : 1;
            return one
                    .truth(row.metric(), row.scope(), row.point())
                    .map(truth -> Example.of(one.sample().fold(), quantity, truth, weight))
                    .stream();
        });
    }

    private void setReaches() throws IOException {
        Map<String, List<Simulated.Comparison>> groups = fitted.parallelStream()
                .filter(one -> one.domain().departure().isEmpty())
                .flatMap(one -> one.compare(unseen(one)).stream())
                .collect(Collectors.groupingBy(
                        row -> row.kind() + " " + row.claim().group()));
        Map<String, String> lines = new TreeMap<>();
        read(Calibration.REACHES)
                .lines()
                .filter(line -> !line.startsWith("#") && !line.isBlank())
                .forEach(line -> lines.put(line.substring(0, line.lastIndexOf(' ')), line));
        groups.forEach((name, rows) -> lines.compute(
                name,
                (any, old) -> rows.size() < LEAST_ROWS
                        ? null
                        : name + " "
                                + Words.number(
                                        Score.percentile(
                                                rows.stream().mapToDouble(Simulated.Comparison::score), COVERAGE),
                                        3)));
        Files.writeString(
                folder.resolve(Calibration.REACHES), HEADING + "\n" + String.join("\n", lines.values()) + "\n");
    }

    private String read(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static String text(Correction correction) {
        StringBuilder text = new StringBuilder(table(correction.scales(), 5))
                .append(correction.members().size())
                .append('\n');
        for (Perceptron member : correction.members()) {
            text.append(member.layers().size()).append('\n');
            member.layers().forEach(layer -> text.append(table(layer, 3)));
        }
        return text.toString();
    }

    private static String table(double[][] rows, int digits) {
        return rows.length + "\n"
                + Arrays.stream(rows)
                        .map(row -> Arrays.stream(row)
                                .mapToObj(number -> Words.number(number, digits))
                                .collect(Collectors.joining(" ", row.length + " ", "\n")))
                        .collect(Collectors.joining());
    }
}
