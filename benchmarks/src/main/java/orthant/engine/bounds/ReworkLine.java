package orthant.engine.bounds;

import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;

/** The network of the measurements: equal single servers in series, with a share of the output sent round again. */
public final class ReworkLine {
    public static final double REWORK = 0.3;

    private ReworkLine() {}

    public static Network of(int size, double load, double rework) {
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < size; j++) {
            builder.station("s" + j, 1, Law.of(1, 1));
        }
        ClassBuilder customers = builder.customers().arrivals("s0", Arrivals.of(load * (1 - rework), 1));
        for (int j = 1; j < size; j++) {
            customers.routing("s" + (j - 1), "s" + j, 1);
        }
        return customers.routing("s" + (size - 1), "s0", rework).build();
    }
}
