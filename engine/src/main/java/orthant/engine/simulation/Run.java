package orthant.engine.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Traffic;
import orthant.engine.text.Words;

/** One simulation from start to end: it decides how long to warm up and to measure, and says how far it got. */
final class Run {
    private static final double LEAST_EVENTS = 60_000;
    private static final int USUAL_BATCHES = 128;
    private static final int FEWEST_FOR_AN_INTERVAL = 16;
    /** A run that must grow by more than this starts afresh, so that its warm-up grows with it. */
    private static final double AFRESH = 12;

    /** The target's row that is furthest from the precision, and its relative half-width. */
    private record Shortfall(Row row, double precision) {}

    private final Network network;
    private final Settings settings;
    private final Simulator simulator;
    private final Report report;
    private final Experiment experiment;
    private final Collector collector;
    private final Growth growth;
    private final double relaxation;
    private final int controlStations;
    private long warmUp;

    Run(Network network, Outputs asked, Settings settings) {
        this.network = network;
        this.settings = settings;
        Outputs outputs = settings.target().within(asked);
        Layout layout = Layout.of(network, outputs, settings.target().isQuantile() ? settings.precision() : 1);
        simulator = new Simulator(network, new Ledger(network, layout), settings.seed(), settings.horizon(), null);
        report = new Report(network, outputs, settings.horizon());
        Congestion congestion = new Congestion(network);
        growth = new Growth(simulator);
        relaxation = settings.isSteady() ? congestion.relaxation(settings.target()) : 0;
        int[] busiest = congestion.busiest(
                settings.target(), settings.controls() && settings.isSteady() ? Controls.MOST_STATIONS : 0);
        double frequency = Rhythm.strongest(network).map(Rhythm::frequency).orElse(0.0);
        int batches = batchCount(layout, Controls.count(busiest.length, frequency));
        controlStations = (int) IntStream.rangeClosed(1, busiest.length)
                .filter(count -> Controls.count(count, frequency) * Intervals.BATCHES_A_CONTROL <= batches)
                .count();
        Controls controls = controlStations == 0
                ? null
                : new Controls(simulator, Arrays.copyOf(busiest, controlStations), frequency);
        experiment = settings.isSteady()
                ? new LongRun(simulator, controls, settings.events())
                : new Replications(simulator, settings.events());
        collector = new Collector(experiment, simulator, batches);
    }

    /** A batch is at least one period or replication, and where those are long there are no more batches than needed. */
    private int batchCount(Layout layout, int controls) {
        double span = settings.isSteady()
                ? (layout.periods().parts() == 0 ? 0 : layout.periods().length())
                : settings.horizon();
        double afforded = Math.max(leastRun(), 1e6) / Math.max(100, span * Congestion.eventRate(network));
        double wanted = Math.min(
                Math.max(USUAL_BATCHES, controls * Intervals.BATCHES_A_CONTROL + Ratio.GROUPS - 1),
                Math.max(Layout.FEWEST_BATCHES, afforded));
        return (int) Math.min(wanted, layout.mostBatches() / 2.0) / Ratio.GROUPS * Ratio.GROUPS;
    }

    /** Controls can make the target precise at once; the floor that grows with the precision is for the other rows. */
    private double leastRun() {
        double floor = Math.min(1e6, 10 / (settings.precision() * settings.precision()));
        return Math.min(0.85 * settings.events(), Math.max(Math.max(LEAST_EVENTS, floor), longEnough()));
    }

    /**
     * Returns the events that are long beside the network's memory. A queue visits its top hundredth about once in a
     * hundred relaxation times, and an interval for that quantile needs a dozen visits.
     */
    private double longEnough() {
        double forTails = simulator.ledger.layout.outputs().quantiles().stream()
                .mapToDouble(p -> 12 / Math.max(1e-3, 1 - p))
                .max()
                .orElse(0);
        return Math.max(Congestion.LEAST_RUN, forTails) * relaxation;
    }

    Outcome finish() {
        collector.skip((long) (leastRun() / 10));
        startAfresh(leastRun());
        Clearance clearance = settings.clearance();
        int checks = 0;
        while (!collector.isSpent() && !isClockCoarse()) {
            double length = (double) collector.batches().events();
            double left = (double) (settings.events() - simulator.events);
            if (!isSettled()) {
                growth.check(collector.batches());
                lengthen(2 * length, left > 2.2 * length);
                continue;
            }
            double excess = shortfall().precision() / settings.precision();
            if (excess <= 1 || isClear()) {
                break;
            }
            if (clearance != null) {
                collector.extend(clearance.nextLength(length, length + left, ++checks));
                continue;
            }
            double wanted = length * Math.max(1.25, Math.min(2 * AFRESH, 1.1 * excess * excess));
            lengthen(wanted, settings.isSteady() && wanted > AFRESH * simulator.events && left > 1.2 * wanted);
        }
        return outcome();
    }

    private void lengthen(double length, boolean afresh) {
        if (afresh) {
            startAfresh(length);
        } else {
            collector.extend(length);
        }
    }

    private void startAfresh(double length) {
        warmUp = simulator.events;
        collector.startAfresh(length);
    }

    private boolean isClockCoarse() {
        return experiment instanceof LongRun run && run.isClockCoarse();
    }

    private boolean isSettled() {
        return !settings.isSteady() || growth.longestMemory(collector.batches()).correlation() <= Growth.SETTLED;
    }

    private Stream<Row> rows() {
        return report.rows(simulator.ledger, collector.batches());
    }

