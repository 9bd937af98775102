package orthant.engine.fluid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Section;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Stability;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.HoldingTime;
import orthant.engine.queueing.ServedSojourn;

/** Reports a network's fluid path at the times asked for, its limit, and when its queues clear. */
final class NetworkPaths {
    private final Network network;
    private final FluidNetwork fluid;
    private final Trajectory trajectory;
    private final List<Section> sections;
    private final List<Estimate> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    NetworkPaths(Network network, double mostWork) {
        this.network = network;
        fluid = new FluidNetwork(network);
        trajectory = new Trajectory(fluid, fluid.start(), fluid.timeScale(), mostWork);
        sections = Section.of(network);
    }

    Outcome solve(Outputs outputs) {
        noteAssumptions();
        for (double time : outputs.times()) {
            Optional<List<FluidNetwork.Flow>> flows = flowsIf(trajectory.moveTo(time));
            if (flows.isEmpty()) {
                return Fluid.exhausted(trajectory, rows, notes);
            }
            double[] state = trajectory.state();
            for (Section section : sections) {
                addLevels(section, time, flows.get());
                addRates(section, time, flows.get());
                if (isWholeQueue(section)) {
                    add(Fluid.IDLE_TIME, section, time, fluid.idleTime(state, section.station()));
                }
            }
        }
        return flowsIf(trajectory.settle())
                .map(flows -> limit(flows, outputs))
                .orElseGet(() -> Fluid.exhausted(trajectory, rows, notes));
    }

    private Optional<List<FluidNetwork.Flow>> flowsIf(boolean reached) {
        return reached ? fluid.flows(trajectory.state()) : Optional.empty();
    }

    private void noteAssumptions() {
        notes.add(
                "the fluid model has no randomness: a station that keeps up has no queue, and a single server holds nobody");
        IntStream.range(0, network.stations().size())
                .filter(j -> !network.stations().get(j).isDelay() && network.stepsAt(j).length > 1)
                .findFirst()
                .ifPresent(j -> notes.add("where steps share a queue, as at '"
                        + network.stations().get(j).name()
                        + "', each is served in proportion to its share of the queue, not in order of arrival"));
        network.steps().stream()
                .filter(step ->
                        network.stationOf(step).servers() > 1 && step.service().scv() != 1)
                .findFirst()
                .ifPresent(step -> notes.add("pools and delays, such as '"
                        + network.stationOf(step).name() + "', fill and drain as if service were exponential"));
    }

    private Outcome limit(List<FluidNetwork.Flow> flows, Outputs outputs) {
        Optional<String> overload = overload(flows);
        if (overload.isPresent() && outputs.times().isEmpty()) {
            return Outcome.without(Status.UNSTABLE, overload.get());
        }
        overload.ifPresent(why -> notes.add("a queue grows for ever, and has no limit: " + why));
        for (Section section : sections) {
            addRates(section, null, flows);
            if (section.steps().stream().allMatch(s -> trajectory.growth(s) == 0)) {
                addLevels(section, null, flows);
                addShares(section, flows);
            }
        }
        if (Feature.thinsFlows(network)) {
            addServed(flows, outputs);
        }
        addClearing(flows);
        return Outcome.solved(rows, notes);
    }

    private Optional<String> overload(List<FluidNetwork.Flow> flows) {
        double[] offered = new double[network.stations().size()];
        for (int s = 0; s < flows.size(); s++) {
            Step step = network.steps().get(s);
            if (trajectory.growth(s) > 0) {
                offered[step.station()] += flows.get(s).entering()
                        * step.service().mean()
                        / network.stationOf(step).availability();
            }
        }
        return IntStream.range(0, offered.length)
                .filter(j -> offered[j] > 0)
                .mapToObj(j -> Stability.overload(network, offered)
                        .orElse("station '" + network.stations().get(j).name() + "' cannot keep up"))
                .findFirst();
    }

    private void addLevels(Section section, @Nullable Double time, List<FluidNetwork.Flow> flows) {
        add(
                Metric.MEAN_NUMBER,
                section,
                time,
                sum(section, s -> flows.get(s).queue() + flows.get(s).serving()));
        add(Metric.MEAN_QUEUE, section, time, sum(section, s -> flows.get(s).queue()));
    }

    private void addRates(Section section, @Nullable Double time, List<FluidNetwork.Flow> flows) {
        add(
                Metric.THROUGHPUT,
                section,
                time,
                sum(
                        section,
                        s -> flows.get(s).throughput()
                                * (section.isEndToEnd() ? network.steps().get(s).exitShare() : 1)));
        if (!section.isEndToEnd() && !network.stations().get(section.station()).isDelay()) {
            add(Metric.UTILIZATION, section, time, utilization(section, flows));
        }
    }

    private double utilization(Section section, List<FluidNetwork.Flow> flows) {
        return Math.min(
                1,
                sum(section, s -> flows.get(s).busy())
                        / network.stations().get(section.station()).servers());
    }

