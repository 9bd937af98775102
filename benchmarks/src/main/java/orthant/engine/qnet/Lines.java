package orthant.engine.qnet;

import java.util.Random;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.rbm.process.Srbm;

/** The networks of this package's benchmarks and tables. */
public final class Lines {
    private static final double[] LOADS = {0.9, 0.7, 0.85, 0.6, 0.8, 0.75, 0.92};
    private static final double[] SCVS = {0.25, 2, 1, 4, 0.5};

    private Lines() {}

    /** Returns the Brownian model of a line whose loads and SCVs go round short lists, so that it has no product form. */
    public static Srbm unequal(int stations) {
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < stations; j++) {
            builder.station("s" + j, 1, Law.of(LOADS[j % LOADS.length], SCVS[j % SCVS.length]));
            if (j > 0) {
                builder.customers().routing("s" + (j - 1), "s" + j, 1);
            }
        }
        return new BrownianNetwork(
                        builder.customers().arrivals("s0", Arrivals.of(1, 2)).build(), Pacing.NONE)
                .process;
    }

    /** Returns a line with loads from 0.5 to 0.95 and SCVs from 0.1 to 8. Half of them have a rework loop. */
    static Network random(Random random, int stations, @Nullable Patience patience) {
        double[] scvs = {0.1, 0.25, 0.5, 1, 2, 4, 8};
        int to = random.nextInt(stations - 1);
        int from = to + 1 + random.nextInt(stations - 1 - to);
        double rework = random.nextBoolean() ? 0.15 + 0.45 * random.nextDouble() : 0;
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < stations; j++) {
            double load = 0.5 + 0.45 * random.nextDouble();
            builder.station(
                    Station.of("s" + j, 1),
                    Law.of(j >= to && j <= from ? load * (1 - rework) : load, scvs[random.nextInt(6)]),
                    patience);
            if (j + 1 < stations) {
                builder.customers().routing("s" + j, "s" + (j + 1), j == from ? 1 - rework : 1);
            }
        }
        return builder.customers()
                .routing("s" + from, "s" + to, rework)
                .arrivals("s0", Arrivals.of(1, scvs[random.nextInt(7)]))
                .build();
    }
}
