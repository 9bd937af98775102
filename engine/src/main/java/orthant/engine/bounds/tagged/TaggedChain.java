package orthant.engine.bounds.tagged;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.markov.JumpChain;

/** The truncated chain of a tagged customer and the counts of the others: Melamed and Yadin (1984), section 5. */
public final class TaggedChain implements JumpChain {
    /** The tagged customer's move along one branch: for each row of its stage, the cell it lands in, or -1 if lost. */
    private static final class Handover {
        final int[] starts;
        final int[] landings;
        final double rate;

        Handover(int[] starts, double rate) {
            this.starts = starts;
            this.landings = new int[starts.length - 1];
            this.rate = rate;
        }
    }

    private final TaggedRoute route;
    private final ChainSize chainSize;
    private final List<TaggedStage> stages;
    private final List<int[]> starts = new ArrayList<>();
    private final List<Handover> handovers = new ArrayList<>();
    private final double[] exitRates;
    private final double rate;
    private double[] mass;
    private double[] spare;
    private double arrived;
    private double underWay;
    private int jumps;

    public TaggedChain(TaggedRoute route, Truncation truncation, ChainSize chainSize) {
        this.route = route;
        this.chainSize = chainSize;
        List<TruncatedRegion> regions = route.stages().stream()
                .map(plan -> new TruncatedRegion(route, plan, truncation))
                .toList();
        int cells = 3
                + regions.stream()
                        .mapToInt(region -> region.plan().turns(region.mostFound()))
                        .max()
                        .orElseThrow();
        List<RowIndex> indices = new ArrayList<>();
        List<StageBuilder> builders = new ArrayList<>();
        for (int i = 0; i < regions.size(); i++) {
            RowIndex index = new RowIndex(regions.get(i), chainSize.rows().get(i), cells);
            indices.add(index);
            starts.add(index.starts());
            builders.add(new StageBuilder(route.jackson(), regions.get(i), index));
            cells = index.starts()[chainSize.rows().get(i)];
        }
        double fastest =
                builders.stream().mapToDouble(StageBuilder::fastest).max().orElseThrow();
        rate = fastest;
        stages = builders.stream().map(builder -> builder.build(fastest)).toList();
        exitRates = route.stops().stream().mapToDouble(route::exitRate).toArray();
        for (int i = 0; i < regions.size(); i++) {
            addHandovers(i, regions, indices);
        }
        mass = new double[cells];
        spare = new double[cells];
        InitialDistribution.forEach(route, regions.get(0), (counts, found, chance) -> {
            mass[indices.get(0).find(counts) + route.first().turns(found)] += chance;
            underWay += chance;
        });
    }

    private void addHandovers(int stage, List<TruncatedRegion> regions, List<RowIndex> indices) {
        Itinerary.Stop stop = route.stops().get(stage);
        for (Itinerary.Leg leg : stop.legs()) {
            Handover handover = new Handover(starts.get(stage), route.jackson().stepRate(stop.step()) * leg.share());
            land(regions.get(stage), regions.get(leg.stop()), indices.get(leg.stop()), handover.landings);
            handovers.add(handover);
        }
    }

    /** The next stage tracks no station that this one does not, so its counts are a selection of these. */
    private static void land(TruncatedRegion from, TruncatedRegion to, RowIndex index, int[] landings) {
        List<Integer> stations = from.plan().stations();
        int[] selection =
                to.plan().stations().stream().mapToInt(stations::indexOf).toArray();
        int joined = to.plan().alone() ? -1 : stations.indexOf(to.plan().station());
        int[] selected = new int[selection.length];
        int[] row = {0};
        from.forEach(counts -> {
            for (int i = 0; i < selection.length; i++) {
                selected[i] = counts[selection[i]];
            }
            int found = joined < 0 ? 0 : counts[joined];
            int start = index.find(selected);
            int turns = to.plan().turns(found);
            landings[row[0]++] = start < 0 || turns >= to.length(selected) ? -1 : start + turns;
        });
    }

    @Override
    public void jump() {
        double total = 0;
        for (int i = 0; i < stages.size(); i++) {
            total += stages.get(i).jump(mass, spare);
            if (exitRates[i] > 0) {
                arrived += exitRates[i] / rate * inService(starts.get(i));
            }
        }
        for (Handover handover : handovers) {
            total += handOver(handover);
        }
        underWay = total;
        double[] next = spare;
        spare = mass;
        mass = next;
        if (++jumps % 64 == 0) {
            JumpChain.dropNegligible(mass);
        }
    }

    private double inService(int[] rows) {
        double sum = 0;
        for (int row = 0; row < rows.length - 1; row++) {
            sum += mass[rows[row]];
        }
        return sum;
    }

    private double handOver(Handover handover) {
        double chance = handover.rate / rate;
        double sum = 0;
        for (int row = 0; row < handover.landings.length; row++) {
            int landing = handover.landings[row];
            if (landing >= 0) {
                double moved = chance * mass[handover.starts[row]];
                spare[landing] += moved;
                sum += moved;
            }
        }
        return sum;
    }

    /** Returns the bytes of all the arrays that a jump uses. */
    public long bytes() {
        return 16L * mass.length
                + stages.stream().mapToLong(TaggedStage::bytes).sum()
                + handovers.stream()
                        .mapToLong(handover -> 4L * handover.landings.length)
                        .sum();
    }

    @Override
    public double rate() {
        return rate;
    }

    @Override
    public long states() {
        return chainSize.states();
    }

    @Override
    public double work() {
        return chainSize.work();
    }

    @Override
    public int terms() {
        return handovers.size()
                + route.stages().stream()
                        .mapToInt(plan -> 2 * TaggedStage.width(plan))
                        .max()
                        .orElseThrow();
    }

    @Override
    public double lostExitRate() {
        return Math.min(rate, route.fastestExit());
    }

    @Override
    public double arrived() {
        return arrived;
    }

    @Override
    public double underWay() {
        return underWay;
    }
}
