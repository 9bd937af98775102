package orthant.engine.auto;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.engine.auto.calibration.Calibration;
import orthant.engine.auto.open.OpenDecomposition;
import orthant.engine.auto.rows.Decomposition;
import orthant.engine.bounds.Bounds;
import orthant.engine.decomposition.Qna;
import orthant.engine.exact.Exact;
import orthant.engine.layered.LayeredNetwork;
import orthant.engine.method.Kind;
import orthant.engine.method.Method;
import orthant.engine.method.MissingOutputs;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Chain;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.parametric.BlockingNetwork;
import orthant.engine.qnet.Qnet;
import orthant.engine.stability.FifoStability;
import orthant.engine.timevarying.Transient;

/**
 * The best answer without simulating the network. It tries, in turn: a closed form or a small Markov chain; a
 * decomposition within its calibration; the other fast methods; and that decomposition without ranges. A model with a
 * profile or shifts goes to {@link CycleSolver}.
 */
public final class Auto implements Method {
    private static final String SIMULATE = "; use simulation";

    /** A Markov chain this small takes milliseconds, and goes before any approximation. */
    private static final int QUICK_STATES = 2_000;

    /** One this large takes less than a simulation, and goes before an approximation without a range. */
    private static final int MOST_STATES = 50_000;

    private final Method exact = Exact.within(QUICK_STATES);
    private final Method largerExact = Exact.within(MOST_STATES);
    private final Method bounds = Bounds.of(Options.of(Map.of()));
    private final Method chainBounds =
            Bounds.of(Options.of(Map.of("gap", 1e-4, "max_states", 8 * MOST_STATES, "max_work", 5e8)));
    private final Method qna = Qna.of(Options.of(Map.of("pool_correction", true)));
    private final Method qnet = Qnet.of(Options.of(Map.of()));
    private final CycleSolver cycles = new CycleSolver();

    private Auto() {}

    /** Returns the method, which has no options. */
    public static Method of(Options options) {
        return new Auto();
    }

    /**
     * Says why a caller who did not choose this method should simulate after all. An approximation, or an answer that lacks a row, is good enough only for a {@link #isWellKnown well-known} model.
     */
    public static Optional<String> shortcoming(Model model, Outcome outcome) {
        if (isWellKnown(model)) {
            return Optional.empty();
        }
        Optional<String> lacking =
                outcome.notes().stream().filter(MissingOutputs::isNote).findFirst();
        boolean ranged =
                outcome.estimates().stream().allMatch(row -> row.figure().kind() != Kind.APPROXIMATION);
        String features = String.join(
                ", and ",
                Feature.beyond(model, new Auto().qna.covers()).stream().limit(2).toList());
        return lacking.map(note -> "auto lacks a row here (" + note + ")")
                .or(() -> ranged
                        ? Optional.empty()
                        : Optional.of("auto has only an approximation for this model"
                                + (features.isEmpty() ? "" : " (" + features + ")")))
                .map(why -> why + "; --method auto gives what it has");
    }

    /** Tells whether a model has a closed form or is one that {@code qnet} covers, where approximations are seldom far off. */
    public static boolean isWellKnown(Model model) {
        Method qnet = new Auto().qnet;
        return !(model instanceof Network network)
                || (Feature.within(model, qnet.covers())
                        && qnet.objection(model).isEmpty())
                || Exact.hasClosedForm(network);
    }

    /** Tells whether an answer takes much less than a short simulation. Over a cycle, only one Markov pool's does. */
    public static boolean isQuick(Model model) {
        return !(model instanceof Network network) || !CycleSolver.takes(network) || Transient.isExact(network);
    }

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Set<Feature> covers() {
        Set<Feature> covered = EnumSet.of(Feature.CHAIN);
        Stream.of(exact.covers(), qnet.covers(), cycles.covers(), LayeredNetwork.FEATURES, BlockingNetwork.FEATURES)
                .forEach(covered::addAll);
        return covered;
    }

    @Override
    public Optional<Outcome> screen(Model model) {
        return Method.super.screen(model).or(() -> screenWays(model)).map(Auto::advised);
    }

    private Optional<Outcome> screenWays(Model model) {
        if (!(model instanceof Network network)) {
            return (model instanceof Chain ? bounds : qnet).screen(model);
        }
        if (CycleSolver.takes(network)) {
            return cycles.screen(network);
        }
        if (CalibratedSolver.takes(network)) {
            return Exact.hasClosedForm(network) ? Optional.empty() : screenLoops(network);
        }
        List<Outcome> verdicts = new ArrayList<>();
        for (Method method : List.of(largerExact, qnet)) {
            Optional<Outcome> verdict = method.screen(model);
            if (verdict.isEmpty() || verdict.get().status() == Status.UNSTABLE) {
                return verdict;
            }
            verdicts.add(verdict.get());
        }
        return Optional.of(refusal(network, verdicts));
    }

