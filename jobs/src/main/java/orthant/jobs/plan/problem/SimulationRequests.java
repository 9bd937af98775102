package orthant.jobs.plan.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import orthant.engine.method.Scope;
import orthant.engine.text.Words;
import orthant.jobs.format.Values;
import orthant.jobs.io.BadInput;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Target;
import orthant.jobs.yaml.Node;

/**
 * Makes the simulations that a search asks for. They keep the file's own options for {@code simulation}, apart from the
 * precision, which the search sets.
 *
 * @param budget the most events in one look at one plan
 */
public record SimulationRequests(Node options, long seed, long budget) {
    /** The times that a sequential run asks whether it may stop. Each takes a part of its risk. */
    public static final int CHECKS = 6;

    private static final String METHOD = "simulation";
    private static final long USUAL_BUDGET = 200_000_000;
    private static final long SEEDS = 1L << 53;
    private static final double GENERAL_PRECISION = 0.1;
    private static final double FINEST = 1e-5;
    private static final double MOST_STRETCH = 1e6;

    static SimulationRequests of(Design design) {
        Node options = design.methods().stream()
                .filter(entry -> entry.label().equals(METHOD))
                .map(MethodEntry::options)
                .findFirst()
                .orElse(new Node.Text(design.root().place(), ""));
        Values own = design.values(Map.of());
        return new SimulationRequests(
                options.without("precision", "precision_of", "until_clear"),
                options.find("seed").map(node -> (long) own.any(node)).orElse(1L),
                options.find("events").map(node -> (long) own.any(node)).orElse(USUAL_BUDGET));
    }

    boolean isSteady() {
        return !options.has("horizon");
    }

    /** Throws, at the target's line, if a simulation of the model has no such estimate. */
    public void check(Target target, Node node, Scenario own) {
        try {
            own.request(entry(aimedAt(target), GENERAL_PRECISION, 0, budget));
        } catch (BadInput unknown) {
            throw node.fault(unknown.problem().replaceFirst("^.*?: ", ""));
        }
    }

    /** Returns a short run that is about no target in particular. */
    public MethodEntry general(int round, long events) {
        return entry(options, GENERAL_PRECISION, round, events);
    }

    /** Returns a run that goes on until one estimate is as precise as asked. */
    public MethodEntry precise(Target target, double precision, int round, long events) {
        return entry(aimedAt(target), precision, round, events);
    }

    /** Returns a run that goes on until a target's interval, stretched by a factor, is clear of a limit. */
    public MethodEntry untilClear(Target target, double limit, double by, int round, long events) {
        Map<String, Node> clear = new LinkedHashMap<>();
        clear.put("of", text(Words.exactly(limit)));
        clear.put("by", text(Words.exactly(Math.min(MOST_STRETCH, Math.ceil(100 * by) / 100))));
        clear.put("checks", text(Integer.toString(CHECKS)));
        return entry(
                aimedAt(target).with("until_clear", new Node.Entries(options.place(), clear)), FINEST, round, events);
    }

    private Node aimedAt(Target target) {
        Map<String, Node> names = new LinkedHashMap<>();
        names.put("metric", text(target.metric().name()));
        Scope scope = target.scope();
        Optional.ofNullable(scope.station()).ifPresent(name -> names.put("station", text(name)));
        Optional.ofNullable(scope.customerClass()).ifPresent(name -> names.put("customer_class", text(name)));
        Optional.ofNullable(scope.detail()).ifPresent(name -> names.put("detail", text(name)));
        Optional.ofNullable(target.point()).ifPresent(point -> names.put("point", text(Words.exactly(point))));
        return options.with("precision_of", new Node.Entries(options.place(), names));
    }

    /**
     * Returns a run of a set length, which asks for a precision out of its reach. It is one of a pair, in which common
     * random numbers do the work of the controls.
     */
    public MethodEntry ofLength(int replication, long events) {
        return entry(options.with("controls", text("false")), FINEST, replication, events);
    }

    private MethodEntry entry(Node base, double precision, int round, long events) {
        return new MethodEntry(
                METHOD,
                METHOD,
                base.with("precision", text(Words.exactly(precision)))
                        .with("seed", text(Long.toString((seed + round) % SEEDS)))
                        .with("events", text(Long.toString(Math.min(events, budget)))));
    }

    private Node text(String value) {
        return new Node.Text(options.place(), value);
    }
}
