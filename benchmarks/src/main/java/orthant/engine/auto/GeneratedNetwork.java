package orthant.engine.auto;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.Network;

/** One generated network. Its kind and its place among that kind decide everything about it, on every JDK. */
record GeneratedNetwork(Family family, int index, Network network) {
    static Stream<GeneratedNetwork> all(Family family) {
        return IntStream.range(0, family.count()).mapToObj(index -> of(family, index));
    }

    static GeneratedNetwork of(Family family, int index) {
        int number = number(family, index);
        Random random = new Random(new SplittableRandom(number).nextLong());
        Network network = switch (family) {
            case PRIORITIES -> LosslessNetworks.priorities(number, random);
            case SHAPES -> LosslessNetworks.shapes(number, random);
            case FAILURES -> LosslessNetworks.failures(number, random);
            case FABS -> LosslessNetworks.fab(number, random);
            case BUFFERS -> BoundedNetworks.line(number, random);
            case CLOSED -> BoundedNetworks.closed(number, random);
            case LOSSES -> BoundedNetworks.losses(number, random);
            default -> PlainNetworks.draw(family, number, random);
        };
        return new GeneratedNetwork(family, index, network);
    }

    private static int number(Family family, int index) {
        return Family.PLAIN.contains(family)
                ? index * Family.PLAIN.size() + Family.PLAIN.indexOf(family)
                : 10_000 * List.of(Family.values()).indexOf(family) + index;
    }

    /** Returns the part of the networks that this one is in. Fold 0 is never fitted to. */
    int fold() {
        return index % 5;
    }

    boolean isHeldOut() {
        return fold() == 0;
    }

    String name() {
        return String.format(Locale.ROOT, "%s-%04d", family.label(), number(family, index));
    }
}
