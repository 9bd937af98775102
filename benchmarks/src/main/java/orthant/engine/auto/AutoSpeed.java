package orthant.engine.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.benchmarks.timing.CpuTime;
import orthant.engine.Methods;
import orthant.engine.method.Method;
import orthant.engine.method.Outputs;
import orthant.engine.model.Network;

/**
 * Times {@code auto}, and {@code simulation} to 1%, on the first held-out networks of each kind in the calibration study, in
 * CPU time of one warm thread. It takes the number of networks of each kind, and perhaps some kinds.
 */
public final class AutoSpeed {
    private static final Method AUTO = Methods.named("auto");
    private static final Method SIMULATION = Methods.named("simulation");
    private static final double WARM_UP = 2;

    private AutoSpeed() {}

    public static void main(String[] args) {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 11;
        List<String> labels = Stream.of(args).skip(1).toList();
        for (Family family : Simulated.families(labels)) {
            List<Network> networks = GeneratedNetwork.all(family)
                    .filter(GeneratedNetwork::isHeldOut)
                    .limit(count)
                    .map(GeneratedNetwork::network)
                    .toList();
            for (double spent = 0; spent < WARM_UP; ) {
                spent += networks.stream()
                        .mapToDouble(network -> seconds(AUTO, network))
                        .sum();
            }
            seconds(SIMULATION, networks.get(0));
            double[] fast = networks.stream()
                    .mapToDouble(network -> Math.min(seconds(AUTO, network), seconds(AUTO, network)))
                    .toArray();
            double[] slow = networks.stream()
                    .mapToDouble(network -> seconds(SIMULATION, network))
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2g ms | %.0f ms | %.0f |%n",
                    family.label(),
                    1e3 * Score.percentile(Arrays.stream(fast), 0.5),
                    1e3 * Score.percentile(Arrays.stream(slow), 0.5),
                    Score.percentile(IntStream.range(0, count).mapToDouble(k -> slow[k] / fast[k]), 0.5));
        }
    }

    private static double seconds(Method method, Network network) {
        return CpuTime.of(() -> method.solve(network, Outputs.NONE));
    }
}
