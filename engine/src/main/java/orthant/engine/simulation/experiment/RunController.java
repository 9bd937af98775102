package orthant.engine.simulation.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Traffic;
import orthant.engine.simulation.controls.ControlVariates;
import orthant.engine.simulation.controls.DominantHarmonic;
import orthant.engine.simulation.output.ResultRow;
import orthant.engine.simulation.output.RowCatalog;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.BatchLayout;
import orthant.engine.simulation.statistics.Batches;
import orthant.engine.simulation.statistics.ConfidenceIntervals;
import orthant.engine.simulation.statistics.FeatureLists;
import orthant.engine.simulation.statistics.RatioEstimate;
import orthant.engine.simulation.time.Periods;
import orthant.engine.text.Words;

/** One simulation from start to end: it decides how long to warm up and to measure, and says how far it got. */
public final class RunController {
    private static final double LEAST_EVENTS = 60_000;
    private static final int USUAL_BATCHES = 128;
    private static final int FEWEST_FOR_AN_INTERVAL = 16;
    /** A run that must grow by more than this starts afresh, so that its warm-up grows with it. */
    private static final double AFRESH = 12;

    /** A run that has settled is at least so many times as long as a warm-up needs to be. */
    private static final double SETTLING_TIMES = 40;

    /** The share of the width asked for within which a run with correlated batches must know its target. */
    private static final double SPARE_PRECISION = 2.0 / 3;

    private static final String CANCELLED = "the run was cancelled";

    private final Network network;
    private final SimulationOptions settings;
    private final BatchLayout layout;
    private final RowCatalog report;

    private final BatchCollector batching;
    private final InstabilityDetector instability;
    private final double relaxation;
    private final int controlStations;
    private final RunMonitor monitor;
    /** The warm-up that a new sample path needs. An infinite one keeps the run to one path. */
    private double settling;

    /** The events that the first path was watched filling from empty, and whether it was seen to stop. */
    private double filling;

    private boolean hasFilled;
    /** The events that the batches are being filled to. */
    private double planned;
    /** What a watched run had before it last started afresh, in case it is cancelled before it has more. */
    private @Nullable Outcome earlier;

    public RunController(Network network, Outputs asked, SimulationOptions settings) {
        this(network, asked, settings, Monitor.NONE);
    }

    public RunController(Network network, Outputs asked, SimulationOptions settings, Monitor listener) {
        this(network, asked, settings, listener, BatchCollector.LEAST_PATH);
    }

    RunController(Network network, Outputs asked, SimulationOptions settings, Monitor listener, long leastPath) {
        this.network = network;
        this.settings = settings;
        Outputs outputs = settings.target().within(asked);
        layout = BatchLayout.of(network, outputs, settings.target().isQuantile() ? settings.precision() : 1);
        report = new RowCatalog(network, outputs, settings.ending());
        RelaxationTime relaxationTime = new RelaxationTime(network);
        relaxation = settings.isSteady() ? relaxationTime.relaxation(settings.target()) : 0;
        int[] busiest = relaxationTime.busiest(
                settings.target(),
                settings.controls() && settings.isSteady() && Feature.within(network, FeatureLists.WORK_IS_CONSERVED)
                        ? ControlVariates.MOST_STATIONS
                        : 0);
        double frequency = DominantHarmonic.strongest(network)
                .map(DominantHarmonic::frequency)
                .orElse(0.0);
        int batches = batchCount(ControlVariates.count(busiest.length, frequency));
        controlStations = (int) IntStream.rangeClosed(1, busiest.length)
                .filter(count ->
                        ControlVariates.count(count, frequency) * ConfidenceIntervals.BATCHES_A_CONTROL <= batches)
                .count();
        List<Integer> controlled =
                Arrays.stream(busiest).limit(controlStations).boxed().toList();
        monitor = new RunMonitor(listener, () -> reportProgress(listener));
        batching = new BatchCollector(
                new SamplePath.Design(network, layout, settings, controlled, frequency), monitor, batches, leastPath);
        instability = new InstabilityDetector(batching.first.simulator);
    }

    /** A batch is at least one period or replication, and where those are long there are no more batches than needed. */
    private int batchCount(int controls) {
        double span = settings.isSteady()
                ? (layout.periods().parts() == 0 ? 0 : layout.periods().length())
                : settings.horizon();
        double afforded = Math.max(leastRun(), 1e6) / Math.max(100, span * RelaxationTime.eventRate(network));
        double wanted = Math.min(
                Math.max(USUAL_BATCHES, controls * ConfidenceIntervals.BATCHES_A_CONTROL + RatioEstimate.GROUPS - 1),
                Math.max(BatchLayout.FEWEST_BATCHES, afforded));
        return (int) Math.min(wanted, layout.mostBatches() / 2.0) / RatioEstimate.GROUPS * RatioEstimate.GROUPS;
    }