    private Shortfall shortfall() {
        return rows().filter(settings.target()::covers)
                .map(row -> new Shortfall(
                        row, row.figure().get().map(figure -> precision(figure)).orElse(Double.POSITIVE_INFINITY)))
                .max(Comparator.comparingDouble(Shortfall::precision))
                .orElseThrow();
    }

    private boolean isClear() {
        Clearance clearance = settings.clearance();
        return clearance != null
                && rows().filter(settings.target()::covers)
                        .allMatch(row ->
                                row.figure().get().filter(clearance::isMetBy).isPresent());
    }

    /** A quantile of 0 lies in an atom at 0, whose bin a longer run would not narrow. */
    private double precision(Figure figure) {
        double half = (Intervals.upper(figure) - Intervals.lower(figure)) / 2;
        return half == 0 || (settings.target().isQuantile() && figure.value() == 0) ? 0 : half / figure.value();
    }

    private Outcome outcome() {
        Optional<String> useless = whyNoNumbers();
        if (useless.isPresent()) {
            return Outcome.without(Status.EXHAUSTED, useless.get());
        }
        List<Estimate> estimates = new ArrayList<>();
        List<Row> unseen = new ArrayList<>();
        rows().forEach(row -> row.estimate().ifPresentOrElse(estimates::add, () -> unseen.add(row)));
        List<String> notes = notes(unseen);
        Shortfall worst = shortfall();
        boolean brief = !isSettled() || collector.batches().events() < 0.99 * longEnough();
        if (worst.precision() > settings.precision() && !isClear()) {
            String reached = Double.isFinite(worst.precision())
                    ? " known to " + Words.number(100 * worst.precision(), 4) + "%"
                    : " seen too rarely to be known to any share of itself";
            Clearance clearance = settings.clearance();
            String unclear = clearance == null ? "" : " and not yet clear of " + Words.number(clearance.limit());
            return Outcome.exhausted(
                    budgetEnded() + " with " + worst.row().describe() + reached + unclear + ", where "
                            + Words.number(100 * settings.precision())
                            + "% was asked for; "
                            + (brief
                                    ? "the run was short beside the network's memory, so the intervals may be too narrow; raise events"
                                    : "raise events, or ask for less precision"),
                    estimates,
                    notes);
        }
        if (brief) {
            return Outcome.exhausted(
                    budgetEnded()
                            + " before the run was long beside the network's memory, so the intervals may be too narrow; raise events",
                    estimates,
                    notes);
        }
        return Outcome.solved(estimates, notes);
    }

    private String budgetEnded() {
        return "the budget of " + Words.count(settings.events(), "event") + " ended";
    }

    private Optional<String> whyNoNumbers() {
        Batches batches = collector.batches();
        if (isClockCoarse()) {
            return Optional.of("the model's times lie too far apart: by time " + Words.number(simulator.time(), 3)
                    + " the clock could not resolve the shortest service");
        }
        if (batches.size() < FEWEST_FOR_AN_INTERVAL) {
            return Optional.of(budgetEnded() + " after too few " + (settings.isSteady() ? "batches" : "replications")
                    + " for an interval; raise events");
        }
        if (!settings.isSteady()) {
            return Optional.empty();
        }
        Growth.Memory memory = growth.longestMemory(batches);
        Traffic traffic = network.traffic();
        double visits = IntStream.range(0, network.stations().size())
                        .mapToDouble(traffic::stationFlow)
                        .sum()
                / traffic.totalOutside();
        if (batches.events() < FEWEST_FOR_AN_INTERVAL * visits && !Feature.thinsFlows(network)) {
            return Optional.of(budgetEnded() + " after too few customers, each of whom makes about "
                    + Words.number(visits, 2) + " visits; raise events");
        }
        return memory.correlation() > Growth.ADRIFT || batches.events() < 10 * relaxation
                ? Optional.of(
                        budgetEnded() + " before " + memory.place()
                                + " had settled, so no long-run figure can be given; it is unstable or close to it, or needs more events")
                : Optional.empty();
    }

    private List<String> notes(List<Row> unseen) {
        List<String> notes = new ArrayList<>();
        Batches batches = collector.batches();
        if (settings.isSteady()) {
            notes.add("measured " + Words.count(batches.events(), "event") + " after a warm-up of "
                    + Words.count(warmUp, "event")
                    + (controlStations == 0
                            ? ""
                            : ", with control variates from " + Words.count(controlStations, "station")));
        } else {
            notes.add(
                    Words.count((long) Ratio.sum(batches.series(0, Cell.REPLICATIONS)), "replication")
                            + " from time 0 to " + Words.number(settings.horizon())
                            + "; an event at exactly that time is too late to count, and at any other tie departures go before arrivals");
            notes.add(
                    "those still inside at the horizon are followed until they leave, with no more arrivals, and count in the waits and sojourns");
        }
        if (simulator.ledger.layout.periods().parts() == 0
                && !Periods.patterns(network).isEmpty()) {
            notes.add("no results by period: the profiles or shifts have no common period of at most "
                    + Words.count(Periods.MOST_PARTS, "part"));
        }
        if (!unseen.isEmpty()) {
            notes.add("left out " + Words.count(unseen.size(), "row") + " for which the run saw too little, such as "
                    + unseen.get(0).describe());
        }
        return notes;
    }

    /** Returns all the work done, warm-up included. */
    long events() {
        return simulator.events;
    }
}
