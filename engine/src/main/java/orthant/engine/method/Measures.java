package orthant.engine.method;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Traffic;

/** Derives the usual rows of means from each step's flow and wait, by Little's law. */
public final class Measures {
    /**
     * One step's long-run figures.
     *
     * @param admitted customers in a unit of time who enter the network here, or start a closed class's cycle here
     * @param entering visits in a unit of time, without those turned away
     * @param completing visits in a unit of time that end with a full service
     * @param received the mean service received by a visitor, over all who enter
     * @param waiting a visitor's mean time here less the service received, so repairs count as waiting
     */
    public record StepMeans(double admitted, double entering, double completing, double received, Figure waiting) {}

    private Measures() {}

    /** Returns the rows for an open network that loses nobody, given the mean wait at each step. */
    public static List<Estimate> ofWaits(Network network, List<Figure> stepWaits) {
        Traffic traffic = network.traffic();
        return of(
                network,
                IntStream.range(0, stepWaits.size())
                        .mapToObj(s -> new StepMeans(
                                traffic.outside(s),
                                traffic.flow(s),
                                traffic.flow(s),
                                network.steps().get(s).service().mean(),
                                stepWaits.get(s)))
                        .toList(),
                Kind.EXACT);
    }

    /** Returns the rows for any network. The flows are exact, or else approximations. */
    public static List<Estimate> of(Network network, List<StepMeans> means, Kind flowKind) {
        List<Estimate> rows = new ArrayList<>();
        for (Section section : Section.of(network)) {
            double entrants = 0;
            double finishers = 0;
            double inService = 0;
            Figure queue = flow(0, flowKind);
            for (int s : section.steps()) {
                StepMeans step = means.get(s);
                boolean closed = network.classes()
                        .get(network.steps().get(s).customerClass())
                        .isClosed();
                double leaving = closed
                        ? step.admitted()
                        : step.completing() * network.steps().get(s).exitShare();
                entrants += section.isEndToEnd() ? step.admitted() : step.entering();
                finishers += section.isEndToEnd() ? leaving : step.completing();
                inService += step.entering() * step.received();
                queue = queue.plus(step.waiting().times(step.entering()));
            }
            Scope scope = section.scope();
            Figure number = queue.plus(flow(inService, flowKind));
            if (!section.isEndToEnd()
                    && !network.stations().get(section.station()).isDelay()) {
                Station station = network.stations().get(section.station());
                rows.add(new Estimate(
                        Metric.UTILIZATION,
                        scope,
                        flow(inService / station.availability() / station.meanServers(), flowKind)));
            }
            rows.add(new Estimate(Metric.THROUGHPUT, scope, flow(finishers, flowKind)));
            rows.add(new Estimate(Metric.MEAN_NUMBER, scope, number));
            rows.add(new Estimate(Metric.MEAN_QUEUE, scope, queue));
            rows.add(new Estimate(Metric.MEAN_WAIT, scope, queue.times(entrants > 0 ? 1 / entrants : 0)));
            if (entrants > 0) {
                rows.add(new Estimate(Metric.MEAN_SOJOURN, scope, number.times(1 / entrants)));
            }
        }
        return rows;
    }

    private static Figure flow(double value, Kind kind) {
        return new Figure(value, value, value, kind);
    }
}
