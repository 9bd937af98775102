package orthant.engine.auto;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.bounds.Bounds;
import orthant.engine.decomposition.Qna;
import orthant.engine.exact.Exact;
import orthant.engine.method.Method;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Chain;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.qnet.Qnet;

/**
 * The best answer without simulating the network: a closed form if there is one; else, for an open first-come,
 * first-served network, a decomposition over time scales with a fitted correction; else whatever fast method applies.
 * A model with a profile or shifts goes to {@link CycleSolver}.
 */
public final class Auto implements Method {
    /** The decomposition's work grows as the cube of the stations, and its memory as stations times steps. */
    private static final int MOST_STATIONS = 150;

    private static final String SIMULATE = "; use simulation";

    /** A Markov chain this small takes milliseconds, and goes before any approximation. */
    private static final int QUICK_STATES = 2_000;
    /** One this large takes less than a simulation, and is solved if nothing else applies. */
    private static final int MOST_STATES = 50_000;

    private final Method exact = Exact.within(QUICK_STATES);
    private final Method largerExact = Exact.within(MOST_STATES);
    private final Method bounds = Bounds.of(Options.of(Map.of()));
    private final Method chainBounds =
            Bounds.of(Options.of(Map.of("gap", 1e-4, "max_states", 8 * MOST_STATES, "max_work", 5e8)));
    private final Method qna = Qna.of(Options.of(Map.of("pool_correction", true)));
    private final List<Method> fast = List.of(exact, qna, Qnet.of(Options.of(Map.of())), largerExact);

    private final CycleSolver cycles = new CycleSolver();

    private Auto() {}

    /** Returns the method, which has no options. */
    public static Method of(Options options) {
        return new Auto();
    }

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Set<Feature> covers() {
        Set<Feature> covered = EnumSet.of(Feature.CHAIN);
        fast.forEach(method -> covered.addAll(method.covers()));
        covered.addAll(cycles.covers());
        return covered;
    }

    @Override
    public Optional<Outcome> screen(Model model) {
        Optional<Outcome> own = Method.super.screen(model);
        if (own.isPresent()) {
            return own.map(Auto::advised);
        }
        if (CycleSolver.takes(model)) {
            return cycles.screen((Network) model).map(Auto::advised);
        }
        List<Outcome> verdicts = new ArrayList<>();
        for (Method method : candidates(model)) {
            Optional<Outcome> verdict = method.screen(model);
            if (verdict.isEmpty() || verdict.get().status() == Status.UNSTABLE) {
                return verdict;
            }
            verdicts.add(verdict.get());
        }
        return Optional.of(refusal(verdicts));
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return compute(model, outputs, Monitor.NONE);
    }

    @Override
    public Outcome compute(Model model, Outputs outputs, Monitor monitor) {
        if (CycleSolver.takes(model)) {
            return advised(cycles.solve((Network) model, outputs, monitor));
        }
        List<Outcome> refusals = new ArrayList<>();
        for (Method method : candidates(model)) {
            boolean decomposes = method.equals(qna) && isDecomposable(model);
            Outcome outcome =
                    decomposes ? CalibratedSolver.solve((Network) model, outputs) : method.solve(model, outputs);
            if (decomposes) {
                return outcome;
            }
            if (outcome.status() != Status.REFUSED) {
                return method instanceof Exact ? completed(outcome, model, outputs) : borrowed(method, outcome, model);
            }
            refusals.add(outcome);
        }
        return refusal(refusals);
    }

    private List<Method> candidates(Model model) {
        return model instanceof Chain ? List.of(bounds) : fast;
    }

    private boolean isDecomposable(Model model) {
        return model instanceof Network network
                && Feature.within(model, qna.covers())
                && IntStream.range(0, network.stations().size())
                                .filter(j -> network.traffic().stationFlow(j) > 0)
                                .count()
                        <= MOST_STATIONS;
    }

    private Outcome completed(Outcome outcome, Model model, Outputs outputs) {
        if (!Exact.hasClosedForm((Network) model)) {
            boolean curves = !outputs.times().isEmpty() || !outputs.quantiles().isEmpty();
            Outcome bounded = curves ? chainBounds.solve(model, outputs) : outcome;
            return curves && bounded.status() == Status.SOLVED
                    ? noted(bounded, "auto used bounds, as the model has a small Markov chain")
                    : noted(outcome, "auto used exact, as the model has a small Markov chain");
        }
        Outcome noted = noted(outcome, "auto used exact, as the model has a closed form");
        return outcome.status() == Status.SOLVED && isDecomposable(model)
                ? CalibratedSolver.withPercentiles(noted, (Network) model, outputs)
                : noted;
    }

    private Outcome borrowed(Method method, Outcome outcome, Model model) {
        if (!(model instanceof Network)) {
            return noted(outcome, "auto used " + method.name());
        }
        String departure = Feature.beyond(model, qna.covers()).stream()
                .findFirst()
                .orElse("more than " + MOST_STATIONS + " stations");
        return noted(
                outcome,
                "auto used " + method.name() + ": the network is outside the kinds that auto was calibrated on ("
                        + departure + "), so the error against the real network is not known; "
                        + CalibratedSolver.SIMULATE);
    }

    private static Outcome noted(Outcome outcome, String way) {
        List<String> notes =
                Stream.concat(Stream.of(way), outcome.notes().stream()).toList();
        return new Outcome(outcome.status(), outcome.message(), notes, outcome.estimates());
    }

    private static Outcome advised(Outcome verdict) {
        return verdict.status() == Status.REFUSED
                ? Outcome.without(Status.REFUSED, verdict.message() + SIMULATE)
                : verdict;
    }

    /** The last method is the first with more room, so its reason would add nothing. */
    private static Outcome refusal(List<Outcome> refusals) {
        String reasons = refusals.stream()
                .limit(refusals.size() - 1L)
                .map(Outcome::message)
                .distinct()
                .collect(Collectors.joining(". "));
        return Outcome.without(
                Status.REFUSED, "no fast method covers this model (" + reasons.replace(SIMULATE, "") + ")" + SIMULATE);
    }
}
