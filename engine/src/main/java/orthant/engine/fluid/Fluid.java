package orthant.engine.fluid;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.method.Estimate;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.text.Words;

/** The fluid model of a network, in which every flow runs at its mean rate: Reed and Ward (2004), Proposition 1. */
public final class Fluid implements Method {
    /** The time that a server has stood idle since time 0, on average over a pool. */
    static final Metric IDLE_TIME = new Metric("idle_time");

    /** The time from which a queue is empty for good. */
    static final Metric CLEAR_TIME = new Metric("clear_time");

    /** How far a diffusion's face has pushed since time 0. */
    static final Metric PUSHING = new Metric("pushing");

    private final double mostWork;

    private Fluid(double mostWork) {
        this.mostWork = mostWork;
    }

    public static Method of(Options options) {
        return new Fluid(options.number("max_work", 2e8, 1, 1e13));
    }

    @Override
    public String name() {
        return "fluid";
    }

    /** Batches, rotation and the ties between flows change only variances, which the fluid model does not have. */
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
        return false;
    }

    @Override
    public Optional<String> objection(Model model) {
        if (model instanceof Diffusion diffusion) {
            return DiffusionPaths.objection(diffusion);
        }
        Network network = (Network) model;
        return Stream.concat(
                        network.steps().stream().map(step -> objection(step, network.stationOf(step))),
                        IntStream.range(0, network.stations().size()).mapToObj(j -> stranded(network, j)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<String> objection(Step step, Station station) {
        if (step.service().mean() == 0 && station.initial() > 0) {
            return Optional.of("fluid does not cover initial customers with a service time of 0, as at station '"
                    + station.name() + "'");
        }
        Patience patience = step.patience();
        if (patience != null && !(patience.law() instanceof Law.Exponential)) {
            return Optional.of("fluid needs exponential patience, but that at station '" + station.name() + "' is not");
        }
        // Only there does the shape of the service law decide how many finish.
        return patience != null
                        && patience.inService()
                        && station.servers() > 1
                        && step.service().mean() > 0
                        && (!(step.service() instanceof Law.Exponential) || station.breakdowns() != null)
                ? Optional.of(
                        "fluid needs exponential service without breakdowns where patience runs in service at several servers, but station '"
                                + station.name() + "' has not")
                : Optional.empty();
    }

    private static Optional<String> stranded(Network network, int station) {
        return network.stations().get(station).initial() > 0 && network.stepsAt(station).length == 0
                ? Optional.of("fluid cannot serve the initial customers at station '"
                        + network.stations().get(station).name() + "', because no class goes there")
                : Optional.empty();
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return model instanceof Diffusion diffusion
                ? DiffusionPaths.solve(diffusion, outputs, mostWork)
                : new NetworkPaths((Network) model, mostWork).solve(outputs);
    }

    static Outcome exhausted(Trajectory trajectory, List<Estimate> rows, List<String> notes) {
        return Outcome.exhausted(
                "the path was followed only to time " + Words.number(trajectory.time())
                        + ", and its limit is unknown: raise max_work",
                rows,
                notes);
    }
}
