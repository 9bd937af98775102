package orthant.engine.fluid;

import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/**
 * One station of the fluid model. A single server holds no fluid, as in Reed and Ward (2004), Proposition 1: all that is
 * present is queue. A pool or a delay holds fluid in service, up to its servers, and that drains at the service rate.
 * Where several steps queue, each is taken into service in proportion to its share of the queue.
 *
 * <p>In a network of n steps, the state has a step's queue at its index, and its fluid in service n places on.
 */
final class FluidStation {
    /** Demand within this share of the capacity fits, so that rounding builds no queue at a load of exactly 1. */
    private static final double ROUNDING = 1e-11;

    private final int[] steps;
    private final int offset;
    private final double servers;
    private final double[] means;
    private final double[] queueLoss;
    private final double[] serviceLoss;
    private final double[] weights;
    private final double[] supply;

    FluidStation(Network network, int index) {
        Station station = network.stations().get(index);
        steps = network.stepsAt(index);
        offset = network.steps().size();
        servers = station.meanServers();
        means = new double[steps.length];
        queueLoss = new double[steps.length];
        serviceLoss = new double[steps.length];
        weights = new double[steps.length];
        supply = new double[steps.length];
        for (int i = 0; i < steps.length; i++) {
            Step step = network.steps().get(steps[i]);
            Patience patience = step.patience();
            means[i] = step.service().mean() / station.availability();
            queueLoss[i] = patience == null ? 0 : 1 / patience.law().mean();
            serviceLoss[i] = patience != null && patience.inService() ? queueLoss[i] : 0;
        }
    }

    int[] steps() {
        return steps;
    }

    boolean holdsFluid() {
        return servers > 1;
    }

    /**
     * Takes a backward Euler step, given what comes to each step in it. Writes the new levels and what each step
     * completes, and returns the share of the servers' time that was idle.
     */
    double step(double[] state, double span, double[] inflow, double[] next, double[] completed) {
        double room = holdsFluid() ? servers : span;
        double demand = 0;
        for (int i = 0; i < steps.length; i++) {
            weights[i] = holdsFluid() ? 1 / (1 + span * (1 / means[i] + serviceLoss[i])) : means[i];
            supply[i] = state[steps[i]] + inflow[steps[i]];
            room -= weights[i] * state[offset + steps[i]];
            demand += weights[i] * supply[i];
        }
        boolean fits = demand <= room * (1 + ROUNDING) + (holdsFluid() ? 4 * Math.ulp(servers) : 0);
        double pace = fits ? 0 : pace(span, Math.max(0, room), demand);
        for (int i = 0; i < steps.length; i++) {
            double queue = fits ? 0 : supply[i] / (1 + span * queueLoss[i] + pace);
            double admitted = fits ? supply[i] : pace * queue;
            double serving = holdsFluid() ? weights[i] * (state[offset + steps[i]] + admitted) : 0;
            next[steps[i]] = queue;
            next[offset + steps[i]] = serving;
            completed[steps[i]] = holdsFluid() && means[i] > 0 ? span * serving / means[i] : admitted;
        }
        return Double.isInfinite(servers) ? 0 : Math.max(0, room - demand) / (holdsFluid() ? servers : span);
    }

    /** Finds the multiple of the queue whose admission just fills the room. Newton's method climbs to it from below. */
    private double pace(double span, double room, double demand) {
        double leastLoss = Double.POSITIVE_INFINITY;
        double mostLoss = 0;
        for (double loss : queueLoss) {
            leastLoss = Math.min(leastLoss, loss);
            mostLoss = Math.max(mostLoss, loss);
        }
        double pace = (1 + span * leastLoss) * room / (demand - room);
        for (int round = 0; round < 200 && mostLoss > leastLoss; round++) {
            double used = 0;
            double slope = 0;
            for (int i = 0; i < steps.length; i++) {
                double others = 1 + span * queueLoss[i];
                double queue = weights[i] * supply[i] / (others + pace);
                used += pace * queue;
                slope += queue * others / (others + pace);
            }
            if (room - used <= 1e-15 * room) {
                break;
            }
            pace += (room - used) / slope;
        }
        return pace;
    }

    /** Returns the servers that the i-th step here keeps busy, given its rate of completions. */
    double busy(int i, double throughput) {
        return throughput * means[i];
    }

    /** Returns the rate at which fluid of the i-th step here gives up. */
    double abandoning(int i, double[] state) {
        return queueLoss[i] * state[steps[i]] + serviceLoss[i] * state[offset + steps[i]];
    }
}