    private void addShares(Section section, List<FluidNetwork.Flow> flows) {
        double entering = sum(
                section,
                s -> section.isEndToEnd()
                        ? network.traffic().outside(s)
                        : flows.get(s).entering());
        if (entering > 0 && sum(section, network.traffic()::flow) > 0) {
            add(Metric.MEAN_WAIT, section, null, sum(section, s -> flows.get(s).queue()) / entering);
            if (section.steps().stream().anyMatch(s -> network.steps().get(s).patience() != null)) {
                add(
                        Metric.ABANDON_PROBABILITY,
                        section,
                        null,
                        Math.min(1, sum(section, s -> flows.get(s).abandoning()) / entering));
            }
        }
    }

    /** Adds, for the limit, the mean sojourn of those who complete, and the service level where they make one visit. */
    private void addServed(List<FluidNetwork.Flow> flows, Outputs outputs) {
        double[] entering =
                flows.stream().mapToDouble(FluidNetwork.Flow::entering).toArray();
        double[] waits = IntStream.range(0, entering.length)
                .mapToDouble(s -> offeredWait(s, flows.get(s)))
                .toArray();
        ServedSojourn served = new ServedSojourn(
                network,
                entering,
                (s, branch) -> entering[s] > 0 ? Math.min(1, flows.get(s).throughput() / entering[s]) : 0,
                (s, branch) -> waits[s] + finishedTime(network.steps().get(s), branch));
        for (Section section : sections) {
            if (sum(section, network.traffic()::flow) == 0
                    || !Double.isFinite(sum(section, s -> waits[s]))
                    || sum(section, s -> entering[s]) == 0) {
                continue;
            }
            served.mean(section.steps(), section.isEndToEnd())
                    .ifPresent(mean -> rows.add(
                            new Estimate(Metric.MEAN_SOJOURN, section.scope().served(), Figure.approximate(mean))));
            if (!section.isEndToEnd()
                    || section.steps().stream()
                            .allMatch(s -> network.steps().get(s).exitShare() == 1)) {
                for (double time : outputs.times()) {
                    double met =
                            sum(section, s -> waits[s] <= time ? flows.get(s).throughput() : 0);
                    add(Metric.SERVICE_LEVEL, section, time, Math.min(1, met / sum(section, s -> entering[s])));
                }
            }
        }
    }

    /** Returns the wait of all who are served in order of arrival: the one in which just the right share give up. */
    private double offeredWait(int step, FluidNetwork.Flow flow) {
        Patience patience = network.steps().get(step).patience();
        if (trajectory.growth(step) > 0) {
            return Double.POSITIVE_INFINITY;
        }
        double mean = flow.entering() > 0 ? flow.queue() / flow.entering() : 0;
        return patience == null
                ? mean
                : -patience.law().mean() * Math.log1p(-mean / patience.law().mean());
    }

    /** Where patience runs in a pool's exponential service, those who finish are the quicker ones. */
    private double finishedTime(Step step, int branch) {
        Station station = network.stationOf(step);
        double mean = HoldingTime.mean(step.branches().get(branch).service(), station);
        Patience patience = step.patience();
        return patience != null && patience.inService() && station.servers() > 1
                ? mean / (1 + mean / patience.law().mean())
                : mean;
    }

    /** Without spare capacity a queue only tends to zero, and the time at which rounding ends it means nothing. */
    private void addClearing(List<FluidNetwork.Flow> flows) {
        List<String> lasting = new ArrayList<>();
        double last = 0;
        for (Section section : sections.stream().filter(this::isWholeQueue).toList()) {
            double time = section.steps().stream()
                    .mapToDouble(trajectory::emptied)
                    .max()
                    .orElse(0);
            if (sum(section, s -> flows.get(s).queue()) > 0 || (time > 0 && utilization(section, flows) > 1 - 1e-9)) {
                lasting.add(network.stations().get(section.station()).name());
            } else {
                add(Fluid.CLEAR_TIME, section, null, time);
                last = Math.max(last, time);
            }
        }
        if (lasting.isEmpty()) {
            add(Fluid.CLEAR_TIME, sections.get(0), null, last);
        } else {
            notes.add("no clear_time where no capacity is to spare in the long run: '" + String.join("', '", lasting)
                    + "'");
        }
    }

    private boolean isWholeQueue(Section section) {
        return !section.isEndToEnd()
                && section.scope().customerClass() == null
                && section.scope().detail() == null
                && !network.stations().get(section.station()).isDelay();
    }

    private static double sum(Section section, IntToDoubleFunction value) {
        return section.steps().stream().mapToDouble(value::applyAsDouble).sum();
    }

    private void add(Metric metric, Section section, @Nullable Double time, double value) {
        rows.add(new Estimate(metric, section.scope(), time, Figure.approximate(value)));
    }
}
