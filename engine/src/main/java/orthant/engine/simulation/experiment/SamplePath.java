package orthant.engine.simulation.experiment;

import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import orthant.engine.model.Network;
import orthant.engine.simulation.controls.ControlVariates;
import orthant.engine.simulation.kernel.CustomerPool;
import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.BatchLayout;
import orthant.engine.simulation.statistics.Batches;
import orthant.engine.simulation.statistics.RunStatistics;

/** One simulator and the experiment that drives it. A long run is shared among several, each on numbers of its own. */
final class SamplePath {
    /** Replications are numbered from the path's number times this. */
    private static final long NUMBERS_EACH = 1L << 40;

    final Simulator simulator;
    private final int number;
    private final Experiment experiment;
    private LongPredicate budget = events -> true;

    /** What all paths of a run share. The controls follow the given stations, and a cycle of that frequency. */
    record Design(
            Network network,
            BatchLayout layout,
            SimulationOptions settings,
            List<Integer> controlled,
            double frequency) {}

    SamplePath(Design design, int number) {
        this.number = number;
        SimulationOptions settings = design.settings();
        simulator = new Simulator(
                design.network(),
                new RunStatistics(design.network(), design.layout()),
                settings.seed(),
                settings.ending(),
                null);
        ControlVariates controls = design.controlled().isEmpty()
                ? null
                : new ControlVariates(
                        simulator, design.controlled().stream().mapToInt(j -> j).toArray(), design.frequency());
        LongPredicate goesOn = events -> budget.test(events);
        experiment = settings.isSteady()
                ? new SteadyStateRun(simulator, controls, goesOn, number * NUMBERS_EACH)
                : new Replications(simulator, goesOn, number * NUMBERS_EACH);
    }

    /** Sets the test of whether the path may go on, once it has done so many events in all. */
    void runWhile(LongPredicate allowed) {
        budget = allowed;
    }

    /** Runs so many events that no batch keeps. Returns false if the budget ends first. */
    boolean skip(long events) {
        boolean finished = advance(events);
        experiment.closeBatch();
        simulator.statistics.closeBatch();
        return finished;
    }

    /** Runs a batch of some strides of so many events, unless the budget ends first. */
    Optional<Batches.Batch> batch(long strides, long stride) {
        long before = simulator.events;
        for (long i = 0; i < strides; i++) {
            if (!advance(stride)) {
                return Optional.empty();
            }
        }
        double[] controls = experiment.closeBatch();
        return Optional.of(
                new Batches.Batch(simulator.statistics.closeBatch(), controls, simulator.events - before, number));
    }

    /** Runs so many events that no batch keeps, and returns the mean number present in each quarter that the budget allowed. */
    double[] watch(long events) {
        Batches quarters = new Batches();
        for (int i = 0; i < 4; i++) {
            batch(1, events / 4).ifPresent(quarters::add);
        }
        int offset = simulator.statistics.collectors.get(0).offset;
        double[] area = quarters.series(offset, BatchCell.QUEUE_AREA, BatchCell.SERVICE_AREA);
        double[] time = quarters.series(offset, BatchCell.TIME);
        return IntStream.range(0, area.length)
                .mapToDouble(i -> area[i] / time[i])
                .toArray();
    }

    private boolean advance(long events) {
        try {
            return experiment.advance(events);
        } catch (CustomerPool.Overflow full) {
            throw InstabilityDetector.overflow(simulator);
        }
    }

    boolean isClockCoarse() {
        return experiment instanceof SteadyStateRun run && run.isClockCoarse();
    }
}
