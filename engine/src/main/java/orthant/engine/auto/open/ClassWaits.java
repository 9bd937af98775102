package orthant.engine.auto.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import orthant.engine.auto.calibration.CorrectionName;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.calibration.Predictors;
import orthant.engine.auto.calibration.RawFigure;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.method.Scope;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.parametric.Moments;
import orthant.engine.parametric.PriorityWaits;
import orthant.engine.timescale.WorkloadModel;

/** Divides each queue's wait among its classes, by their priorities and then by a fit. */
final class ClassWaits {
    private static final int STREAM_FIGURES = 9;

    /** One class's steps at one queue. */
    private static final class Group {
        final List<Integer> steps = new ArrayList<>();
        double flow;
        Moments work = Moments.ZERO;
        double factor;
        double above;
        double upTo;

        /** What its customers' last visits were like, summed over its flow. */
        final double[] stream = new double[STREAM_FIGURES];

        double mean() {
            return work.mean() / flow;
        }

        double scv() {
            return Moments.ZERO.or(1 / flow, work).scv();
        }
    }

    private final WorkloadModel work;
    private final Network network;
    private final boolean hasRanks;
    private final List<Prediction> stations;
    private final List<Map<Integer, Group>> groups;
    private final PriorityWaits.Standing[] standings;

    /** Takes each queue's wait under first come, first served. */
    ClassWaits(WorkloadModel work, List<Prediction> stations) {
        this.work = work;
        this.stations = stations;
        network = work.network;
        hasRanks = hasRanks(network);
        standings = new PriorityWaits.Standing[network.steps().size()];
        Arrays.fill(standings, new PriorityWaits.Standing(0, 0, 1));
        groups = work.queues.stream().map(this::gather).toList();
    }

    /** Tells whether any station serves some of its steps before others. */
    static boolean hasRanks(Network network) {
        return IntStream.range(0, network.stations().size()).anyMatch(j -> hasRanks(network, j));
    }

    static boolean hasRanks(Network network, int station) {
        return PriorityWaits.ranks(network.stations().get(station))
                && Arrays.stream(network.stepsAt(station))
                                .map(s -> network.priorityOf(network.steps().get(s)))
                                .distinct()
                                .count()
                        > 1;
    }

    private Map<Integer, Group> gather(MergedStation queue) {
        int[] steps = Arrays.stream(network.stepsAt(queue.station()))
                .filter(s -> network.traffic().flow(s) > 0)
                .toArray();
        List<PriorityWaits.Stream> streams = Arrays.stream(steps)
                .mapToObj(s -> new PriorityWaits.Stream(
                        network.priorityOf(network.steps().get(s)),
                        network.traffic().flow(s),
                        Moments.of(work.holding(s), work.holdingScv(s))))
                .toList();
        List<PriorityWaits.Standing> found = hasRanks(network, queue.station())
                ? PriorityWaits.of(
                        streams,
                        queue.servers(),
                        PriorityWaits.preempts(network.stations().get(queue.station())),
                        1)
                : Collections.nCopies(steps.length, new PriorityWaits.Standing(0, queue.load(), 1));
        Map<Integer, Group> byClass = new TreeMap<>();
        for (int k = 0; k < steps.length; k++) {
            standings[steps[k]] = found.get(k);
            Group group = byClass.computeIfAbsent(network.steps().get(steps[k]).customerClass(), r -> new Group());
            double flow = streams.get(k).flow();
            double weight = flow / (group.flow + flow);
            group.steps.add(steps[k]);
            group.flow += flow;
            group.work = group.work.or(flow, streams.get(k).holding());
            group.factor += weight * (found.get(k).factor() - group.factor);
            group.above += weight * (found.get(k).above() - group.above);
            group.upTo += weight * (found.get(k).upTo() - group.upTo);
        }
        return byClass;
    }

    PriorityWaits.Standing standing(int step) {
        return standings[step];
    }

    /** Returns each step's wait for a server. The inputs are those of each queue's own correction. */
    List<Prediction> atSteps(Corrector corrector, List<double[]> inputs) {
        Prediction[] waits = new Prediction[standings.length];
        Arrays.setAll(
                waits,
                s -> work.placeOf(s) < 0
                        ? Prediction.ZERO
                        : stations.get(work.placeOf(s)).times(standings[s].factor()));
        if (network.steps().stream().map(Step::customerClass).distinct().count() > 1) {
            describeStreams();
            for (int at = 0; at < groups.size(); at++) {
                for (Map.Entry<Integer, Group> entry : groups.get(at).entrySet()) {
                    Group group = entry.getValue();
                    Prediction wait = corrector.apply(quantity(at, entry.getKey(), group, inputs.get(at)));
                    group.steps.forEach(
                            s -> waits[s] = wait.times(group.factor > 0 ? standings[s].factor() / group.factor : 1));
                }
            }
        }
        return List.of(waits);
    }

