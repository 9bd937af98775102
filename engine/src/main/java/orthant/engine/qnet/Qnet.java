package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.rbm.SolverSettings;
import orthant.engine.rbm.process.NoAnswerException;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.rbm.projection.Projection;
import orthant.engine.stability.FifoStability;
import orthant.engine.text.Words;

/** The diffusion approximation: reflected Brownian motion, or reflected Ornstein-Uhlenbeck where customers give up. */
public final class Qnet implements Method {
    /** The degree that Dai and Harrison recommend. */
    private static final int PAPER_DEGREE = 5;

    private static final int MOST_DEGREE = 40;

    /** A path has no long run to average over, so the same tolerance would cost several times as much. */
    private static final double PATH_TOLERANCE = 0.02;

    private final SolverSettings settings;
    private final Bottlenecks bottlenecks;
    private final ExtraOutputs details;
    private final Pacing pacing;
    private final boolean paperCovariance;
    private final boolean path;
    private final Set<String> changed;
    private final List<Double> start;

    private Qnet(Options options) {
        path = options.flag("path", false);
        boolean paper = options.choice("reference", "mixture", List.of("mixture", "paper"))
                .equals("paper");
        Optional<Integer> degree = options.optionalWhole("degree", 1, MOST_DEGREE)
                .map(Long::intValue)
                .or(() -> paper ? Optional.of(PAPER_DEGREE) : Optional.empty());
        settings = new SolverSettings(
                degree.orElse(null),
                paper ? Projection.Style.PAPER : Projection.Style.MIXTURE,
                options.number("tolerance", path ? PATH_TOLERANCE : SolverSettings.USUAL_TOLERANCE, 1e-6, 0.5),
                (double) options.whole("budget", SolverSettings.USUAL_BUDGET, 1_000_000, 1_000_000_000_000L),
                options.whole("seed", 1, 0, 1L << 53),
                Monitor.NONE);
        bottlenecks =
                new Bottlenecks(options.optionalNumber("bottlenecks", 0, 1).orElse(null));
        details = ExtraOutputs.of(options);
        pacing = Pacing.of(options, paper ? Pacing.NONE : Pacing.LOOPS);
        paperCovariance = options.choice("covariance", "refined", List.of("refined", "paper"))
                .equals("paper");

        start = options.numbers("start", 0, 1e30);
        changed = options.changed();
        if (path && (degree.isPresent() || bottlenecks.isGiven() || !details.isEmpty())) {
            throw new ModelException(
                    "a path is simulated, so it takes no degree, reference, bottlenecks, report or pair", "path");
        }
        if (!path && !start.isEmpty()) {
            throw new ModelException("start is where a path begins, so it needs path: true", "start");
        }
    }

    public static Method of(Options options) {
        return new Qnet(options);
    }

