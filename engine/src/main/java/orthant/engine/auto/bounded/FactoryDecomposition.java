package orthant.engine.auto.bounded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import orthant.engine.auto.calibration.CorrectionName;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.Limits;
import orthant.engine.auto.calibration.NetworkKind;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.open.OpenDecomposition;
import orthant.engine.auto.rows.Decomposition;
import orthant.engine.auto.rows.Means;
import orthant.engine.auto.rows.RouteVariance;
import orthant.engine.auto.rows.SojournShape;
import orthant.engine.layered.EffectiveNetwork;
import orthant.engine.layered.LayeredNetwork;
import orthant.engine.layered.StepState;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;

/**
 * An open factory with batches, setups or maintenance. The layers size its batches and setups, and the decomposition over
 * time scales then follows bursts along the routes of its {@link EffectiveNetwork}.
 */
public final class FactoryDecomposition implements Decomposition {
    private final Network network;
    private final LayeredNetwork layered;

    public FactoryDecomposition(Network network) {
        this.network = network;
        layered = LayeredNetwork.solve(network);
    }

    public static boolean takes(Network network) {
        return Feature.within(network, EffectiveNetwork.FEATURES)
                && network.stations().size() <= OpenDecomposition.MOST_STATIONS
                && !network.sources().isEmpty();
    }

    @Override
    public String way() {
        return "a decomposition over time scales, with effective process times";
    }

    @Override
    public Optional<String> fault() {
        return layered.fault();
    }

    @Override
    public Domain domain() {
        return new Domain(
                NetworkKind.FABS,
                new Limits().within(network, OpenDecomposition.FEATURES).departure());
    }

    @Override
    public Means solve(Corrector corrector) {
        Network effective = EffectiveNetwork.of(network, layered);
        Means plain = new OpenDecomposition(effective).solve(corrector);
        Map<String, Prediction> waits = new HashMap<>();
        IntStream.range(0, effective.steps().size())
                .forEach(s -> waits.put(
                        effective.steps().get(s).name(), plain.visits().get(s).waiting()));
        List<Means.Visits> visits = new ArrayList<>();
        for (StepState state : layered.steps()) {
            Prediction wait = waits.getOrDefault(EffectiveNetwork.name(state.index), Prediction.ZERO);
            visits.add(new Means.Visits(
                    layered.outside(state.index),
                    state.arriving,
                    state.arriving,
                    state.step.service().mean(),
                    state.overhead(),
                    state.batch > 1 ? new Prediction(state.delay.meanWait(), wait.floor(), 0) : wait,
                    null));
        }
        LayeredRows rows = new LayeredRows(network, layered);
        return new Means(
                network,
                visits,
                OptionalDouble.empty(),
                Map.of(),
                List.of(),
                Section.of(network).stream()
                        .filter(section -> !section.isEndToEnd())
                        .flatMap(section -> rows.utilization(section).stream())
                        .toList());
    }

    @Override
    public Map<Scope, SojournShape> shapes(Means means) {
        Map<Scope, SojournShape> shapes = RouteVariance.shapes(
                CorrectionName.OPEN_QUANTILES,
                means,
                s -> RouteVariance.Wait.exponential(layered.steps().get(s).delay.delayed(), new double[0]),
                section -> new double[0]);
        shapes.replaceAll((scope, shape) -> shape.unfitted());
        return shapes;
    }
}
