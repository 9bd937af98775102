package orthant.engine.simulation;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.method.Outputs;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.simulation.experiment.RunController;
import orthant.engine.simulation.experiment.SimulationOptions;
import orthant.engine.simulation.output.PrecisionTarget;
import orthant.engine.simulation.time.Horizon;

/**
 * Prints how many times fewer events the controls need for a given precision on the mean sojourn, over random networks
 * of 3 to 8 stations. The arguments are the number of networks and the precision.
 */
public final class ControlGain {
    private static final double[] SCVS = {0, 0.25, 0.5, 1, 2, 4};
    private static final int[] POOLS = {1, 2, 3, 5, 10};

    private ControlGain() {}

    public static void main(String[] args) {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 9;
        double precision = args.length > 1 ? Double.parseDouble(args[1]) : 0.02;
        double[] gains = IntStream.range(0, count)
                .mapToObj(ControlGain::network)
                .mapToDouble(network -> events(network, precision, false) / events(network, precision, true))
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT, "least %.1f, median %.1f, most %.1f%n", gains[0], gains[count / 2], gains[count - 1]);
    }

    private static double events(Network network, double precision, boolean controls) {
        RunController run = new RunController(
                network,
                Outputs.NONE,
                new SimulationOptions(
                        precision, PrecisionTarget.USUAL, 1, controls, Long.MAX_VALUE, Horizon.NONE, null));
        run.finish();
        return (double) run.events();
    }

    /** Lines, lines with rework, and pools with rework, in turn. One station has load 0.9, the others 0.5 to 0.9. */
    private static Network network(int index) {
        Network unitServices = network(index, j -> 1);
        return network(index, unitServices.traffic()::stationFlow);
    }

    private static Network network(int index, IntToDoubleFunction flow) {
        SplittableRandom random = new SplittableRandom(index);
        NetworkBuilder builder = Network.builder();
        int stations = 3 + random.nextInt(6);
        int busiest = random.nextInt(stations);
        for (int j = 0; j < stations; j++) {
            int servers = index % 3 == 2 ? POOLS[random.nextInt(POOLS.length)] : 1;
            double load = j == busiest ? 0.9 : random.nextDouble(0.5, 0.9);
            builder.station(
                    "s" + j,
                    servers,
                    Law.of(load * servers / flow.applyAsDouble(j), SCVS[random.nextInt(SCVS.length)]));
            double back = index % 3 > 0 && j > 0 && random.nextInt(3) == 0 ? random.nextDouble(0.2, 0.45) : 0;
            builder.customers().routing("s" + j, "s" + random.nextInt(Math.max(1, j)), back);
            if (j + 1 < stations) {
                builder.customers().routing("s" + j, "s" + (j + 1), 1 - back);
            }
        }
        return builder.customers()
                .arrivals("s0", Arrivals.of(1, SCVS[1 + random.nextInt(SCVS.length - 1)]))
                .build();
    }
}