    /**
     * Says, in sentences, whether a model's diffusion meets the stability condition and whether it has product form.
     * Says nothing of a model that has no such diffusion, as when it is overloaded or has a feature beyond this method.
     */
    public static List<String> conditions(Model model) {
        return of(Options.of(Map.of())).screen(model).isPresent() ? List.of() : BrownianConditions.of(model);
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
                Feature.PATIENCE,
                Feature.BREAKDOWNS,
                Feature.BATCH,
                Feature.LINKED_ARRIVALS,
                Feature.ROTATION,
                Feature.LINKED_ROUTING,
                Feature.MEASURED);
    }

    @Override
    public boolean needsSteadyState() {
        return !path;
    }

    @Override
    public Optional<Outcome> screen(Model model) {
        return Method.super.screen(model).or(() -> path ? Optional.empty() : FifoStability.screen(model));
    }

    @Override
    public Optional<String> objection(Model model) {
        if (!(model instanceof Network network)) {
            return Optional.empty();
        }
        int stations = (path ? PathModel.stations(network) : Workloads.queueingStations(network)).length;
        if (stations > Diffusion.MOST_COORDINATES) {
            return Optional.of("qnet covers at most " + Diffusion.MOST_COORDINATES
                    + " stations with queues, but this has " + Words.count(stations, "station"));
        }
        if (bottlenecks.isGiven() && hasPatience(network)) {
            return Optional.of("qnet does not reduce a network with patience to its bottlenecks");
        }
        if (paperCovariance && !path && !hasPatience(network)) {
            return Optional.of(
                    "covariance: paper is Reed and Ward's, for networks with patience, and this one has none");
        }
        for (Step step : network.steps()) {
            if (path && step.service().mean() == 0) {
                return Optional.of("a qnet path does not cover a service time of 0, as at '" + step.name() + "'");
            }
        }
        for (Source source : network.sources()) {
            if (source.spread() == Source.Spread.TOGETHER
                    && source.entries().stream()
                            .map(entry -> network.steps().get(entry.step()))
                            .anyMatch(step -> step.service().mean() == 0
                                    && network.traffic().load(step.station()) > 0)) {
                return Optional.of("qnet does not cover a service time of 0 at a queue that the arrivals '"
                        + source.name() + "' enter together");
            }
        }
        return ImpatientSteps.objection(network).or(() -> path ? PathModel.objection(network) : Optional.empty());
    }

    private static boolean hasPatience(Network network) {
        return network.steps().stream().anyMatch(step -> step.patience() != null);
    }

    @Override
    public List<Ineffective> ineffectiveOptions(Model model, Outputs outputs) {
        List<Ineffective> idle = new ArrayList<>();
        if (settings.degree() != null) {
            idle.addAll(Ineffective.among(changed, "a projection at one degree simulates nothing", "seed", "budget"));
            if (!(model instanceof Network network && hasPatience(network))) {
                idle.addAll(Ineffective.among(changed, "a projection at one degree is not refined", "tolerance"));
            }
        }
        if (details.pair().isEmpty() && !details.topics().contains(ExtraOutputs.Topic.DENSITIES)) {
            idle.addAll(Ineffective.among(changed, "no density is asked for", "cells"));
        }
        if (model instanceof Diffusion) {
            idle.addAll(Ineffective.among(changed, "the diffusion is given directly", "pacing", "covariance"));
        } else if (path) {
            idle.addAll(Ineffective.among(changed, "a path is not paced", "pacing"));
        }
        return idle;
    }

    @Override
    public double cost(Network network) {
        return 2e-3 * network.stations().size() * network.stations().size();
    }

    @Override
    public void checkSettings(Model model, Outputs outputs) {
        if (path && outputs.times().isEmpty()) {
            throw new ModelException("a path needs the times at which to read it, under outputs.times", "path");
        }
        if (model instanceof Network network) {
            details.checkPair(network.stations().stream().map(Station::name).toList());
            if (!start.isEmpty()) {
                throw new ModelException(
                        "a network's path starts from each station's initial, not from start", "start");
            }
        } else if (model instanceof Diffusion diffusion) {
            details.checkPair(DirectDiffusion.stations(diffusion.dimension()));
            if (bottlenecks.isGiven()) {
                throw new ModelException(
                        "bottlenecks is a load, and a diffusion given directly has none", "bottlenecks");
            }
            if (!start.isEmpty() && start.size() != diffusion.dimension()) {
                throw new ModelException(
                        "start must list " + Words.count(diffusion.dimension(), "number") + ", as drift does", "start");
            }
        }
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return compute(model, outputs, Monitor.NONE);
    }

    @Override
    public Outcome compute(Model model, Outputs outputs, Monitor monitor) {
        SolverSettings effort = settings.under(monitor);
        try {
            return model instanceof Network network
                    ? ofNetwork(network, outputs, effort)
                    : direct((Diffusion) model, outputs, effort);
        } catch (NoAnswerException stop) {
            return stop.outcome();
        }
    }

    private Outcome ofNetwork(Network network, Outputs outputs, SolverSettings effort) {
        if (path) {
            List<String> names = Arrays.stream(PathModel.stations(network))
                    .mapToObj(j -> network.stations().get(j).name())
                    .toList();
            return MeanPath.solve(
                    PathModel.of(network, paperCovariance), outputs.times(), Metric.MEAN_NUMBER, names, effort);
        }
        return hasPatience(network)
                ? new ImpatientNetwork(network, pacing, paperCovariance).solve(effort, details, outputs)
                : BrownianNetwork.solve(network, pacing, effort, bottlenecks, details, outputs);
    }

    private Outcome direct(Diffusion diffusion, Outputs outputs, SolverSettings effort) {
        Srbm process = Srbm.of(diffusion);
        if (!path) {
            return DirectDiffusion.solve(process, effort, details, outputs);
        }
        double[] from = start.isEmpty() ? new double[process.dimension()] : Srbm.vector(start);
        return MeanPath.solve(
                PathModel.of(process, from),
                outputs.times(),
                Metric.MEAN,
                DirectDiffusion.stations(from.length),
                effort);
    }
}
