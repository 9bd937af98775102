package orthant.engine.auto;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.model.Network;
import orthant.engine.model.Step;
import orthant.engine.model.Traffic;
import orthant.engine.queueing.HoldingTime;

/**
 * A visited station at which customers can wait, with its steps merged.
 *
 * @param station its index in the network
 * @param mean the mean time for which a visit holds a server, repairs included
 * @param scv that time's SCV, over all steps
 */
record Queue(int station, int servers, double flow, double mean, double scv) {
    static List<Queue> of(Network network) {
        Traffic traffic = network.traffic();
        double[] second = new double[network.stations().size()];
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            second[step.station()] +=
                    traffic.flow(s) * HoldingTime.secondMoment(step.service(), network.stationOf(step));
        }
        List<Queue> queues = new ArrayList<>();
        for (int j = 0; j < second.length; j++) {
            double flow = traffic.stationFlow(j);
            if (traffic.offered(j) > 0 && !network.stations().get(j).isDelay()) {
                double mean = traffic.offered(j) / flow;
                double scv = Math.max(0, second[j] / (flow * mean * mean) - 1);
                queues.add(new Queue(j, network.stations().get(j).servers(), flow, mean, scv));
            }
        }
        return queues;
    }

    double load() {
        return flow * mean / servers;
    }

    /** Returns the mean time between the completions of the station when it is busy. */
    double pace() {
        return mean / servers;
    }

    /** Returns a wait too small to matter. Errors are measured on the wait plus this, so that a wait may be 0. */
    double floor() {
        return 0.1 * load() * pace();
    }
}
