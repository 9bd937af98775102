package orthant.engine.auto;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * All that was fitted to simulated networks.
 *
 * @param reaches for each group of rows, the number of spreads within which 90% of the true values lay
 */
record Calibration(Correction waits, Correction quantiles, List<Double> reaches) {
    static final String RESOURCE = "calibration.txt";

    double reach(RowGroup group) {
        return reaches.get(List.of(RowGroup.values()).indexOf(group));
    }

    /** Returns the calibration that ships with the engine. */
    static Calibration fitted() {
        return Shipped.CALIBRATION;
    }

    /** Reads numbers that white space separates: the reaches, then two corrections. Each list starts with its length. */
    static Calibration parse(String text) {
        Iterator<Double> numbers = text.lines()
                .filter(line -> !line.startsWith("#") && !line.isBlank())
                .flatMap(line -> Arrays.stream(line.split(" ", -1)))
                .map(Double::valueOf)
                .iterator();
        List<Double> reaches = list(numbers, numbers::next);
        return new Calibration(correction(numbers), correction(numbers), reaches);
    }

    private static Correction correction(Iterator<Double> numbers) {
        return new Correction(table(numbers), list(numbers, () -> new Perceptron(list(numbers, () -> table(numbers)))));
    }

    private static double[][] table(Iterator<Double> numbers) {
        return list(
                        numbers,
                        () -> list(numbers, numbers::next).stream()
                                .mapToDouble(number -> number)
                                .toArray())
                .toArray(double[][]::new);
    }

    private static <T> List<T> list(Iterator<Double> numbers, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (int left = numbers.next().intValue(); left > 0; left--) {
            items.add(item.get());
        }
        return List.copyOf(items);
    }

    /** Holds the shipped calibration, so that it is read only once it is needed. */
    private static final class Shipped {
        static final Calibration CALIBRATION = read();

        private static Calibration read() {
            try (InputStream in = Objects.requireNonNull(Calibration.class.getResourceAsStream(RESOURCE), RESOURCE)) {
                return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
    }
}
