package orthant.engine.diffusion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.numerics.CompletelyS;
import orthant.engine.text.Words;

/** The diffusion approximation: reflected Brownian motion, or reflected Ornstein-Uhlenbeck where customers give up. */
public final class Qnet implements Method {
    static final String EXISTENCE_UNPROVEN =
            "the reflection matrix is too large to prove completely-S, so the diffusion"
                    + " is not proven to exist; no small set of faces breaks the condition";

    /** The degree that Dai and Harrison recommend. */
    private static final int PAPER_DEGREE = 5;

    private static final int MOST_DEGREE = 40;

    private final Effort effort;
    private final Bottlenecks bottlenecks;
    private final Details details;

    private Qnet(Options options) {
        boolean paper = options.choice("reference", "mixture", List.of("mixture", "paper"))
                .equals("paper");
        Optional<Integer> degree = options.optionalWhole("degree", 1, MOST_DEGREE)
                .map(Long::intValue)
                .or(() -> paper ? Optional.of(PAPER_DEGREE) : Optional.empty());
        effort = new Effort(
                degree.orElse(null),
                paper ? Projection.Style.PAPER : Projection.Style.MIXTURE,
                options.number("tolerance", Effort.USUAL_TOLERANCE, 1e-6, 0.5),
                (double) options.whole("budget", Effort.USUAL_BUDGET, 1_000_000, 1_000_000_000_000L),
                options.whole("seed", 1, 0, 1L << 53));
        bottlenecks =
                new Bottlenecks(options.optionalNumber("bottlenecks", 0, 1).orElse(null));
        details = Details.of(options);
    }

    public static Method of(Options options) {
        return new Qnet(options);
    }

    /**
     * Says, in sentences, whether a model's diffusion meets the stability condition and whether it has product form.
     * Says nothing of a model that has no such diffusion, as when it is overloaded or has a feature beyond this method.
     */
    public static List<String> conditions(Model model) {
        return of(Options.of(Map.of())).screen(model).isPresent() ? List.of() : Conditions.of(model);
    }

    @Override
    public String name() {
        return "qnet";
    }

    @Override
    public Set<Feature> covers() {
        return EnumSet.of(
                Feature.NETWORK,
                Feature.DIFFUSION,
                Feature.PULL,
                Feature.DELAY,
                Feature.BREAKDOWNS,
                Feature.BATCH,
                Feature.LINKED_ARRIVALS,
                Feature.ROTATION,
                Feature.LINKED_ROUTING,
                Feature.MEASURED);
    }

    @Override
    public Optional<String> objection(Model model) {
        if (model instanceof Network network
                && Workloads.queueingStations(network).length > Diffusion.MOST_COORDINATES) {
            return Optional.of(
                    "qnet covers at most " + Diffusion.MOST_COORDINATES + " stations with queues, but this has "
                            + Words.count(Workloads.queueingStations(network).length, "station"));
        }
        return Optional.empty();
    }

    @Override
    public void checkSettings(Model model, Outputs outputs) {
        if (model instanceof Network network) {
            details.checkPair(network.stations().stream().map(Station::name).toList());
        } else if (model instanceof Diffusion diffusion) {
            details.checkPair(stationNames(diffusion.dimension()));
            if (bottlenecks.isGiven()) {
                throw new ModelException(
                        "bottlenecks is a load, and a diffusion given directly has none", "bottlenecks");
            }
        }
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        try {
            return model instanceof Network network
                    ? new BrownianNetwork(network).solve(effort, bottlenecks, details, outputs)
                    : direct(Srbm.of((Diffusion) model), outputs);
        } catch (Unanswered stop) {
            return stop.outcome();
        }
    }

    private Outcome direct(Srbm process, Outputs outputs) {
        int d = process.dimension();
        List<String> names = coordinateNames(d);
        Recurrence recurrence = Recurrence.of(process, names);
        if (recurrence.verdict() == Recurrence.Verdict.UNSTABLE) {
            return Outcome.without(Status.UNSTABLE, recurrence.reason());
        }
        List<String> warnings = new ArrayList<>();
        if (!CompletelyS.test(process.reflection).proven()) {
            warnings.add(EXISTENCE_UNPROVEN);
        }
        if (recurrence.verdict() == Recurrence.Verdict.UNPROVEN) {
            warnings.add(recurrence.reason());
        }
        List<String> stations = stationNames(d);
        LawRows plan = new LawRows(stations, Collections.nCopies(d, 1.0), "");
        for (int k = 0; k < d; k++) {
            plan.addVariance(k);
            for (double level : outputs.levels()) {
                plan.addTail(k, level);
            }
        }
        details.add(
                plan,
                process,
                () -> Solver.solve(process, names, List.of(), effort).means().stream()
                        .map(Figure::value)
                        .toList());
        Solution solution = Solver.solve(process, names, plan.readings(), effort);
        List<Estimate> rows = new ArrayList<>();
        for (int k = 0; k < d; k++) {
            rows.add(new Estimate(
                    Metric.MEAN,
                    Scope.ofStation(stations.get(k)),
                    solution.means().get(k)));
        }
        rows.addAll(plan.estimates(solution));
        return solution.outcome(rows, warnings);
    }

    private static List<String> stationNames(int dimension) {
        return IntStream.rangeClosed(1, dimension).mapToObj(Integer::toString).toList();
    }

    static List<String> coordinateNames(int dimension) {
        return stationNames(dimension).stream()
                .map(name -> "coordinate " + name)
                .toList();
    }
}
