package orthant.engine.method;

import java.util.List;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/** Warns of a wait that a planner rarely means: that of customers whose service a closing interrupts. */
final class Closures {
    private Closures() {}

    /** Returns a note for the first station that closes under the default rule for the end of a shift. */
    static List<String> of(Model model, List<Estimate> rows) {
        if (rows.isEmpty() || !(model instanceof Network network)) {
            return List.of();
        }
        return network.steps().stream()
                .map(network::stationOf)
                .filter(Closures::holdsCustomers)
                .limit(1)
                .map(station -> "when station '" + station.name() + "' closes, those in service are held until it"
                        + " opens again, and that counts as waiting; with at_end: finish in its shifts they are served"
                        + " to the end")
                .toList();
    }

    private static boolean holdsCustomers(Station station) {
        Station.Shifts shifts = station.shifts();
        return shifts != null && !shifts.finishes() && shifts.servers().contains(0);
    }
}