    /** Controls can make the target precise at once; the floor that grows with the precision is for the other rows. */
    private double leastRun() {
        double floor = Math.min(1e6, 10 / (settings.precision() * settings.precision()));
        return Math.min(0.85 * settings.events(), Math.max(Math.max(LEAST_EVENTS, floor), longEnough()));
    }

    /**
     * Returns the events that are long beside the network's relaxation time. A queue visits its top hundredth about
     * once in a hundred relaxation times, and an interval for that quantile needs a dozen visits.
     */
    private double longEnough() {
        double forTails = layout.outputs().quantiles().stream()
                .mapToDouble(p -> 12 / Math.max(1e-3, 1 - p))
                .max()
                .orElse(0);
        return Math.max(RelaxationTime.LEAST_RUN, forTails) * relaxation;
    }

    public Outcome finish() {
        return SpareCores.occupy(this::measure);
    }

    private Outcome measure() {
        planned = leastRun();
        warmUp();
        startAfresh(planned);
        ThresholdStoppingRule threshold = settings.threshold();
        int checks = 0;
        while (!batching.isSpent() && !isClockCoarse()) {
            double length = (double) batching.batches().events();
            double left = (double) (settings.events() - batching.events());
            if (correlation() > InstabilityDetector.SLOW) {
                instability.check(batching.batches());
                settling = hasFilled ? Math.max(filling, 2 * length / SETTLING_TIMES) : Double.POSITIVE_INFINITY;
                lengthen(2 * length, left > 2.2 * length);
                continue;
            }
            settling = Math.min(settling, Math.max(filling, length / SETTLING_TIMES));
            if (!isSettled()) {
                instability.check(batching.batches());
                lengthen(2 * length, false);
                continue;
            }
            TargetStatus status = status(settings.target()::covers);
            if (status.isMet()) {
                break;
            }
            if (threshold != null) {
                lengthen(threshold.nextLength(length, length + left, ++checks), false);
                continue;
            }
            double excess = status.excess();
            double wanted = length * Math.max(1.25, Math.min(2 * AFRESH, 1.1 * excess * excess));
            lengthen(wanted, settings.isSteady() && wanted > AFRESH * batching.events() && left > 1.2 * wanted);
        }
        if (!monitor.isCancelled()) {
            return outcome("the budget of " + Words.count(settings.events(), "event") + " ended");
        }
        Outcome latest = outcome(CANCELLED);
        return earlier != null && latest.estimates().isEmpty() ? earlier : latest;
    }

    /** The model's relaxation time can be far too short, so before a run is split, its first path shows what a warm-up takes. */
    private void warmUp() {
        settling = settings.isSteady() ? planned / SETTLING_TIMES : 0;
        if (!settings.isSteady() || batching.pathsFor(planned, settling) == 1) {
            batching.skip((long) (planned / 10));
            return;
        }
        double[] before = batching.first.watch((long) (settling / 2));
        for (filling = settling / 2; !hasFilled && filling < planned / 8; filling *= 2) {
            double[] after = batching.first.watch((long) filling);
            hasFilled = !InstabilityDetector.isFilling(before, after);
            before = after;
        }
        settling = hasFilled ? filling : Double.POSITIVE_INFINITY;
    }

    private void lengthen(double length, boolean afresh) {
        planned = length;
        if (afresh) {
            earlier = monitor.isWatched() && isSettled() ? outcome(CANCELLED) : null;
            startAfresh(length);
        } else {
            batching.extend(length, settling);
        }
    }

    private void startAfresh(double length) {
        batching.startAfresh(length, settling);
    }

    private boolean isClockCoarse() {
        return batching.first.isClockCoarse();
    }

    private double correlation() {
        return settings.isSteady()
                ? instability.mostCorrelated(batching.batches()).correlation()
                : 0;
    }

    /** Batches that are somewhat correlated will do where the target, allowing for that, is far more precise than was asked. */
    private boolean isSettled() {
        double correlation = correlation();
        return correlation <= InstabilityDetector.SETTLED
                || (correlation <= InstabilityDetector.SLOW
                        && status(settings.target()::covers).excess() <= SPARE_PRECISION);
    }

    private TargetStatus status(Predicate<ResultRow> wanted) {
        InterimResults results = new InterimResults(
                network, batching.first.simulator.statistics, batching.batches(), report, settings.horizon());
        return new TargetStatus(results.of(wanted), settings);
    }

