package orthant.engine.bounds.tagged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import orthant.engine.productform.JacksonNetwork;

/** Fills one stage's tables. The weights wait for the jump rate, which is known only when all stages are built. */
final class StageBuilder {
    /** A cell in the zeros at the start of the array, with another before it. */
    private static final int NOWHERE = 1;

    private final JacksonNetwork jackson;
    private final StagePlan plan;
    private final RowIndex index;
    private final int width;
    private final int[] servers;
    private final int[] pooled;
    private final int[] neighbours;
    private final int[] patterns;
    private final Map<List<Integer>, Integer> known = new HashMap<>();
    private final List<double[]> rates = new ArrayList<>();
    private final int[] busy;
    private int row;

    StageBuilder(JacksonNetwork jackson, TruncatedRegion region, RowIndex index) {
        this.jackson = jackson;
        this.index = index;
        plan = region.plan();
        width = TaggedStage.width(plan);
        servers = plan.stations().stream().mapToInt(jackson::servers).toArray();
        pooled = IntStream.range(0, plan.moves().size())
                .filter(m -> plan.servers() > 1 && plan.moves().get(m).own())
                .toArray();
        patterns = new int[index.starts().length - 1];
        neighbours = new int[patterns.length * width];
        Arrays.fill(neighbours, NOWHERE);
        busy = new int[servers.length];
        region.forEach(this::addRow);
    }

    private void addRow(int[] counts) {
        for (int m = 0; m < plan.moves().size(); m++) {
            StagePlan.Move move = plan.moves().get(m);
            shift(counts, move, 1);
            int source = index.find(counts);
            shift(counts, move, -1);
            if (source >= 0) {
                neighbours[row * width + m] = source + (move.own() ? 1 : 0);
            }
        }
        boolean changed = row == 0;
        for (int i = 0; i < counts.length; i++) {
            changed |= busy[i] != Math.min(counts[i], servers[i]);
            busy[i] = Math.min(counts[i], servers[i]);
        }
        patterns[row] = changed ? pattern() : patterns[row - 1];
        row++;
    }

    /** Takes a move back, or with sign -1 makes it. */
    private static void shift(int[] counts, StagePlan.Move move, int sign) {
        if (move.from() != StagePlan.OUTSIDE) {
            counts[move.from()] += sign;
        }
        if (move.to() != StagePlan.OUTSIDE) {
            counts[move.to()] -= sign;
        }
    }

    private int pattern() {
        return known.computeIfAbsent(Arrays.stream(busy).boxed().toList(), key -> {
            rates.add(rowRates());
            return (rates.size() - 1) * stride();
        });
    }

    private int stride() {
        return 1 + width + pooled.length;
    }

    /** Returns the rate out of the present row's states, and then the rates into them. */
    private double[] rowRates() {
        double[] found = new double[stride()];
        found[0] = jackson.stepRate(plan.step());
        int pool = 0;
        for (int m = 0; m < plan.moves().size(); m++) {
            StagePlan.Move move = plan.moves().get(m);
            int from = move.from();
            int now = from != StagePlan.OUTSIDE ? busy[from] : move.own() ? plan.servers() : 1;
            int before = from == StagePlan.OUTSIDE || from == move.to() ? now : Math.min(now + 1, servers[from]);
            found[0] += move.rate() * (move.own() ? Math.min(now, plan.servers() - 1) : now);
            found[1 + m] = move.rate() * before;
            if (move.own() && pooled.length > 0) {
                found[1 + width + pool++] = move.rate() * Math.min(before, plan.servers() - 1);
            }
        }
        return found;
    }

    /** Returns the highest rate out of any state. */
    double fastest() {
        return rates.stream().mapToDouble(found -> found[0]).reduce(jackson.stepRate(plan.step()), Math::max);
    }

    TaggedStage build(double jumpRate) {
        double[] weights = new double[rates.size() * stride()];
        Arrays.setAll(weights, i -> {
            double chance = rates.get(i / stride())[i % stride()] / jumpRate;
            return i % stride() == 0 ? 1 - chance : chance;
        });
        return new TaggedStage(index.starts(), width, neighbours, patterns, weights, pooled);
    }
}
