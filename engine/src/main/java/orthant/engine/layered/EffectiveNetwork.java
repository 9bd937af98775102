package orthant.engine.layered;

import java.util.Set;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.parametric.Moments;

/**
 * A plain network that stands in for one with batches, setups and breakdowns of several kinds, by effective process times
 * (Hopp and Spearman).
 */
public final class EffectiveNetwork {
    public static final Set<Feature> FEATURES = Set.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PRIORITY,
            Feature.PREEMPTIVE,
            Feature.STEP_PRIORITY,
            Feature.BATCH,
            Feature.BREAKDOWNS,
            Feature.BREAKDOWN_KINDS,
            Feature.CALENDAR_BREAKDOWNS,
            Feature.MAINTENANCE,
            Feature.BATCH_SERVICE,
            Feature.SETUP);

    /** Longer lines fill batches and spare setups, so such a station never acts as one that is busier than this. */
    private static final double MOST_LOAD = 0.95;

    private static final double REPAIR_SCV = 0.5;

    private EffectiveNetwork() {}

    /** Takes a network with no other {@link #FEATURES}, and its solution in layers. */
    public static Network of(Network network, LayeredNetwork layered) {
        NetworkBuilder builder = Network.builder();
        double[] loads = new double[network.stations().size()];
        layered.stations().forEach(model -> loads[model.steps.get(0).step.station()] = model.load);
        layered.stations().forEach(model -> builder.station(plain(model), null, null));
        for (StepState state : layered.steps()) {
            Step step = state.step;
            ClassBuilder customers = builder.customers("c" + step.customerClass());
            customers.step(
                    name(state.index),
                    network.stationOf(step).name(),
                    service(state, loads[step.station()], network.stationOf(step)),
                    null);
            if (network.priorityOf(step) != CustomerClass.LAST) {
                customers.step(name(state.index)).priority(network.priorityOf(step));
            }
            step.branches().stream()
                    .filter(branch -> !branch.exits())
                    .forEach(branch -> customers.routing(name(state.index), name(branch.target()), branch.share()));
        }
        network.sources()
                .forEach(source -> builder.customers("c" + source.customerClass())
                        .arrivals(name(source.entries().get(0).step()), source.arrivals()));
        return builder.build();
    }

    /** Returns the name of the step that stands for the one with this index. */
    public static String name(int step) {
        return "s" + step;
    }

    /** One of a batch takes the whole service and the others none, so that they leave together. */
    private static Law service(StepState state, double load, Station station) {
        Law own = state.step.service();
        Moments time = Moments.ZERO.or(
                1 / state.batch, state.setup.times(station.availability()).plus(Moments.of(own.mean(), own.scv())));
        boolean adapts = state.batch > 1 || state.setup.mean() > 0;
        return Law.of(time.mean() * (adapts ? Math.min(1, MOST_LOAD / load) : 1), time.scv());
    }

    /** One kind of breakdown takes as much time as all, and brings as much variance. */
    private static Station plain(StationModel model) {
        Station station =
                Station.of(model.station.name(), model.station.servers()).withDiscipline(model.station.discipline());
        double down = 1 / model.station.availability() - 1;
        if (down == 0) {
            return station;
        }
        double repair = model.station.allBreakdowns().stream()
                        .mapToDouble(new Downtime(model.station, model.load)::variance)
                        .sum()
                / down
                / (1 + REPAIR_SCV);
        return station.withBreakdowns(Law.of(repair / down, 1), Law.of(repair, REPAIR_SCV));
    }
}
