package orthant.engine.statespace;

import java.lang.management.ManagementFactory;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import orthant.engine.Methods;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;

/** Counts what bounds and markov answer in the machine-shop study. The arguments are a stride and markov's max_states. */
public final class MachineShopReach {
    private static final double[] SCVS = {0.25, 0.5, 1, 2, 4};

    private MachineShopReach() {}

    public static void main(String[] arguments) {
        int stride = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 7;
        int states = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 10_000;
        Outputs outputs = new Outputs(List.of(60.0), List.of(0.95), List.of());
        BitSet solved = new BitSet();
        for (Method method : List.of(
                Methods.named("bounds", Options.of(Map.of("gap", 0.01, "max_work", 3e9))),
                Methods.named("markov", Options.of(Map.of("tolerance", 0.05, "max_states", states))))) {
            Map<String, Integer> counts = new TreeMap<>();
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            for (int scenario = 0; scenario < 1080; scenario += stride) {
                Outcome outcome = method.solve(shop(scenario), outputs);
                solved.set(scenario, solved.get(scenario) || outcome.status() == Status.SOLVED);
                counts.merge(
                        outcome.status().label() + (outcome.estimates().isEmpty() ? "" : " with numbers"),
                        1,
                        Integer::sum);
            }
            double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
            System.out.printf(
                    "%s: %s in %.1f s; %d solved so far%n", method.name(), counts, seconds, solved.cardinality());
        }
    }

    private static Network shop(int scenario) {
        int demand = scenario / 90;
        int rework = 1 + scenario / 15 % 6;
        return Network.builder()
                .station("saw", 1, Law.of(4, 1))
                .station("mill", 1 + scenario / 5 % 3, Law.of(9, SCVS[scenario % 5]))
                .station("inspect", 1, Law.of(3.5, 1))
                .customers()
                .arrivals("saw", Arrivals.of(0.04 + 0.01 * demand, 1))
                .routing("saw", "mill", 1)
                .routing("mill", "inspect", 1)
                .routing("inspect", "mill", 0.05 * rework)
                .build();
    }
}