    /** The test of loops is for first come, first served. Under priorities its failure is only a doubt. */
    private Optional<Outcome> screenLoops(Network network) {
        boolean ranked = OpenDecomposition.takes(network) && OpenDecomposition.hasRanks(network);
        if (!OpenDecomposition.takes(network) && !Feature.within(network, qnet.covers())) {
            return Optional.empty();
        }
        return FifoStability.screen(network)
                .map(verdict -> ranked && verdict.status() == Status.UNSTABLE
                        ? Outcome.without(
                                Status.REFUSED, "auto cannot tell whether priorities mend this: " + verdict.message())
                        : verdict);
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return compute(model, outputs, Monitor.NONE);
    }

    @Override
    public Outcome compute(Model model, Outputs outputs, Monitor monitor) {
        if (!(model instanceof Network network)) {
            Method method = model instanceof Chain ? bounds : qnet;
            return noted(method.solve(model, outputs, monitor), "auto used " + method.name());
        }
        return advised(
                CycleSolver.takes(network)
                        ? cycles.solve(network, outputs, monitor)
                        : solveSteady(network, outputs, monitor));
    }

    private Outcome solveSteady(Network network, Outputs outputs, Monitor monitor) {
        Outcome small = exact.solve(network, outputs, monitor);
        if (small.status() != Status.REFUSED) {
            return completed(small, network, outputs);
        }
        boolean open = OpenDecomposition.takes(network);
        if (!open && Feature.within(network, qna.covers())) {
            return borrowed(
                    qna, qna.solve(network, outputs), "more than " + OpenDecomposition.MOST_STATIONS + " stations");
        }
        Optional<Decomposition> decomposition = CalibratedSolver.decompose(network);
        Optional<CalibratedSolver> solver = decomposition
                .filter(parts -> parts.fault().isEmpty())
                .map(parts -> new CalibratedSolver(parts, Calibration.fitted(), Optional.empty()));
        // Only qnet reads a tail of the number present.
        boolean needsQnet =
                !outputs.levels().isEmpty() && !open && qnet.screen(network).isEmpty();
        if (open || (solver.isPresent() && solver.get().isCalibrated() && !needsQnet)) {
            return solver.orElseThrow().solve(outputs);
        }
        Outcome brownian = qnet.solve(network, outputs, monitor);
        if (brownian.status() != Status.REFUSED) {
            return borrowed(
                    qnet, brownian, Feature.beyond(network, qna.covers()).get(0));
        }
        Outcome larger = largerExact.solve(network, outputs, monitor);
        if (larger.status() != Status.REFUSED) {
            return completed(larger, network, outputs);
        }
        return solver.map(parts -> parts.solve(outputs))
                .orElseGet(() -> decomposition
                        .flatMap(Decomposition::fault)
                        .map(why -> Outcome.without(Status.REFUSED, why))
                        .orElseGet(() -> refusal(network, List.of(larger, brownian))));
    }

    /** Adds the curves that an exact outcome lacks: bounds from its Markov chain, or else estimates from its means. */
    private Outcome completed(Outcome outcome, Network network, Outputs outputs) {
        boolean formula = Exact.hasClosedForm(network);
        if (!formula && (!outputs.times().isEmpty() || !outputs.quantiles().isEmpty())) {
            Outcome bounded = chainBounds.solve(network, outputs);
            if (bounded.status() == Status.SOLVED) {
                return noted(bounded, "auto used bounds, as the model has a small Markov chain");
            }
        }
        Outcome noted = noted(
                outcome, "auto used exact, as the model has " + (formula ? "a closed form" : "a small Markov chain"));
        return outcome.status() != Status.SOLVED
                        || CalibratedSolver.lackingCurves(outcome, outputs).isEmpty()
                ? noted
                : CalibratedSolver.decompose(network)
                        .filter(parts -> parts.fault().isEmpty() && parts.isCorrected())
                        .map(parts -> new CalibratedSolver(parts, Calibration.fitted(), Optional.of(outcome))
                                .complete(noted, outputs))
                        .orElse(noted);
    }

    private static Outcome borrowed(Method method, Outcome outcome, String departure) {
        return noted(
                outcome,
                "auto used " + method.name() + ": the network is outside the kinds that auto was calibrated on ("
                        + departure + "), so the error against the real network is not known; "
                        + CalibratedSolver.SIMULATE);
    }

    static Outcome noted(Outcome outcome, String way) {
        List<String> notes =
                Stream.concat(Stream.of(way), outcome.notes().stream()).toList();
        return new Outcome(outcome.status(), outcome.message(), notes, outcome.estimates());
    }

    private static Outcome advised(Outcome verdict) {
        return verdict.status() == Status.REFUSED
                ? Outcome.without(
                        Status.REFUSED, String.valueOf(verdict.message()).replace(SIMULATE, "") + SIMULATE)
                : verdict;
    }

    private static Outcome refusal(Network network, List<Outcome> refusals) {
        Optional<String> own = Feature.within(network, LayeredNetwork.FEATURES)
                ? LayeredNetwork.objection(network)
                : Feature.within(network, BlockingNetwork.FEATURES)
                        ? BlockingNetwork.objection(network)
                        : Optional.empty();
        String reasons = Stream.concat(
                        own.map(why -> "auto does not decompose " + why).stream(),
                        refusals.stream().map(Outcome::message))
                .distinct()
                .collect(Collectors.joining(". "));
        return Outcome.without(Status.REFUSED, "no fast method covers this model (" + reasons + ")");
    }
}