    /** The share done is a guess from the precision so far, which improves with the square root of the length. */
    private void reportProgress(Monitor listener) {
        Batches batches = batching.batches();
        double rest = Math.max(0, planned - (double) batches.events());
        Optional<String> estimate = Optional.empty();
        if (batches.size() >= FEWEST_FOR_AN_INTERVAL) {
            TargetStatus status = status(settings.target()::covers);
            rest = Math.max(rest, (double) batches.events() * (Math.pow(status.excess(), 2) - 1));
            estimate = status.soFar();
        }
        String state = estimate.orElse("no estimate yet") + ", after " + Words.count(batching.events(), "event");
        double done = (double) batching.events();
        listener.progress(Math.min(1, done / Math.min((double) settings.events(), done + rest)), state);
    }

    private Outcome outcome(String ending) {
        Optional<String> useless = whyNoNumbers(ending);
        if (useless.isPresent()) {
            return Outcome.without(Status.EXHAUSTED, useless.get());
        }
        TargetStatus status = status(row -> true);
        List<String> notes =
                Stream.concat(notes().stream(), status.notes().stream()).toList();
        return whyNotSolved(ending, status)
                .map(why -> Outcome.exhausted(why, status.estimates(), notes))
                .orElseGet(() -> Outcome.solved(status.estimates(), notes));
    }

    private Optional<String> whyNotSolved(String ending, TargetStatus status) {
        boolean brief = !isSettled() || batching.batches().events() < 0.99 * longEnough();
        boolean cancelled = ending.equals(CANCELLED);
        String advice = cancelled ? "let it run longer" : "raise events";
        String doubt = " beside the network's relaxation time, so the intervals may be too narrow; " + advice;
        if (!status.isMet()) {
            return Optional.of(ending + " with " + status.shortfall() + "; " + status.rareCause()
                    + (brief ? "the run was short" + doubt : advice + ", or ask for less precision"));
        }
        if (brief) {
            return Optional.of(ending + " before the run was long" + doubt);
        }
        return cancelled ? Optional.of(ending + " before its planned length") : Optional.empty();
    }

    private Optional<String> whyNoNumbers(String ending) {
        Batches batches = batching.batches();
        if (isClockCoarse()) {
            return Optional.of(
                    "the model's times lie too far apart: by time " + Words.number(batching.first.simulator.time(), 3)
                            + " the clock could not resolve the shortest service");
        }
        if (batches.size() < FEWEST_FOR_AN_INTERVAL) {
            return Optional.of(ending + " after too few " + (settings.isSteady() ? "batches" : "replications")
                    + " for an interval; raise events");
        }
        if (!settings.isSteady()) {
            return Optional.empty();
        }
        InstabilityDetector.Autocorrelation slowest = instability.mostCorrelated(batches);
        Optional<String> rising = slowest.correlation() > InstabilityDetector.SETTLED
                ? instability.risingQueue(batches)
                : Optional.empty();
        if (rising.isPresent()) {
            return Optional.of(ending + " before " + rising.get() + " had settled: it was still growing, so no long-run"
                    + " figure can be given; it is unstable or close to it, or needs more events");
        }
        Traffic traffic = network.traffic();
        double visits = IntStream.range(0, network.stations().size())
                        .mapToDouble(traffic::stationFlow)
                        .sum()
                / traffic.totalOutside();
        if (batches.events() < FEWEST_FOR_AN_INTERVAL * visits && !Feature.thinsFlows(network)) {
            return Optional.of(ending + " after too few customers, each of whom makes about " + Words.number(visits, 2)
                    + " visits; raise events");
        }
        return slowest.correlation() > InstabilityDetector.ADRIFT || batches.events() < 10 * relaxation
                ? Optional.of(ending + " before " + slowest.place()
                        + " had settled, so no long-run figure can be given; "
                        + status(settings.target()::covers).rareCause()
                        + "it is unstable or close to it, or needs more events")
                : Optional.empty();
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        Batches batches = batching.batches();
        if (settings.isSteady()) {
            notes.add("measured " + Words.count(batches.events(), "event") + " after a warm-up of "
                    + Words.count(batching.warmUp(), "event")
                    + (batches.paths() == 1 ? "" : " in all, on " + batches.paths() + " sample paths")
                    + (controlStations == 0
                            ? ""
                            : ", with control variates from " + Words.count(controlStations, "station")));
            CalendarDrift.note(network, batching.first.simulator.time(), batches.paths())
                    .ifPresent(notes::add);
        } else {
            notes.add(
                    Words.count((long) RatioEstimate.sum(batches.series(0, BatchCell.REPLICATIONS)), "replication")
                            + " from time 0 to " + Words.number(settings.horizon())
                            + "; an event at exactly that time is too late to count, and at any other tie departures go before arrivals");
            notes.addAll(settings.ending().notes(network));
        }
        if (layout.periods().parts() == 0 && !Periods.patterns(network).isEmpty()) {
            notes.add("no results by period: the profiles or shifts have no common period of at most "
                    + Words.count(Periods.MOST_PARTS, "part"));
        }
        return notes;
    }

    /** Returns all the work done, warm-up included. */
    public long events() {
        return batching.events();
    }
}
