package orthant.engine.model;

import java.util.Arrays;
import java.util.List;

/** The solution of the traffic equations: long-run flows and loads if nobody gives up or is turned away. */
public final class Traffic {
    private final double[] outside;
    private final double[] flows;
    private final double[] visits;
    private final double[] stationFlows;
    private final double[] offered;
    private final double[] loads;

    Traffic(List<Station> stations, List<CustomerClass> classes, List<Step> steps, List<Source> sources) {
        outside = new double[steps.size()];
        for (Source source : sources) {
            source.entries().forEach(entry -> outside[entry.step()] += source.rate(entry));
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
            offered[step.station()] += flows[s]
                    * step.service().mean()
                    / stations.get(step.station()).availability();
        }
        loads = new double[stations.size()];
        Arrays.setAll(loads, j -> offered[j] / stations.get(j).meanServers());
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
