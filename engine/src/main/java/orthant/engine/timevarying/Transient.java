package orthant.engine.timevarying;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import orthant.engine.method.Method;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Section;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.simulation.output.RowCatalog;
import orthant.engine.simulation.time.Horizon;
import orthant.engine.timevarying.frame.Effort;
import orthant.engine.timevarying.frame.Solution;
import orthant.engine.timevarying.frame.Timeline;
import orthant.engine.timevarying.network.NetworkSolution;
import orthant.engine.timevarying.pool.PoolSolution;

/** The simulator's rows for each part of a cycle, or up to a horizon, from the equations of the numbers present. */
public final class Transient implements Method {
    private final Horizon horizon;
    private final double work;

    private Transient(Options options) {
        horizon = Horizon.read(options);
        work = options.number("work", 3e10, 1e3, 1e15);
    }

    public static Method of(Options options) {
        return new Transient(options);
    }

    /** Tells whether a network that the method takes gets only exact figures and bounds. */
    public static boolean isExact(Network network) {
        return PoolSolution.fits(network) && PoolSolution.liberties(network).isEmpty();
    }

    @Override
    public String name() {
        return "transient";
    }

    @Override
    public Set<Feature> covers() {
        return EnumSet.of(
                Feature.NETWORK,
                Feature.DELAY,
                Feature.PRIORITY,
                Feature.CAPACITY,
                Feature.SHIFTS,
                Feature.SHIFT_FINISH,
                Feature.PATIENCE,
                Feature.PROFILE,
                Feature.SERVICE_PROFILE);
    }

    @Override
    public Optional<String> objection(Model model) {
        return Objections.to((Network) model, horizon);
    }

    @Override
    public void checkSettings(Model model, Outputs outputs) {
        if (model instanceof Network network) {
            horizon.check(network);
        }
    }

    @Override
    public boolean needsSteadyState() {
        return !horizon.isFinite();
    }

    @Override
    public double cost(Network network) {
        return 0.02 * network.stations().size();
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return compute(model, outputs, Monitor.NONE);
    }

    @Override
    public Outcome compute(Model model, Outputs outputs, Monitor monitor) {
        Network network = (Network) model;
        Timeline timeline = Timeline.of(network, horizon);
        Effort effort = new Effort(work, monitor);
        try {
            Solution solution = PoolSolution.fits(network)
                    ? new PoolSolution(network, timeline, effort)
                    : new NetworkSolution(network, timeline, effort);
            return solution.outcome(
                    new RowCatalog(network, outputs, horizon),
                    Section.of(network),
                    horizon.isFinite() ? horizon.notes(network) : List.of());
        } catch (Effort.Stop stop) {
            return stop.outcome();
        }
    }
}
