package orthant.engine.auto.bounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.rows.Claim;
import orthant.engine.auto.rows.Means;
import orthant.engine.layered.LayeredNetwork;
import orthant.engine.layered.StepState;
import orthant.engine.layered.TimesToGo;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.StepRules;
import orthant.engine.parametric.Moments;

/** Reads the rows of a layered network. End to end, times follow the critical path through forks and retries. */
record LayeredRows(Network network, LayeredNetwork layered) {
    /** One step's shares and wait, with their likely errors. */
    record Errors(Prediction lost, Prediction abandoning, Prediction waiting) {}

    private StepState step(int index) {
        return layered.steps().get(index);
    }

    /** Those turned away at the door do not enter, unless they are sent on. */
    private double admitted(int s) {
        StepState state = step(s);
        double sentOn = state.step.rules().ifFull().stream()
                .mapToDouble(StepRules.Onward::amount)
                .sum();
        return layered.outside(s) * (1 - state.delay.lost() * (1 - sentOn));
    }

    private double sum(Section section, IntToDoubleFunction amount) {
        return section.steps().stream().mapToDouble(amount::applyAsDouble).sum();
    }

    Moments sojourn(Section section, TimesToGo toGo) {
        double entrants = sum(section, this::admitted);
        return section.steps().stream()
                .filter(s -> layered.outside(s) > 0)
                .reduce(
                        Moments.ZERO,
                        (all, s) -> all.or(layered.outside(s) / entrants, toGo.time(s)),
                        (a, b) -> a.or(1, b));
    }

    /** Where the network is more than a plain one that loses customers, its rows end to end do not follow from its visits. */
    Means means(List<Errors> errors, boolean layers) {
        List<Means.Visits> visits = new ArrayList<>();
        double flowVariance = 0;
        for (StepState state : layered.steps()) {
            Errors own = errors.get(state.index);
            double entering = 1 - state.delay.lost();
            double starting = entering > 0 ? state.delay.started() / entering : 0;
            double received = state.step.rules().holdsServer()
                    ? state.holding().mean() - state.overhead()
                    : state.step.service().mean();
            visits.add(new Means.Visits(
                    admitted(state.index),
                    state.arriving * entering,
                    state.arriving * state.completing(),
                    starting * Math.max(0, received),
                    starting * state.overhead(),
                    own.waiting,
                    null));
            flowVariance += Math.pow(own.lost.plus(own.abandoning).error() / Math.max(0.01, state.completing()), 2);
        }
        List<Claim> shares = new ArrayList<>();
        List<Estimate> fixed = new ArrayList<>();
        for (Section section : Section.of(network)) {
            double coming = sum(section, s -> section.isEndToEnd() ? layered.outside(s) : step(s).arriving);
            if (coming > 0) {
                addShare(
                        Metric.LOSS_PROBABILITY,
                        section,
                        s -> errors.get(s).lost.times(step(s).arriving / coming),
                        shares);
                addShare(
                        Metric.ABANDON_PROBABILITY,
                        section,
                        s -> errors.get(s).abandoning.times(step(s).arriving / coming),
                        shares);
            }
            if (coming > 0 && layers) {
                fixed.addAll(section.isEndToEnd() ? endToEnd(section, coming) : atStation(section, coming));
            }
        }
        return new Means(network, visits, OptionalDouble.of(Math.sqrt(flowVariance)), Map.of(), shares, fixed);
    }

    private boolean has(Metric share, Section section) {
        return section.steps().stream()
                .map(network.steps()::get)
                .anyMatch(step -> share.equals(Metric.LOSS_PROBABILITY)
                        ? network.stationOf(step).capacity() != Station.UNLIMITED
                                || !network.stationOf(step).balking().isEmpty()
                        : step.patience() != null);
    }

    private void addShare(Metric metric, Section section, IntFunction<Prediction> part, List<Claim> shares) {
        if (has(metric, section)) {
            shares.add(Claim.share(
                    metric,
                    section.scope(),
                    section.steps().stream().map(part::apply).reduce(Prediction.ZERO, Prediction::plus)));
        }
    }

