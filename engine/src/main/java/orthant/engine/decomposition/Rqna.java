package orthant.engine.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.stability.FifoStability;
import orthant.engine.text.Words;

/**
 * The robust queueing network analyzer of Whitt and You (2022). Each station sees the variability of its arrivals at
 * every time scale, and returns that meet no busier station are merged into one service.
 */
public final class Rqna implements Method {
    /** Loads this close are equal. */
    static final double TIE = 1e-9;

    /** The work grows as the fourth power of the stations. */
    private static final int MOST_STATIONS = 100;

    private static final int MOST_LINKS = 1_000;

    private Rqna() {}

    /** Returns the method, which has no options. */
    public static Method of(Options options) {
        return new Rqna();
    }

    @Override
    public String name() {
        return "rqna";
    }

    @Override
    public Set<Feature> covers() {
        return MergedNetwork.FEATURES;
    }

    @Override
    public Optional<String> objection(Model model) {
        Network network = (Network) model;
        Optional<Station> pool = network.steps().stream()
                .map(network::stationOf)
                .filter(station -> station.servers() > 1 && !station.isDelay())
                .findFirst();
        if (pool.isPresent() && Feature.of(model).containsKey(Feature.BATCH)) {
            return Optional.of("rqna does not cover batch arrivals with several servers, as at station '"
                    + pool.get().name() + "': it would miss the wait behind a customer's own batch");
        }
        MergedNetwork merged = MergedNetwork.of(network);
        long links = Arrays.stream(merged.routing)
                .flatMapToDouble(Arrays::stream)
                .filter(share -> share > 0)
                .count();
        return merged.size() <= MOST_STATIONS && links <= MOST_LINKS
                ? Optional.empty()
                : Optional.of("rqna takes at most " + MOST_STATIONS + " stations and " + Words.count(MOST_LINKS, "link")
                        + " between them, but this network has " + merged.size() + " and " + links
                        + "; qna has no limit");
    }

    @Override
    public Optional<Outcome> screen(Model model) {
        return Method.super.screen(model).or(() -> FifoStability.screen(model));
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        Network network = (Network) model;
        MergedNetwork merged = MergedNetwork.of(network);
        List<DoubleUnaryOperator> outside =
                Arrays.stream(merged.nodes).map(node -> outside(network, node)).toList();
        double[] waits = new DispersionEquations(merged, outside, services(merged.nodes)).waits();
        for (int j = 0; j < waits.length; j++) {
            if (!merged.nodes[j].isDelay()) {
                waits[j] = withoutNearFeedback(merged, outside, j).orElse(waits[j]);
            }
        }
        return merged.outcome(network, waits, List.of());
    }

    private static DoubleUnaryOperator outside(Network network, MergedStation node) {
        List<Source> sources = network.sources().stream()
                .filter(source ->
                        network.steps().get(source.entries().get(0).step()).station() == node.station())
                .toList();
        return window -> {
            double dispersion = 0;
            for (Source source : sources) {
                Law gap = source.arrivals().gap();
                double events = Variability.withRipple(gap.scv(), window / gap.mean());
                dispersion += source.rate(source.entries().get(0))
                        / node.outside()
                        * Variability.ofBatches(source.arrivals().batch(), events);
            }
            return dispersion;
        };
    }

    /** A pool's departures are those of its servers side by side, each at its own pace. */
    private static List<DoubleUnaryOperator> services(MergedStation[] nodes) {
        return Arrays.stream(nodes)
                .<DoubleUnaryOperator>map(node -> window -> Variability.withRipple(node.scv(), window / node.mean()))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Solves the network of one station and those busier, if customers can return to it without meeting them. */
    private static OptionalDouble withoutNearFeedback(MergedNetwork network, List<DoubleUnaryOperator> outside, int j) {
        IntPredicate lighter = i -> i != j && network.nodes[i].load() <= network.nodes[j].load() + TIE;
        CensoredRouting bypass = CensoredRouting.of(network, lighter);
        double back = bypass.routing().get(j, j);
        if (back < 1e-12) {
            return OptionalDouble.empty();
        }
        int[] kept = IntStream.range(0, network.size()).filter(lighter.negate()).toArray();
        int own = Arrays.binarySearch(kept, j);
        MergedStation[] nodes = new MergedStation[kept.length];
        double[][] routing = new double[kept.length][kept.length];
        List<DoubleUnaryOperator> entering = new ArrayList<>();
        for (int a = 0; a < kept.length; a++) {
            int k = kept[a];
            double[] landing = IntStream.range(0, network.size())
                    .mapToDouble(l -> bypass.landing().get(l, k))
                    .toArray();
            double rate = IntStream.range(0, landing.length)
                    .mapToDouble(l -> network.nodes[l].outside() * landing[l])
                    .sum();
            DoubleUnaryOperator dispersion = rate > 0 ? landed(network, outside, landing, rate) : window -> 1;
            entering.add(dispersion);
            nodes[a] = network.nodes[k].withOutside(rate, dispersion.applyAsDouble(Double.POSITIVE_INFINITY));
            for (int b = 0; b < kept.length; b++) {
                double share = bypass.routing().get(k, kept[b]) / (a == own ? 1 - back : 1);
                routing[a][b] = share < 1e-14 || (a == own && b == own) ? 0 : share;
            }
        }
        List<DoubleUnaryOperator> services = services(nodes);
        DoubleUnaryOperator single = services.get(own);
        services.set(own, window -> back + (1 - back) * single.applyAsDouble(window));
        nodes[own] = nodes[own].withoutFeedback(back);
        return OptionalDouble.of((1 - back)
                * new DispersionEquations(new MergedNetwork(nodes, routing), entering, services).waits()[own]);
    }

    private static DoubleUnaryOperator landed(
            MergedNetwork network, List<DoubleUnaryOperator> outside, double[] landing, double rate) {
        return window -> {
            double dispersion = 0;
            for (int l = 0; l < landing.length; l++) {
                double share = network.nodes[l].outside() * landing[l] / rate;
                if (share > 0) {
                    dispersion += share * (landing[l] * outside.get(l).applyAsDouble(window) + 1 - landing[l]);
                }
            }
            return dispersion;
        };
    }
}
