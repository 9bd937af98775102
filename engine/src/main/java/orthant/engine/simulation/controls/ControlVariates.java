package orthant.engine.simulation.controls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.numerics.Vectors;
import orthant.engine.simulation.kernel.ArrivalProcess;
import orthant.engine.simulation.kernel.CompiledStep;
import orthant.engine.simulation.kernel.ServiceStation;
import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.kernel.StepBranch;
import orthant.engine.simulation.policy.BreakdownProcess;

/**
 * Brownian control variates: sums over a batch whose mean is 0 in the steady state of any network, and which in heavy
 * traffic explain nearly all of the noise in the numbers present.
 *
 * <p>Let w be the work in the network for each of a few stations. Each random draw moves w by a martingale increment of
 * known covariance. Over a block of events let y be the sum of the increments, and w' the work at the end. Then
 * w + y − w' and (w + y)(w + y)ᵀ − Cov y − w'w'ᵀ, summed over blocks, are martingales plus terms that telescope. They
 * are the drifts of the linear and quadratic functions of w, among which is the solution of the Brownian model's
 * Poisson equation.
 *
 * <p>Where the input is periodic, an increment matters more as the peak builds than at night. So each station has
 * two more controls, the sums of w y times the cosine and the sine of the phase at the block's start.
 */
public final class ControlVariates {
    public static final int MOST_STATIONS = 8;
    /** The events in a block for each branch and source, so that reading the work costs each event the same at any size. */
    private static final long BLOCK_EVENTS = 8;

    /** One kind of draw: how much a unit of its deviation from the mean moves w, and the variance drawn in this batch. */
    private static final class Increment {
        final double[] direction;
        double variance;

        Increment(double[] direction) {
            this.direction = direction;
        }
    }

    /** The increments of one branch's service and routing, and the work that lies beyond it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record BranchTerms(
            StepBranch branch, int coordinate, @Nullable Increment routing, double[] beyond) {}

    /** The increments of one source's gaps, and for each entry those of the split and of the batch size. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record SourceTerms(
            ArrivalProcess process, Increment gap, Increment[] splits, Increment[] sizes, double sizeVariance) {}

    private final Simulator simulator;
    private final ServiceStation[] nodes;
    private final BranchTerms[] branches;
    private final SourceTerms[] sources;
    private final List<Increment> increments = new ArrayList<>();
    private final long block;
    private final double[] work;
    private final double[] moved;
    private final double[] ownVariance;
    /** The radians a unit of time of the input's dominant harmonic, or 0. */
    private final double frequency;

    /** Where each station's controls start, and last their number. */
    private final int[] starts;

    private final double[] workBefore;
    private double blockStart;
    private double[] sums;

    /** The stations come most telling first, and so do the controls, so that a short run can use the first few. */
    public ControlVariates(Simulator simulator, int[] stations, double frequency) {
        this.simulator = simulator;
        Network network = simulator.network;
        WorkloadMatrix ahead = new WorkloadMatrix(network, simulator.scale, stations, MOST_STATIONS);
        nodes = Arrays.stream(stations)
                .mapToObj(j -> simulator.steps[network.stepsAt(j)[0]].station)
                .toArray(ServiceStation[]::new);
        branches = Arrays.stream(simulator.steps)
                .flatMap(compiled -> branchTerms(compiled, ahead))
                .toArray(BranchTerms[]::new);
        sources = simulator.arrivalProcesses.stream()
                .map(process -> sourceTerms(process, ahead))
                .toArray(SourceTerms[]::new);
        block = BLOCK_EVENTS * (branches.length + sources.length);
        work = new double[MOST_STATIONS];
        moved = new double[MOST_STATIONS];
        ownVariance = new double[nodes.length];
        this.frequency = frequency;
        workBefore = new double[nodes.length];
        starts = IntStream.rangeClosed(0, nodes.length)
                .map(i -> count(i, frequency))
                .toArray();
        sums = new double[starts[nodes.length]];
    }

    /** Returns the controls that so many stations give. */
    public static int count(int stations, double frequency) {
        return stations * (stations + 3) / 2 + (frequency > 0 ? 2 * stations : 0);
    }

    private Stream<BranchTerms> branchTerms(CompiledStep compiled, WorkloadMatrix ahead) {
        int coordinate = Arrays.asList(nodes).indexOf(compiled.station);
        double[] mean = ahead.after(compiled.step);
        return IntStream.range(0, compiled.branches.length).mapToObj(b -> {
            StepBranch branch = compiled.branches[b];
            if (compiled.fixedBranch != null) {
                return new BranchTerms(branch, coordinate, null, mean);
            }
            double[] beyond = ahead.along(compiled.step.branches().get(b));
            double[] change = beyond.clone();
            Vectors.add(change, -1, mean);
            if (coordinate >= 0) {
                change[coordinate] += branch.service.mean
                        - simulator.scale.ticks(compiled.step.service().mean());
            }
            return new BranchTerms(
                    branch, coordinate, compiled.selector.isRandom() ? increment(1, change) : null, beyond);
        });
    }

