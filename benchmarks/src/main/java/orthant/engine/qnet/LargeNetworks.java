package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import orthant.benchmarks.timing.CpuTime;
import orthant.engine.Methods;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;

/**
 * Times {@code qnet} on lines of 48 and 100 stations with rework. It calls only the promised classes, so with an earlier
 * release's jar first on the class path it times that release.
 */
public final class LargeNetworks {
    private LargeNetworks() {}

    public static void main(String[] args) {
        solve(12, 0.01);
        solve(48, 0.03);
        solve(48, 0.01);
        solve(100, 0.02);
    }

    private static void solve(int stations, double tolerance) {
        Random random = new Random(stations);
        NetworkBuilder builder = Network.builder();
        ClassBuilder customers = builder.customers().arrivals("s0", Arrivals.of(1, 2));
        for (int j = 0; j < stations; j++) {
            // Each sixth station sends a fifth back, so the three before it have more visits.
            double visits = j % 6 >= 2 && j / 6 * 6 + 5 < stations ? 1.25 : 1;
            builder.station("s" + j, 1, Law.of(random.nextDouble(0.7, 0.9) / visits, random.nextDouble(0.25, 3)));
            if (j % 6 == 5) {
                customers.routing("s" + j, "s" + (j - 3), 0.2);
            }
            if (j + 1 < stations) {
                customers.routing("s" + j, "s" + (j + 1), j % 6 == 5 ? 0.8 : 1);
            }
        }
        Method method = Methods.named("qnet", Options.of(Map.of("tolerance", tolerance, "budget", 100_000_000_000L)));
        List<Outcome> found = new ArrayList<>();
        double seconds = CpuTime.of(() -> found.add(method.solve(builder.build(), Outputs.NONE)));
        System.out.printf(
                Locale.ROOT,
                "%d stations to %.0f%%: %s in %.1f s%n",
                stations,
                100 * tolerance,
                found.get(0).status().label(),
                seconds);
    }
}
