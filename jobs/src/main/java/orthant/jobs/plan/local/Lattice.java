package orthant.jobs.plan.local;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.Network;
import orthant.jobs.plan.problem.PlanGrid;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.study.Scenario;

/** The plans as points: each choice's values in rising order, and a plan as its place among each. */
final class Lattice {
    /** A search starts at no higher load, since nearer to 1 the figures are wild and slow to simulate. */
    private static final double STARTING_LOAD = 0.9;

    private final PlanningProblem problem;
    private final PlanGrid grid;
    private final List<List<Double>> values;

    Lattice(PlanningProblem problem) {
        this.problem = problem;
        Map<String, List<Double>> sorted = new LinkedHashMap<>();
        problem.grid()
                .choices()
                .forEach((name, listed) ->
                        sorted.put(name, listed.stream().sorted().toList()));
        grid = new PlanGrid(sorted);
        values = List.copyOf(sorted.values());
    }

    int dimensions() {
        return values.size();
    }

    Proposal proposal(int[] point) {
        return problem.space().proposal(grid.plan(point));
    }

    int[] point(Proposal plan) {
        List<Double> chosen = List.copyOf(plan.parameters().values());
        return IntStream.range(0, dimensions())
                .map(i -> Collections.binarySearch(values.get(i), chosen.get(i)))
                .toArray();
    }

    /** Returns the point so many steps along one choice, or at the end of its range. */
    int[] moved(int[] point, int choice, int steps) {
        int[] moved = point.clone();
        moved[choice] = Math.max(0, Math.min(values.get(choice).size() - 1, point[choice] + steps));
        return moved;
    }

    /** Returns the plans that differ from one by one step in one choice. */
    Stream<Proposal> neighbours(Proposal plan) {
        int[] point = point(plan);
        return IntStream.range(0, dimensions())
                .boxed()
                .flatMap(i -> Stream.of(moved(point, i, -1), moved(point, i, 1)))
                .filter(other -> !Arrays.equals(other, point))
                .map(this::proposal);
    }

    /** Returns plans to start from, in order of promise: a lean one, the dearest, the middle and the cheapest. */
    List<Proposal> starts() {
        int[] top = values.stream().mapToInt(listed -> listed.size() - 1).toArray();
        int[] dearest = top.clone();
        int[] cheapest = new int[top.length];
        for (int i = 0; i < top.length; i++) {
            if (proposal(moved(top, i, -top[i])).cost() > proposal(top).cost()) {
                dearest[i] = 0;
                cheapest[i] = top[i];
            }
        }
        int[] middle = Arrays.stream(top).map(last -> last / 2).toArray();
        return Stream.of(lean(dearest, cheapest), dearest, lean(middle, cheapest), cheapest)
                .map(this::proposal)
                .distinct()
                .toList();
    }

    /** Moves each choice in turn toward its cheap end, by bisection, for as long as the loads stay moderate. */
    private int[] lean(int[] from, int[] cheapest) {
        int[] point = from;
        Optional<Network> ample = legal(from);
        for (int i = 0; i < point.length && ample.isPresent(); i++) {
            int beyond = cheapest[i] + Integer.signum(cheapest[i] - point[i]);
            while (Math.abs(beyond - point[i]) > 1) {
                int[] halfway = moved(point, i, (beyond - point[i]) / 2);
                if (legal(halfway)
                        .filter(network -> isModerate(network, ample.get()))
                        .isPresent()) {
                    point = halfway;
                } else {
                    beyond = halfway[i];
                }
            }
        }
        return point;
    }

    private Optional<Network> legal(int[] point) {
        Scenario scenario = problem.design().at(grid.plan(point));
        return scenario.fault().isPresent() ? Optional.empty() : Optional.of((Network) scenario.model());
    }

    private static boolean isModerate(Network network, Network ample) {
        return IntStream.range(0, network.stations().size())
                .noneMatch(j -> network.traffic().load(j)
                        > Math.max(STARTING_LOAD, ample.traffic().load(j)));
    }
}
