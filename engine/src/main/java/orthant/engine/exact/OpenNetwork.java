package orthant.engine.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.exact.StationSolution.Fates;
import orthant.engine.exact.StationSolution.Visit;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Measures;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.FlowEquations;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/** Solves an open network station by station, and writes the rows that are exact. */
final class OpenNetwork {
    private static final Visit UNUSED = new Visit(Fates.ALL_SERVED, 0, 0, null, null, null);

    /** The most multiplications spent on the law of the number in the whole network. */
    private static final double MOST_CONVOLUTION = 2e8;

    private final Network network;
    private final OpenLayout layout;
    private final Outputs outputs;
    private final Visit[] visits;
    private final double[] arriving;
    private final Map<Integer, StationSolution> stations = new TreeMap<>();
    private final List<Estimate> rows = new ArrayList<>();
    private final Set<String> missing = new LinkedHashSet<>();

    private OpenNetwork(Network network, Outputs outputs) {
        this.network = network;
        this.outputs = outputs;
        layout = new OpenLayout(network);
        visits = new Visit[network.steps().size()];
        Arrays.fill(visits, UNUSED);
        for (VisitedStation site : layout.sites()) {
            StationSolution solution = layout.solve(site);
            stations.put(site.index(), solution);
            solution.visits().forEach((step, visit) -> visits[step] = visit);
        }
        double[] outside = new double[visits.length];
        Arrays.setAll(outside, network.traffic()::outside);
        arriving = FlowEquations.solve(
                network.steps(), outside, (from, to) -> visits[from].fates().completing());
    }

    static Outcome solve(Network network, Outputs outputs) {
        return new OpenNetwork(network, outputs).outcome();
    }

    private Outcome outcome() {
        rows.addAll(Measures.of(
                network, IntStream.range(0, visits.length).mapToObj(this::means).toList(), Kind.EXACT));
        rows.replaceAll(this::forBatchService);
        boolean loses = network.steps().stream()
                .map(network::stationOf)
                .anyMatch(station -> station.capacity() != Station.UNLIMITED
                        || !station.balking().isEmpty());
        boolean reneges = network.steps().stream().anyMatch(step -> step.patience() != null);
        TimeRows times = new TimeRows(network, layout, visits, arriving, outputs, rows::add, this::noteMissing);
        for (Section section : Section.of(network)) {
            List<Integer> steps =
                    section.steps().stream().filter(s -> arriving[s] > 0).toList();
            if (steps.isEmpty()) {
                continue;
            }
            boolean oneVisit = times.isOneVisit(section);
            if (loses) {
                addShare(
                        Metric.LOSS_PROBABILITY,
                        section,
                        steps,
                        visit -> visit.fates().lost());
            }
            if (reneges) {
                addShare(
                        Metric.ABANDON_PROBABILITY,
                        section,
                        steps,
                        visit -> visit.fates().abandoning());
            }
            if (oneVisit && steps.stream().allMatch(s -> visits[s].waitChance() != null)) {
                addShare(Metric.WAIT_PROBABILITY, section, steps, visit -> Objects.requireNonNull(visit.waitChance()));
            }
            times.add(section);
            addNumberTail(section);
        }
        return Outcome.solved(rows, missing.isEmpty() ? List.of() : List.of(missingNote()));
    }

    /** A batch server's use does not follow from the flow and the service time. */
    private Estimate forBatchService(Estimate row) {
        return !row.metric().equals(Metric.UTILIZATION)
                ? row
                : layout.sites().stream()
                        .filter(site -> site.batching() != null
                                && site.station().name().equals(row.scope().station()))
                        .findFirst()
                        .map(site -> new Estimate(
                                row.metric(), row.scope(), Figure.exact(new BatchServiceStation(site).utilization())))
                        .orElse(row);
    }

    private String missingNote() {
        return "left out for want of a closed form: "
                + missing.stream().limit(8).collect(Collectors.joining("; "))
                + (missing.size() > 8 ? "; and " + (missing.size() - 8) + " more" : "");
    }

    private Measures.StepMeans means(int step) {
        Visit visit = visits[step];
        return new Measures.StepMeans(
                network.traffic().outside(step) * visit.fates().entering(),
                entering(step),
                arriving[step] * visit.fates().completing(),
                visit.received(),
                Figure.exact(visit.waiting()));
    }

    private double entering(int step) {
        return arriving[step] * visits[step].fates().entering();
    }

    private void addShare(Metric metric, Section section, List<Integer> steps, ToDoubleFunction<Visit> share) {
        double met = 0;
        double all = 0;
        for (int s : steps) {
            met += arriving[s] * share.applyAsDouble(visits[s]);
            all += section.isEndToEnd() ? network.traffic().outside(s) : arriving[s];
        }
        rows.add(new Estimate(metric, section.scope(), Figure.exact(Math.min(1, met / all))));
    }

    private void noteMissing(String what, Section section) {
        Scope scope = section.scope();
        if (scope.customerClass() == null && scope.detail() == null) {
            missing.add(what + (section.isEndToEnd() ? " end to end" : " at '" + scope.station() + "'"));
        }
    }

    private void addNumberTail(Section section) {
        if (outputs.levels().isEmpty()
                || section.scope().customerClass() != null
                || section.scope().detail() != null) {
            return;
        }
        IntToDoubleFunction tail = section.isEndToEnd()
                ? networkTail()
                : Objects.requireNonNull(stations.get(section.station())).numberTail();
        for (double level : outputs.levels()) {
            if (tail == null || level >= Integer.MAX_VALUE) {
                noteMissing("number_tail", section);
            } else {
                rows.add(new Estimate(
                        Metric.NUMBER_TAIL, section.scope(), level, Figure.exact(Math.min(1, tail.applyAsDouble((int)
                                level)))));
            }
        }
    }

    /** The numbers at the stations are independent, so the law of their sum is a convolution. */
    private @Nullable IntToDoubleFunction networkTail() {
        List<IntToDoubleFunction> tails = stations.values().stream()
                .map(StationSolution::numberTail)
                .filter(Objects::nonNull)
                .toList();
        if (tails.size() < stations.size()) {
            return null;
        }
        if (tails.size() == 1) {
            return tails.get(0);
        }
        double length = Math.floor(Collections.max(outputs.levels())) + 1;
        if (tails.size() * length * length / 2 > MOST_CONVOLUTION) {
            return null;
        }
        double[] sum = new double[(int) length];
        for (IntToDoubleFunction tail : tails) {
            double[] own = IntStream.range(0, sum.length).mapToDouble(tail).toArray();
            for (int level = sum.length - 1; level >= 0; level--) {
                double beyond = own[level];
                for (int k = 0; k <= level; k++) {
                    beyond += ((k == 0 ? 1 : own[k - 1]) - own[k]) * sum[level - k];
                }
                sum[level] = beyond;
            }
        }
        return level -> sum[level];
    }
}
