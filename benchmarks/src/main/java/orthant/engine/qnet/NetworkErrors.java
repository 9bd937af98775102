package orthant.engine.qnet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.simulation.Simulation;

/**
 * Prints the error of the diffusion model itself, against simulation of the network, on random lines. A network's
 * error is the sum of its stations' misses in mean queue over the mean number in the network, so misses cannot cancel.
 */
public final class NetworkErrors {
    private static final int NETWORKS = 30;

    private NetworkErrors() {}

    public static void main(String[] arguments) {
        System.out.println("error in %: median, 90th percentile, largest");
        print("no patience", null, List.of("none", "loops", "stations"));
        for (int mean : new int[] {100, 10}) {
            print("patience " + mean, new Patience(new Law.Exponential(mean), false), List.of("loops"));
        }
    }

    private static void print(String label, @Nullable Patience patience, List<String> pacings) {
        Random random = new Random(1987);
        double[][] errors = new double[pacings.size()][NETWORKS];
        for (int n = 0; n < NETWORKS; n++) {
            Network network = Lines.random(random, 2 + n % 3, patience);
            Outcome truth = Simulation.of(Options.of(Map.of("precision", 0.01))).solve(network, Outputs.NONE);
            for (int i = 0; i < pacings.size(); i++) {
                Outcome outcome =
                        Qnet.of(Options.of(Map.of("pacing", pacings.get(i)))).solve(network, Outputs.NONE);
                errors[i][n] = network.stations().stream()
                                .map(station -> Scope.ofStation(station.name()))
                                .mapToDouble(at -> Math.abs(
                                        outcome.value(Metric.MEAN_QUEUE, at) - truth.value(Metric.MEAN_QUEUE, at)))
                                .sum()
                        * 100
                        / truth.value(Metric.MEAN_NUMBER, Scope.NETWORK);
            }
        }
        for (int i = 0; i < pacings.size(); i++) {
            Arrays.sort(errors[i]);
            System.out.printf(
                    Locale.ROOT,
                    "%-12s pacing %-9s %6.1f %6.1f %6.1f%n",
                    label,
                    pacings.get(i),
                    errors[i][NETWORKS / 2],
                    errors[i][NETWORKS * 9 / 10 - 1],
                    errors[i][NETWORKS - 1]);
        }
    }
}
