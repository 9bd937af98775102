package orthant.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The solution of the traffic equations: long-run flows and loads if nobody gives up or is turned away. */
public final class Traffic {
    private final double[] outside;
    private final double[] flows;
    private final double[] visits;
    private final double[] stationFlows;
    private final double[] offered;
    private final double[] loads;

    /** Takes the profiles at a time in their cycles, or with none their means. */
    Traffic(
            List<Station> stations,
            List<CustomerClass> classes,
            List<Step> steps,
            List<Source> sources,
            @Nullable Double time) {
        outside = new double[steps.size()];
        for (Source source : sources) {
            double scale = source.arrivals().saturated()
                    ? mostPassed(source, stations, steps)
                            / source.rate(source.entries().get(0))
                    : 1;
            Arrivals.Profile profile = source.arrivals().profile();
            double now = time == null || profile == null ? 1 : profile.factorAt(time) / profile.meanFactor();
            source.entries().forEach(entry -> outside[entry.step()] += now * scale * source.rate(entry));
        }
        double[] inflow = outside.clone();
        double[] entrants = new double[classes.size()];
        boolean[] cycleStart = new boolean[steps.size()];
        for (CustomerClass closed : classes) {
            if (closed.isClosed()) {
                inflow[closed.start()] = 1;
                cycleStart[closed.start()] = true;
            }
        }
        for (int s = 0; s < inflow.length; s++) {
            entrants[steps.get(s).customerClass()] += inflow[s];
        }
        flows = FlowEquations.solve(steps, inflow, (from, to) -> cycleStart[to] ? 0 : 1);
        spread(flows, stations, steps);
        double[] stretch = time == null
                ? ProfiledWork.meanFactors(steps, sources, source -> flowsOf(source, stations, steps))
                : ProfiledWork.factorsAt(steps, time);
        visits = new double[steps.size()];
        stationFlows = new double[stations.size()];
        offered = new double[stations.size()];
        for (int s = 0; s < flows.length; s++) {
            Step step = steps.get(s);
            visits[s] = flows[s] == 0 ? 0 : flows[s] / entrants[step.customerClass()];
            if (classes.get(step.customerClass()).isClosed()) {
                flows[s] = 0;
            }
            stationFlows[step.station()] += flows[s];
            offered[step.station()] += work(flows[s] * stretch[s], step, stations.get(step.station()));
        }
        loads = new double[stations.size()];
        Arrays.setAll(loads, j -> offered[j] / stations.get(j).meanServers());
    }

    private static double[] flowsOf(Source source, List<Station> stations, List<Step> steps) {
        double[] inflow = new double[steps.size()];
        source.entries().forEach(entry -> inflow[entry.step()] += source.rate(entry));
        double[] flows = FlowEquations.solve(
                steps, inflow, (from, to) -> steps.get(from).customerClass() == source.customerClass() ? 1 : 0);
        spread(flows, stations, steps);
        return flows;
    }

    /** Returns the busy servers that a flow makes, with every batch full. */
    private static double work(double flow, Step step, Station station) {
        Batching batching = step.batchingAt(station);
        return flow * step.service().mean() / station.availability() / (batching == null ? 1 : batching.max());
    }

    /** Gives a step's flow to the servers that it also needs, and divides it among its stations by their sizes. */
    private static void spread(double[] flows, List<Station> stations, List<Step> steps) {
        IntToDoubleFunction size = s ->
                Math.min(Station.LARGEST, stations.get(steps.get(s).station()).meanServers());
        for (int s = 0; s < flows.length; s++) {
            List<Integer> others = steps.get(s).rules().alternatives();
            if (!others.isEmpty()) {
                double each = flows[s]
                        / (size.applyAsDouble(s)
                                + others.stream()
                                        .mapToDouble(size::applyAsDouble)
                                        .sum());
                flows[s] = each * size.applyAsDouble(s);
                others.forEach(other -> flows[other] = each * size.applyAsDouble(other));
            }
        }
        for (int s = 0; s < flows.length; s++) {
            for (int borrowed : steps.get(s).rules().alsoNeeds()) {
                flows[borrowed] += flows[s];
            }
        }
    }

    /** Returns the rate at which a stream alone would load its bottleneck fully: a saturated stream's nominal rate. */
    private static double mostPassed(Source source, List<Station> stations, List<Step> steps) {
        double[] one = new double[steps.size()];
        one[source.entries().get(0).step()] = 1;
        double[] visits = FlowEquations.solve(steps, one, (from, to) -> 1);
        spread(visits, stations, steps);
        double[] loads = new double[stations.size()];
        for (int s = 0; s < visits.length; s++) {
            Station station = stations.get(steps.get(s).station());
            loads[steps.get(s).station()] +=
                    work(visits[s], steps.get(s), station) / Math.min(Station.LARGEST, station.meanServers());
        }
        double most = Arrays.stream(loads).max().orElseThrow();
        return most > 0 ? 1 / most : 1;
    }

    /** Returns the customers in a unit of time who come to the step from outside. */
    public double outside(int step) {
        return outside[step];
    }

    /** Returns the customers in a unit of time who come to the network. */
    public double totalOutside() {
        return Arrays.stream(outside).sum();
    }

    /** Returns the visits to the step in a unit of time; 0 for a closed class, whose flow depends on its waits. */
    public double flow(int step) {
        return flows[step];
    }

    /** Returns the mean visits to the step by one customer of its class, or in one cycle of a closed class. */
    public double visits(int step) {
        return visits[step];
    }

    /** Returns the visits of open classes to the station in a unit of time. */
    public double stationFlow(int station) {
        return stationFlows[station];
    }

    /** Returns the mean number of servers that open classes keep busy, or in repair, at the station. */
    public double offered(int station) {
        return offered[station];
    }

    /** Returns the offered work for each server; 0 at a pure delay. */
    public double load(int station) {
        return loads[station];
    }
}
