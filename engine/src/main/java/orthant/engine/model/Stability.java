package orthant.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import orthant.engine.text.Words;

/** Finds the stations that cannot keep up. */
public final class Stability {
    /** A load this close to 1 is taken as 1: it is what rounding makes of 0.1 x 10. */
    private static final double FULL = 1 - 1e-12;

    private Stability() {}

    /**
     * Says why the network has no steady state, if that is certain. Only customers who cannot have given up or been
     * turned away are counted, so a network with patience or lost customers may pass here and still be unstable.
     */
    public static Optional<String> overload(Network network) {
        List<Step> steps = network.steps();
        double[] inflow = new double[steps.size()];
        Arrays.setAll(
                inflow,
                s -> network.stationOf(steps.get(s)).capacity() == Station.UNLIMITED
                        ? network.traffic().outside(s)
                        : 0);
        double[] certain = FlowEquations.solve(
                steps, inflow, (from, to) -> mayLose(network, steps.get(from), steps.get(to)) ? 0 : 1);
        double[] offered = new double[network.stations().size()];
        for (int s = 0; s < certain.length; s++) {
            Step step = steps.get(s);
            if (step.patience() == null) {
                offered[step.station()] += certain[s]
                        * step.service().mean()
                        / network.stationOf(step).availability();
            }
        }
        return overload(network, offered);
    }

    /** Names each station whose offered work, in busy servers, is more than it can do, with the servers it needs. */
    public static Optional<String> overload(Network network, double[] offered) {
        List<String> faults = new ArrayList<>();
        for (int j = 0; j < offered.length; j++) {
            Station station = network.stations().get(j);
            double load = offered[j] / station.meanServers();
            if (load >= FULL) {
                String has = station.shifts() == null
                        ? Words.count(station.servers(), "server")
                        : Words.number(station.meanServers(), 4) + " servers on average";
                faults.add("station '" + station.name() + "' has load " + Words.number(load, 4) + " with " + has
                        + "; it needs at least " + Words.number(Math.floor(offered[j] / FULL) + 1, 15) + " servers");
            }
        }
        return faults.isEmpty() ? Optional.empty() : Optional.of(String.join(". Also, ", faults));
    }

    private static boolean mayLose(Network network, Step from, Step to) {
        Station next = network.stationOf(to);
        return from.patience() != null
                || network.classes().get(from.customerClass()).isClosed()
                || (next.capacity() != Station.UNLIMITED && !next.blocks());
    }
}
