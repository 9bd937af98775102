package orthant.engine.timevarying;

import java.util.Optional;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.Distribution;
import orthant.engine.simulation.time.Horizon;
import orthant.engine.text.Words;
import orthant.engine.timevarying.frame.Timeline;

/** What rules {@code transient} out in a network that has only the features which it covers. */
final class Objections {
    private Objections() {}

    static Optional<String> to(Network network, Horizon horizon) {
        if (network.sources().isEmpty()) {
            return Optional.of("transient follows those who arrive, and this network has no arrivals");
        }
        for (Source source : network.sources()) {
            if (!Distribution.isExponential(source.arrivals().gap())) {
                return Optional.of("transient needs Poisson arrivals, but the gaps at '" + source.name()
                        + "' are not exponential");
            }
        }
        for (Step step : network.steps()) {
            Patience patience = step.patience();
            String place = " at station '" + network.stationOf(step).name() + "'";
            if (step.service().mean() == 0) {
                return Optional.of("transient does not cover a service that takes no time" + place);
            }
            if (patience != null && !Distribution.isExponential(patience.law())) {
                return Optional.of("transient needs exponential patience, but it has another law" + place);
            }
        }
        for (int j = 0; horizon.isFinite() && j < network.stations().size(); j++) {
            Station station = network.stations().get(j);
            String place = " at station '" + station.name() + "'";
            if (station.initial() != Math.rint(station.initial()) || station.initial() > Station.LARGEST) {
                return Optional.of("transient needs a whole number of initial customers, up to " + Station.LARGEST
                        + ", but there are " + Words.number(station.initial()) + place);
            }
            if (station.initial() > 0 && network.traffic().stationFlow(j) == 0) {
                return Optional.of("no arrivals lead to the initial customers" + place
                        + ", so they have no way through the network");
            }
        }
        return Timeline.objection(network, horizon).map(reason -> "transient cannot follow this network: " + reason);
    }
}
