package orthant.engine.auto.calibration;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** All that was fitted to simulated networks. Each part is read when it is first needed. */
public final class Calibration implements Corrector {
    public static final String REACHES = "reaches.txt";

    private static final Calibration SHIPPED = new Calibration(Calibration::resource);

    /** The number of spreads within which nine in ten of a group's true values lay. */
    public record Reach(NetworkKind kind, RowGroup group, double spreads) {}

    private final Function<String, String> files;
    private final Map<CorrectionName, Correction> corrections = new ConcurrentHashMap<>();
    private final List<Reach> reaches;

    /** Takes the text of each file by its name. */
    public Calibration(Function<String, String> files) {
        this.files = files;
        reaches = words(REACHES)
                .map(words -> new Reach(
                        NetworkKind.valueOf(words[0]), RowGroup.valueOf(words[1]), Double.parseDouble(words[2])))
                .toList();
    }

    /** Returns the calibration that ships with the engine. */
    public static Calibration fitted() {
        return SHIPPED;
    }

    /** Returns nothing for rows that the kind's networks were too few to calibrate. */
    public OptionalDouble reach(NetworkKind kind, RowGroup group) {
        for (Reach reach : reaches) {
            if (reach.kind == kind && reach.group == group) {
                return OptionalDouble.of(reach.spreads);
            }
        }
        return OptionalDouble.empty();
    }

    @Override
    public Prediction apply(RawFigure quantity) {
        return correction(quantity.fit()).apply(quantity.value(), quantity.floor(), quantity.inputs());
    }

    /** Tells whether every input is one that the fitted networks could have had. */
    public boolean covers(RawFigure quantity) {
        return correction(quantity.fit()).covers(quantity.inputs());
    }

    /** Its file has numbers that white space separates: the scales, then the members. Each list starts with its length. */
    public Correction correction(CorrectionName fit) {
        return corrections.computeIfAbsent(fit, any -> {
            Iterator<Double> numbers = words(fit.fileName())
                    .flatMap(Arrays::stream)
                    .map(Double::valueOf)
                    .toList()
                    .iterator();
            return new Correction(
                    table(numbers), list(numbers, () -> new Perceptron(list(numbers, () -> table(numbers)))));
        });
    }

    private Stream<String[]> words(String file) {
        return files.apply(file)
                .lines()
                .filter(line -> !line.startsWith("#") && !line.isBlank())
                .map(line -> line.split(" ", -1));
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

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Calibration.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