    private List<Estimate> endToEnd(Section section, double coming) {
        TimesToGo toGo = layered.toExit();
        double entrants = sum(section, this::admitted);
        ToDoubleFunction<double[]> flow = each -> sum(section, s -> layered.outside(s) * each[s]);
        double sojourn = sojourn(section, toGo).mean();
        double served = flow.applyAsDouble(toGo.served());
        double givingUp = flow.applyAsDouble(toGo.givingUp());
        List<Estimate> rows = new ArrayList<>(List.of(
                row(Metric.THROUGHPUT, section.scope(), served),
                row(Metric.MEAN_NUMBER, section.scope(), entrants * sojourn),
                row(Metric.MEAN_WAIT, section.scope(), flow.applyAsDouble(toGo.waits()) / entrants),
                row(Metric.MEAN_SOJOURN, section.scope(), sojourn)));
        if (has(Metric.ABANDON_PROBABILITY, section)) {
            rows.add(row(Metric.ABANDON_PROBABILITY, section.scope(), givingUp / coming));
        }
        if (has(Metric.LOSS_PROBABILITY, section)) {
            rows.add(row(Metric.LOSS_PROBABILITY, section.scope(), 1 - (served + givingUp) / coming));
        }
        return rows;
    }

    private List<Estimate> atStation(Section section, double coming) {
        List<Estimate> rows = new ArrayList<>(utilization(section).stream().toList());
        if (has(Metric.ABANDON_PROBABILITY, section)) {
            rows.add(row(
                    Metric.ABANDON_PROBABILITY,
                    section.scope(),
                    sum(section, s -> step(s).arriving * (1 - step(s).delay.lost() - step(s).completing())) / coming));
        }
        return rows;
    }

    private static Estimate row(Metric metric, Scope scope, double value) {
        return new Estimate(metric, scope, Figure.approximate(Math.max(0, value)));
    }

    /** Returns the rows that never have a range: the chance of waiting, service levels, and the sojourn of those served. */
    List<Estimate> approximations(List<Double> times) {
        TimesToGo toGo = layered.toExit();
        double[] served = toGo.served();
        double[] servedTimes = toGo.servedTimes();
        List<Estimate> rows = new ArrayList<>();
        for (Section section : Section.of(network)) {
            IntToDoubleFunction coming = s -> section.isEndToEnd() ? layered.outside(s) : step(s).arriving;
            double all = sum(section, coming);
            double finishing = sum(
                    section, s -> coming.applyAsDouble(s) * (section.isEndToEnd() ? served[s] : step(s).completing()));
            if (finishing > 0 && (has(Metric.LOSS_PROBABILITY, section) || has(Metric.ABANDON_PROBABILITY, section))) {
                double time = sum(
                        section,
                        s -> coming.applyAsDouble(s)
                                * (section.isEndToEnd()
                                        ? servedTimes[s]
                                        : step(s).completing() * step(s).visit().mean()));
                rows.add(row(Metric.MEAN_SOJOURN, section.scope().served(), time / finishing));
            }
            // End to end, the time until service starts is known only where a customer waits at its first step alone.
            boolean oneLine = section.steps().stream()
                    .allMatch(s -> !section.isEndToEnd() || layered.outside(s) > 0 || !step(s).hasLine());
            if (all > 0 && oneLine) {
                rows.add(row(
                        Metric.WAIT_PROBABILITY,
                        section.scope(),
                        sum(
                                        section,
                                        s -> coming.applyAsDouble(s)
                                                * step(s).delay.delayed())
                                / all));
                for (double time : times) {
                    double level = sum(
                                    section,
                                    s -> coming.applyAsDouble(s)
                                            * step(s).delay.startedWithin(time)
                                            * step(s).completing()
                                            / Math.max(1e-12, step(s).delay.started()))
                            / all;
                    rows.add(new Estimate(
                            Metric.SERVICE_LEVEL,
                            section.scope(),
                            time,
                            Figure.approximate(Math.max(0, Math.min(1, level)))));
                }
            }
        }
        return rows;
    }

    Optional<Estimate> utilization(Section section) {
        Station station = network.stations().get(section.station());
        double busy = sum(section, s -> step(s).arriving * step(s).delay.started() * step(s).serverTime());
        return station.isDelay()
                ? Optional.empty()
                : Optional.of(row(Metric.UTILIZATION, section.scope(), Math.min(1, busy / station.meanServers())));
    }
}
