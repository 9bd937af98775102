package orthant.engine.stability;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Step;
import orthant.engine.numerics.SubstochasticSystem;
import orthant.engine.queueing.HoldingTime;

/**
 * A strongly connected set of stations, with its steps numbered so that customers mostly move forward. Once all that lies
 * upstream has drained, a loop is fed at the rates of the traffic equations, so each is tested alone.
 */
final class Loop {
    /** The stations at which fluid can queue, by their index in the network. */
    final int[] stations;

    /** For each of those, its steps. */
    final int[][] stepsAt;

    /** For each step, its station's place in {@link #stations}, or -1 where fluid passes at once. */
    final int[] place;

    /** For each step, the time that the whole station needs for a visit. */
    final double[] work;

    /** For each step, the work that a customer there still brings to all the loop's stations. */
    final double[] remainingWork;

    final double[] flow;

    /** For each step, the rate from outside the loop. */
    final double[] inflow;

    final int[][] targets;
    final double[][] shares;

    private Loop(Network network, BitSet members, BitSet queues) {
        stations = queues.stream().filter(members::get).toArray();
        int[] order = forwardOrder(network, members);
        int[] index = new int[network.steps().size()];
        Arrays.fill(index, -1);
        IntStream.range(0, order.length).forEach(k -> index[order[k]] = k);
        place = new int[order.length];
        work = new double[order.length];
        flow = Arrays.stream(order).mapToDouble(network.traffic()::flow).toArray();
        inflow = flow.clone();
        targets = new int[order.length][];
        shares = new double[order.length][];
        SubstochasticSystem ahead = new SubstochasticSystem(order.length);
        for (int k = 0; k < order.length; k++) {
            Step step = network.steps().get(order[k]);
            place[k] = Math.max(-1, Arrays.binarySearch(stations, step.station()));
            work[k] = place[k] < 0 ? 0 : work(network, step);
            List<Branch> inside = step.branches().stream()
                    .filter(branch -> !branch.exits() && index[branch.target()] >= 0)
                    .toList();
            targets[k] = inside.stream().mapToInt(b -> index[b.target()]).toArray();
            shares[k] = inside.stream().mapToDouble(Branch::share).toArray();
            for (int b = 0; b < targets[k].length; b++) {
                inflow[targets[k][b]] -= flow[k] * shares[k][b];
                ahead.add(k, targets[k][b], shares[k][b]);
            }
        }
        remainingWork = ahead.solve(work);
        Arrays.setAll(inflow, k -> inflow[k] > 1e-9 * flow[k] ? inflow[k] : 0);
        stepsAt = IntStream.range(0, stations.length)
                .mapToObj(j -> IntStream.range(0, place.length)
                        .filter(k -> place[k] == j)
                        .toArray())
                .toArray(int[][]::new);
    }

    /**
     * Lists the loops whose stability does not follow from their loads. It does follow where only one station queues,
     * and where each station's steps have one mean time (Bramson 1996, networks of Kelly type).
     */
    static List<Loop> inDoubt(Network network) {
        int size = network.stations().size();
        BitSet queues = new BitSet();
        BitSet uneven = new BitSet();
        double[] lastWork = new double[size];
        Arrays.fill(lastWork, Double.NaN);
        List<BitSet> next = Stream.generate(BitSet::new).limit(size).toList();
        List<BitSet> previous = Stream.generate(BitSet::new).limit(size).toList();
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            int j = step.station();
            if (network.traffic().flow(s) > 0) {
                double work = work(network, step);
                // A backlog of customers who give up is gone within their patience, so it is no fluid backlog.
                if (network.traffic().load(j) > 0 && step.patience() == null) {
                    queues.set(j);
                }
                if (Math.abs(work - lastWork[j]) > 1e-9 * work) {
                    uneven.set(j);
                }
                lastWork[j] = work;
                step.branches().stream().filter(branch -> !branch.exits()).forEach(branch -> {
                    int to = network.steps().get(branch.target()).station();
                    next.get(j).set(to);
                    previous.get(to).set(j);
                });
            }
        }
        uneven.and(queues);
        List<Loop> loops = new ArrayList<>();
        for (int j = uneven.nextSetBit(0); j >= 0; j = uneven.nextSetBit(j + 1)) {
            BitSet members = reach(next, j);
            members.and(reach(previous, j));
            uneven.andNot(members);
            if (members.stream().filter(queues::get).count() > 1) {
                loops.add(new Loop(network, members, queues));
            }
        }
        return loops;
    }

    int steps() {
        return place.length;
    }

    private static double work(Network network, Step step) {
        return HoldingTime.mean(step.service(), network.stationOf(step))
                / network.stationOf(step).servers();
    }

    private static BitSet reach(List<BitSet> edges, int start) {
        BitSet reached = new BitSet();
        BitSet open = new BitSet();
        open.set(start);
        for (int j = start; j >= 0; j = open.nextSetBit(0)) {
            reached.set(j);
            open.or(edges.get(j));
            open.andNot(reached);
        }
        return reached;
    }

    /** Returns the members' steps in reverse postorder, in which only a branch that closes a cycle goes backward. */
    private static int[] forwardOrder(Network network, BitSet members) {
        List<Step> steps = network.steps();
        int[] tried = new int[steps.size()];
        BitSet seen = new BitSet();
        List<Integer> finished = new ArrayList<>();
        Deque<Integer> path = new ArrayDeque<>();
        for (int root = 0; root < steps.size(); root++) {
            if (network.traffic().outside(root) > 0 && !seen.get(root)) {
                seen.set(root);
                path.push(root);
            }
            while (!path.isEmpty()) {
                int s = path.element();
                if (tried[s] == steps.get(s).branches().size()) {
                    finished.add(path.pop());
                    continue;
                }
                Branch branch = steps.get(s).branches().get(tried[s]++);
                if (!branch.exits() && !seen.get(branch.target())) {
                    seen.set(branch.target());
                    path.push(branch.target());
                }
            }
        }
        Collections.reverse(finished);
        return finished.stream()
                .filter(s -> members.get(steps.get(s).station()))
                .mapToInt(s -> s)
                .toArray();
    }
}
