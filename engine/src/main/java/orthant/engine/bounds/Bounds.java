package orthant.engine.bounds;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import orthant.engine.bounds.tagged.StagePlan;
import orthant.engine.markov.ChainPassage;
import orthant.engine.markov.GapTarget;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Chain;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.engine.model.Station;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.statespace.ChainConditions;
import orthant.engine.text.Words;

/** Guaranteed bounds on the sojourn distribution of a Markov network, by randomization: Melamed and Yadin (1984). */
public final class Bounds implements Method {
    private static final Set<Feature> PRODUCT_FORM =
            Set.of(Feature.NETWORK, Feature.DELAY, Feature.POPULATION, Feature.LINKED_ARRIVALS);

    private final BoundsOptions settings;
    private final Set<String> changed;

    private Bounds(Options options) {
        settings = BoundsOptions.read(options);
        changed = options.changed();
    }

    public static Method of(Options options) {
        return new Bounds(options);
    }

    @Override
    public String name() {
        return "bounds";
    }

    @Override
    public Set<Feature> covers() {
        Set<Feature> covered = EnumSet.of(Feature.CHAIN);
        covered.addAll(ChainConditions.COVERED);
        return covered;
    }

    @Override
    public Optional<String> objection(Model model) {
        if (!(model instanceof Network network)) {
            return Optional.empty();
        }
        Optional<String> productForm = productFormObjection(network);
        if (settings.box() != null) {
            return productForm
                    .map(why -> "caps and initial_loss need product form: " + why)
                    .or(() -> boxObjection(new JacksonNetwork(network)));
        }
        return productForm.flatMap(
                why -> ChainBounds.objection(network, settings).map(chain -> why + "; and " + chain));
    }

    private static Optional<String> productFormObjection(Network network) {
        List<String> beyond = Feature.beyond(network, PRODUCT_FORM);
        return beyond.isEmpty()
                ? new JacksonNetwork(network).objection()
                : Optional.of("bounds has no product form with " + String.join(", or ", beyond));
    }

    private static Optional<String> boxObjection(JacksonNetwork jackson) {
        List<Integer> all = IntStream.range(0, jackson.size()).boxed().toList();
        return all.stream()
                .filter(station -> !StagePlan.movesAlike(jackson, station, all))
                .findFirst()
                .map(station -> "caps and initial_loss need all customers at a station to go on alike, but those at '"
                        + jackson.name(station) + "' do not");
    }

    @Override
    public void checkSettings(Model model, Outputs outputs) {
        BoundsOptions.Box box = settings.box();
        if (box == null) {
            return;
        }
        if (model instanceof Chain) {
            throw new ModelException(
                    "caps and initial_loss truncate networks; a chain lists its own cut",
                    box.caps().isEmpty() ? "initial_loss" : "caps");
        }
        if (model instanceof Network network) {
            List<String> stations =
                    network.stations().stream().map(Station::name).toList();
            for (String name : box.caps().keySet()) {
                if (!stations.contains(name)) {
                    throw new ModelException(Words.unknown("station", name, stations), "caps", name);
                }
            }
        }
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return compute(model, outputs, Monitor.NONE);
    }

    @Override
    public Outcome compute(Model model, Outputs outputs, Monitor monitor) {
        Outcome outcome = bound(model, outputs, monitor);
        return outcome.status() == Status.EXHAUSTED
                        && monitor.isCancelled()
                        && !outcome.estimates().isEmpty()
                ? Outcome.exhausted(
                        "cancelled: the bounds hold, but are further apart than gap asks for",
                        outcome.estimates(),
                        outcome.notes())
                : outcome;
    }

    private Outcome bound(Model model, Outputs outputs, Monitor monitor) {
        if (model instanceof Chain chain) {
            return report(
                    ChainPassage.of(chain, new GapTarget(settings.gap(), outputs, false), settings.budget(monitor)),
                    outputs);
        }
        Network network = (Network) model;
        return productFormObjection(network).isEmpty()
                ? new SojournBounds(network, settings, outputs, monitor).solve()
                : ChainBounds.solve(network, settings, outputs, monitor);
    }

    private Outcome report(ChainPassage passage, Outputs outputs) {
        BoundsReport report = new BoundsReport(outputs, settings.gap());
        passage.mean()
                .ifPresentOrElse(
                        mean -> report.add(new Estimate(Metric.MEAN_SOJOURN, Scope.NETWORK, Figure.exact(mean))),
                        () -> report.note(
                                "no mean: the target may never be reached, or the chain is cut, or it is too large to eliminate"));
        report.addSojourn(Scope.NETWORK, passage.curve(), passage.mean().orElse(Double.POSITIVE_INFINITY));
        if (passage.run() != null && report.wantsCurves()) {
            report.addLosses(Scope.NETWORK, passage.initialLoss(), passage.terminalLoss());
            report.note(passage.run().summary());
        }
        return report.outcome(
                passage.terminalLoss() > settings.gap() / 2
                        ? "too much is unknown, so give more of the start, or move the cut (or max_states) further out"
                        : "raise max_work, or gap");
    }

    @Override
    public List<Ineffective> ineffectiveOptions(Model model, Outputs outputs) {
        return model instanceof Network
                        && outputs.times().isEmpty()
                        && outputs.quantiles().isEmpty()
                ? Ineffective.among(
                        changed,
                        "the means are exact, and outputs lists no times or quantiles",
                        changed.stream().sorted().toArray(String[]::new))
                : List.of();
    }

    /** The states are about the product of the queue lengths that hold all but the gap; the jumps grow as 1 / slack. */
    @Override
    public double cost(Network network) {
        if (!network.steps().stream().allMatch(step -> step.service() instanceof Law.Exponential)) {
            return 0;
        }
        double states = 1;
        for (int j = 0; j < network.stations().size(); j++) {
            states *= 1
                    + Math.log(settings.gap())
                            / Math.log(Math.min(0.999, network.traffic().load(j)));
        }
        return 1e-3 + 1e-6 * states / Stability.slack(network);
    }
}
