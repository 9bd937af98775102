package orthant.engine.statespace;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.Methods;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;

/** Times {@code exact} on lines of about a million states. The arguments are pairs of stations and capacities. */
public final class LargeChains {
    private LargeChains() {}

    public static void main(String[] arguments) {
        String[] sizes = arguments.length > 0 ? arguments : new String[] {"6", "9", "4", "31", "3", "99"};
        for (int i = 0; i + 1 < sizes.length; i += 2) {
            Network line = line(Integer.parseInt(sizes[i]), Integer.parseInt(sizes[i + 1]));
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            Outcome outcome = Methods.named("exact").solve(line, Outputs.NONE);
            System.out.printf(
                    "%s stations of capacity %s: %.1f s, %s%n",
                    sizes[i],
                    sizes[i + 1],
                    (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9,
                    outcome.status() == Status.SOLVED ? outcome.notes().get(0) : outcome.message());
        }
    }

    /** Single servers at load 0.8, which turn away those who find them full. */
    private static Network line(int stations, int capacity) {
        NetworkBuilder builder = Network.builder();
        List<String> names = IntStream.range(0, stations).mapToObj(j -> "s" + j).toList();
        names.forEach(name -> builder.station(Station.of(name, 1).withCapacity(capacity, false), Law.of(0.8, 1), null));
        return builder.customers()
                .arrivals("s0", Arrivals.of(1, 1))
                .route(names)
                .build();
    }
}
