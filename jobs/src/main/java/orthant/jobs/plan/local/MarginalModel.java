package orthant.jobs.plan.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.jobs.plan.selection.Frontier;

/**
 * Predicts the plans around one from the measured effects of single moves, taking those to add up. That is exact for the
 * mean sojourn of a product-form network with a linear cost.
 */
final class MarginalModel {
    /** Costs that are not whole numbers make the Pareto front grow without end, so it is thinned to this. */
    private static final int MOST_STATES = 1_000;

    /** A change in one choice, and its effect on the vector of an {@link Appraisal}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and made by the hundred thousand.
    record Move(int choice, int steps, double[] effect) {}

    /** A point with its predicted vector. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and made by the hundred thousand.
    record Prediction(int[] point, double[] vector) {
        Prediction after(Move move) {
            int[] moved = point.clone();
            moved[move.choice] += move.steps;
            double[] sum = vector.clone();
            Arrays.setAll(sum, i -> vector[i] + move.effect[i]);
            return new Prediction(moved, sum);
        }

        double cost() {
            return Appraisal.cost(vector);
        }
    }

    private record Rated(Prediction prediction, Merit merit) {}

    private final Appraisal appraisal;
    private final Prediction centre;
    private final List<Move> moves;

    MarginalModel(Appraisal appraisal, Prediction centre, List<Move> moves) {
        this.appraisal = appraisal;
        this.centre = centre;
        this.moves = moves;
    }

    /**
     * Returns the best combination of moves at each cost, cheapest first. This is the multiple-choice knapsack problem,
     * solved by keeping the Pareto front as the choices are added one by one.
     */
    List<Prediction> front() {
        List<Prediction> front = List.of(centre);
        for (List<Move> options : moves.stream()
                .collect(Collectors.groupingBy(Move::choice, TreeMap::new, Collectors.toList()))
                .values()) {
            List<Rated> states = front.stream()
                    .flatMap(state ->
                            Stream.concat(Stream.of(state), options.stream().map(state::after)))
                    .map(state -> new Rated(state, appraisal.service(state.vector)))
                    .sorted(Comparator.comparingDouble((Rated state) -> state.prediction.cost())
                            .thenComparing(Rated::merit))
                    .toList();
            List<Prediction> kept = new ArrayList<>();
            Merit best = Merit.WORST;
            for (Rated state : states) {
                if (state.merit.beats(best)) {
                    kept.add(state.prediction);
                    best = state.merit;
                }
            }
            front = Frontier.spread(kept, MOST_STATES);
        }
        return front;
    }

    /** Returns the plans that take one step in each of two choices. */
    List<Prediction> exchanges() {
        List<Move> steps =
                moves.stream().filter(move -> Math.abs(move.steps) == 1).toList();
        return steps.stream()
                .flatMap(first -> steps.stream()
                        .filter(second -> second.choice > first.choice)
                        .map(centre.after(first)::after))
                .toList();
    }

    /** Returns some predictions, best first. */
    Stream<Prediction> ranked(List<Prediction> predictions) {
        return predictions.stream()
                .map(state -> new Rated(state, appraisal.merit(state.vector)))
                .sorted(Comparator.comparing(Rated::merit))
                .map(Rated::prediction);
    }
}
