package orthant.engine.simulation.statistics;

import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.simulation.events.Halt;
import orthant.engine.simulation.time.Periods;
import orthant.engine.simulation.time.TimeScale;
import orthant.engine.text.Words;

/**
 * What a run measures, and where each sum lies in a batch.
 *
 * @param scale the unit of the clock; the sums in a batch are in the model's
 * @param followsServed whether each collector has a twin for the customers who complete
 * @param grid the probabilities near the quantiles asked for, at which histograms put further thresholds
 * @param bits a histogram has 2 to this power bins for each doubling of the time
 * @param mostBatches the batches that fit in memory
 */
public record BatchLayout(
        List<Section> sections,
        Outputs outputs,
        Periods periods,
        TimeScale scale,
        boolean followsServed,
        List<Double> grid,
        int bits,
        int mostBatches) {
    public static final int FEWEST_BATCHES = 64;
    private static final double BATCH_BYTES = 128 << 20;
    private static final double HISTOGRAM_BYTES = 48 << 20;
    private static final int OCTAVES = 28;
    /** The grid's spacing and its reach on each side of a quantile, in log odds. */
    private static final double GRID_STEP = 0.6;

    private static final int GRID_REACH = 3;

    /** Plans the measurements, or halts if they cannot fit in memory. */
    public static BatchLayout of(Network network, Outputs outputs, double quantilePrecision) {
        List<Section> sections = Section.of(network);
        BatchLayout draft = new BatchLayout(
                sections,
                outputs,
                Periods.of(network),
                TimeScale.of(network),
                followsServed(network, outputs),
                grid(outputs.quantiles()),
                0,
                0);
        double collectors =
                (double) sections.stream().map(BatchLayout::key).distinct().count() * (1 + draft.periods.parts());
        int batches = (int) Math.min(1 << 12, BATCH_BYTES / (collectors * draft.cells() * Double.BYTES));
        double binsEach =
                draft.zones() == 0 ? Double.MAX_VALUE : HISTOGRAM_BYTES / (2 * collectors * OCTAVES * Long.BYTES);
        if (batches < FEWEST_BATCHES || binsEach < 4) {
            throw new Halt(
                    Status.REFUSED,
                    "simulation has no memory for " + Words.count((long) (collectors * draft.cells()), "sum")
                            + " in each batch; ask for fewer times, quantiles or levels, or use a profile with fewer parts");
        }
        double wanted = outputs.quantiles().isEmpty() ? 32 : Math.max(256, 8 / quantilePrecision);
        int bits = Math.getExponent(Math.min(wanted, binsEach));
        return new BatchLayout(
                sections, outputs, draft.periods, draft.scale, draft.followsServed, draft.grid, bits, batches);
    }

    /** The twins give the rows of those served, and the time until service starts where that is not the whole wait. */
    private static boolean followsServed(Network network, Outputs outputs) {
        return Feature.thinsFlows(network)
                || (!outputs.times().isEmpty() && !Feature.within(network, FeatureLists.WAIT_ENDS_AT_START));
    }

    /** Plans no more than the event loop needs to run. */
    public static BatchLayout bare(Network network) {
        return new BatchLayout(
                Section.of(network), Outputs.NONE, Periods.NONE, TimeScale.of(network), false, List.of(), 0, 0);
    }

    /** Sections with equal keys hold the same visits, and share a collector. */
    static Section key(Section section) {
        return new Section(Scope.NETWORK, section.station(), section.steps());
    }

    private static List<Double> grid(List<Double> quantiles) {
        return quantiles.stream()
                .mapToInt(p -> (int) Math.round(Math.log(p / (1 - p)) / GRID_STEP))
                .flatMap(middle -> IntStream.rangeClosed(middle - GRID_REACH, middle + GRID_REACH))
                .distinct()
                .mapToObj(k -> 1 / (1 + Math.exp(-k * GRID_STEP)))
                .toList();
    }

    /** Returns the zones of a histogram; 0 if none is needed. */
    public int zones() {
        int thresholds = outputs.times().size() + grid.size();
        return thresholds == 0 ? 0 : thresholds + 1;
    }

    /** Returns the cells of one section: its collector, those of the parts, and any twins. */
    int sectionCells() {
        return (followsServed ? 2 : 1) * twinsAt();
    }

    int twinsAt() {
        return (1 + periods.parts()) * cells();
    }

    public int waitsAt() {
        return BatchCell.COUNT;
    }

    public int sojournsAt() {
        return waitsAt() + zones();
    }

    public int levelsAt() {
        return sojournsAt() + zones();
    }

    /** Returns the cells of one collector. */
    int cells() {
        return levelsAt() + outputs.levels().size() + 1;
    }
}
