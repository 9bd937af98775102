package orthant.engine.simulation.kernel;

import org.jspecify.annotations.Nullable;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Source;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.policy.ModulatingChain;
import orthant.engine.simulation.random.BranchSelector;
import orthant.engine.simulation.random.RandomStreams;
import orthant.engine.simulation.random.VariateGenerator;
import orthant.engine.simulation.time.Timetable;

/** One source of arrivals at work. */
public final class ArrivalProcess extends Event {
    public final Source source;
    final CompiledStep[] entries;
    public final VariateGenerator gaps;
    final BranchSelector split;
    private final Simulator simulator;
    private final BranchSelector sizeChoice;
    private final int[] sizes;
    private final double meanSize;
    private final boolean together;
    private final boolean single;
    private final @Nullable Timetable profile;
    private final @Nullable ModulatingChain chain;
    /** The sum of all gaps so far. A profile's integral reaches it at the next arrival, so no gap skips a busy hour. */
    private double gapTotal;

    /** Since the controls last looked: the gaps drawn, and their total excess over the mean. */
    public int gapsDrawn;

    public double gapSurplus;
    /** The same for batch sizes, by entry; a source that feeds all its entries together counts under the first. */
    public final int[] batches;

    public final double[] sizeSurplus;

    ArrivalProcess(Simulator simulator, Source source, CompiledStep[] entries, RandomStreams streams, String name) {
        this.simulator = simulator;
        Arrivals arrivals = source.arrivals();
        Arrivals.Profile factors = arrivals.profile();
        this.source = source;
        this.entries = entries;
        gaps = streams.variates(arrivals.gap(), name, "gap");
        split = streams.selector(
                source.entries().stream().mapToDouble(Source.Entry::share),
                source.spread() == Source.Spread.ROTATION,
                name,
                "split");
        sizeChoice = streams.selector(
                arrivals.batch().chances().stream().mapToDouble(chance -> chance), false, name, "batch");
        sizes = arrivals.batch().sizes().stream().mapToInt(size -> size).toArray();
        meanSize = arrivals.batch().mean();
        together = source.spread() == Source.Spread.TOGETHER;
        single = entries.length == 1 && arrivals.batch().isSingle();
        profile = factors == null ? null : new Timetable(simulator.scale, factors.period(), factors.factors());
        chain = arrivals.modulation() == null ? null : new ModulatingChain(arrivals.modulation(), name, streams);
        batches = new int[entries.length];
        sizeSurplus = new double[entries.length];
    }

    @Override
    public void fire(double now) {
        if (chain != null && chain.switches(now)) {
            drawGap(now);
            return;
        }
        drawGap(now);
        if (single) {
            simulator.interpreter.arrive(entries[0], now);
        } else {
            bringBatch(now);
        }
    }

    private void bringBatch(double now) {
        int size = sizes[sizeChoice.next()];
        int first = together ? 0 : split.next();
        int end = together ? entries.length : first + 1;
        batches[first]++;
        sizeSurplus[first] += size - meanSize;
        for (int entry = first; entry < end; entry++) {
            for (int i = 0; i < size && simulator.takesArrivals(); i++) {
                simulator.interpreter.arrive(entries[entry], now);
            }
        }
        simulator.charge((long) size * (end - first) - 1);
    }

    private void drawGap(double now) {
        double gap = gaps.next();
        gapsDrawn++;
        gapSurplus += gap - gaps.mean;
        gapTotal += gap;
        schedule(chain != null ? chain.next(now, gap) : profile == null ? gapTotal : profile.timeOf(gapTotal));
    }

    /** Returns the part of the present gap that is still to pass, at the rate before any profile. */
    public double gapLeft(double now) {
        return gapTotal - (profile == null ? now : profile.integral(now));
    }

    void restart(double now) {
        gapTotal = profile == null ? now : profile.integral(now);
        if (chain != null) {
            chain.restart(now);
        }
        drawGap(now);
    }
}
