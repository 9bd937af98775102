package orthant.jobs.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.engine.Methods;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.engine.model.Station;
import orthant.engine.model.Traffic;
import orthant.engine.qnet.Qnet;
import orthant.engine.queueing.ThinnedFlows;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;

/** A study described without solving it: its size, its loads, and the methods that apply. */
public record Check(String study, long scenarios, long outcomes, List<OfModel> models) {
    /**
     * One model, at its parameters' own values.
     *
     * @param stations empty if the model is no network
     * @param peaks empty if the model has no cycle
     * @param notes what its file declares in vain, and what was assumed of its table of intervals
     * @param overload why the loads rule out a steady state, if they do
     * @param conditions what is known of its Brownian model, in sentences
     */
    public record OfModel(
            String name,
            Map<String, Double> parameters,
            List<StationLoad> stations,
            List<Peak> peaks,
            List<String> notes,
            @Nullable String overload,
            List<String> conditions,
            List<Applicability> methods) {}

    /**
     * A station's traffic if nobody is lost.
     *
     * @param servers their mean number, which is infinite for a pure delay
     * @param thinnedLoad about the load without those who are lost on the way, where some can be
     */
    public record StationLoad(
            String station,
            double servers,
            double arrivalRate,
            double offeredWork,
            double load,
            @Nullable Double thinnedLoad) {

        /** Returns the fewest servers that keep the load below 1. */
        public double fewestServers() {
            return Math.floor(offeredWork * (1 + 1e-12)) + 1;
        }
    }

    /** Whether a method applies. If not, it has the status and the message that solving would give. */
    public record Applicability(
            String method,
            @Nullable Status barredAs,
            @Nullable String whyNot) {}

    public static Check of(Study study) {
        return new Check(
                study.name(),
                study.size(),
                study.outcomes(),
                study.designs().stream().map(Check::model).toList());
    }

    private static OfModel model(Design design) {
        Scenario own = design.own();
        List<StationLoad> stations = List.of();
        Optional<String> overload = Optional.empty();
        if (own.model() instanceof Network network) {
            overload = Stability.overload(network);
            ThinnedFlows thinned = overload.isEmpty() && Feature.thinsFlows(network) ? ThinnedFlows.of(network) : null;
            overload = thinned == null ? overload : thinned.overload();
            stations = loads(network, thinned);
        }
        return new OfModel(
                design.name(),
                own.values().all(),
                stations,
                own.model() instanceof Network network ? Peak.of(network, own.clock()) : List.of(),
                own.unused(),
                overload.orElse(null),
                Qnet.conditions(own.model()),
                methods(own));
    }

    private static List<StationLoad> loads(Network network, @Nullable ThinnedFlows thinned) {
        Traffic traffic = network.traffic();
        List<StationLoad> loads = new ArrayList<>();
        for (int j = 0; j < network.stations().size(); j++) {
            Station station = network.stations().get(j);
            loads.add(new StationLoad(
                    station.name(),
                    station.isDelay() ? Double.POSITIVE_INFINITY : station.meanServers(),
                    traffic.stationFlow(j),
                    traffic.offered(j),
                    traffic.load(j),
                    thinned == null || station.isDelay() ? null : Double.valueOf(thinned.load(j))));
        }
        return List.copyOf(loads);
    }

    private static List<Applicability> methods(Scenario own) {
        Map<String, MethodEntry> entries = new LinkedHashMap<>();
        Methods.names()
                .forEach(name -> entries.put(
                        name, MethodEntry.plain(name, own.design().root().place())));
        own.design().methods().forEach(entry -> entries.put(entry.label(), entry));
        return entries.values().stream()
                .map(entry -> {
                    Optional<Outcome> bar = own.request(entry).method().screen(own.model());
                    return new Applicability(
                            entry.label(),
                            bar.map(Outcome::status).orElse(null),
                            bar.map(Outcome::message).orElse(null));
                })
                .toList();
    }
}
