package orthant.jobs.plan.selection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plans that give better service than any other that costs as little. */
public final class Frontier {
    /** Cheapest first, and among equals the one with the most to spare. */
    public static final Comparator<Candidate> ORDER = Comparator.comparingDouble(Candidate::cost)
            .thenComparing(Comparator.comparingDouble(Candidate::service).reversed())
            .thenComparingInt(Candidate::index);

    /** A dearer plan must gain this much slack, which is 1% in time, lest noise fill the list. */
    private static final double LEAST_GAIN = 0.01;

    private Frontier() {}

    public static List<Candidate> of(Stream<Candidate> plans) {
        List<Candidate> frontier = new ArrayList<>();
        double best = Double.NEGATIVE_INFINITY;
        for (Candidate plan : plans.sorted(ORDER).toList()) {
            boolean firstToPass = best < 0 && plan.service() >= 0;
            if (firstToPass || plan.service() > best + LEAST_GAIN) {
                frontier.add(plan);
                best = plan.service();
            }
        }
        return frontier;
    }

    /** Returns the plans that score higher than any other that costs as little. */
    public static List<Candidate> by(Stream<Candidate> plans, ToDoubleFunction<Candidate> score) {
        List<Candidate> frontier = new ArrayList<>();
        plans.sorted(Comparator.comparingDouble(Candidate::cost)
                        .thenComparing(Comparator.comparingDouble(score).reversed()))
                .forEachOrdered(plan -> {
                    if (frontier.isEmpty()
                            || score.applyAsDouble(plan) > score.applyAsDouble(frontier.get(frontier.size() - 1))) {
                        frontier.add(plan);
                    }
                });
        return frontier;
    }

    /** Returns at most so many of some plans, evenly spread, with both ends among them. */
    public static <T> List<T> spread(List<T> plans, int most) {
        return plans.size() <= most
                ? plans
                : IntStream.range(0, most)
                        .mapToObj(i -> plans.get(i * (plans.size() - 1) / (most - 1)))
                        .toList();
    }
}
