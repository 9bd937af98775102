package orthant.engine.simulation;

import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;

/** Networks for the measurements. */
final class Models {
    private Models() {}

    /** Equal exponential stations in series, "s1" first, with Poisson arrivals at rate 1. */
    static Network line(int stations, int servers, double load) {
        NetworkBuilder builder = Network.builder();
        for (int i = 1; i <= stations; i++) {
            builder.station("s" + i, servers, new Law.Exponential(load * servers));
            if (i > 1) {
                builder.customers().routing("s" + (i - 1), "s" + i, 1);
            }
        }
        return builder.customers().arrivals("s1", Arrivals.of(1, 1)).build();
    }
}