    private SourceTerms sourceTerms(ArrivalProcess process, WorkloadMatrix ahead) {
        Source source = process.source;
        Arrivals.Batch batch = source.arrivals().batch();
        double[] mean = new double[MOST_STATIONS];
        source.entries().forEach(entry -> Vectors.add(mean, entry.share(), ahead.at(entry.step())));
        Increment[] splits = new Increment[source.entries().size()];
        Increment[] sizes = new Increment[splits.length];
        for (int e = 0; e < splits.length; e++) {
            double[] each = source.spread() == Source.Spread.TOGETHER
                    ? mean.clone()
                    : ahead.at(source.entries().get(e).step());
            sizes[e] = increment(1, each);
            Vectors.add(each, -1, mean);
            splits[e] = increment(source.spread() == Source.Spread.RANDOM ? batch.mean() : 0, each);
        }
        return new SourceTerms(
                process, increment(-batch.mean() / process.gaps.mean, mean), splits, sizes, batch.variance());
    }

    private Increment increment(double factor, double[] direction) {
        Increment increment =
                new Increment(Arrays.stream(direction).map(x -> factor * x).toArray());
        increments.add(increment);
        return increment;
    }

    /** Returns the events between two readings of the work. */
    public long block() {
        return block;
    }

    public void closeBlock() {
        for (int i = 0; i < nodes.length; i++) {
            ServiceStation node = nodes[i];
            moved[i] = work[i];
            work[i] = node.work(simulator.now);
            BreakdownProcess breakdowns = node.breakdowns();
            if (breakdowns != null) {
                moved[i] += breakdowns.noise;
                ownVariance[i] += breakdowns.variance;
                breakdowns.noise = 0;
                breakdowns.variance = 0;
            }
        }
        for (BranchTerms terms : branches) {
            read(terms);
        }
        for (SourceTerms terms : sources) {
            read(terms);
        }
        for (int i = 0; i < nodes.length; i++) {
            int k = starts[i];
            sums[k++] += moved[i] - work[i];
            for (int j = 0; j <= i; j++) {
                sums[k++] += moved[i] * moved[j] - work[i] * work[j];
            }
        }
        if (frequency > 0) {
            addHarmonicTerms();
        }
    }

    /** Adds to each station's last two controls. */
    private void addHarmonicTerms() {
        double cosine = StrictMath.cos(frequency * blockStart);
        double sine = StrictMath.sin(frequency * blockStart);
        for (int i = 0; i < nodes.length; i++) {
            double weighted = workBefore[i] * (moved[i] - workBefore[i]);
            sums[starts[i + 1] - 2] += weighted * cosine;
            sums[starts[i + 1] - 1] += weighted * sine;
            workBefore[i] = work[i];
        }
        blockStart = simulator.time();
    }

    private void read(BranchTerms terms) {
        StepBranch branch = terms.branch;
        add(work, branch.present, terms.beyond);
        if (terms.coordinate >= 0) {
            moved[terms.coordinate] += branch.surplus;
            ownVariance[terms.coordinate] += branch.drawn * branch.service.variance;
        }
        if (terms.routing != null) {
            // Only the sum over a step's branches has mean 0; its covariance is taken as the sum of the squares drawn.
            move(terms.routing, branch.drawn, branch.drawn);
        }
        branch.drawn = 0;
        branch.surplus = 0;
    }

    private void read(SourceTerms terms) {
        ArrivalProcess process = terms.process;
        add(work, process.gapLeft(simulator.now), terms.gap.direction);
        move(terms.gap, process.gapSurplus, process.gapsDrawn * process.gaps.variance);
        process.gapSurplus = 0;
        process.gapsDrawn = 0;
        for (int e = 0; e < terms.splits.length; e++) {
            int batches = process.batches[e];
            if (batches > 0) {
                move(terms.splits[e], batches, batches);
                move(terms.sizes[e], process.sizeSurplus[e], batches * terms.sizeVariance);
                process.batches[e] = 0;
                process.sizeSurplus[e] = 0;
            }
        }
    }

    private void move(Increment increment, double amount, double variance) {
        add(moved, amount, increment.direction);
        increment.variance += variance;
    }

    /** Every vector is padded to one length, so that the compiler can write this loop out. */
    private static void add(double[] sum, double factor, double[] term) {
        for (int i = 0; i < MOST_STATIONS; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** Returns the controls of the batch whose last block has just ended, and starts another. */
    public double[] closeBatch() {
        double[] closed = sums;
        for (int i = 0; i < nodes.length; i++) {
            int k = starts[i] + 1;
            for (int j = 0; j <= i; j++, k++) {
                for (Increment increment : increments) {
                    closed[k] -= increment.variance * increment.direction[i] * increment.direction[j];
                }
            }
            closed[k - 1] -= ownVariance[i];
        }
        increments.forEach(increment -> increment.variance = 0);
        Arrays.fill(ownVariance, 0);
        sums = new double[closed.length];
        return closed;
    }
}
