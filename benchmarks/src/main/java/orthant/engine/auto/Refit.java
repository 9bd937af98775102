package orthant.engine.auto;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.method.Scope;
import orthant.engine.text.Words;

/**
 * Fits the calibration to the study's simulated figures, writes it to a file, and scores it on the held-out networks.
 * The ranges are set from each fitted network's miss under the one perceptron that never saw it.
 */
public final class Refit {
    private static final Trainer.Plan WAITS = new Trainer.Plan(List.of(32, 16), 240, 0.06);
    private static final Trainer.Plan QUANTILES = new Trainer.Plan(List.of(20, 10), 100, 0.05);
    private static final double COVERAGE = 0.9;

    private Refit() {}

    /** Takes the table of simulated figures, and the file to write. */
    public static void main(String[] args) throws IOException {
        List<Simulated> all = Simulated.read(Path.of(args[0]));
        List<Simulated> fitted =
                all.stream().filter(one -> !one.sample().isHeldOut()).toList();
        Correction waits =
                Trainer.fit(fitted.stream().flatMap(Refit::waitExamples).toList(), WAITS);
        Correction quantiles = Trainer.fit(
                fitted.stream()
                        .flatMap(one -> quantileExamples(one, unseen(waits, one)))
                        .toList(),
                QUANTILES);
        List<Simulated.Comparison> misses = fitted.stream()
                .filter(one ->
                        CalibrationDomain.departure(one.analysis(), waits).isEmpty())
                .flatMap(one -> one.compare(unseen(waits, one), unseen(quantiles, one)).stream())
                .toList();
        List<Double> reaches = Arrays.stream(RowGroup.values())
                .map(group -> Score.percentile(
                        misses.stream().filter(miss -> miss.group() == group).mapToDouble(Simulated.Comparison::score),
                        COVERAGE))
                .toList();
        String text = text(new Calibration(waits, quantiles, reaches));
        Files.writeString(Path.of(args[1]), text);
        System.out.println("Fitted networks, each under the perceptron that never saw it: "
                + Score.summary(fitted.stream()
                        .mapToDouble(one -> one.error(one.analysis().corrected(unseen(waits, one))))));
        Score.print(all, Calibration.parse(text));
    }

    private static Correction unseen(Correction correction, Simulated one) {
        return new Correction(
                correction.scales(),
                List.of(correction.members().get(one.sample().fold() - 1)));
    }

    /** A station counts for more as it holds more of its network's waiting. */
    private static Stream<Example> waitExamples(Simulated one) {
        List<MergedStation> queues = one.analysis().work().queues;
        List<Prediction> uncorrected = one.analysis().uncorrected().atQueues();
        double[] waiting = IntStream.range(0, queues.size())
                .mapToDouble(i -> queues.get(i).flow()
                        * (uncorrected.get(i).value() + uncorrected.get(i).floor()))
                .toArray();
        double total = Arrays.stream(waiting).sum();
        return IntStream.range(0, queues.size())
                .mapToObj(i -> Example.of(
                        one.sample().fold(),
                        one.analysis().inputs().get(i),
                        uncorrected.get(i),
                        one.stationWait(queues.get(i).station()),
                        0.5 + 3 * waiting[i] / total));
    }

    private static Stream<Example> quantileExamples(Simulated one, Correction waits) {
        Map<Scope, SojournShape> shapes = SojournShape.of(one.analysis().corrected(waits));
        List<Example> examples = new ArrayList<>();
        for (Truth truth : one.truths()) {
            SojournShape shape = shapes.get(truth.scope());
            Double share = truth.point();
            if (share != null && shape != null) {
                Prediction start = new Prediction(shape.weibull(share), shape.floor(), 0);
                examples.add(Example.of(one.sample().fold(), shape.inputs(share), start, truth, 1));
            }
        }
        return examples.stream();
    }

    private static String text(Calibration calibration) {
        return "# Written by datasets/calibration/refit. Each list starts with its length.\n# Reaches\n"
                + row(calibration.reaches().stream().mapToDouble(reach -> reach).toArray())
                + "# Waits\n" + text(calibration.waits())
                + "# Quantiles\n" + text(calibration.quantiles());
    }

    private static String text(Correction correction) {
        StringBuilder text = new StringBuilder(table(correction.scales()))
                .append(correction.members().size())
                .append('\n');
        for (Perceptron member : correction.members()) {
            text.append(member.layers().size()).append('\n');
            member.layers().forEach(layer -> text.append(table(layer)));
        }
        return text.toString();
    }

    private static String table(double[][] rows) {
        return rows.length + "\n" + Arrays.stream(rows).map(Refit::row).collect(Collectors.joining());
    }

    private static String row(double[] numbers) {
        return Arrays.stream(numbers)
                .mapToObj(number -> Words.number(number, 4))
                .collect(Collectors.joining(" ", numbers.length + " ", "\n"));
    }
}
