package orthant.engine.simulation;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import orthant.engine.method.Method;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.engine.simulation.events.Halt;
import orthant.engine.simulation.experiment.RunController;
import orthant.engine.simulation.experiment.SimulationOptions;
import orthant.engine.simulation.statistics.FeatureLists;

/** Discrete-event simulation to a given precision, with 95% confidence intervals. */
public final class Simulation implements Method {
    private final SimulationOptions settings;

    private Simulation(SimulationOptions settings) {
        this.settings = settings;
    }

    public static Method of(Options options) {
        return new Simulation(SimulationOptions.read(options));
    }

    @Override
    public String name() {
        return "simulation";
    }

    @Override
    public Set<Feature> covers() {
        return FeatureLists.COVERED;
    }

    @Override
    public Optional<String> objection(Model model) {
        return Unsupported.objection((Network) model, !settings.isSteady());
    }

    @Override
    public void checkSettings(Model model, Outputs outputs) {
        if (model instanceof Network network) {
            settings.target().check(network, outputs, settings.ending());
            settings.ending().check(network);
        }
    }

    @Override
    public boolean needsSteadyState() {
        return settings.isSteady();
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return compute(model, outputs, Monitor.NONE);
    }

    @Override
    public Outcome compute(Model model, Outputs outputs, Monitor monitor) {
        try {
            return new RunController((Network) model, outputs, settings, monitor).finish();
        } catch (Halt halt) {
            return halt.outcome();
        }
    }

    /** The customers needed grow as variability / (slack x precision) squared (Whitt 1989, Management Science 35). */
    @Override
    public double cost(Network network) {
        double visits = IntStream.range(0, network.steps().size())
                        .mapToDouble(network.traffic()::visits)
                        .sum()
                / network.classes().size();
        double variability = 1
                + network.steps().stream()
                        .mapToDouble(step -> step.service().scv())
                        .average()
                        .orElse(1);
        double width = Stability.slack(network) * settings.precision();
        return 5e-3 + 5e-8 * visits * variability / (width * width);
    }
}
