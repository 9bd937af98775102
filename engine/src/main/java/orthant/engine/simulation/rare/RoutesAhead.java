package orthant.engine.simulation.rare;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Step;
import orthant.engine.queueing.RewardToGo;

/** What a customer at each step still has before it, that step included. Each table is worked out when it is first read. */
final class RoutesAhead {
    private final Network network;
    private @Nullable DMatrixRMaj visits;
    private @Nullable DMatrixRMaj services;

    RoutesAhead(Network network) {
        this.network = network;
    }

    double visits(int step) {
        if (visits == null) {
            visits = totals(1, (each, s) -> each.set(s, 0, 1));
        }
        return visits.get(step, 0);
    }

    /** Returns the visits on the shortest of some ways on, or 0 if there are none. */
    double fewestVisits(List<Branch> ways) {
        return ways.stream()
                .mapToDouble(way -> way.exits() ? 0 : visits(way.target()))
                .min()
                .orElse(0);
    }

    /** Returns the service time at one station. */
    double service(int step, int station) {
        if (services == null) {
            services = totals(network.stations().size(), (each, s) -> {
                Step at = network.steps().get(s);
                each.set(s, at.station(), at.service().mean());
            });
        }
        return services.get(step, station);
    }

    private DMatrixRMaj totals(int columns, ObjIntConsumer<DMatrixRMaj> fillRow) {
        DMatrixRMaj each = new DMatrixRMaj(network.steps().size(), columns);
        for (int s = 0; s < each.numRows; s++) {
            fillRow.accept(each, s);
        }
        return RewardToGo.totals(network, each);
    }
}