    private Optional<Group> groupOf(int step) {
        int at = work.placeOf(step);
        return at < 0
                ? Optional.empty()
                : Optional.ofNullable(
                        groups.get(at).get(network.steps().get(step).customerClass()));
    }

    private void describeStreams() {
        for (Source source : network.sources()) {
            Source.Entry entry = source.entries().get(0);
            groupOf(entry.step())
                    .ifPresent(group -> Predictors.accumulate(group.stream, source.rate(entry), new double[] {
                        1, Predictors.logScv(source.arrivals().gap().scv())
                    }));
        }
        for (int s = 0; s < standings.length; s++) {
            for (Branch branch : network.steps().get(s).branches()) {
                int from = s;
                if (!branch.exits() && work.placeOf(s) >= 0) {
                    groupOf(branch.target())
                            .ifPresent(group -> Predictors.accumulate(
                                    group.stream,
                                    network.traffic().flow(from) * branch.share(),
                                    lastVisit(from, work.placeOf(branch.target()))));
                }
            }
        }
    }

    /** Low priorities leave a station in bursts, and slow services space their customers out. */
    private double[] lastVisit(int step, int next) {
        MergedStation feeder = work.queues.get(work.placeOf(step));
        MergedStation queue = work.queues.get(next);
        double wait = stations.get(work.placeOf(step)).value() * standings[step].factor();
        return new double[] {
            0,
            0,
            Math.log1p(wait / queue.pace()),
            standings[step].above(),
            standings[step].upTo(),
            feeder.load() - standings[step].upTo(),
            Math.tanh(Math.log((work.holding(step) / feeder.servers() + 1e-9 * queue.pace()) / queue.pace())),
            Predictors.logScv(work.holdingScv(step)) / Math.sqrt(feeder.servers()),
            Math.log(feeder.servers())
        };
    }

    private RawFigure quantity(int at, int customerClass, Group group, double[] ofStation) {
        MergedStation queue = work.queues.get(at);
        Station station = network.stations().get(queue.station());
        List<Group> all = List.copyOf(groups.get(at).values());
        List<double[]> streams = all.stream()
                .map(other -> new Predictors()
                        .add(Arrays.stream(other.stream)
                                .map(sum -> sum / other.flow)
                                .toArray())
                        .add(Math.log(other.mean() / queue.mean() + 0.02), Predictors.logScv(other.scv()))
                        .toArray())
                .toList();
        double value = stations.get(at).value() * group.factor;
        double floor = stations.get(at).floor() * Math.min(1, 0.1 + group.factor);
        boolean ranked = hasRanks(network, queue.station());
        double[] inputs = new Predictors()
                .add(ofStation)
                .add(ranked)
                .add(ranked && PriorityWaits.preempts(station))
                .add(hasRanks)
                .add(
                        group.above / queue.load(),
                        group.upTo / queue.load(),
                        Math.log(1 - group.above),
                        Math.log(1 - group.upTo),
                        Math.log(group.factor + 0.02),
                        floor / (value + floor),
                        group.flow / queue.flow(),
                        group.work.mean() / (queue.flow() * queue.mean()),
                        group.work.square()
                                / (queue.flow()
                                        * Moments.of(queue.mean(), queue.scv()).square()))
                .add(streams.get(all.indexOf(group)))
                .addMean(
                        streams,
                        k -> all.get(k).upTo < group.upTo ? all.get(k).work.mean() : 0)
                .addMean(
                        streams,
                        k -> all.get(k).upTo >= group.upTo && !all.get(k).equals(group)
                                ? all.get(k).work.mean()
                                : 0)
                .toArray();
        Scope scope =
                new Scope(station.name(), network.classes().get(customerClass).name(), null);
        return new RawFigure(
                CorrectionName.CLASS_WAITS,
                RawFigure.Row.waitBeyond(scope, group.mean() * (1 - station.availability())),
                value,
                floor,
                inputs);
    }
}
